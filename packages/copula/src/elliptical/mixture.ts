// Copulas of variables that are jointly normal given one mixing variable W = df / χ². Integrals run over y = log W.
import { LOG_ROOT_TWO_PI, logGamma, normalLogCdf } from '@ra/core/internal/numerics';
import type { Matrix } from '@ra/multivariate';
import { cholesky, scaledBoxProbability, submatrix } from '@ra/multivariate/internal';
import { solveConditional } from '../contract/generic.ts';
import { emptyColumns, type Kernel, type Level } from '../contract/kernel.ts';
import { logIntegral } from '../numerics/log-integral.ts';
import { gridLogPdf } from './grid-density.ts';

/** One variable, X = skew W + exp(logScale(y)) Z, with its distribution. */
export interface MixedVariable {
  readonly skew: number;
  logScale(y: number): number;
  cdf(x: number): number;
  quantile(level: Level): number;
  logPdf(x: number): number;
}

type PairMeasures = 'kendallTau' | 'spearmanRho' | 'cornerDependence';

/** Beyond this, e^y overflows. */
const FARTHEST = 700;

export function mixtureKernel(
  family: string,
  correlation: Matrix,
  df: number,
  variables: readonly MixedVariable[],
  closedLogPdf?: (x: readonly number[]) => number,
): Omit<Kernel, PairMeasures> {
  const dimension = variables.length;
  const factor = cholesky(correlation, 'correlation');
  const { lower } = factor;
  const half = df / 2;
  const constant = half * Math.log(half) - half - logGamma(half);
  const white = new Float64Array(dimension);
  const logOwn = variables.map((_, k) => Math.log(lower[k * dimension + k]));

  const logMixing = (y: number): number => constant - half * (y + Math.expm1(-y));

  const standardize = (j: number, x: number, y: number, logScale: number): number =>
    (variables[j].skew === 0 ? x : x - variables[j].skew * Math.exp(y)) * Math.exp(-logScale);

  /** Given y: the log-density of the first `count` values, plus the log-probability of the next if there is one. */
  function logGiven(x: readonly number[], count: number, y: number): number {
    let sum = 0;
    for (let k = 0; k < x.length; k++) {
      const logScale = variables[k].logScale(y);
      let z = standardize(k, x[k], y, logScale);
      for (let j = 0; j < k; j++) z -= lower[k * dimension + j] * white[j];
      white[k] = z /= lower[k * dimension + k];
      sum += k < count ? -0.5 * z * z - LOG_ROOT_TWO_PI - logScale - logOwn[k] : normalLogCdf(z);
    }
    return Number.isNaN(sum) ? -Infinity : sum;
  }

  /** The mean of `logGiven` over W. Extreme values come from a large W, so the search starts there. */
  function logJoint(x: readonly number[], count: number): number {
    const weighted = (y: number): number =>
      Math.abs(y) < FARTHEST && logMixing(y) > -1e5 ? logMixing(y) + logGiven(x, count, y) : -Infinity;
    return logIntegral(weighted, Math.min(FARTHEST - 2, Math.log1p(Math.max(...x.map(Math.abs)) / df)));
  }

  const quickLogPdf = closedLogPdf ?? gridLogPdf(factor, df, logMixing, variables);
  const valuesAt = (point: readonly Level[]): number[] =>
    point.map((level, j) => variables[j].quantile(level));
  const conditional = (x: readonly number[], k: number): number =>
    Math.exp(logJoint(x.slice(0, k + 1), k) - logJoint(x.slice(0, k), k));

  return {
    family,
    dimension,
    orthant(bounds) {
      const x = bounds.map((bound) => variables[bound.index].quantile(bound));
      const limitsAt = (scale: number, from: Float64Array, to: Float64Array): void => {
        const y = Math.max(-FARTHEST, Math.min(FARTHEST, -2 * Math.log(scale)));
        bounds.forEach(({ index, above }, k) => {
          const limit = standardize(index, x[k], y, variables[index].logScale(y));
          from[k] = above ? limit : -Infinity;
          to[k] = above ? Infinity : limit;
        });
      };
      const indices = bounds.map((bound) => bound.index);
      return scaledBoxProbability({ correlation: submatrix(correlation, indices), df, limitsAt }).probability;
    },
    logDensities({ u, v, cells }) {
      // Variables with the same margin share their quantiles.
      const known = new Map(variables.map((variable) => [variable, new Float64Array(u.length).fill(NaN)]));
      const tables = variables.map((variable) => known.get(variable) as Float64Array);
      return new Float64Array(cells[0].length).map((_, i) => {
        const x = variables.map((variable, j) => {
          const k = cells[j][i];
          if (Number.isNaN(tables[j][k])) tables[j][k] = variable.quantile({ u: u[k], v: v[k] });
          return tables[j][k];
        });
        return x.reduce(
          (sum, value, j) => sum - variables[j].logPdf(value),
          quickLogPdf(x) ?? logJoint(x, dimension),
        );
      });
    },
    conditionals(point) {
      const x = valuesAt(point);
      return point.map(({ u }, k) => (k === 0 ? u : conditional(x, k)));
    },
    conditionalQuantile(p, given) {
      const [x, k] = [valuesAt(given), given.length];
      return solveConditional((level) => conditional([...x, variables[k].quantile(level)], k), p);
    },
    sample(n, rng) {
      const columns = emptyColumns(dimension, n);
      for (let i = 0; i < n; i++) {
        const y = Math.min(FARTHEST, Math.log(half / rng.gamma(half)));
        variables.forEach(({ skew, logScale, cdf }, k) => {
          white[k] = rng.normal();
          let z = 0;
          for (let j = 0; j <= k; j++) z += lower[k * dimension + j] * white[j];
          columns[k][i] = cdf(skew * Math.exp(y) + Math.exp(logScale(y)) * z);
        });
      }
      return columns;
    },
  };
}

/** log E[max(Z, 0)^df] for a standard normal Z, which weighs a t variable's tail against that of √W. */
export function logPositiveMoment(df: number): number {
  return (df / 2 - 1) * Math.LN2 + logGamma((df + 1) / 2) - 0.5 * Math.log(Math.PI);
}
