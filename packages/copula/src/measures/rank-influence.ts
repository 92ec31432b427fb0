import type { Ordering } from './ordering.ts';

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
