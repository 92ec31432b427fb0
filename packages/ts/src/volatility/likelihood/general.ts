import type { Density, Scored } from '../innovations/innovations.ts';
import type { Layout } from '../layout.ts';
import { differentiateShocks, MeanRecursion } from '../mean.ts';
import { VolatilityRecursion } from '../recursion.ts';
import { BLOCK, isExtreme, type Likelihood } from './likelihood.ts';
import { Tangents } from './tangents.ts';

/** A maximum often lies exactly on a corner of |shock|, where no gradient vanishes unless it is rounded. */
const ROUNDING = 1e-5;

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
    this.shockSlopes = new Float64Array(data.length * layout.meanCount);
    this.lossByParameter = new Float64Array(layout.shape.length);
    this.score = new Float64Array(layout.names.length);
  }

  /** Runs the days before the sample, whose volatility depends on the mean through every shock. */
  private begin(values: readonly number[], day: VolatilityRecursion): Tangents {
    const { layout, data, shocks, shockSlopes } = this;
    const mean = new MeanRecursion(layout, values);
    const typical = mean.filter(data, shocks);
    differentiateShocks(layout, mean, data, shocks, shockSlopes);
    const slopes = new Float64Array(layout.meanCount).map(
      (_, k) => sumOfProducts(shocks, shockSlopes, k) / (data.length * typical),
    );
    return new Tangents(layout, values, day, typical, slopes);
  }

  /** Adds a block of days to the gradient and the outer product, and returns their part of the value. */
  private addDays(
    from: number,
    density: Density,
    day: VolatilityRecursion,
    tangents: Tangents,
    gradient: Float64Array,
    outer: Float64Array | null,
  ): number {
    const { shocks, shockSlopes, score, lossByParameter } = this;
    const { meanCount, power: powerAt } = this.layout;
    const { power } = day;
    const firstShape = score.length - lossByParameter.length;
    const to = Math.min(from + BLOCK, shocks.length);
    const sums = outer ? score : gradient;
    let total = 0;
    let product = 1;
    for (let t = from; t < to; t++) {
      if (isExtreme((product *= day.volatility))) {
        total += Math.log(product);
        product = 1;
      }
      const inverse = 1 / day.volatility;
      day.observe(shocks[t]);
      this.z = shocks[t] * inverse;
      density.score(this);
      total += this.loss;
      const byLogVolatility = 1 - this.z * this.lossByZ;
      const byState = byLogVolatility * (power === 0 ? 0.5 : 1 / (power * day.state));
      const byShock = this.lossByZ * inverse;
      const { state } = tangents;
      for (let k = 0; k < state.length; k++) sums[k] += byState * state[k];
      for (let k = 0; k < meanCount; k++) sums[k] += byShock * shockSlopes[t * meanCount + k];
      for (let k = 0; k < lossByParameter.length; k++) sums[firstShape + k] += lossByParameter[k];
      if (powerAt >= 0) sums[powerAt] -= (byLogVolatility * Math.log(day.volatility)) / power;
      if (outer) moveScore(score, gradient, outer);
      tangents.advance(shockSlopes, t * meanCount);
    }
    return total + Math.log(product);
  }

  evaluate(values: readonly number[], gradient: Float64Array, outer: Float64Array | null): number {
    const { layout } = this;
    const density = layout.innovations.at(layout.shape.map((k) => values[k]));
    const day = new VolatilityRecursion(layout, values, density, ROUNDING);
    const tangents = this.begin(values, day);
    gradient.fill(0);
    outer?.fill(0);
    let total = 0;
    for (let t = 0; t < this.data.length && total < Infinity; t += BLOCK) {
      total += this.addDays(t, density, day, tangents, gradient, outer);
    }
    const count = gradient.length;
    for (let i = 0; outer && i < count; i++) {
      for (let j = 0; j < i; j++) outer[j * count + i] = outer[i * count + j];
    }
    return total;
  }
}

/** Of the shocks and their slopes in the mean's parameter `k`. */
function sumOfProducts(shocks: Float64Array, slopes: Float64Array, k: number): number {
  const stride = slopes.length / shocks.length;
  let sum = 0;
  for (let t = 0; t < shocks.length; t++) sum += shocks[t] * slopes[t * stride + k];
  return sum;
}

/** Empties one day's gradient into the total and into the lower triangle of the outer product. */
function moveScore(score: Float64Array, gradient: Float64Array, outer: Float64Array): void {
  for (let i = score.length - 1; i >= 0; i--) {
    const factor = score[i];
    for (let j = 0, row = i * score.length; j <= i; j++) outer[row + j] += factor * score[j];
    gradient[i] += factor;
    score[i] = 0;
  }
}
