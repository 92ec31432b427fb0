import type { Ordering } from './ordering.ts';

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** A set of positions that counts its members below any position: a Fenwick tree over words of 32 bits. */
class Positions {
  private readonly words: Int32Array;
  private readonly tree: Int32Array;

  constructor(size: number) {
    this.words = new Int32Array((size >>> 5) + 1);
    this.tree = new Int32Array(this.words.length);
  }

  add(position: number): void {
    const { words, tree } = this;
    words[position >>> 5] |= 1 << (position & 31);
    for (let node = (position >>> 5) + 1; node < tree.length; node += node & -node) tree[node]++;
  }

  countBelow(position: number): number {
    const { words, tree } = this;
    let count = countBits(words[position >>> 5] & ~(-1 << (position & 31)));
    for (let node = position >>> 5; node > 0; node &= node - 1) count += tree[node];
    return count;
  }
}

/** For each observation, how many others are concordant with it less how many are discordant, in n log n. */
function concordances(x: Ordering, y: Ordering, result: Float64Array): void {
  const { order, atMost } = x;
  const { below } = y;
  const n = order.length;
  const passed = new Positions(n);
  const tied = new Int32Array(n);
  // The sum of sign(y[i] - y[l]) over the `count` observations l that have been passed.
  const balance = (i: number, count: number): number =>
    2 * passed.countBelow(below[i]) + tied[below[i]] - count;
  for (let start = 0; start < n;) {
    const end = atMost[order[start]];
    for (let k = start; k < end; k++) result[order[k]] = balance(order[k], start);
    for (let k = start; k < end; k++) passed.add(below[order[k]] + tied[below[order[k]]]++);
    for (let k = start; k < end; k++) {
      const i = order[k];
      // What lies to the right in x is everything, less what has been passed, and counts with the other sign.
      const all = below[i] + y.atMost[i] - n;
      result[i] += (end - start === 1 ? result[i] : balance(i, end)) - all;
    }
    start = end;
  }
}

/** Kendall's tau-b. It fills `influence` with each observation's share, to first order, of the error in it. */
export function tauOfOrderings(x: Ordering, y: Ordering, influence: Float64Array): number {
  const n = influence.length;
  concordances(x, y, influence);
  let sum = 0;
  let untiedX = 0;
  let untiedY = 0;
  for (let i = 0; i < n; i++) {
    sum += influence[i];
    untiedX += n - x.atMost[i] + x.below[i];
    untiedY += n - y.atMost[i] + y.below[i];
  }
  const pairs = untiedX === untiedY ? untiedX : Math.sqrt(untiedX * untiedY);
  const tau = sum / pairs;
  const [weight, weightX, weightY] = [2 / pairs, tau / untiedX, tau / untiedY];
  for (let i = 0; i < n; i++) {
    influence[i] =
      weight * influence[i] -
      weightX * (n - x.atMost[i] + x.below[i]) -
      weightY * (n - y.atMost[i] + y.below[i]);
  }
  return tau;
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

/** Spearman's rho, with `influence` as in `tauOfOrderings`. */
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
