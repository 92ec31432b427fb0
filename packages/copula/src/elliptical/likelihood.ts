import { RaError } from '@ra/core';
import {
  logGamma,
  logBeta,
  studentTFunctions,
  tabulatedStudentT,
  type StudentTFunctions,
} from '@ra/core/internal/numerics';
import {
  addMultiple,
  crossProducts,
  squaredLengths,
  whitenColumns,
  type Cholesky,
} from '@ra/multivariate/internal';
import { emptyColumns, type Level, type Points } from '../contract/kernel.ts';

/** The t quantile of a level, from its nearer tail. */
export function scoreOf(law: StudentTFunctions, { u, v }: Level): number {
  const score = u < 0.5 ? law.quantile(u) : -law.quantile(v);
  if (Math.abs(score) < 1e305) return score;
  throw new RaError(
    'invalid-argument',
    `The level ${Math.min(u, v)} is too far out for so few degrees of freedom.`,
  );
}

/** The Gauss or t copula's density at many points. It keeps its arrays from call to call, since a fit asks about the same points many times. */
export class EllipticalLikelihood {
  readonly points: Points;
  /** The points on the scale of the t distribution, or of the normal when `df` is infinite. */
  readonly scores: Float64Array[];
  /** xᵀR⁻¹x for each point, as of the last call of `logDensities`. */
  distances: Float64Array = new Float64Array(0);
  df: number = NaN;
  private readonly white: Float64Array[];
  private readonly logMargins: Float64Array;
  private logLevels: Float64Array = new Float64Array(0);

  constructor(points: Points) {
    const { cells } = points;
    this.points = points;
    this.scores = emptyColumns(cells.length, cells[0].length);
    this.white = emptyColumns(cells.length, cells[0].length);
    this.logMargins = new Float64Array(cells[0].length);
  }

  setDegrees(df: number): this {
    if (df === this.df) return this;
    this.df = df;
    const { u, v, cells } = this.points;
    const law = u.length > 1000 ? tabulatedStudentT(df) : studentTFunctions(df);
    const levels = new Float64Array(u.length);
    const logLevels = (this.logLevels = new Float64Array(u.length));
    for (let k = 0; k < u.length; k++) {
      // Sorted ranks are symmetric about ½, which halves the work.
      const mirror = u.length - 1 - k;
      const known = mirror < k && u[mirror] === v[k] && v[mirror] === u[k];
      levels[k] = known ? -levels[mirror] : scoreOf(law, { u: u[k], v: v[k] });
      logLevels[k] = known ? logLevels[mirror] : law.logPdf(levels[k]);
    }
    const logMargins = this.logMargins.fill(0);
    for (let j = 0; j < cells.length; j++) {
      const column = cells[j];
      const scores = this.scores[j];
      for (let i = 0; i < column.length; i++) {
        scores[i] = levels[column[i]];
        logMargins[i] += logLevels[column[i]];
      }
    }
    return this;
  }

  logDensities(factor: Cholesky): Float64Array {
    const { df, white, logMargins } = this;
    const { size } = factor;
    const distances = squaredLengths(whitenColumns(this.scores, new Float64Array(size), factor, white));
    this.distances = distances;
    let constant = 0;
    for (let j = 0; j < size; j++) constant -= Math.log(factor.lower[j * size + j]);
    constant +=
      df === Infinity
        ? -0.5 * size * Math.log(2 * Math.PI)
        : logGamma(size / 2) - logBeta(df / 2, size / 2) - 0.5 * size * Math.log(df * Math.PI);
    const result = new Float64Array(distances.length);
    for (let i = 0; i < result.length; i++) {
      if (df === Infinity) result[i] = constant - 0.5 * distances[i] - logMargins[i];
      else {
        const logKernel = distances[i] < 1e300 ? Math.log1p(distances[i] / df) : this.farKernel(i);
        result[i] = constant - 0.5 * (df + size) * logKernel - logMargins[i];
      }
    }
    return result;
  }

  /** log(xᵀR⁻¹x / df) where the squares overflow. */
  private farKernel(i: number): number {
    return 2 * Math.log(Math.hypot(...this.white.map((column) => column[i]))) - Math.log(this.df);
  }

  /** How much each point counts in the scatter: (df + d) / (df + xᵀR⁻¹x). Call `logDensities` first. */
  private weights(): Float64Array {
    const { df, distances } = this;
    const weights = new Float64Array(distances.length).fill(1);
    const top = df + this.scores.length;
    if (df < Infinity) for (let i = 0; i < weights.length; i++) weights[i] = top / (df + distances[i]);
    return weights;
  }

  /** The weighted scatter of the scores. Call `logDensities` first. */
  scatter(): number[][] {
    const { scores } = this;
    return crossProducts(scores, new Float64Array(scores.length), scores[0].length, this.weights());
  }

  /** The slope of the log-density in each level. Call `logDensities` first, with the same factor. */
  slopes({ size, lower }: Cholesky): Float64Array[] {
    const { df, scores, white } = this;
    const weights = this.weights();
    const inverseDensities = this.logLevels.map((logDensity) => Math.exp(-logDensity));
    // Back substitution turns L⁻¹x into R⁻¹x.
    const solved = white.map((column) => column.slice());
    for (let j = size - 1; j >= 0; j--) {
      const column = solved[j];
      const scale = 1 / lower[j * size + j];
      for (let i = 0; i < column.length; i++) column[i] *= scale;
      for (let k = 0; k < j; k++) addMultiple(solved[k], -lower[j * size + k], column);
      const x = scores[j];
      const cells = this.points.cells[j];
      for (let i = 0; i < column.length; i++) {
        const own = df === Infinity ? x[i] : ((df + 1) * x[i]) / (df + x[i] * x[i]);
        column[i] = (own - weights[i] * column[i]) * inverseDensities[cells[i]];
      }
    }
    return solved;
  }
}
