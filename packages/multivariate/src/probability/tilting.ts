import { LOG_ROOT_TWO_PI, log1mExp, normalLogCdf } from '@ra/core/internal/numerics';
import {
  applyMatrix,
  buildMatrix,
  buildSymmetric,
  buildVector,
  dot,
  type Matrix,
} from '../matrix/algebra.ts';
import { solve, tryCholesky } from '../matrix/positive-definite.ts';

/** Writes a box's limits for one value of the scale s = √(χ²/df), which is 1 for a normal distribution. */
export type ScaledLimits = (scale: number, lower: Float64Array, upper: Float64Array) => void;

/** A box for correlated standard normals, whose limits depend on a random scale. */
export interface ScaledBox {
  readonly correlation: Matrix;
  readonly df: number;
  readonly limitsAt: ScaledLimits;
}

/** A box in independent standard normals z: lower[k] < z[k] + Σ slopes[k][j] z[j] < upper[k], over j < k. */
export interface TriangularBox {
  readonly limitsAt: ScaledLimits;
  readonly slopes: readonly (readonly number[])[];
  /** The size of the largest finite limit at scale 1, and at least 1. */
  readonly farthest: number;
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
export function triangulate({ correlation, df, limitsAt }: ScaledBox): TriangularBox {
  const size = correlation.length;
  const [lower, upper] = [new Float64Array(size), new Float64Array(size)];
  limitsAt(1, lower, upper);
  const farthest = Math.max(1, ...[...lower, ...upper].filter(Number.isFinite).map(Math.abs));
  const factor = buildMatrix(size, 0, () => 0);
  const left = new Set(lower.keys());
  const means: number[] = [];
  const order: number[] = [];
  const spreads: number[] = [];
  // Far limits of a t are ordered as the nearer ones that its radius brings them to.
  const reach = Math.max(0, ...lower, ...upper.map((limit) => -limit));
  limitsAt(1 / Math.sqrt(1 + (reach * reach) / df), lower, upper);
  while (left.size > 0) {
    const { i, spread, mean } = [...left]
      .map((i) => {
        const spread = Math.sqrt(Math.max(1e-16, 1 - dot(factor[i], factor[i])));
        const centre = dot(factor[i], means);
        return {
          i,
          spread,
          ...truncated((lower[i] - centre) / spread, (upper[i] - centre) / spread),
        };
      })
      .reduce((best, next) => (next.logMass < best.logMass ? next : best));
    left.delete(i);
    for (const j of left) factor[j].push((correlation[i][j] - dot(factor[i], factor[j])) / spread);
    means.push(Number.isFinite(mean) ? mean : 0);
    order.push(i);
    spreads.push(spread);
  }
  return {
    farthest,
    slopes: order.map((i, k) => factor[i].map((value) => value / spreads[k])),
    limitsAt(scale, from, to) {
      limitsAt(scale, lower, upper);
      for (let k = 0; k < size; k++) {
        from[k] = lower[order[k]] / spreads[k];
        to[k] = upper[order[k]] / spreads[k];
      }
    },
  };
}

export interface Tilt {
  /** The mean to give each normal. Any values leave the estimate unbiased. */
  readonly shifts: number[];
  /** The logarithm of an upper bound on the probability, usually close to it. */
  readonly logBound: number;
}

/**
 * Botev's minimax tilt for the box at one scale, which keeps the relative error small
 * however rare the event. With C = I + slopes, the truncated means m solve m = mean(limits - (C Cᵀ - I) m), and
 * the shifts are slopesᵀ m.
 */
export function tiltFinder({ limitsAt, slopes }: TriangularBox): (scale: number) => Tilt {
  const size = slopes.length;
  const [lower, upper] = [new Float64Array(size), new Float64Array(size)];
  const rows = slopes.map((row) => [...row, 1]);
  const gram = buildSymmetric(size, (i, j) => dot(rows[j], rows[i]));
  return (scale) => {
    limitsAt(scale, lower, upper);
    function stateAt(means: number[]): { means: number[]; parts: Truncated[]; misfit: number } {
      const parts = applyMatrix(gram, means).map((sum, k) =>
        truncated(lower[k] - sum + means[k], upper[k] - sum + means[k]),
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
