import { countAtMost, sortedCopy } from '@ra/core/internal';

/** Where each value of a column stands among the others. */
export interface Ordering {
  /** The indices of the values, from the least value to the greatest. */
  readonly order: Int32Array;
  /** For each value, how many are strictly less. */
  readonly below: Int32Array;
  /** For each value, how many are less or equal. */
  readonly atMost: Int32Array;
}

/** The values must be finite. */
export function orderingOf(values: Float64Array): Ordering {
  const n = values.length;
  const sorted = sortedCopy(values);
  const order = new Int32Array(n);
  const below = new Int32Array(n);
  const atMost = new Int32Array(n);
  const placed = new Int32Array(n + 1);
  for (let i = 0; i < n; i++) {
    const end = countAtMost(sorted, values[i]);
    atMost[i] = end;
    order[end - ++placed[end]] = i;
  }
  for (let i = 0; i < n; i++) below[i] = atMost[i] - placed[atMost[i]];
  return { order, below, atMost };
}

/** Average ranks, from 1 to n, divided by `divisor`. */
export function averageRanks({ below, atMost }: Ordering, divisor: number = 1): Float64Array {
  const ranks = new Float64Array(below.length);
  for (let i = 0; i < ranks.length; i++) ranks[i] = (below[i] + atMost[i] + 1) / 2 / divisor;
  return ranks;
}
