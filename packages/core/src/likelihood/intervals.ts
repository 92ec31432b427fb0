import { normalQuantile } from '../numerics/normal.ts';
import { checkChoice, checkInteger, checkLevel } from '../problems/checks.ts';
import { RaError } from '../problems/error.ts';
import { resolveRng } from '../random/generator.ts';
import type { RandomOptions, Rng } from '../random/rng.ts';
import type { Estimate } from '../results.ts';
import { factorBlock } from './cholesky.ts';
import { withOpenEnds } from './ends.ts';
import { noiseAt, noisyQuantity, withNoise, type NoiseCost } from './noise.ts';
import { Profile, type Solved } from './profile.ts';
import { slopesOf, type Quantity } from './quantity.ts';

/**
 * - `'profile'`: the values that a likelihood-ratio test does not reject.
 * - `'calibrated'`: the same, with each end's cut-off taken from refits to simulated data. For short records.
 * - `'delta'`: the estimate ± a multiple of its standard error.
 * - `'bootstrap'`: percentiles of refits to data simulated from the fit.
 * - `'simulation'`: percentiles over parameters drawn jointly from their normal approximation.
 */
export type IntervalMethod = 'profile' | 'calibrated' | 'delta' | 'bootstrap' | 'simulation';

/** How an interval is found, and its coverage. */
export interface IntervalOptions extends RandomOptions {
  /** `'profile'` by default. */
  readonly interval?: IntervalMethod;
  /** The interval's coverage; 0.95 by default. */
  readonly confidence?: number;
  /** How many refits or draws: by default 999, or 9,999 for `'simulation'`. */
  readonly resamples?: number;
}

export const INTERVAL_METHODS: readonly IntervalMethod[] = [
  'profile',
  'calibrated',
  'delta',
  'bootstrap',
  'simulation',
];
export const INTERVAL_OPTIONS: readonly string[] = ['interval', 'confidence', 'resamples', 'seed', 'rng'];

/** A solved model that can also be fitted again, in the same coordinates, to data simulated from it. */
export interface Inference extends Solved {
  refit(rng: Rng): Solved;
  /** The likelihood of the input behind its quantities' `noise`, for a profile to count. */
  readonly noiseCost?: NoiseCost;
}

interface Draw {
  readonly theta: Float64Array;
  readonly noise: number;
  /** Kept only for calibration. */
  readonly solved?: Solved;
}

/** The two order statistics, at (n + 1) p, that leave (1 - confidence) / 2 on each side. */
function percentiles(values: readonly number[], confidence: number): [number, number] {
  const sorted = Float64Array.from(values.filter((value) => !Number.isNaN(value))).sort();
  const index = Math.max(0, Math.floor(((sorted.length + 1) * (1 - confidence)) / 2 + 1e-9) - 1);
  return [sorted[index] ?? NaN, sorted[sorted.length - 1 - index] ?? NaN];
}

/** Finds intervals for any number of quantities of one fit. Simulated ones share their draws. */
export class Intervals {
  readonly method: IntervalMethod;
  readonly confidence: number;
  private readonly inference: Inference;
  private readonly options: IntervalOptions;
  /** What is profiled: the model, with the noise if that has a likelihood. */
  private readonly profiled: Solved;
  private draws: Draw[] | undefined;

  constructor(inference: Inference, options: IntervalOptions) {
    this.method = checkChoice('interval', options.interval ?? 'profile', INTERVAL_METHODS);
    this.confidence = checkLevel('confidence', options.confidence ?? 0.95);
    this.inference = inference;
    this.options = options;
    this.profiled = inference.noiseCost ? withNoise(inference, inference.noiseCost) : inference;
  }

  /** The profile likelihood of `quantity`. See `Profile` for `from`. */
  profile(quantity: Quantity, from?: Float64Array, profiled: Solved = this.profiled): Profile {
    const { noiseCost, optimum } = this.inference;
    const last = optimum.theta.length;
    if (!noiseCost) return new Profile(profiled, quantity, from);
    return new Profile(profiled, noisyQuantity(quantity, last), from && Float64Array.of(...from, 0));
  }

  private drawParameters(count: number, rng: Rng): Draw[] {
    const { theta, covariance, free, onBound } = this.inference.optimum;
    const { parameters } = this.inference.model;
    const factor = onBound.length === 0 && factorBlock(covariance, theta.length, free);
    if (!factor) return [];
    return Array.from({ length: count }, () => {
      const normals = free.map(() => rng.normal());
      const drawn = theta.slice();
      free.forEach((i, row) => {
        for (let k = 0; k <= row; k++) drawn[i] += factor[row * free.length + k] * normals[k];
        drawn[i] = Math.min(
          Math.max(drawn[i], parameters[i].lower ?? -Infinity),
          parameters[i].upper ?? Infinity,
        );
      });
      return { theta: drawn, noise: rng.normal() };
    });
  }

