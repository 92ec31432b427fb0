import type { Estimate, NamedSeries } from '@ra/core';
import { estimateAnswer, seriesPositions } from '@ra/core/internal/kit';
import { normalQuantile, sampleVariance } from '@ra/core/internal/numerics';
import { formatPercent, type Answer, type Figure, type ReportTable } from '@ra/core/plugin';

import type { PrincipalComponents } from '../factors/principal-components.ts';
import { total } from '../matrix/algebra.ts';

/** Some of a report's parts. */
export interface Section {
  readonly answers: Answer[];
  readonly tables: ReportTable[];
  readonly figures: Figure[];
}

/** The first component's share in percent, from its influence function, so that heavy tails widen the interval. */
function firstShare(
  columns: readonly NamedSeries[],
  found: PrincipalComponents,
  standardized: boolean,
  confidence: number,
): Estimate {
  const { variances, explained, loadings, scores, mean, scale, n } = found;
  const influence = scores[0].map((score) => score * score);
  columns.forEach(({ values }, j) => {
    const weight = (standardized ? variances[0] * loadings[j][0] ** 2 : explained[0]) / scale[j] ** 2;
    for (let t = 0; t < n; t++) influence[t] -= weight * (values[t] - mean[j]) ** 2;
  });
  const margin =
    (-normalQuantile((1 - confidence) / 2) * Math.sqrt(sampleVariance(influence) / n)) / total(variances);
  const [estimate, lower, upper] = [0, -margin, margin].map(
    (shift) => 100 * Math.min(1, Math.max(1 / columns.length, explained[0] + shift)),
  );
  return { estimate, lower, upper };
}

function figuresOf(
  columns: readonly NamedSeries[],
  { explained, cumulative, loadings, scores }: PrincipalComponents,
): Figure[] {
  const numbers = seriesPositions({ values: Float64Array.from(explained) });
  const { lines } = columns[0];
  return [
    {
      id: 'scree',
      title: 'Scree plot',
      caption:
        'Each bar is one component’s share of the variance; the components worth keeping come before the bars level off.',
      x: { label: 'Component', format: 'integer' },
      y: { label: 'Share of the variance', format: 'percent', domain: [0, 1.02] },
      layers: [
        { type: 'bars', role: 'data', label: 'Each', x: numbers, y: explained, width: 0.7 },
        { type: 'line', role: 'fit', label: 'Cumulative', x: numbers, y: cumulative },
      ],
    },
    {
      id: 'loadings',
      title: 'Loadings',
      caption:
        'A component with one sign throughout moves all the series together; mixed signs set some against others.',
      x: { label: 'Component', scale: 'category', categories: scores.map((_, k) => String(k + 1)) },
      y: { label: 'Series', scale: 'category', categories: columns.map(({ name }) => name) },
      layers: [{ type: 'cells', values: loadings, domain: [-1, 1] }],
    },
    {
      id: 'scores',
      title: 'The first two components',
      caption:
        'Each point is one row; under a normal distribution they would fill an ellipse, with none far outside it.',
      x: { label: 'Component 1' },
      y: { label: 'Component 2' },
      layers: [{ type: 'points', role: 'data', x: scores[0], y: scores[1], ...(lines && { lines }) }],
    },
  ];
}

/** What the principal components say. */
export function componentsSection(
  columns: readonly NamedSeries[],
  found: PrincipalComponents,
  { standardize, share, confidence }: { standardize: boolean; share: number; confidence: number },
): Section {
  const { variances, explained, cumulative, loadings, scores } = found;
  const needed = cumulative.findIndex((sum) => sum >= share) + 1;
  const together = loadings.every(([first]) => first > 0) ? ', and moves them all the same way' : '';
  return {
    answers: [
      estimateAnswer(firstShare(columns, found, standardize, confidence), {
        id: 'first-component',
        label: 'First component',
        unit: '%',
        confidence,
        text: (figure) =>
          `One common factor explains ${figure} of the variance of the ${columns.length} series${together}.`,
      }),
      {
        id: 'components-needed',
        label: `Components for ${formatPercent(share)}`,
        text: `It takes ${needed} of the ${columns.length} components to explain ${formatPercent(share)} of the variance.`,
        estimate: needed,
      },
    ],
    tables: [
      {
        id: 'components',
        title: 'Principal components',
        columns: [
          { id: 'component', label: 'Component', format: 'integer' },
          { id: 'variance', label: 'Variance' },
          { id: 'explained', label: 'Share', format: 'percent', digits: 3 },
          { id: 'cumulative', label: 'Cumulative', format: 'percent', digits: 3 },
        ],
        rows: variances.map((variance, k) => ({
          component: k + 1,
          variance,
          explained: explained[k],
          cumulative: cumulative[k],
        })),
      },
      {
        id: 'loadings',
        title: 'Loadings',
        columns: [
          { id: 'series', label: 'Series' },
          ...scores.map((_, k) => ({ id: `component${k + 1}`, label: `Component ${k + 1}`, digits: 3 })),
        ],
        rows: columns.map(({ name }, j) => ({
          series: name,
          ...Object.fromEntries(loadings[j].map((value, k) => [`component${k + 1}`, value])),
        })),
      },
    ],
    figures: figuresOf(columns, found),
  };
}
