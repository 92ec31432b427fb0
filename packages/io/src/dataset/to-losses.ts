import { logReturns, losses, type NamedSeries, type Tail, type TypedSeries } from '@ra/core';
import { literal, type DataKind } from '@ra/core/plugin';

/** A series as it is studied, with the code that makes it from `original`. */
export interface Conversion {
  readonly series: NamedSeries;
  readonly imports: readonly string[];
  /** Statements that define `series`, given an expression for the column. */
  readonly code: (original: string) => string[];
}

export const isConverted = (kind: DataKind): kind is 'prices' | 'returns' | 'profit-and-loss' =>
  kind === 'prices' || kind === 'returns' || kind === 'profit-and-loss';

/** Turns a column into losses. With the upper tail as the bad one, as for a short position, a rise is a loss. */
export function toLosses(original: NamedSeries, kind: DataKind, tail: Tail, fractions: boolean): Conversion {
  if (!isConverted(kind))
    return { series: original, imports: [], code: (column) => [`const series = ${column};`] };
  const percent = kind === 'prices' || (kind === 'returns' && fractions);
  const gaps = !original.time && original.values.some(Number.isNaN);
  const options = { ...(percent && { percent }), ...(gaps && { missing: 'drop' as const }) };
  const unit = kind === 'profit-and-loss' ? original.unit : '%';
  const named = ({ values, time, lines, record }: TypedSeries): NamedSeries => ({
    name: `${original.name} loss`.replace(/^(?:log.?)?returns? loss$|^p(?:&|n)l loss$/i, 'loss'),
    ...(unit && { unit }),
    values,
    ...(time && { time }),
    ...(lines && { lines }),
    ...(record && { record }),
  });
  if (tail === 'lower') {
    const from = { from: kind, ...options };
    return {
      series: named(losses(original, from)),
      imports: ['losses'],
      code: (column) => [`const series = losses(${column}, ${literal(from)});`],
    };
  }
  if (kind === 'prices') {
    return {
      series: named(logReturns(original, options)),
      imports: ['logReturns'],
      code: (column) => [`const series = logReturns(${column}, ${literal(options)});`],
    };
  }
  return {
    series: named(percent ? { ...original, values: original.values.map((value) => 100 * value) } : original),
    imports: [],
    code: (column) =>
      percent
        ? [
            `const returns = ${column};`,
            'const series = { ...returns, values: returns.values.map((value) => 100 * value) };',
          ]
        : [`const series = ${column};`],
  };
}
