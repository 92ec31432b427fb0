import type { NamedSeries, TypedSeries } from '@ra/core';
import { orderStatistic } from '@ra/core/internal/numerics';
import { longGaps } from '@ra/core/internal/series';
import type { Stranger } from './kinds.ts';

/** What aligning several columns cost, and what looks wrong in them. */
export interface ColumnChecks {
  readonly names: readonly string[];
  /** Of the `rows` in which some column has a value, all have one in `kept`. `name` has the fewest, `own`. */
  readonly incomplete: { rows: number; kept: number; name: string; own: number };
  /** The changes that were left out. `name` is the column that lacks the most there, unless all lack the same. */
  readonly gaps: readonly { name?: string; line?: number; from?: number; to?: number }[];
  /** Prices that change by `factor` in one step. */
  readonly jumps: readonly { name: string; factor: number; line?: number }[];
  readonly strangers: readonly Stranger[];
}

/** The first of several columns on the same rows, with a gap wherever any of them has one. */
function common(given: readonly TypedSeries[]): TypedSeries {
  const values = given[0].values.slice();
  for (const column of given) {
    for (let i = 0; i < values.length; i++) if (Number.isNaN(column.values[i])) values[i] = NaN;
  }
  return { ...given[0], values };
}

function countPresent(values: Float64Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) count++;
  return count;
}

export function incompleteRows(given: readonly NamedSeries[]): ColumnChecks['incomplete'] {
  const observed = new Uint8Array(given[0].values.length);
  const counts = given.map(({ values }) => {
    let count = 0;
    for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) count += observed[i] = 1;
    return count;
  });
  const own = Math.min(...counts);
  return {
    rows: observed.reduce((sum, flag) => sum + flag, 0),
    kept: countPresent(common(given).values),
    name: given[counts.indexOf(own)].name,
    own,
  };
}

/** Changes are taken between complete rows, so a long hole in one column is a long gap in them all. */
export function sharedGaps(given: readonly NamedSeries[]): ColumnChecks['gaps'] {
  const { time, lines } = given[0];
  return longGaps(common(given)).map(({ before, after }) => {
    const counts = given.map(({ values }) => countPresent(values.subarray(before, after)));
    const name = Math.max(...counts) > 1 ? given[counts.indexOf(Math.min(...counts))].name : undefined;
    return { name, line: lines?.[after], from: time?.[before], to: time?.[after] };
  });
}

/** Which changes of `aligned`, the first of `given` after alignment, cross a long gap. */
export function changesAcrossGaps(given: readonly TypedSeries[], aligned: TypedSeries): number[] {
  if (aligned.time) return longGaps(aligned).map(({ before }) => before);
  // Without dates, alignment leaves no trace of the rows that it dropped.
  const series = common(given);
  return longGaps(series).map(({ before }) => countPresent(series.values.subarray(0, before)));
}

/** What looks like a split or a slip in log-returns of either sign, where 1 is `whole`. */
export function priceJumps(returns: readonly NamedSeries[], whole: number): ColumnChecks['jumps'] {
  return returns.flatMap(({ name, values, lines }) => {
    if (values.length === 0) return [];
    let largest = 0;
    for (let t = 1; t < values.length; t++) if (Math.abs(values[t]) > Math.abs(values[largest])) largest = t;
    const size = Math.abs(values[largest]) / whole;
    const sizes = values.subarray(-2000).map(Math.abs);
    // A split of three for two is 0.405.
    if (size < 0.38 || size < (8 * orderStatistic(sizes, Math.floor(0.9 * sizes.length))) / whole) return [];
    return [{ name, factor: Math.exp(size), line: lines?.[largest] }];
  });
}
