/** Where each value of a column stands among the others. */
export interface Ordering {
  /** The indices of the values, from the least value to the greatest. */
  readonly order: Int32Array;
  /** For each value, how many are strictly less. */
  readonly below: Int32Array;
  /** For each value, how many are less or equal. */
  readonly atMost: Int32Array;
}

/** Sorts indices by the leading 32 bits of their values, in counting passes. Returns them with those keys. */
function orderByLeadingBits(values: Float64Array): { order: Int32Array; keys: Int32Array } {
  const n = values.length;
  const keys = new Int32Array(n);
  const bytes = new DataView(new ArrayBuffer(8));
  let order = new Int32Array(n);
  let next = new Int32Array(n);
  for (let i = 0; i < n; i++) {
    // Adding 0 turns -0 into 0.
    bytes.setFloat64(0, values[i] + 0);
    const word = bytes.getInt32(0);
    keys[i] = word ^ ((word >> 31) | 0x80000000);
    order[i] = i;
  }
  const bits = n < 1000 ? 8 : 11;
  const mask = (1 << bits) - 1;
  const starts = new Int32Array(mask + 2);
  for (let shift = 0; shift < 32; shift += bits) {
    starts.fill(0);
    for (let i = 0; i < n; i++) starts[((keys[i] >>> shift) & mask) + 1]++;
    for (let digit = 1; digit <= mask; digit++) starts[digit] += starts[digit - 1];
    for (let k = 0; k < n; k++) next[starts[(keys[order[k]] >>> shift) & mask]++] = order[k];
    [order, next] = [next, order];
  }
  return { order, keys };
}

/** The values must be finite. */
export function orderingOf(values: Float64Array): Ordering {
  const n = values.length;
  const { order, keys } = orderByLeadingBits(values);
  for (let start = 0, end = 1; start < n; start = end++) {
    let sorted = true;
    for (; end < n && keys[order[end]] === keys[order[start]]; end++) {
      if (values[order[end]] < values[order[end - 1]]) sorted = false;
    }
    if (!sorted) order.subarray(start, end).sort((a, b) => values[a] - values[b]);
  }
  const below = new Int32Array(n);
  const atMost = new Int32Array(n);
  for (let start = 0, end = 1; start < n; start = end++) {
    while (end < n && values[order[end]] === values[order[start]]) end++;
    for (let k = start; k < end; k++) {
      below[order[k]] = start;
      atMost[order[k]] = end;
    }
  }
  return { order, below, atMost };
}

/** Average ranks, from 1 to n, divided by `divisor`. */
export function averageRanks({ below, atMost }: Ordering, divisor: number = 1): Float64Array {
  const ranks = new Float64Array(below.length);
  for (let i = 0; i < ranks.length; i++) ranks[i] = (below[i] + atMost[i] + 1) / 2 / divisor;
  return ranks;
}