  private drawRefits(count: number, rng: Rng): Draw[] {
    const draws: Draw[] = [];
    for (let round = 0; round < count; round++) {
      const solved = this.inference.refit(rng);
      const { theta, converged } = solved.optimum;
      if (converged)
        draws.push({ theta, noise: rng.normal(), ...(this.method === 'calibrated' && { solved }) });
    }
    if (draws.length >= 0.9 * count) return draws;
    throw new RaError(
      'not-converged',
      `${count - draws.length} of ${count} refits to simulated data failed, so the rest would mislead. Use more data, or another kind of interval.`,
    );
  }

  private sample(): Draw[] {
    if (this.draws) return this.draws;
    const simulated = this.method === 'simulation';
    const fewest = Math.ceil(2 / (1 - this.confidence) - 1 - 1e-6);
    const usual = Math.max(simulated ? 9999 : 999, 5 * fewest);
    const count = checkInteger('resamples', this.options.resamples ?? usual, fewest, 1e7);
    const rng = resolveRng(this.options);
    return (this.draws = simulated ? this.drawParameters(count, rng) : this.drawRefits(count, rng));
  }

  /** The signed roots of the likelihood ratio at which the interval of `quantity` ends. */
  cutoffs(quantity: Quantity): [number, number] {
    const z = -normalQuantile((1 - this.confidence) / 2);
    const { theta } = this.inference.optimum;
    if (this.method !== 'calibrated' || !Number.isFinite(quantity.value(theta, 0))) return [-z, z];
    const { noiseCost } = this.inference;
    const roots = this.sample().map(({ solved, noise }) => {
      if (!solved) return NaN;
      if (!noiseCost) return new Profile(solved, quantity).signedRoot(theta);
      // The refit has misjudged the input too, so seen from there the truth has a noise of its own.
      const truth = Float64Array.of(...theta, noiseAt(noiseCost, noise));
      return this.profile(quantity, undefined, withNoise(solved, noiseCost)).signedRoot(truth);
    });
    const [lower, upper] = percentiles(roots.filter(Number.isFinite), this.confidence);
    return [Math.min(lower, 0), Math.max(upper, 0)];
  }

  /** NaN where an estimate is on a bound, since the normal approximation fails there. */
  private standardError(quantity: Quantity): number {
    const { theta, covariance, free, onBound } = this.inference.optimum;
    const slopes = slopesOf(quantity, theta, free);
    if (onBound.some((i) => slopes[i] !== 0)) return NaN;
    let variance = ((quantity.value(theta, 1e-4) - quantity.value(theta, -1e-4)) / 2e-4) ** 2;
    for (const i of free) {
      for (const j of free) variance += slopes[i] * covariance[i * theta.length + j] * slopes[j];
    }
    return Math.sqrt(variance);
  }

  of(quantity: Quantity): Estimate {
    return withOpenEnds(this.endsOf(quantity), quantity.unit);
  }

  private endsOf(quantity: Quantity): Estimate {
    const estimate = quantity.value(this.inference.optimum.theta, 0);
    if (this.method === 'bootstrap' || this.method === 'simulation') {
      const values = this.sample().map(({ theta, noise }) => quantity.value(theta, noise));
      const [lower, upper] = percentiles(values, this.confidence);
      return { estimate, lower, upper };
    }
    if (estimate === Infinity && quantity.tailShape && this.method !== 'delta') {
      return { estimate, lower: this.leastOfInfinite(quantity, quantity.tailShape), upper: Infinity };
    }
    if (!Number.isFinite(estimate)) return { estimate, lower: NaN, upper: NaN };
    const [below, above] = this.cutoffs(quantity);
    if (this.method === 'delta') {
      const error = this.standardError(quantity);
      return { estimate, lower: estimate + below * error, upper: estimate + above * error };
    }
    const profile = this.profile(quantity);
    const unbounded =
      quantity.tailShape && new Profile(this.inference, quantity.tailShape).end(above).end >= 1;
    return { estimate, lower: profile.end(below).end, upper: unbounded ? Infinity : profile.end(above).end };
  }

  /** The lower end for an infinite estimate. The search sets out from the lightest plausible tail. */
  private leastOfInfinite(quantity: Quantity, shape: Quantity): number {
    const [below] = this.cutoffs(shape);
    const { end, theta } = new Profile(this.inference, shape).end(below);
    if (!(quantity.value(theta, 0) < Infinity)) return Number.isNaN(end) ? NaN : Infinity;
    return this.profile(quantity, theta).end(below).end;
  }
}
