import { losses } from '@ra/core';
import { exampleColumn, readReference } from '../../../../tooling/testing/index.ts';

/** The losses that tooling/reference/copula.R uses, rounded so that they have ties. */
export const indices: Float64Array[] = ['DAX', 'SMI', 'CAC'].map((name) =>
  losses(exampleColumn('eu-indices', name), { from: 'prices', percent: true })
    .slice(0, 600)
    .map((loss) => Math.round(1000 * loss) / 1000),
);

export const reference = readReference(new URL('../fits/indices.reference.json', import.meta.url));
