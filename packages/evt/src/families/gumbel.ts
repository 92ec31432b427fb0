import type { Family } from '@ra/core';
import { gev, standardMean } from '../distributions/gev.ts';

/** The GEV with a shape of 0. */
export const gumbelFamily: Family = {
  id: 'gumbel',
  title: 'Gumbel',
  use: 'maxima',
  parameters: [
    { name: 'location', role: 'location' },
    { name: 'scale', role: 'scale' },
  ],
  distribution: ({ location, scale }) => gev({ location, scale, shape: 0 }),
  fewest: 5,
  // Far below the location the density falls so fast that a search from there would crawl.
  starts: (x) => [[-0.23, x.reduce((scale, value) => Math.max(scale, -value / 5), 0.64)]],
  fromLMoments({ mean, scale }) {
    return { location: mean - (standardMean(0) * scale) / Math.LN2, scale: scale / Math.LN2 };
  },
};
