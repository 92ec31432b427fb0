/** Where a comparison sort, which has less to set up, is the faster. */
const SHORT = 2000;
const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/** Sorts by the leading 32 bits in three counting passes, then finishes the runs that share them. */
function radixSort(values: Float64Array): Float64Array {
  const n = values.length;
  const high = new Uint8Array(Uint16Array.of(1).buffer)[0];
  const keyAt = (words: Int32Array, i: number): number =>
    words[2 * i + high] ^ ((words[2 * i + high] >> 31) | 0x80000000);
  let source = values;
  let target: Float64Array = new Float64Array(n);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const words = new Int32Array(source.buffer);
    const starts = new Int32Array(DIGITS + 1);
    for (let i = 0; i < n; i++) starts[((keyAt(words, i) >>> shift) & (DIGITS - 1)) + 1]++;
    for (let digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
    for (let i = 0; i < n; i++) target[starts[(keyAt(words, i) >>> shift) & (DIGITS - 1)]++] = source[i];
    [source, target] = [target, source];
  }
  const words = new Int32Array(source.buffer);
  for (let start = 0, end = 1; start < n; start = end++) {
    let ordered = true;
    for (; end < n && words[2 * end + high] === words[2 * start + high]; end++) {
      if (source[end] < source[end - 1]) ordered = false;
    }
    if (ordered) continue;
    if (end - start > 24) source.subarray(start, end).sort();
    else insertionSort(source, start, end);
  }
  return source;
}

function insertionSort(values: Float64Array, start: number, end: number): void {
  for (let i = start + 1; i < end; i++) {
    const value = values[i];
    let j = i;
    for (; j > start && values[j - 1] > value; j--) values[j] = values[j - 1];
    values[j] = value;
  }
}

/** The values in increasing order, in a new array. They must not be NaN. */
export function sortedCopy(values: ArrayLike<number>): Float64Array {
  const copy = new Float64Array(values);
  return copy.length < SHORT ? copy.sort() : radixSort(copy);
}

/**
 * In a long stretch, Floyd and Rivest's pivot: the value in an even sample that lies just past `k` towards the
 * middle. For a tail quantile one pass then leaves little to search.
 */
function choosePivot(values: Float64Array, k: number, left: number, right: number): number {
  const length = right - left + 1;
  if (length < SHORT) {
    const a = values[left];
    const b = values[k];
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), values[right]));
  }
  const size = Math.floor(2 * Math.sqrt(length));
  const sample = new Float64Array(size);
  for (let i = 0; i < size; i++) sample[i] = values[left + Math.floor((i * length) / size)];
  const share = (k - left) / length;
  const margin = 1 + 2 * Math.sqrt(size * share * (1 - share));
  return selectInPlace(sample, Math.round(share * (size - 1) + (share < 0.5 ? margin : -margin)));
}

/**
 * The value that sorting would put at index `k`, in linear time. It rearranges `values`, so that none before
 * `k` is larger and none after it is smaller. They must not be NaN.
 */
export function selectInPlace(values: Float64Array, k: number): number {
  let left = 0;
  let right = values.length - 1;
  for (let round = 0; left < right; round++) {
    // Only an unlucky pattern of pivots takes so many rounds.
    if (round === 64) return values.subarray(left, right + 1).sort()[k - left];
    const pivot = choosePivot(values, k, left, right);
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < k) left = i;
    if (k < i) right = j;
  }
  return values[k];
}

/** The value that sorting would put at index `k`, leaving `values` as they are. */
export function orderStatistic(values: ArrayLike<number>, k: number): number {
  return selectInPlace(new Float64Array(values), k);
}

/**
 * The index in `n` sorted values of their `p` quantile, the generalized inverse: ⌈n p⌉ - 1. A product within
 * rounding error of a whole number counts as that number, since 100 × 0.07 is 7.000000000000001.
 */
export function quantileIndex(n: number, p: number): number {
  return Math.min(n - 1, Math.max(0, Math.ceil(n * p * (1 - 4 * Number.EPSILON)) - 1));
}

/** How many of the sorted values are at most `x`. */
export function countAtMost(sorted: ArrayLike<number>, x: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}
