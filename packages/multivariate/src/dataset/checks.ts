import type { NamedSeries } from '@ra/core';
import { orderStatistic } from '@ra/core/internal/numerics';

/** What aligning several columns cost, and what looks wrong in their changes. */
export interface ColumnChecks {
  readonly names: readonly string[];
  /** Of the `rows` in which some column has a value, all have one in `kept`. `name` has the fewest, `own`. */
  readonly incomplete: { rows: number; kept: number; name: string; own: number };
  readonly gap?: { name: string; rows: number; line?: number };
  /** Prices that change by `factor` in one step. */
  readonly jumps: readonly { name: string; factor: number; line?: number }[];
}

export function incompleteRows(given: readonly NamedSeries[], kept: number): ColumnChecks['incomplete'] {
  const observed = new Uint8Array(given[0].values.length);
  const counts = given.map(({ values }) => {
    let count = 0;
    for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) count += observed[i] = 1;
    return count;
  });
  const own = Math.min(...counts);
  return {
    rows: observed.reduce((sum, flag) => sum + flag, 0),
    kept,
    name: given[counts.indexOf(own)].name,
    own,
  };
}

/** More rows than any market closes for. */
const LONG_GAP = 10;

/** Changes are taken between complete rows, so a long hole in one column makes one large change in them all. */
export function longestGap(given: readonly NamedSeries[]): ColumnChecks['gap'] {
  const { values, lines } = given[0];
  let [previous, skipped, steps, spanned] = [-1, 0, 0, 0];
  let longest = { skipped: 0, from: 0, to: 0 };
  for (let i = 0; i < values.length; i++) {
    let present = 0;
    for (const column of given) if (!Number.isNaN(column.values[i])) present++;
    if (present < given.length) {
      if (present > 0) skipped++;
      continue;
    }
    if (previous >= 0) {
      steps++;
      spanned += skipped + 1;
      if (skipped > longest.skipped) longest = { skipped, from: previous, to: i };
    }
    previous = i;
    skipped = 0;
  }
  // Beside a weekly or monthly column every step skips rows, and all are alike.
  if (longest.skipped < Math.max(LONG_GAP, (3 * spanned) / steps) || steps === 0) return undefined;
  const holes = given.map(
    ({ values }) => values.subarray(longest.from, longest.to).filter(Number.isNaN).length,
  );
  const { name } = given[holes.indexOf(Math.max(...holes))];
  return { name, rows: longest.skipped, line: lines?.[longest.to] };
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
