// Standard errors from each observation's influence on an estimate. With ranks an observation counts twice: in
// its own term of the likelihood, and by moving the ranks of the others (Genest, Ghoudi and Rivest).
import { sampleMean } from '@ra/core/internal/numerics';
import { addMultiple, crossProducts } from '@ra/multivariate/internal';
import type { Kernel, Points } from '../contract/kernel.ts';
import { addRankEffect } from '../measures/rank-influence.ts';
import type { RankSample } from './sample.ts';

/** The log-density at each point of a sample, and its slope in each variable. */
export interface Surface {
  readonly values: Float64Array;
  readonly slopes: readonly Float64Array[];
}

/** The same points with every level moved by `share` of its distance from the nearer end, in one variable. */
function nudged({ u, v, cells }: Points, variable: number, share: number): Points {
  const column = cells[variable];
  const [movedU, movedV] = [u, v].map((levels) => {
    const all = new Float64Array(levels.length + column.length);
    all.set(levels);
    return all;
  });
  column.forEach((cell, i) => {
    const step = share * Math.min(u[cell], v[cell]);
    movedU[u.length + i] = u[cell] + step;
    movedV[u.length + i] = v[cell] - step;
  });
  return {
    u: movedU,
    v: movedV,
    cells: cells.with(
      variable,
      column.map((_, i) => u.length + i),
    ),
  };
}

export function logDensitiesOf(kernel: Kernel, points: Points): Float64Array {
  return kernel.logDensities?.(points) ?? new Float64Array(points.cells[0].length).fill(-Infinity);
}

export function surfaceOf(kernel: Kernel, points: Points): Surface {
  const values = logDensitiesOf(kernel, points);
  const { u, v, cells } = points;
  const SHARE = 1e-4;
  const slopes =
    kernel.slopes?.(points) ??
    cells.map((column, j) =>
      logDensitiesOf(kernel, nudged(points, j, -SHARE)).map(
        (moved, i) => (values[i] - moved) / (SHARE * Math.min(u[column[i]], v[column[i]])),
      ),
    );
  return { values, slopes };
}

/** Each observation's influence on the slope of the log-likelihood, from the surfaces at parameters `width` apart. */
export function scoreInfluence(
  { orderings, n }: RankSample,
  below: Surface,
  above: Surface,
  width: number,
): Float64Array {
  const difference = (low: Float64Array, high: Float64Array, into: Float64Array): Float64Array => {
    for (let i = 0; i < n; i++) into[i] = (high[i] - low[i]) / width;
    return into;
  };
  const influence = difference(below.values, above.values, new Float64Array(n));
  const terms = new Float64Array(n);
  orderings.forEach((ordering, j) =>
    addRankEffect(ordering, difference(below.slopes[j], above.slopes[j], terms), influence),
  );
  return influence;
}

/** The covariance of estimates, from the influence of each observation on each. */
export function covarianceOf(influences: readonly Float64Array[]): number[][] {
  if (influences.length === 0) return [];
  return crossProducts(
    influences,
    influences.map((influence) => sampleMean(influence)),
    1,
  );
}

/** H⁻¹ B H⁻¹, where `inverse` is H⁻¹ in rows and B is the covariance of the scores. */
export function sandwich(inverse: ArrayLike<number>, scores: readonly Float64Array[]): number[][] {
  return covarianceOf(
    scores.map((_, k) => {
      const influence = new Float64Array(scores[0].length);
      scores.forEach((score, l) => addMultiple(influence, inverse[k * scores.length + l], score));
      return influence;
    }),
  );
}
