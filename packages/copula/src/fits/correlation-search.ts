import type { Matrix } from '@ra/multivariate';
import {
  buildSymmetric,
  dot,
  invert,
  mapScatter,
  solve,
  total,
  tryCholesky,
  type Cholesky,
} from '@ra/multivariate/internal';

/** A likelihood in the correlation matrix R, of variables that are normal given their mixing variable. */
export interface CorrelationLikelihood {
  /** The degrees of freedom; infinite for the Gauss copula. */
  readonly df: number;
  logDensities(factor: Cholesky): Float64Array;
  /** The expected scatter S of the normal variables, as of the last `logDensities`. */
  scatter(): number[][];
}

export interface CorrelationEstimate {
  readonly correlation: Matrix;
  readonly logLik: number;
  readonly converged: boolean;
}

/** The slope of the log-likelihood in each correlation: n R⁻¹(S - R)R⁻¹. */
export function correlationGradient(factor: Cholesky, scatter: Matrix, n: number): number[][] {
  const inverse = invert(factor);
  return mapScatter(inverse, scatter).map((row, i) => row.map((value, j) => n * (value - inverse[i][j])));
}

/**
 * Fisher scoring in d³ steps, where a general search would need d⁶. Without the unit diagonal the normal step
 * is S - R; subtracting R Λ R, for the right diagonal Λ, restores it. A t's information differs by a rank of one.
 */
function scoringStep(correlation: Matrix, factor: Cholesky, scatter: Matrix, df: number): number[][] {
  const size = correlation.length;
  const squares = tryCholesky(correlation.map((row) => row.map((value) => value * value))) ?? factor;
  function project(entry: (i: number, j: number) => number): number[][] {
    const lambda = solve(
      squares,
      correlation.map((_, i) => entry(i, i)),
    );
    const scaled = correlation.map((row) => row.map((value, k) => value * lambda[k]));
    return buildSymmetric(size, (i, j) => (i === j ? 0 : entry(i, j) - dot(scaled[i], correlation[j])));
  }
  const normal = project((i, j) => scatter[i][j] - correlation[i][j]);
  if (df === Infinity) return normal;
  const inverse = invert(factor);
  const trace = (matrix: Matrix): number => total(matrix.map((row, i) => dot(row, inverse[i])));
  const stretch = project((i, j) => correlation[i][j]);
  const multiple = trace(normal) / (df + size - trace(stretch));
  const gain = (df + size + 2) / (df + size);
  return buildSymmetric(size, (i, j) => gain * (normal[i][j] + multiple * stretch[i][j]));
}

/** The correlation matrix of greatest likelihood, from a valid `start`. */
export function searchCorrelation(
  likelihood: CorrelationLikelihood,
  start: Matrix,
  n: number,
  tolerance: number = 1e-8,
): CorrelationEstimate {
  let correlation = start;
  let factor = tryCholesky(start);
  let logLik = factor ? total(likelihood.logDensities(factor)) : -Infinity;
  for (let round = 0, length = 1; factor && Number.isFinite(logLik) && round < 1000; round++) {
    const scatter = likelihood.scatter();
    const step = scoringStep(correlation, factor, scatter, likelihood.df);
    const slope = total(correlationGradient(factor, scatter, n).map((row, i) => dot(row, step[i]))) / 2;
    if (slope < tolerance + 1e-14 * Math.abs(logLik)) return { correlation, logLik, converged: true };
    for (const from = correlation; ; length /= 3) {
      if (length < 1e-9) return { correlation, logLik, converged: slope < 1e-4 };
      const trial = from.map((row, i) => row.map((value, j) => value + length * step[i][j]));
      const trialFactor = tryCholesky(trial);
      const value = trialFactor ? total(likelihood.logDensities(trialFactor)) : -Infinity;
      const achieved = (value - logLik) / (length * slope);
      if (!(achieved > 0.05)) continue;
      [correlation, factor, logLik] = [trial, trialFactor, value];
      // Where the model is wrong so is its information, and the next step is scaled by what this one showed.
      length *= 0.5 / Math.max(0.25, 1 - achieved);
      length = Math.min(length, 4);
      break;
    }
  }
  return { correlation, logLik, converged: false };
}
