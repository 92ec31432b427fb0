import { dot, total } from '../matrix/algebra.ts';

/** The number of ways to choose `count` of `size` things, with repeats. */
export function multisets(size: number, count: number): number {
  let ways = count < 0 ? 0 : 1;
  for (let k = 0; k < count; k++) ways = (ways * (size + k)) / (k + 1);
  return ways;
}

export function powerSumByPairs(
  columns: readonly Float64Array[],
  weights: Float64Array,
  power: number,
): number {
  const rows = Array.from(weights, (_, t) => Float64Array.from(columns, (column) => column[t]));
  let sum = 0;
  for (let s = 0; s < rows.length; s++) {
    for (let t = 0; t <= s; t++) {
      const product = dot(rows[s], rows[t]);
      let term = (t < s ? 2 : 1) * weights[s] * weights[t];
      for (let k = 0; k < power; k++) term *= product;
      sum += term;
    }
  }
  return sum;
}

/** The same as the squared length of Σ aₜ xₜ ⊗ … ⊗ xₜ, whose distinct entries are visited once each. */
export function powerSumByMoments(
  columns: readonly Float64Array[],
  weights: Float64Array,
  power: number,
): number {
  if (power === 0) return total(weights) ** 2;
  const products = [weights, ...Array.from({ length: power - 1 }, () => new Float64Array(weights.length))];
  function visit(depth: number, first: number, repeats: number, orderings: number): number {
    let sum = 0;
    for (let j = first; j < columns.length; j++) {
      const run = j === first ? repeats + 1 : 1;
      const count = (orderings * (depth + 1)) / run;
      const [partial, column, next] = [products[depth], columns[j], products[depth + 1]];
      if (depth + 1 === power) sum += count * dot(partial, column) ** 2;
      else {
        for (let t = 0; t < next.length; t++) next[t] = partial[t] * column[t];
        sum += visit(depth + 1, j, run, count);
      }
    }
    return sum;
  }
  return visit(0, 0, 0, 1);
}

/** Σ aₛ aₜ (xₛ · xₜ)ᵖ over all pairs of rows, by whichever route is the shorter. */
export function powerSum(columns: readonly Float64Array[], weights: Float64Array, power: number): number {
  const byPairs = (weights.length * (columns.length + 4)) / 2 < multisets(columns.length, power);
  return (byPairs ? powerSumByPairs : powerSumByMoments)(columns, weights, power);
}
