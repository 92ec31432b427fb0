import type { Ordering } from './ordering.ts';

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * Replaces each entry of a permutation by how many earlier entries are less. Those seen are bits in words, under
 * a binary tree of counts that is walked without a branch, since every branch here would be a coin toss.
 */
function countEarlierBelow(sequence: Int32Array, n: number, words: Int32Array, tree: Int32Array): void {
  const leaves = tree.length;
  for (let k = 0; k < n; k++) {
    const value = sequence[k];
    const word = words[value >>> 5];
    const bit = 1 << (value & 31);
    let count = countBits(word & (bit - 1));
    words[value >>> 5] = word | bit;
    for (let node = leaves + (value >>> 5); node > 1; node >>>= 1) {
      const isRight = node & 1;
      const onLeft = tree[node >>> 1];
      count += onLeft & -isRight;
      tree[node >>> 1] = onLeft + 1 - isRight;
    }
    sequence[k] = count;
  }
}

/** Kendall's tau-b in n log n. It can also fill in each observation's share, to first order, of the error in it. */
export type TauCounter = (x: Ordering, y: Ordering, influence?: Float64Array) => number;

/** Keeps the working arrays for pairs of `n` observations. */
export function tauCounter(n: number): TauCounter {
  const [byX, slots, counts, filled] = [0, 1, 2, 3].map(() => new Int32Array(n));
  const words = new Int32Array((n >>> 5) + 1);
  const tree = new Int32Array(2 ** Math.ceil(Math.log2(words.length)));
  const balances = new Int32Array(n);

  /** Breaks the ties in each variable by the other, which makes every tied pair concordant. */
  function breakTies({ below: belowX }: Ordering, { below: belowY, order }: Ordering): void {
    filled.fill(0);
    for (let k = 0; k < n; k++) {
      const first = belowX[order[k]];
      byX[first + filled[first]++] = order[k];
    }
    filled.fill(0);
    for (let k = 0; k < n; k++) {
      const first = belowY[byX[k]];
      slots[k] = first + filled[first]++;
    }
  }

  return (x, y, influence) => {
    breakTies(x, y);
    counts.set(slots);
    countEarlierBelow(counts, n, words.fill(0), tree.fill(0));
    const { below: belowX, atMost: atMostX } = x;
    const { below: belowY, atMost: atMostY } = y;
    let sum = 0;
    let untiedX = 0;
    let untiedY = 0;
    for (let k = 0, start = 0, end = 0; k < n; k++) {
      const i = byX[k];
      const tiedX = atMostX[i] - belowX[i];
      const tiedY = atMostY[i] - belowY[i];
      if (k === end) {
        // The run of observations that equal this one in both variables.
        for (start = end++; end < atMostX[i] && belowY[byX[end]] === belowY[i];) end++;
      }
      // Concordant less discordant, less the tied pairs that were counted as concordant.
      sum += balances[i] = n - 2 * (k + slots[k] - 2 * counts[k]) - (tiedX + tiedY - (end - start));
      untiedX += n - tiedX;
      untiedY += n - tiedY;
    }
    const pairs = untiedX === untiedY ? untiedX : Math.sqrt(untiedX * untiedY);
    const tau = sum / pairs;
    const weight = 2 / pairs;
    const weightX = tau / untiedX;
    const weightY = tau / untiedY;
    for (let i = 0; influence && i < n; i++) {
      influence[i] =
        weight * balances[i] -
        weightX * (n - atMostX[i] + belowX[i]) -
        weightY * (n - atMostY[i] + belowY[i]);
    }
    return tau;
  };
}

/**
 * Adds to each observation the sum of `terms` over those above it, ties counting half, divided by n: what it
 * does to a sum of functions of the pseudo-observations by being counted in the ranks of the others.
 */
export function addRankEffect({ order, atMost }: Ordering, terms: Float64Array, into: Float64Array): void {
  const n = order.length;
  let above = 0;
  for (let i = 0; i < n; i++) above += terms[i];
  for (let start = 0; start < n;) {
    const end = atMost[order[start]];
    let tied = 0;
    for (let k = start; k < end; k++) tied += terms[order[k]];
    above -= tied;
    for (let k = start; k < end; k++) into[order[k]] += (above + 0.5 * tied) / n;
    start = end;
  }
}

/** Spearman's rho, with `influence` as in `TauCounter`. */
export function rhoOfOrderings(x: Ordering, y: Ordering, influence: Float64Array): number {
  const n = influence.length;
  const centred = ({ below, atMost }: Ordering): Float64Array =>
    new Float64Array(n).map((_, i) => (below[i] + atMost[i] - n) / (2 * n));
  const [a, b] = [centred(x), centred(y)];
  let [aa, ab, bb] = [0, 0, 0];
  for (let i = 0; i < n; i++) {
    aa += a[i] * a[i];
    ab += a[i] * b[i];
    bb += b[i] * b[i];
  }
  const spread = aa === bb ? aa : Math.sqrt(aa * bb);
  const rho = Math.max(-1, Math.min(1, ab / spread));
  const slopeA = a.map((value, i) => b[i] / spread - (rho * value) / aa);
  const slopeB = b.map((value, i) => a[i] / spread - (rho * value) / bb);
  for (let i = 0; i < n; i++) influence[i] = 0.5 * (a[i] * slopeA[i] + b[i] * slopeB[i]);
  addRankEffect(x, slopeA, influence);
  addRankEffect(y, slopeB, influence);
  const mean = influence.reduce((sum, value) => sum + value) / n;
  for (let i = 0; i < n; i++) influence[i] -= mean;
  return rho;
}
