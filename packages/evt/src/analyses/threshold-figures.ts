import type { Estimate, NamedSeries } from '@ra/core';
import { logGrid, valueAxis } from '@ra/core/internal';
import type { Axis, Figure, Layer } from '@ra/core/plugin';
import type { ThresholdAverage } from '../fits/types.ts';
import { hillInterval, hillShape } from '../tails/hill.ts';
import { peakWeights } from '../thresholds/average.ts';
import { bandDomain, curveLayers } from './level-figure.ts';
import { pickNamed, thresholdRule } from './peaks/figures.ts';
import type { Study } from './peaks/study.ts';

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

export function weightLayers(series: NamedSeries, average: ThresholdAverage): Layer[] {
  const weights = peakWeights(average, series);
  const indices = Array.from(weights.keys()).filter((i) => weights[i] > 0 && weights[i] < 1);
  const { values, lines } = pickNamed(series, indices);
  return [
    { type: 'points', role: 'data', x: values, y: indices.map((i) => weights[i]), ...(lines && { lines }) },
  ];
}
