/** Where each value of a column stands among the others. */
export interface Ordering {
  /** The indices of the values, from the least value to the greatest. */
  readonly order: Int32Array;
  /** For each value, how many are strictly less. */
  readonly below: Int32Array;
  /** For each value, how many are less or equal. */
  readonly atMost: Int32Array;
  /** Where in `order` each run of two or more equal values starts and ends, in turn. */
  readonly ties: readonly number[];
}

const DIGIT = 11;
const DIGITS = 1 << DIGIT;

/** One stable counting pass, by the digit of `keys` at `shift`. */
function distribute(
  keys: Int32Array,
  shift: number,
  from: Int32Array,
  to: Int32Array,
  starts: Int32Array,
): void {
  const n = keys.length;
  starts.fill(0);
  for (let i = 0; i < n; i++) starts[(keys[i] >>> shift) & (DIGITS - 1)]++;
  for (let digit = 0, sum = 0; digit < DIGITS; digit++) {
    const count = starts[digit];
    starts[digit] = sum;
    sum += count;
  }
  for (let k = 0; k < n; k++) {
    const i = from[k];
    to[starts[(keys[i] >>> shift) & (DIGITS - 1)]++] = i;
  }
}

/** Sorts `order` from `start` to `end` by the entries of `values` that it points to. */
function sortRun(order: Int32Array, start: number, end: number, values: Float64Array): void {
  if (end - start > 24) return void order.subarray(start, end).sort((a, b) => values[a] - values[b]);
  for (let k = start + 1; k < end; k++) {
    const i = order[k];
    let place = k;
    for (; place > start && values[order[place - 1]] > values[i]; place--) order[place] = order[place - 1];
    order[place] = i;
  }
}

/** A radix sort on the leading bits, after which the runs that share them are short. The values must be finite. */
export function orderingOf(values: Float64Array): Ordering {
  const n = values.length;
  const memory = new Int32Array(3 * n + DIGITS);
  const order = memory.subarray(0, n);
  // Until the order is known, the other two results serve as working space.
  const below = memory.subarray(n, 2 * n);
  const atMost = memory.subarray(2 * n, 3 * n);
  const starts = memory.subarray(3 * n);
  const keys = below;
  const passes = n < 8000 ? 2 : 3;
  const dropped = Math.max(0, 32 - passes * DIGIT);
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * n);
  const high = new Uint8Array(Uint16Array.of(1).buffer)[0];
  const first = passes === 2 ? order : atMost;
  for (let i = 0; i < n; i++) {
    const word = values[i] === 0 ? 0 : words[2 * i + high];
    keys[i] = (word ^ ((word >> 31) | 0x80000000)) >>> dropped;
    first[i] = i;
  }
  for (let pass = 0; pass < passes; pass++) {
    const endsInOrder = (passes - pass) % 2 === 1;
    distribute(keys, pass * DIGIT, endsInOrder ? atMost : order, endsInOrder ? order : atMost, starts);
  }
  for (let start = 0, end = 1; start < n; start = end++) {
    while (end < n && keys[order[end]] === keys[order[start]]) end++;
    if (end > start + 1) sortRun(order, start, end, values);
  }
  const ties: number[] = [];
  for (let start = 0, end = 1; start < n; start = end++) {
    const value = values[order[start]];
    while (end < n && values[order[end]] === value) end++;
    if (end > start + 1) ties.push(start, end);
    for (let k = start; k < end; k++) {
      below[order[k]] = start;
      atMost[order[k]] = end;
    }
  }
  return { order, below, atMost, ties };
}

/** The ordering of the same values with their sign changed. */
export function reversedOrdering({ order, below, atMost, ties }: Ordering): Ordering {
  const rest = (count: number): number => order.length - count;
  return {
    order: order.toReversed(),
    below: atMost.map(rest),
    atMost: below.map(rest),
    ties: ties.map(rest).reverse(),
  };
}

/** How many ordered pairs of different observations are tied. */
export function tiedPairs({ ties }: Ordering): number {
  let count = 0;
  for (let k = 0; k < ties.length; k += 2) count += (ties[k + 1] - ties[k]) * (ties[k + 1] - ties[k] - 1);
  return count;
}

/** Average ranks, from 1 to n, divided by `divisor`. */
export function averageRanks({ below, atMost }: Ordering, divisor: number = 1): Float64Array {
  const ranks = new Float64Array(below.length);
  for (let i = 0; i < ranks.length; i++) ranks[i] = (below[i] + atMost[i] + 1) / 2 / divisor;
  return ranks;
}
