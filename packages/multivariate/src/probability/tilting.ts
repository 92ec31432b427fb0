import { LOG_ROOT_TWO_PI, log1mExp, normalLogCdf } from '@ra/core/internal';
import { applyMatrix, buildMatrix, buildSymmetric, buildVector, dot } from '../matrix/algebra.ts';
import { solve, tryCholesky } from '../matrix/cholesky.ts';
import type { StandardBox } from './quadrature.ts';

/** A box in independent standard normals z: lower[k] < z[k] + Σ slopes[k][j] z[j] < upper[k], over j < k. */
export interface TriangularBox {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  readonly slopes: readonly (readonly number[])[];
}

interface Truncated {
  readonly logMass: number;
  readonly mean: number;
  readonly variance: number;
}

/** A standard normal that is kept between two limits. */
function truncated(lower: number, upper: number): Truncated {
  const [far, near] = lower + upper > 0 ? [-upper, -lower] : [lower, upper];
  const logNear = normalLogCdf(near);
  const logMass = far === -Infinity ? logNear : logNear + log1mExp(normalLogCdf(far) - logNear);
  const [atLower, atUpper] = [lower, upper].map((x) => Math.exp(-0.5 * x * x - LOG_ROOT_TWO_PI - logMass));
  const mean = atLower - atUpper;
  const moment = (atLower && lower * atLower) - (atUpper && upper * atUpper);
  return { logMass, mean, variance: Math.min(1 - 1e-12, Math.max(0, 1 + moment - mean * mean)) };
}

/** A Cholesky factorisation that takes the most constrained variable first, which cuts the variance (Genz). */
export function triangulate({ lower, upper, correlation, df }: StandardBox): TriangularBox {
  const size = lower.length;
  const factor = buildMatrix(size, 0, () => 0);
  const left = new Set(lower.keys());
  const means: number[] = [];
  const box = { lower: [] as number[], upper: [] as number[], slopes: [] as number[][] };
  // Far limits of a t are ordered as the nearer ones that its radius brings them to.
  const reach = Math.max(0, ...lower, ...upper.map((limit) => -limit));
  const shrink = 1 / Math.sqrt(1 + (reach * reach) / df);
  while (left.size > 0) {
    const { i, spread, mean } = [...left]
      .map((i) => {
        const spread = Math.sqrt(Math.max(1e-16, 1 - dot(factor[i], factor[i])));
        const centre = dot(factor[i], means);
        return {
          i,
          spread,
          ...truncated((shrink * lower[i] - centre) / spread, (shrink * upper[i] - centre) / spread),
        };
      })
      .reduce((best, next) => (next.logMass < best.logMass ? next : best));
    left.delete(i);
    for (const j of left) factor[j].push((correlation[i][j] - dot(factor[i], factor[j])) / spread);
    means.push(Number.isFinite(mean) ? mean : 0);
    box.lower.push(lower[i] / spread);
    box.upper.push(upper[i] / spread);
    box.slopes.push(factor[i].map((value) => value / spread));
  }
  return box;
}

export interface Tilt {
  /** The mean to give each normal. Any values leave the estimate unbiased. */
  readonly shifts: number[];
  /** The logarithm of an upper bound on the probability, usually close to it. */
  readonly logBound: number;
}

/**
 * Botev's minimax tilt for the box with its limits multiplied by `scale`, which keeps the relative error small
 * however rare the event. With C = I + slopes, the truncated means m solve m = mean(limits - (C Cᵀ - I) m), and
 * the shifts are slopesᵀ m.
 */
export function tiltFinder({ lower, upper, slopes }: TriangularBox): (scale: number) => Tilt {
  const size = lower.length;
  const rows = slopes.map((row) => [...row, 1]);
  const gram = buildSymmetric(size, (i, j) => dot(rows[j], rows[i]));
  return (scale) => {
    function stateAt(means: number[]): { means: number[]; parts: Truncated[]; misfit: number } {
      const parts = applyMatrix(gram, means).map((sum, k) =>
        truncated(scale * lower[k] - sum + means[k], scale * upper[k] - sum + means[k]),
      );
      return { means, parts, misfit: Math.hypot(...parts.map(({ mean }, k) => mean - means[k])) };
    }
    let state = stateAt(buildVector(size, () => 0));
    for (let iteration = 0; iteration < 60 && state.misfit > 1e-4; iteration++) {
      const { means, parts, misfit } = state;
      const roots = parts.map(({ variance }) => Math.sqrt(1 - variance));
      const jacobian = tryCholesky(
        buildSymmetric(size, (i, j) => roots[i] * gram[i][j] * roots[j] + (i === j ? parts[i].variance : 0)),
      );
      if (!jacobian) break;
      const step = solve(
        jacobian,
        parts.map(({ mean }, k) => (mean - means[k]) / roots[k]),
      );
      for (let length = 1; length > 1e-6 && state.means === means; length /= 2) {
        const trial = stateAt(means.map((mean, k) => mean + length * roots[k] * step[k]));
        if (trial.misfit < misfit) state = trial;
      }
      if (state.means === means) break;
    }
    const { means, parts } = state.misfit < 0.1 ? state : stateAt(buildVector(size, () => 0));
    const shifts = buildVector(size, (j) =>
      slopes.reduce((sum, row, k) => (k > j ? sum + row[j] * means[k] : sum), 0),
    );
    const logBound = parts.reduce(
      (sum, { logMass }, k) => sum + logMass - shifts[k] * (0.5 * shifts[k] + means[k]),
      0,
    );
    return { shifts, logBound };
  };
}
