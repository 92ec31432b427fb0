import type { Optimum } from './maximize.ts';
import { objectiveOf, type LikelihoodModel } from './model.ts';
import { PinnedSearch, type ProfilePoint } from './pinned.ts';
import { numericalPin, slopesOf, type Quantity } from './quantity.ts';

/** A model with its maximum. */
export interface Solved {
  readonly model: LikelihoodModel;
  readonly optimum: Optimum;
}

/** An end of an interval, with the parameters that give it. It is NaN if the search broke down. */
export interface ProfileEnd {
  readonly end: number;
  readonly theta: Float64Array;
}

/** A quantity that has moved by this many times its size, with the likelihood still high, is taken as unbounded. */
const UNBOUNDED = 1e6;

/** A search that has not ended after this many rounds is caught between two ridges, or at the edge of the support. */
const USUAL_ROUNDS = 30;

/** The profile likelihood of a quantity: the best fit that each of its values allows. */
export class Profile {
  private readonly optimum: Optimum;
  private readonly quantity: Quantity;
  private readonly search: PinnedSearch | undefined;
  /** Where the search sets out, how far a standard error takes the quantity, and how it takes θ. */
  private readonly origin: ProfilePoint;
  private readonly unit: number;
  private readonly heading: Float64Array;

  /** Where the estimate is infinite, give `from`: a point inside the interval at which the quantity is not. */
  constructor({ model, optimum }: Solved, quantity: Quantity, from: Float64Array = optimum.theta) {
    const { free, covariance, onBound } = optimum;
    const size = from.length;
    const slopes = slopesOf(quantity, from, free);
    // Without a covariance, any modest step will do to begin with.
    const known = onBound.length === 0 && !Number.isNaN(covariance[0]);
    const heading = new Float64Array(size);
    let variance = 0;
    for (const i of free) {
      if (!known) heading[i] = (0.1 * slopes[i]) / model.n;
      else for (const j of free) heading[i] += covariance[i * size + j] * slopes[j];
      variance += slopes[i] * heading[i];
    }
    const movers = free.filter((i) => slopes[i] !== 0);
    const pin =
      quantity.pins?.find(({ index }) => movers.includes(index)) ??
      (movers.length > 0 ? numericalPin(quantity, movers[0]) : undefined);
    this.optimum = optimum;
    this.quantity = quantity;
    this.unit = Math.sqrt(variance);
    this.heading = heading.map((step) => step / this.unit);
    this.search = pin && new PinnedSearch(objectiveOf(model), size, free, pin);
    const target = quantity.value(from, 0);
    this.origin = { target, theta: from, value: optimum.value, slope: 0, converged: true };
  }

  /** The square root of the likelihood-ratio statistic. */
  private root({ value }: ProfilePoint): number {
    return Math.sqrt(2 * Math.max(0, value - this.optimum.value));
  }

  /** The signed root of the likelihood ratio for the quantity's value at `theta`, which the data must allow. */
  signedRoot(theta: Float64Array): number {
    const target = this.quantity.value(theta, 0);
    const point = this.search?.at(target, theta, this.unit);
    return point ? Math.sign(target - this.origin.target) * this.root(point) : 0;
  }

  /** Fits at `target`, starting on the line through two known points, or failing that from the first. */
  private step(
    search: PinnedSearch,
    target: number,
    inner: ProfilePoint,
    other?: ProfilePoint,
  ): ProfilePoint {
    const unit = Math.max(this.unit, Math.abs(target - this.origin.target));
    const distance = target - inner.target;
    const start = inner.theta.map(
      (value, i) =>
        value +
        distance *
          (other ? (other.theta[i] - value) / (other.target - inner.target) : this.heading[i] / this.unit),
    );
    const guessed = search.at(target, start, unit);
    if (guessed.converged) return guessed;
    const plain = search.at(target, inner.theta, unit);
    return plain.value < guessed.value + 1e-7 ? plain : guessed;
  }

  /** The best of `found` and of fits that start from `inner`, or between it and the maximum. */
  private bettered(search: PinnedSearch, found: ProfilePoint, inner: ProfilePoint): ProfilePoint {
    const { origin } = this;
    const { target } = found;
    const unit = Math.max(this.unit, Math.abs(target - origin.target));
    return [0, 0.03, 0.3]
      .map((share) => inner.theta.map((value, i) => value + share * (origin.theta[i] - value)))
      .map((start) => search.at(target, start, unit))
      .reduce((best, point) => (point.value < best.value - 1e-7 ? point : best), found);
  }

  /**
   * Where the signed root of the likelihood ratio reaches `z`: the lower end for a negative `z`. It walks
   * outwards with Newton steps, each fit starting from its neighbours so that it stays on the same ridge.
   */
  end(z: number): ProfileEnd {
    const { search, origin, quantity, unit } = this;
    if (!search || z === 0) return { end: origin.target, theta: origin.theta };
    const side = Math.sign(z);
    const goal = Math.abs(z);
    const limit = quantity.range?.[z < 0 ? 0 : 1] ?? side * Infinity;
    const beyond = quantity.beyond?.[z < 0 ? 0 : 1] ?? limit;
    const furthest = UNBOUNDED * Math.max(quantity.unit ?? 1, Math.abs(origin.target), unit);
    let inner = origin;
    let previous: ProfilePoint | undefined;
    let outer: ProfilePoint | undefined;
    let stride = Math.min(goal, 2) * unit;

    for (let round = 0; round < 300 && stride > 0; round++) {
      const reach = Math.max(unit, Math.abs(inner.target - origin.target));
      if (inner.target === limit || reach > furthest) return { end: beyond, theta: inner.theta };
      const room = side * (limit - inner.target);
      const target = stride >= room ? limit : inner.target + side * stride;
      const found = this.step(search, target, inner, outer ?? previous);
      const point = round < USUAL_ROUNDS ? found : this.bettered(search, found, inner);
      const root = this.root(point);
      stride = Math.min(stride, room);
      // A fit that failed only bounds the profile from above, so a poor one is no proof of being outside.
      if (!point.converged && root > goal && stride > (root < Infinity ? 1e-3 : 1e-10) * reach) {
        stride /= 2;
        continue;
      }
      if (root === Infinity) return { end: inner.target, theta: inner.theta };
      const correction = ((goal - root) * root) / point.slope;
      if (Math.abs(root - goal) < 2e-4 && Math.abs(correction) < 1e-2 * reach) {
        return { end: target + correction, theta: point.theta };
      }
      if (root < goal) [previous, inner] = [inner, point];
      else outer = point;

      const width = outer ? side * (outer.target - inner.target) : Infinity;
      if (outer && width < 1e-7 * reach) {
        // The profile seems to jump here. Unless it does so again, `outer` was on another ridge.
        const again = search.at(outer.target, inner.theta, reach);
        if (this.root(again) >= goal) return { end: outer.target, theta: inner.theta };
        [previous, inner, outer, stride] = [undefined, again, undefined, 0.1 * reach];
        continue;
      }
      const newton = side * (target + correction - inner.target);
      if (outer) stride = newton > 0 && newton < width && round % 5 < 4 ? newton : width / 2;
      else stride = Math.min(newton > 0 ? newton : Infinity, 4 * stride, 3 * Math.max(reach, stride));
    }
    return { end: NaN, theta: inner.theta };
  }
}
