import { RaError } from '@ra/core';
import type { CheckedColumns } from '@ra/multivariate/internal';
import type { Points } from '../contract/kernel.ts';
import { reflectPoints } from '../families/rotated.ts';
import { orderingOf, reversedOrdering, type Ordering } from '../measures/ordering.ts';

/** Data on the unit cube, in the forms that fits use. */
export interface RankSample {
  readonly n: number;
  readonly dimension: number;
  readonly orderings: readonly Ordering[];
  readonly points: Points;
}

/** Pseudo-observations as points that share their levels, which are sorted and symmetric about ½. */
function rankPoints(orderings: readonly Ordering[], n: number): Points {
  // A key is twice a rank.
  const total = 2 * (n + 1);
  const places = new Int32Array(total + 1);
  for (const { below, atMost } of orderings) {
    for (let i = 0; i < n; i++)
      places[below[i] + atMost[i] + 1] = places[total - below[i] - atMost[i] - 1] = 1;
  }
  let count = 0;
  const levels = new Float64Array(total);
  for (let key = 0; key <= total; key++) if (places[key]) levels[(places[key] = count++)] = key / total;
  const cells = orderings.map(({ below, atMost }) => {
    const column = new Int32Array(n);
    for (let i = 0; i < n; i++) column[i] = places[below[i] + atMost[i] + 1];
    return column;
  });
  const u = levels.slice(0, count);
  return { u, v: u.toReversed(), cells };
}

/** Points with a level for every cell. `complements` are one minus `columns` unless they are known better. */
export function pointsOf(columns: readonly Float64Array[], complements?: readonly Float64Array[]): Points {
  const n = columns[0].length;
  const join = (parts: readonly Float64Array[]): Float64Array => {
    const all = new Float64Array(n * parts.length);
    parts.forEach((part, j) => all.set(part, j * n));
    return all;
  };
  const u = join(columns);
  const cells = columns.map((_, j) => new Int32Array(n).map((_, i) => j * n + i));
  return { u, v: complements ? join(complements) : u.map((level) => 1 - level), cells };
}

function isRanked(column: Float64Array, { below, atMost }: Ordering): boolean {
  for (let i = 0; i < column.length; i++) {
    if (Math.abs(2 * (column.length + 1) * column[i] - below[i] - atMost[i] - 1) > 1e-8) return false;
  }
  return true;
}

/** Throws where two columns have the same or opposite ranks, since no likelihood has a maximum then. */
function checkDistinct(orderings: readonly Ordering[], labels: readonly string[]): void {
  orderings.forEach((second, j) => {
    const n = second.order.length;
    for (let k = 0; k < j; k++) {
      const same = orderings[k].below.every((count, i) => count === second.below[i]);
      if (!same && !orderings[k].below.every((count, i) => count === n - second.atMost[i])) continue;
      throw new RaError(
        'singular-matrix',
        `The ranks of ${labels[k]} and ${labels[j]} are ${same ? 'the same' : 'exactly opposite'}, so no copula with a density fits them. Leave one out.`,
      );
    }
  });
}

export function rankSample({ columns, labels, n, dimension }: CheckedColumns): RankSample {
  const orderings = columns.map(orderingOf);
  checkDistinct(orderings, labels);
  const ranked = columns.every((column, j) => isRanked(column, orderings[j]));
  return { n, dimension, orderings, points: ranked ? rankPoints(orderings, n) : pointsOf(columns) };
}

/** The sample after each `turned` variable is replaced by one minus itself. */
export function reflectSample(sample: RankSample, turned: readonly boolean[]): RankSample {
  if (!turned.includes(true)) return sample;
  const orderings = sample.orderings.map((ordering, j) =>
    turned[j] ? reversedOrdering(ordering) : ordering,
  );
  return { ...sample, orderings, points: reflectPoints(sample.points, turned) };
}
