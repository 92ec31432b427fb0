import type { NamedSeries } from '@ra/core';
import { seriesPositions } from '@ra/core/internal/kit';
import { qqFigure, type Figure } from '@ra/core/plugin';
import { distanceLaw, squaredMahalanobis } from '../../diagnostics/mahalanobis.ts';
import type { MultivariateTFit } from '../../fits/results.ts';
import type { Models } from './models.ts';
import type { Study } from './study.ts';

function distanceFigure(columns: readonly NamedSeries[], confidence: number, fit?: MultivariateTFit): Figure {
  const values = squaredMahalanobis(columns, { from: fit });
  const model = fit ? 'fitted t' : 'normal model';
  return qqFigure(
    { name: 'Squared distance', values, lines: columns[0].lines },
    distanceLaw(values.length, columns.length, fit?.params.df),
    {
      id: fit ? 'mahalanobis-t' : 'mahalanobis-normal',
      title: `Mahalanobis Q-Q plot, ${fit ? 't' : 'normal'}`,
      caption: `Each point is one row’s distance from the centre; points above the band mean that joint extremes are more common than the ${model} allows.`,
      model,
      confidence,
    },
  );
}

export function figuresOf({ columns, components, options }: Study, models?: Models): Figure[] {
  const { explained, cumulative, loadings, scores } = components;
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
    ...(models ? [distanceFigure(models.sample, options.confidence)] : []),
    ...(models?.t.converged ? [distanceFigure(models.sample, options.confidence, models.t)] : []),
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
