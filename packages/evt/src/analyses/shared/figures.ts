import type { Estimate, NamedSeries } from '@ra/core';
import { logGrid, optional, rankSample, valueAxis } from '@ra/core/internal/kit';
import { formatPercent, type BandLayer, type Figure, type LineLayer, type RuleLayer } from '@ra/core/plugin';
import type { Voice } from './answers.ts';

/** A curve of estimates with its band. Points without an estimate are left out. */
export function curveLayers(
  x: ArrayLike<number>,
  at: (x: number, index: number) => Estimate | undefined,
  label: string,
  confidence: number,
): [BandLayer, LineLayer] {
  const rows = Array.from(x).flatMap((value, index) => {
    const estimate = optional(() => at(value, index));
    return estimate && !Number.isNaN(estimate.estimate) ? [{ value, ...estimate }] : [];
  });
  const [values, y, lower, upper] = (['value', 'estimate', 'lower', 'upper'] as const).map((key) =>
    rows.map((row) => row[key]),
  );
  return [
    { type: 'band', role: 'fit', label: `${formatPercent(confidence)} interval`, x: values, lower, upper },
    { type: 'line', role: 'fit', label, x: values, y },
  ];
}

/** A range that shows all of `core`, and as much of the band as does not flatten it. */
export function bandDomain(
  core: readonly number[],
  { lower, upper }: BandLayer,
): { domain?: [number, number] } {
  const finite = core.filter(Number.isFinite);
  const [least, most] = [Math.min(...finite), Math.max(...finite)];
  const span = most - least;
  if (!(span > 0)) return {};
  const ends = [...Array.from(lower), ...Array.from(upper)].filter((end) => !Number.isNaN(end));
  const from = Math.max(least - 0.8 * span, Math.min(least, ...ends));
  const to = Math.min(most + 0.8 * span, Math.max(most, ...ends));
  return { domain: [from - 0.03 * span, to + 0.03 * span] };
}

interface LevelFigure {
  readonly observed: NamedSeries;
  /** The return period of an observation that this share of them passes. */
  readonly periodOf: (share: number) => number;
  readonly levelAt: (period: number) => Estimate;
  readonly longest: number;
  readonly block: string;
  /** Turns a period into `block`s, if it is counted in others. */
  readonly shown?: (period: number) => number;
}

export function returnLevelFigure(
  { observed, periodOf, levelAt, longest, block, shown = (period) => period }: LevelFigure,
  voice: Voice,
): Figure {
  const { values, probabilities, lines } = rankSample(observed);
  const x = probabilities.map((p) => periodOf(voice.tail === 'upper' ? 1 - p : p));
  const [first, last] = [x[0], x[x.length - 1]].sort((a, b) => a - b);
  // The curve bends sharply at periods just above 1 block.
  const start = first > 1 && first < 1.2 ? [first, 1 + 3 * (first - 1)].filter((period) => period < 1.2) : [];
  const periods = [...start, ...logGrid(start.length > 0 ? 1.2 : first, Math.max(longest, 2 * last), 20)];
  const [band, line] = curveLayers(
    periods.map(shown),
    (_, i) => levelAt(periods[i]),
    'Fitted',
    voice.confidence,
  );
  return {
    id: 'return-levels',
    title: 'Return levels',
    caption:
      'Read up from a period to the level that is passed that rarely; in a good fit the points stay near the line, and the band shows how unsure it is.',
    x: { label: 'Return period', unit: `${block}s`, scale: 'log' },
    y: {
      ...valueAxis(observed),
      ...bandDomain([values[0], values[values.length - 1], ...Array.from(line.y)], band),
    },
    layers: [
      band,
      line,
      {
        type: 'points',
        role: 'data',
        label: 'Observed',
        x: x.map(shown),
        y: values,
        ...(lines && { lines }),
      },
    ],
  };
}

export function thresholdRule(axis: 'x' | 'y', value: number): RuleLayer {
  return { type: 'rule', role: 'reference', label: 'Threshold', axis, value, option: 'threshold' };
}
