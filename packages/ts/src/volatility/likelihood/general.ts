import type { Scored } from '../innovations/innovations.ts';
import { differentiateShocks, MeanRecursion } from '../mean.ts';
import { VolatilityRecursion } from '../recursion.ts';
import type { Layout } from '../specification.ts';

/** The Hessian, its expectation, or the sum of the outer products of each day's gradient. */
export type Curvature = 'hessian' | 'expected' | 'outer';

/** A negative log-likelihood in a model's own parameters. Matrices are row-major, and are overwritten. */
export interface Likelihood {
  /** Whether it has every kind of `Curvature`. If not, it has only the outer product. */
  readonly hasHessian: boolean;
  evaluate(
    values: readonly number[],
    gradient: Float64Array,
    matrix: Float64Array | null,
    kind: Curvature,
  ): number;
}

/** A maximum often lies exactly on a corner of |shock|, where no gradient vanishes unless it is rounded. */
const ROUNDING = 1e-5;

/** The derivatives of a `VolatilityRecursion`'s `pending`, a row for each lag. */
class Tangents {
  /** The derivatives of today's state and shock, and of E|z|. */
  readonly state: Float64Array;
  readonly shock: Float64Array;
  readonly absoluteMean: Float64Array;
  private readonly pending: Float64Array;
  private readonly layout: Layout;

  constructor(layout: Layout) {
    const count = layout.names.length;
    this.layout = layout;
    this.state = new Float64Array(count);
    this.shock = new Float64Array(count);
    this.absoluteMean = new Float64Array(count);
    this.pending = new Float64Array(count * (Math.max(layout.alpha.length, layout.beta.length) + 1));
  }

  /** Call it just before `day.advance()`. */
  advance(day: VolatilityRecursion): void {
    const { pending, state, shock, absoluteMean, layout } = this;
    const count = state.length;
    for (let lag = 0, row = 0; lag < day.alpha.length; lag++, row += count) {
      const alpha = day.alpha[lag];
      const gamma = day.gamma[lag];
      const byState = day.beta[lag] + alpha * day.sizeByState + gamma * day.signByState;
      const byShock = alpha * day.sizeByShock + gamma * day.signByShock;
      const byMean = alpha * day.sizeByAbsoluteMean;
      for (let k = 0; k < count; k++) {
        pending[row + k] =
          pending[row + count + k] + byState * state[k] + byShock * shock[k] + byMean * absoluteMean[k];
      }
      if (lag < layout.alpha.length) pending[row + layout.alpha[lag]] += day.size;
      if (lag < layout.gamma.length) pending[row + layout.gamma[lag]] += day.sign;
      if (lag < layout.beta.length) pending[row + layout.beta[lag]] += day.state;
    }
    for (let k = 0; k < count; k++) state[k] = pending[k];
    state[layout.omega] += 1;
  }
}

/** The likelihood of any model, with derivatives carried forward beside the recursion. */
export class GeneralLikelihood implements Likelihood, Scored {
  readonly hasHessian: boolean = false;
  z: number = NaN;
  loss: number = NaN;
  lossByZ: number = NaN;
  readonly lossByParameter: Float64Array;
  private readonly layout: Layout;
  private readonly data: Float64Array;
  private readonly shocks: Float64Array;
  private readonly shockSlopes: Float64Array;
  private readonly score: Float64Array;

  constructor(layout: Layout, data: Float64Array) {
    this.layout = layout;
    this.data = data;
    this.shocks = new Float64Array(data.length);
    this.shockSlopes = new Float64Array(data.length * layout.omega);
    this.lossByParameter = new Float64Array(layout.shape.length);
    this.score = new Float64Array(layout.names.length);
  }

  /** Runs the days before the sample, whose volatility depends on the mean through every shock. */
  private begin(values: readonly number[], day: VolatilityRecursion): Tangents {
    const { layout, data, shocks, shockSlopes } = this;
    const mean = new MeanRecursion(layout, values);
    const typical = mean.filter(data, shocks);
    differentiateShocks(layout, mean, data, shocks, shockSlopes);
    const tangents = new Tangents(layout);
    for (let k = 0; k < layout.omega; k++) {
      let sum = 0;
      for (let t = 0; t < data.length; t++) sum += shocks[t] * shockSlopes[t * layout.omega + k];
      tangents.shock[k] = sum / (data.length * typical);
    }
    // The skewed t's E|z| holds a t probability, which has no closed derivative in df.
    for (const k of layout.shape) {
      const step = 1e-5 * values[k];
      const [above, below] = [step, -step].map((shift) =>
        layout.innovations.at(layout.shape.map((i) => values[i] + (i === k ? shift : 0))).absoluteMean(),
      );
      tangents.absoluteMean[k] = (above - below) / (2 * step);
    }
    for (let lag = 0; lag < day.alpha.length; lag++) {
      day.observeTypical(typical);
      tangents.shock.forEach(
        (slope, k) => (tangents.state[k] = slope / (typical * day.logVolatilityByState)),
      );
      tangents.advance(day);
      day.advance();
    }
    return tangents;
  }

  evaluate(values: readonly number[], gradient: Float64Array, outer: Float64Array | null): number {
    const { layout, shocks, shockSlopes, score, lossByParameter } = this;
    const count = score.length;
    const meanCount = layout.omega;
    const firstShape = count - lossByParameter.length;
    const density = layout.innovations.at(values.slice(firstShape));
    const day = new VolatilityRecursion(layout, values, density, ROUNDING);
    const tangents = this.begin(values, day);
    const { state, shock } = tangents;
    gradient.fill(0);
    outer?.fill(0);
    let total = 0;
    // Volatilities are multiplied, and logged only when the product nears the limits of a double.
    let product = 1;
    for (let t = 0; t < shocks.length; t++) {
      product *= day.volatility;
      if (!(product > 1e-100 && product < 1e100)) {
        total += Math.log(product);
        product = 1;
        if (!Number.isFinite(total)) return Infinity;
      }
      const inverse = 1 / day.volatility;
      day.observe(shocks[t]);
      this.z = shocks[t] * inverse;
      density.score(this);
      total += this.loss;
      const byState = (1 - this.z * this.lossByZ) * day.logVolatilityByState;
      const byShock = this.lossByZ * inverse;
      for (let k = 0; k < meanCount; k++) shock[k] = shockSlopes[t * meanCount + k];
      for (let k = 0; k < count; k++) {
        const own = k < firstShape ? byShock * shock[k] : lossByParameter[k - firstShape];
        gradient[k] += score[k] = byState * state[k] + own;
      }
      if (outer) addOuterProduct(outer, score);
      tangents.advance(day);
      day.advance();
    }
    for (let i = 0; outer && i < count; i++) {
      for (let j = 0; j < i; j++) outer[j * count + i] = outer[i * count + j];
    }
    return total + Math.log(product);
  }
}

/** To the lower triangle only. */
function addOuterProduct(matrix: Float64Array, vector: Float64Array): void {
  for (let i = 0, row = 0; i < vector.length; i++, row += vector.length) {
    const factor = vector[i];
    for (let j = 0; j <= i; j++) matrix[row + j] += factor * vector[j];
  }
}
