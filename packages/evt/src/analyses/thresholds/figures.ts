import type { Estimate, NamedSeries } from '@ra/core';
import { logGrid, valueAxis } from '@ra/core/internal/kit';
import { formatInteger, type Axis, type Figure, type Layer } from '@ra/core/plugin';
import type { ThresholdAverage } from '../../fits/types.ts';
import { hillInterval, hillShape } from '../../tails/hill.ts';
import { peakWeights } from '../../thresholds/average.ts';
import { bandDomain, curveLayers } from '../level-figure.ts';
import { pickNamed, thresholdRule } from '../peaks/figures.ts';
import type { Study } from '../peaks/study.ts';

export type Words = Pick<Figure, 'id' | 'title' | 'caption'>;

/** Makes figures against the threshold, each with the rule that moves it. */
export interface Plotter {
  readonly figure: (words: Words, y: Axis, layers: readonly Layer[]) => Figure;
  /** No figure if no row has an estimate. */
  readonly curve: <Row extends { threshold: number }>(
    words: Words,
    y: Axis,
    rows: readonly Row[],
    at: (row: Row) => Estimate,
  ) => Figure[];
}

export function plotter(
  series: NamedSeries,
  threshold: number,
  grid: readonly number[],
  confidence: number,
): Plotter {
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
  function curve<Row extends { threshold: number }>(
    words: Words,
    y: Axis,
    rows: readonly Row[],
    at: (row: Row) => Estimate,
  ): Figure[] {
    const sorted = rows.toSorted((a, b) => a.threshold - b.threshold);
    const [band, line] = curveLayers(
      sorted.map((row) => row.threshold),
      (_, i) => at(sorted[i]),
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
  return { figure, curve };
}

export function hillRows(
  { record }: Study,
  top: Float64Array,
  confidence: number,
): { threshold: number; shape: Estimate }[] {
  const positive =
    top.findLastIndex((value) => value > 0.05 * top[Math.min(top.length - 1, 15)] && value > 0) + 1;
  const counts = positive > 15 ? new Set(logGrid(15, positive, 60).map(Math.round)) : [];
  return Array.from(counts, (k) => ({
    threshold: record.sign * top[k - 1],
    shape: hillInterval(hillShape(top, k), k, confidence),
  }));
}

/** The weight as a peak, which climbs from 0 to 100% across the plausible thresholds, with the values on it. */
export function weightFigure(series: NamedSeries, average: ThresholdAverage, marked: number): Figure {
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
