import type { NamedSeries, TailRisk } from '@ra/core';
import {
  highlightLayer,
  linearGrid,
  logGrid,
  rankSample,
  seriesFigure,
  valueAxis,
} from '@ra/core/internal/kit';
import { pickObservations } from '@ra/core/internal/series';
import { formatPercent, type Figure, type Layer, type RuleLayer } from '@ra/core/plugin';
import { exceedancesOf } from '../../clusters/record.ts';
import type { GpdFit } from '../../fits/types.ts';
import { fittedDistribution } from '../../risk/fitted.ts';
import { meanExcessOf } from '../../thresholds/mean-excess.ts';
import { topValues } from '../../thresholds/top.ts';
import { bandDomain, curveLayers } from '../level-figure.ts';
import type { Study } from './study.ts';

export function thresholdRule(axis: 'x' | 'y', value: number): RuleLayer {
  return { type: 'rule', role: 'reference', label: 'Threshold', axis, value, option: 'threshold' };
}

export function pickNamed(series: NamedSeries, indices: ArrayLike<number>): NamedSeries {
  return { ...pickObservations(series, indices), name: series.name, unit: series.unit };
}

export function peaksFigure(
  series: NamedSeries,
  peaks: readonly number[],
  { record, threshold, decluster }: Study,
): Figure {
  return seriesFigure(series, {
    marks: record.sampling?.record === 'events' ? 'stems' : 'line',
    caption:
      'The marked values are fitted; they should be spread evenly over the record, with no trend in their size.',
    layers: [
      highlightLayer(series, peaks, decluster ? 'Cluster peaks' : 'Exceedances'),
      thresholdRule('y', threshold),
    ],
  });
}

export function meanExcessFigure(
  series: NamedSeries,
  { record, threshold, exceedances }: Study,
  fit: GpdFit | undefined,
  confidence: number,
): Figure {
  const { sign, observations } = record;
  const top = topValues(record, Math.max(Math.min(observations / 2, 5000), 2 * exceedances.length) | 0);
  const end = Math.max(top[Math.min(top.length - 1, 7)], sign * threshold);
  const thresholds = linearGrid(
    sign * Math.min(top[top.length - 1], sign * threshold),
    sign * end,
    80,
  ).sort();
  const rows = meanExcessOf(top, sign, thresholds, confidence);
  const [band, line] = curveLayers(thresholds, (_, i) => rows[i], 'Observed', confidence);
  const layers: Layer[] = [
    { ...band, role: 'data' },
    { ...line, role: 'data' },
  ];
  if (fit && fit.params.shape < 1) {
    const { scale, shape } = fit.params;
    const y = [0, end - sign * threshold].map((excess) => (scale + shape * excess) / (1 - shape));
    layers.push({ type: 'line', role: 'fit', label: 'Fitted', x: [threshold, sign * end], y });
  }
  return {
    id: 'mean-excess',
    title: 'Mean excess',
    caption:
      'Beyond a good threshold this is a straight line, within its band: rising for a heavy tail, falling for one with an end.',
    x: valueAxis(series, 'Threshold'),
    y: { ...valueAxis(series, 'Mean excess'), ...bandDomain(Array.from(line.y), band) },
    layers: [...layers, thresholdRule('x', threshold)],
  };
}

export function tailFigure(
  series: NamedSeries,
  { record, threshold, exceedances, step }: Study,
  fit: GpdFit,
  level: number,
  risk: TailRisk,
): Figure {
  const { sign, observations } = record;
  // Some ordinary values too, so that there is room to drag the threshold towards them.
  const top = topValues(record, 3 * exceedances.length);
  const edge = sign * top[top.length - 1];
  const positive = sign > 0 && threshold > 0;
  const shown = exceedancesOf(
    record,
    sign * Math.min(sign * threshold, positive ? Math.max(edge, threshold / 3) : sign * edge),
  );
  const { values, probabilities, lines } = rankSample(pickObservations(series, shown));
  const share = exceedances.length / observations;
  const chances = logGrid(1, Math.min(0.2 / exceedances.length, (0.5 * (1 - level)) / share), 60);
  const distribution = fittedDistribution(fit);
  const fitted = chances.map((p) => (sign > 0 ? distribution.upperQuantile(p) : distribution.quantile(p)));
  const marks = [
    ['VaR', risk.valueAtRisk, 'highlight'],
    ['ES', risk.expectedShortfall, 'danger'],
  ] as const;
  return {
    id: 'tail',
    title: 'The tail',
    caption: `The chance that one ${step} passes each value; in a good fit the points beyond the threshold follow the line, with more scatter towards its end.`,
    x: { ...valueAxis(series), ...(positive && { scale: 'log' }) },
    y: { label: `Chance of a value ${sign > 0 ? 'above' : 'below'} it`, scale: 'log' },
    layers: [
      {
        type: 'points',
        role: 'data',
        label: 'Observed',
        x: values,
        y: probabilities.map((p) => (shown.length / observations) * (sign > 0 ? 1 - p : p)),
        ...(lines && { lines }),
      },
      { type: 'line', role: 'fit', label: 'Fitted', x: fitted, y: chances.map((p) => share * p) },
      thresholdRule('x', threshold),
      ...marks
        .filter(([, { estimate }]) => Number.isFinite(estimate) && sign * (estimate - threshold) >= 0)
        .map(([name, { estimate }, role]): Layer => ({
          type: 'rule',
          role,
          label: `${formatPercent(level)} ${name}`,
          axis: 'x',
          value: estimate,
        })),
    ],
  };
}
