import type { NamedSeries } from '@ra/core';
import { rankSample, valueAxis } from '@ra/core/internal/kit';
import { formatInteger, formatPercent, type Axis, type Figure, type Layer } from '@ra/core/plugin';
import type { ThresholdAverage } from '../../fits/types.ts';
import { tailProbability } from '../../risk/tail-risk.ts';
import { peakWeights } from '../../thresholds/average.ts';
import { meanExcessFigure } from '../peaks/figures.ts';
import type { Selection } from '../peaks/selection.ts';
import { exact } from '../shared/answers.ts';
import { bandDomain, curveLayers, thresholdRule } from '../shared/figures.ts';
import { pickNamed } from '../shared/record.ts';
import type { ThresholdCurve } from './curves.ts';
import type { PowerLaw } from './hill.ts';
import type { ThresholdsStudy } from './study.ts';

type Words = Pick<Figure, 'id' | 'title' | 'caption'>;

/** The weight as a peak, which climbs from 0 to 100% across the plausible thresholds, with the values on it. */
function weightFigure(series: NamedSeries, average: ThresholdAverage, marked: number): Figure {
  const thresholds = average.fits.map(({ threshold }) => threshold);
  const [first, last] = [thresholds[0], thresholds[thresholds.length - 1]];
  const ends = [first - 0.25 * (last - first), last + 0.25 * (last - first)];
  const [from, to] = ends.toSorted((a, b) => a - b);
  const passed = [0];
  for (const weight of average.weights) passed.push(passed[passed.length - 1] + weight);
  const indices: number[] = [];
  series.values.forEach((value, i) => value >= from && value <= to && indices.push(i));
  const { values, lines } = pickNamed(series, indices);
  const weights = peakWeights(average, values);
  const borderline = weights.filter((weight) => weight > 0 && weight < 1).length;
  return {
    id: 'peak-weights',
    title: 'Borderline values',
    caption: `Each step is a plausible threshold, and as tall as its weight; the ${formatInteger(borderline)} values between the first and the last count as peaks only in part.`,
    x: { ...valueAxis(series), domain: [from, to] },
    y: { label: 'Weight as a peak', format: 'percent', domain: [-0.04, 1.04] },
    layers: [
      {
        type: 'line',
        role: 'fit',
        label: 'Weight',
        x: [ends[0], ...thresholds.flatMap((threshold) => [threshold, threshold]), ends[1]],
        y: passed.flatMap((weight) => [weight, weight]),
      },
      { type: 'points', role: 'data', label: 'Observed', x: values, y: weights, ...(lines && { lines }) },
      thresholdRule('x', marked),
    ],
  };
}

function powerLawFigure({ peaks, estimate, risk }: PowerLaw, { step, record }: Selection): Figure {
  const { k, n, threshold, confidence } = estimate;
  const { sign } = record;
  const { values, probabilities, lines } = rankSample({ ...peaks, values: peaks.values.map(Math.abs) });
  const far = Math.max(values[values.length - 1], Math.abs(risk?.valueAtRisk.estimate ?? 0));
  const [band, line] = curveLayers(
    [Math.abs(threshold), far],
    (size) => tailProbability(estimate, sign * size),
    'Power law',
    confidence,
  );
  return {
    id: 'hill-tail',
    title: "Hill's tail",
    caption: `The chance that one ${step} passes each value; if the tail is a power law, the points follow the straight line.`,
    x: { ...valueAxis(peaks, sign > 0 ? undefined : 'Distance below 0'), scale: 'log' },
    y: { label: 'Chance of passing it', scale: 'log' },
    layers: [
      band,
      {
        type: 'points',
        role: 'data',
        label: 'Observed',
        x: values,
        y: probabilities.map((p) => (k / n) * (1 - p)),
        ...(lines && { lines }),
      },
      line,
    ],
  };
}

function steady(id: string, title: string): Words {
  const caption =
    'Beyond a good threshold the estimate stays level, within its band; take the least extreme threshold from which it does.';
  return { id, title, caption };
}

export function thresholdFigures(study: ThresholdsStudy): Figure[] {
  const {
    dataset: { series },
    selection,
    best,
    level,
    period,
    options,
  } = study;
  const { threshold } = selection;
  const { confidence } = options;
  const { grid, ...curves } = study.curves();
  const [from, to] = [Math.min(threshold, ...grid), Math.max(threshold, ...grid)];
  const margin = 0.02 * (to - from);
  const x: Axis = {
    ...valueAxis(series, 'Threshold'),
    ...(margin > 0 && { domain: [from - margin, to + margin] }),
  };
  const figure = (words: Words, y: Axis, layers: readonly Layer[]): Figure => ({
    ...words,
    x,
    y,
    layers: [...layers, thresholdRule('x', threshold)],
  });
  /** No figure if no threshold has an estimate. */
  function curve(words: Words, y: Axis, rows: ThresholdCurve): Figure[] {
    const [band, line] = curveLayers(
      rows.map((row) => row.threshold),
      (_, i) => rows[i],
      'Estimate',
      confidence,
    );
    // Room for a typical interval, so that a level curve is seen to be level.
    const typical =
      Array.from(line.y, (_, i) => [band.lower[i], band.upper[i]]).sort(
        (a, b) => a[1] - a[0] - (b[1] - b[0]),
      )[line.y.length >> 1] ?? [];
    return Array.from(line.y).some(Number.isFinite)
      ? [figure(words, { ...bandDomain([...Array.from(line.y), ...typical], band), ...y }, [band, line])]
      : [];
  }
  const thresholds = best.candidates.map((candidate) => candidate.threshold);
  const discrepancies = best.candidates.map(({ discrepancy }) => discrepancy);
  const average = study.averages.all().fit;
  return [
    figure(
      {
        id: 'discrepancy',
        title: 'Distance from a GPD',
        caption:
          "The mean distance between the data's quantiles and the fitted ones; the lowest point is the best threshold.",
      },
      {
        ...valueAxis(series, 'Expected discrepancy'),
        ...(Math.max(...discrepancies) > 8 * Math.min(...discrepancies) && { scale: 'log' }),
      },
      [
        { type: 'line', role: 'data', x: thresholds, y: discrepancies },
        { type: 'points', role: 'data', x: thresholds, y: discrepancies },
      ],
    ),
    meanExcessFigure(series, selection, study.marked(), confidence),
    ...curve(steady('shape', 'Shape'), { label: 'Shape' }, curves.shape),
    ...curve(
      steady('modified-scale', 'Modified scale'),
      valueAxis(series, 'Scale - shape × threshold'),
      curves.modifiedScale,
    ),
    ...curve(steady('value-at-risk', `${formatPercent(level)} VaR`), valueAxis(series), curves.valueAtRisk),
    ...curve(steady('return-level', `${exact(period)}-year level`), valueAxis(series), curves.returnLevel),
    ...curve(
      {
        id: 'extremal-index',
        title: 'Extremal index',
        caption:
          'One over the mean size of a cluster: near 1, extremes come singly, and well below it they need declustering.',
      },
      { label: 'Extremal index', domain: [0, 1.05] },
      curves.extremalIndex,
    ),
    ...curve(
      {
        id: 'hill',
        title: 'Hill plot',
        caption:
          'For a heavy tail only, this estimate of the shape levels off; if it keeps drifting, the tail is not a power law.',
      },
      { label: "Hill's shape" },
      curves.hill,
    ),
    ...(options.hill ? [powerLawFigure(study.powerLaw(), selection)] : []),
    ...(average.fits.length > 1 ? [weightFigure(series, average, threshold)] : []),
  ];
}
