import type { Estimate, NamedSeries } from '@ra/core';
import {
  linearGrid,
  pickObservations,
  positionAxis,
  ppFigure,
  qqFigure,
  seriesFigure,
  valueAxis,
  YEAR,
} from '@ra/core/internal';
import type { Figure } from '@ra/core/plugin';
import { standardizedResiduals } from '../../diagnostics/residuals.ts';
import { gev } from '../../distributions/gev.ts';
import { observedRows } from '../../fits/gev.ts';
import { exact } from '../answers.ts';
import type { Extremes } from '../extremes.ts';
import { bandDomain, curveLayers } from '../level-figure.ts';
import type { TrendData, TrendModel } from './models.ts';

export function trendFigures(
  extremes: Extremes,
  data: TrendData,
  model: TrendModel,
  levelIn: (year: number, period: number) => Estimate,
  options: { confidence: number; returnPeriod: number; year?: number; stepYear?: number },
): Figure[] {
  const { confidence, returnPeriod: period } = options;
  const { series, starts, block } = extremes;
  const [first, last] = [data.year[0], data.year[data.year.length - 1]];
  const [from, to] = [Math.min(first, options.year ?? first), Math.max(last, options.year ?? last)];
  const step =
    model.id === 'step' && options.stepYear !== undefined
      ? [options.stepYear - 1e-6 * (to - from), options.stepYear]
      : [];
  const years = Float64Array.from([...linearGrid(from, to, 13), ...step]).sort();
  const place = (year: number): number => (starts ? (year - 1970) * YEAR : year);
  const unit = extremes.perYear >= 1 ? 'year' : 'block';
  const [band, line] = curveLayers(
    years.map(place),
    (_, i) => levelIn(years[i], period),
    `${exact(period)}-${unit} level`,
    confidence,
  );
  const [, median] = curveLayers(
    years.map(place),
    (_, i) => levelIn(years[i], 2),
    `2-${unit} level`,
    confidence,
  );
  const observed = starts ? series : { ...series, time: undefined };
  const x =
    observed.time ??
    (extremes.blocks ? data.year : Float64Array.from(extremes.indices, (index) => data.year[index]));
  const moving: Figure = {
    id: 'moving-level',
    title: 'The return level over time',
    caption: `If the model holds, about 1 ${unit} in ${exact(period)} passes the solid line and half pass the dashed one, all along the record.`,
    x: starts ? positionAxis(observed) : { label: 'Block', format: 'integer' },
    y: {
      ...valueAxis(series),
      ...bandDomain(
        [
          ...Array.from(line.y),
          series.values.reduce((a, b) => Math.min(a, b)),
          series.values.reduce((a, b) => Math.max(a, b)),
        ],
        band,
      ),
    },
    layers: [
      band,
      line,
      { ...median, dashed: true },
      {
        type: 'points',
        role: 'data',
        label: `Each ${block}'s extreme`,
        x,
        y: series.values,
        ...(series.lines && { lines: series.lines }),
      },
    ],
  };
  const usable = extremes.blocks
    ? data.values
    : Float64Array.from(extremes.indices, (index) => data.values[index]);
  const residuals: NamedSeries = {
    ...pickObservations(observed, observedRows(usable)),
    values: standardizedResiduals(model.fit),
    name: 'Standardised residual',
  };
  const gumbel = gev({ location: 0, scale: 1, shape: 0 });
  const plot = { model: 'standard Gumbel', confidence };
  return [
    moving,
    qqFigure(residuals, gumbel, { ...plot, title: 'Q-Q plot of residuals' }),
    ppFigure(residuals, gumbel, { ...plot, title: 'P-P plot of residuals' }),
    seriesFigure(residuals, {
      id: 'residuals',
      title: 'Residuals in order',
      marks: 'points',
      caption: 'With the change taken out, these should show no drift, step or widening.',
    }),
  ];
}
