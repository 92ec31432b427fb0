import { orderStatistic } from '@ra/core/internal/numerics';

import { addMultiple, crossProducts, whitenColumns } from '../data/moments.ts';
import type { Geometry } from '../distributions/mixture.ts';
import { buildSymmetric, dot, total } from '../matrix/algebra.ts';
import { tryCholesky, whiten } from '../matrix/positive-definite.ts';
import type { MixingLaw } from '../mixing/law.ts';
import { fixedPoint, type Step } from './accelerate.ts';

/** The location, the skew and the scatter's lower triangle, end to end. */
export function pack({ location, skew, scatter }: Geometry): Float64Array {
  return Float64Array.from([location, skew, ...scatter.map((row, i) => row.slice(0, i + 1))].flat());
}

export function unpack(point: Float64Array, size: number): Geometry {
  return {
    location: Array.from(point.subarray(0, size)),
    skew: Array.from(point.subarray(size, 2 * size)),
    scatter: buildSymmetric(size, (i, j) => point[2 * size + (i * (i + 1)) / 2 + j]),
  };
}

/** The EM algorithm for the location, scatter and skew of a normal mixture whose mixing law is given. */
export class MixtureEm {
  readonly distances: Float64Array;
  /** E[1/W] of each observation: the weight that it gets. */
  readonly weights: Float64Array;
  private readonly columns: Float64Array[];
  private readonly symmetric: boolean;
  private readonly means: number[];
  private readonly white: Float64Array[];
  private readonly leans: Float64Array;
  private skewness = 0;
  private logDeterminant = 0;
  private meanMixing = 1;

  constructor(columns: Float64Array[], symmetric: boolean) {
    const n = columns[0].length;
    this.columns = columns;
    this.symmetric = symmetric;
    this.means = columns.map((column) => total(column) / n);
    this.white = columns.map(() => new Float64Array(n));
    [this.distances, this.weights, this.leans] = [0, 1, 2].map(() => new Float64Array(n));
  }

  /** Measures the observations against a geometry. False if its scatter is singular, or has collapsed. */
  moveTo(point: Float64Array): boolean {
    const { location, scatter, skew } = unpack(point, this.columns.length);
    const factor = tryCholesky(scatter);
    if (!factor || scatter.some((_, i) => factor.lower[i * (factor.size + 1)] < 3e-4)) return false;
    const { distances, leans } = this;
    const whiteSkew = Float64Array.from(skew);
    this.skewness = whiten(factor, whiteSkew);
    this.logDeterminant = factor.logDeterminant;
    // A floor keeps the weights finite where a variance gamma location meets an observation.
    distances.fill(1e-24);
    leans.fill(0);
    whitenColumns(this.columns, location, factor, this.white).forEach((column, i) => {
      for (let t = 0; t < column.length; t++) distances[t] += column[t] * column[t];
      if (!this.symmetric) addMultiple(leans, whiteSkew[i], column);
    });
    return true;
  }

  /** The log-likelihood at the last geometry. This is also the E step. */
  logLikelihood(law: MixingLaw): number {
    const { distances, leans, weights } = this;
    const kernel = law.kernel(this.columns.length, this.skewness);
    const posterior = new Float64Array(2);
    let sum = 0;
    let mixing = 0;
    for (let t = 0; t < distances.length; t++) {
      sum += kernel(distances[t], leans[t], posterior);
      weights[t] = posterior[0];
      mixing += posterior[1];
    }
    this.meanMixing = mixing / distances.length;
    return sum - 0.5 * distances.length * this.logDeterminant;
  }

  /** Whether the location sits on an observation under a narrow peak: a pole of the likelihood, and no estimate. */
  isOnSpike(law: MixingLaw): boolean {
    const { distances } = this;
    const kernel = law.kernel(this.columns.length, 0);
    const logDensity = (distance: number): number => kernel(distance, 0, new Float64Array(2));
    const typical = orderStatistic(distances, Math.floor(0.75 * distances.length));
    return logDensity(orderStatistic(distances, 0)) > logDensity(1e-4 * typical) + 1;
  }

  /** Whether W γ dwarfs the normal part along γ. */
  isAllSkew(law: MixingLaw, point: Float64Array): boolean {
    if (this.symmetric || !this.moveTo(point)) return false;
    this.logLikelihood(law);
    return this.skewness * this.meanMixing > 1e4;
  }

  /** With δ = E[1/W] and η = E[W]: γ = mean δ(x̄ - x) / (δ̄ η̄ - 1), μ = (mean δx - γ) / δ̄. */
  private maximize(law: MixingLaw): Float64Array {
    const { columns, weights, means, meanMixing, symmetric } = this;
    const n = weights.length;
    const meanWeight = total(weights) / n;
    const weighted = columns.map((column) => dot(column, weights) / n);
    const skew = weighted.map((value, i) =>
      symmetric ? 0 : (meanWeight * means[i] - value) / (meanWeight * meanMixing - 1),
    );
    const location = weighted.map((value, i) => (value - skew[i]) / meanWeight);
    const products = crossProducts(columns, location, n, weights);
    const stretch = law.stretch?.(meanWeight, meanMixing) ?? 1;
    return pack({
      location,
      skew: skew.map((value) => stretch * value),
      scatter: buildSymmetric(
        columns.length,
        (i, j) => stretch * (products[i][j] - (symmetric ? 0 : meanMixing * skew[i] * skew[j])),
      ),
    });
  }

  /** The most likely geometry under `law`, at which it is then left; undefined if there is none. */
  solve(law: MixingLaw, start: Float64Array): Float64Array | undefined {
    const step: Step = (point) => {
      const value = this.moveTo(point) ? this.logLikelihood(law) : NaN;
      return Number.isFinite(value) ? { value, next: this.maximize(law) } : undefined;
    };
    const point = fixedPoint(step, start);
    return point && this.moveTo(point) ? point : undefined;
  }
}
