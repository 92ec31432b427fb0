import { tiedPairs, type Ordering } from './ordering.ts';

/** A 1 in each of three lanes of ten bits. */
const LANES = 0x100401;

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * Replaces each entry by how many earlier ones are at most it, and gives the sum. The entries are counts of lesser
 * values, so equal ones can take the free slots above them. The slots in use are bits in words. Above the words
 * are two levels that pack three running totals into an integer, and then a binary tree. None of it branches,
 * since every branch here would be a coin toss.
 */
function countEarlier(sequence: Int32Array, filled: Int32Array, words: Int32Array, tree: Int32Array): number {
  const leaves = tree.length;
  let sum = 0;
  for (let k = 0; k < sequence.length; k++) {
    const slot = sequence[k] + filled[sequence[k]]++;
    const at = 3 * (slot >>> 5);
    const word = words[at];
    const bit = 1 << (slot & 31);
    words[at] = word | bit;
    // The total of the children before child c is in the ten bits from 30 - 10 c; the first has none.
    const near = 3 * (slot >>> 7) + 1;
    const nearShift = 10 * ((slot >>> 5) & 3);
    const far = 3 * (slot >>> 9) + 2;
    const farShift = 10 * ((slot >>> 7) & 3);
    const nearTotals = words[near];
    const farTotals = words[far];
    words[near] = nearTotals + (LANES >>> nearShift);
    words[far] = farTotals + (LANES >>> farShift);
    let count =
      countBits(word & ~-bit) +
      (((nearTotals >> (30 - nearShift)) & 1023) + ((farTotals >> (30 - farShift)) & 1023));
    for (let node = leaves + (slot >>> 9); node > 1; node >>>= 1) {
      const isRight = node & 1;
      const onLeft = tree[node >>> 1];
      count += onLeft & -isRight;
      tree[node >>> 1] = onLeft + 1 - isRight;
    }
    sequence[k] = count;
    sum += count;
  }
  return sum;
}

/** Sorts each run of `sequence` that `ties` marks, and gives how many ordered pairs within runs are equal. */
function sortTies(sequence: Int32Array, ties: readonly number[]): number {
  let equal = 0;
  for (let t = 0; t < ties.length; t += 2) {
    const start = ties[t];
    const end = ties[t + 1];
    if (end - start > 24) sequence.subarray(start, end).sort();
    for (let k = start + 1; k < end; k++) {
      const value = sequence[k];
      let place = k;
      for (; place > start && sequence[place - 1] > value; place--) sequence[place] = sequence[place - 1];
      sequence[place] = value;
    }
    for (let k = start + 1, run = 0; k < end; k++)
      equal += 2 * (run = sequence[k] === sequence[k - 1] ? run + 1 : 0);
  }
  return equal;
}

/** Kendall's tau-b in n log n. It can also fill in each observation's share, to first order, of the error in it. */
export type TauCounter = (x: Ordering, y: Ordering, influence?: Float64Array) => number;

/** Each observation's concordant less discordant partners, from the counts in the order of x and then y. */
function fillBalances(
  x: Ordering,
  y: Ordering,
  counts: Int32Array,
  work: Int32Array[],
  into: Float64Array,
): void {
  const [byX, filled] = work;
  const { below: belowX, atMost: atMostX } = x;
  const { below: belowY, atMost: atMostY, order } = y;
  const n = order.length;
  filled.fill(0);
  for (let k = 0; k < n; k++) {
    const first = belowX[order[k]];
    byX[first + filled[first]++] = order[k];
  }
  filled.fill(0);
  for (let k = 0, start = 0, end = 0; k < n; k++) {
    const i = byX[k];
    const lowY = belowY[i];
    // The run of observations that equal this one in both variables.
    if (k === end) for (start = end++; end < atMostX[i] && belowY[byX[end]] === lowY;) end++;
    const tied = atMostX[i] - belowX[i] + (atMostY[i] - lowY) - (end - start);
    into[i] = n - 2 * (k + lowY + filled[lowY]++ - 2 * counts[k]) - tied;
  }
}

/** Adds to each observation `weight` for every other that is tied with it. */
function addForTies({ order, ties }: Ordering, weight: number, into: Float64Array): void {
  for (let t = 0; t < ties.length; t += 2) {
    for (let k = ties[t]; k < ties[t + 1]; k++) into[order[k]] += weight * (ties[t + 1] - ties[t] - 1);
  }
}

/** Keeps the working arrays for pairs of `n` observations. */
export function tauCounter(n: number): TauCounter {
  const arrays = [n, n, n, 3 * (n >>> 5) + 3, 2 ** Math.ceil(Math.log2((n >>> 9) + 1))].map(
    (size) => new Int32Array(size),
  );
  return (x, y, influence) => {
    const [sequence, filled, byX, words, tree] = arrays;
    const { order } = x;
    const { below } = y;
    for (let k = 0; k < sequence.length; k++) sequence[k] = below[order[k]];
    // Breaking the ties in each variable by the other makes every tied pair count as concordant.
    const tiedInBoth = sortTies(sequence, x.ties);
    const concordant = 2 * countEarlier(sequence, filled.fill(0), words.fill(0), tree.fill(0));
    const all = n * (n - 1);
    const untiedX = all - tiedPairs(x);
    const untiedY = all - tiedPairs(y);
    const pairs = untiedX === untiedY ? untiedX : Math.sqrt(untiedX * untiedY);
    const tau = (2 * concordant - 3 * all + untiedX + untiedY + tiedInBoth) / pairs;
    if (!influence) return tau;

    fillBalances(x, y, sequence, [byX, filled], influence);
    const weight = 2 / pairs;
    const shift = (n - 1) * (tau / untiedX + tau / untiedY);
    for (let i = 0; i < influence.length; i++) influence[i] = weight * influence[i] - shift;
    addForTies(x, tau / untiedX, influence);
    addForTies(y, tau / untiedY, influence);
    return tau;
  };
}
