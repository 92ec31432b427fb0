import { exponential, type Estimate, type IntervalOptions, type NamedSeries } from '@ra/core';
import { linearGrid, seriesFigure, valueAxis } from '@ra/core/internal/kit';
import { YEAR } from '@ra/core/internal/series';
import { ppFigure, qqFigure, type Axis, type Figure, type Layer } from '@ra/core/plugin';
import { standardizedResiduals } from '../../diagnostics/residuals.ts';
import { gev } from '../../distributions/gev.ts';
import { exact } from '../shared/answers.ts';
import { bandDomain, curveLayers, thresholdRule } from '../shared/figures.ts';
import { conditionWords } from './answers.ts';
import { uses } from './formulas.ts';
import type { Levels } from './levels.ts';
import type { TrendModel } from './model.ts';
import type { Options } from './options.ts';
import type { TrendsStudy } from './study.ts';
import { spanOf, type SelectedPeaks, type Subject } from './subject.ts';

function rangeOf(values: ArrayLike<number>, also: number = NaN): [number, number] {
  const all = [...Array.from(values), also].filter(Number.isFinite);
  return [all.reduce((a, b) => Math.min(a, b)), all.reduce((a, b) => Math.max(a, b))];
}

/** One variable along which the level is drawn. */
interface Sweep {
  readonly x: Axis;
  /** Where the curves are read, and where the points lie. */
  readonly grid: Float64Array;
  readonly points: ArrayLike<number>;
  readonly levelAt: (index: number, period: number, intervals: IntervalOptions) => Estimate;
  readonly layers: readonly Layer[];
}

function pointLabel({ source }: Subject): string {
  if ('extremes' in source) return `Each ${source.extremes.block}'s extreme`;
  return source.run > 0 ? 'Cluster peaks' : 'Exceedances';
}

function thresholdLayer({ threshold, record, when }: SelectedPeaks): Layer {
  return typeof threshold === 'number'
    ? thresholdRule('y', threshold)
    : { type: 'line', role: 'reference', label: 'Threshold', x: record.series.time ?? when, y: threshold };
}

function levelCurves(
  { x, grid, points, levelAt, layers }: Sweep,
  subject: Subject,
  { confidence, returnPeriod: period }: Options,
  intervals: IntervalOptions,
): Pick<Figure, 'x' | 'y' | 'layers'> {
  const { values, lines } = subject.points;
  const curve = (years: number, how: IntervalOptions): ReturnType<typeof curveLayers> =>
    curveLayers(grid, (_, i) => levelAt(i, years, how), `${exact(years)}-${subject.unit} level`, confidence);
  const [band, line] = curve(period, intervals);
  const [, median] = curve(2, { interval: 'delta' });
  const marks = layers.flatMap((layer) => (layer.type === 'line' ? rangeOf(layer.y) : []));
  const shown = [...Array.from(line.y), ...rangeOf(values), ...marks];
  const [least, most] = rangeOf(shown);
  // Under a heavy tail the level is so far out that the points would lie flat on the axis.
  const log = subject.family !== 'gev' && least > 0 && most > 30 * least;
  return {
    x,
    y: {
      ...valueAxis(subject.points),
      ...(log ? { scale: 'log', domain: [0.8 * least, 5 * most] } : bandDomain(shown, band)),
    },
    layers: [
      band,
      ...layers,
      {
        type: 'points',
        role: 'data',
        label: pointLabel(subject),
        x: points,
        y: values,
        ...(lines && { lines }),
      },
      line,
      { ...median, dashed: true },
    ],
  };
}

const countedAxis = (clock: Subject['clock']): Axis => ({
  label: clock === 'year' ? 'Year' : 'Block',
  format: 'integer',
});

function overTime(subject: Subject, { change, base }: TrendModel, levels: Levels, options: Options): Sweep {
  const { dated, clock } = subject;
  const [from, to] = rangeOf([...spanOf(subject), ...rangeOf(subject.positions)], options.year);
  const { stepYear = NaN } = options;
  const step = change.year === 'step' || base ? [stepYear - 1e-6 * (to - from), stepYear] : [];
  const count = !levels.moves ? 2 : change.year === 'decay' || subject.thresholdIn ? 25 : 13;
  const years = Float64Array.from([...linearGrid(from, to, count), ...step].filter(Number.isFinite)).sort();
  return {
    x: dated ? { label: 'Date', scale: 'time' } : countedAxis(clock),
    grid: dated ? years.map((each) => (each - 1970) * YEAR) : years,
    points: subject.points.time ?? subject.positions,
    levelAt: (i, period, intervals) => levels.at(period, years[i], levels.covariate, intervals),
    layers: 'extremes' in subject.source ? [] : [thresholdLayer(subject.source)],
  };
}

function byCovariate({ covariate, rows, column = '' }: Subject, levels: Levels): Sweep {
  const points = rows.map((row) => covariate?.[row] ?? NaN);
  const grid = linearGrid(...rangeOf(points, levels.covariate), 9);
  return {
    x: { label: column },
    grid,
    points,
    levelAt: (i, period, intervals) => levels.at(period, levels.during(levels.year), grid[i], intervals),
    layers: [],
  };
}

function residualFigures(
  { points, family, clock, positions }: Subject,
  { fit }: TrendModel,
  confidence: number,
): Figure[] {
  const { time, lines } = points;
  const residuals: NamedSeries = {
    name: 'Standardised residual',
    values: standardizedResiduals(fit),
    time,
    lines,
  };
  const [law, model] =
    family === 'gev'
      ? [gev({ location: 0, scale: 1, shape: 0 }), 'standard Gumbel']
      : [exponential(), 'standard exponential'];
  const inOrder = seriesFigure(residuals, {
    id: 'residuals',
    title: 'Residuals in order',
    marks: 'points',
    caption: 'With the change taken out, these should show no drift, step or widening.',
  });
  const layers = inOrder.layers.map((layer) =>
    layer.type === 'points' ? { ...layer, x: positions } : layer,
  );
  return [
    qqFigure(residuals, law, { model, confidence, title: 'Q-Q plot of residuals' }),
    ppFigure(residuals, law, { model, confidence, title: 'P-P plot of residuals' }),
    time ? inOrder : { ...inOrder, x: countedAxis(clock), layers },
  ];
}

export function trendFigures(study: TrendsStudy): Figure[] {
  const { subject, used: model, levels, options, intervals } = study;
  const { unit, column } = subject;
  const period = exact(options.returnPeriod);
  const depends = uses(model.formula, 'covariate');
  const often =
    subject.family === 'gpd'
      ? `a peak passes the solid line about once in ${period} years and the dashed one once in 2`
      : `about 1 ${unit} in ${period} passes the solid line and half pass the dashed one`;
  const { given } = conditionWords(study, levels);
  const moving: Figure = {
    id: 'moving-level',
    title: 'The return level over time',
    caption: `If the model holds, ${often}, ${depends ? given.at(-1) : 'all along the record'}.`,
    ...levelCurves(overTime(subject, model, levels, options), subject, options, intervals),
  };
  const residuals = residualFigures(subject, model, options.confidence);
  if (!depends) return [moving, ...residuals];
  const dependent: Figure = {
    id: 'covariate-level',
    title: `The return level by ${column}`,
    caption: `If ${column} stayed at one value, ${often}${levels.moves ? `, ${given[0]}` : ''}.`,
    ...levelCurves(byCovariate(subject, levels), subject, options, intervals),
  };
  return [moving, dependent, ...residuals];
}
