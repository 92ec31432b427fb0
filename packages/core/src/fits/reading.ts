// Figures of a fitted family as functions of the working coordinates, which is what intervals are found for.
import type { Distribution } from '../distributions/distribution.ts';
import { mirror } from '../distributions/mirror.ts';
import { normal } from '../distributions/normal.ts';
import { numericalPin, slopesOf, type Pin, type Quantity } from '../likelihood/quantity.ts';
import type { Estimate } from '../results.ts';
import type { Tail } from '../series/series.ts';
import type { Fitted } from './estimate.ts';
import { measureAt, paramsAt } from './likelihood.ts';
import { indicesOf, type Frame } from './sample.ts';

/** `noise` is that of a `Quantity`. */
export type Measure = (distribution: Distribution, noise: number) => number;

/** One tail of a fit, in working units in which higher is worse. */
export interface Reading extends Frame {
  distribution(theta: Float64Array): Distribution;
  /** NaN where the family has no distribution at `theta`. */
  value(measure: Measure, theta: Float64Array, noise?: number): number;
  /** Any measure of the distribution. */
  figure(measure: Measure): Quantity;
  /** A measure that moves as the values do when they are shifted or stretched, such as a quantile. */
  level(measure: Measure): Quantity;
  /** For a mean over this tail: the quantity that makes it infinite from 1 on. */
  tailShape(): Quantity | undefined;
}

/** An estimate in working units, in the data's. */
export function estimateInData(
  { sign, center, spread }: Frame,
  { estimate, lower, upper }: Estimate,
): Estimate {
  const toData = (working: number): number => sign * (center + spread * working);
  const [from, to] = sign > 0 ? [lower, upper] : [upper, lower];
  return { estimate: toData(estimate), lower: toData(from), upper: toData(to) };
}

/** A quantity that is held by the coordinate that moves it most. */
function pinnedNumerically(
  { optimum: { theta, free, onBound } }: Fitted,
  value: Quantity['value'],
): Quantity {
  const slopes = slopesOf({ value }, theta, free).map((slope, i) =>
    onBound.includes(i) ? 0 : Math.abs(slope) || 0,
  );
  const order = free.toSorted((i, j) => slopes[j] - slopes[i]);
  // A figure in a heavy tail grows exponentially with a shape, and secants need a straighter line.
  const straightened: Quantity = { value: (point, noise) => Math.asinh(value(point, noise)) };
  const pins = order.map((index): Pin => {
    const { solve } = numericalPin(straightened, index);
    return { index, solve: (point, target, noise) => solve(point, Math.asinh(target), noise) };
  });
  return { value, pins };
}

/** The ways to hold a level by solving for the location or the scale. `side` is -1 if the values were negated. */
function pinsByRole(
  { family, sample }: Fitted,
  value: (theta: Float64Array, noise?: number) => number,
  side: number,
  far: boolean,
): Pin[] {
  const [locations, scales] = [indicesOf(family, 'location'), indicesOf(family, 'scale')];
  if (locations.length > 1 || scales.length > 1) return [];
  const logUnit = Math.log(family.logBase ?? NaN) * (sample.logarithms?.spread ?? NaN);
  const byLocation = locations.map((index): Pin => ({
    index,
    solve: (theta, target, noise) =>
      theta[index] +
      (family.logBase
        ? Math.log(target / value(theta, noise)) / logUnit
        : side * (target - value(theta, noise))),
  }));
  const byScale = scales.map((index): Pin => ({
    index,
    solve(theta, target, noise) {
      const origin = side * (theta[locations[0]] ?? 0);
      return theta[index] + Math.log((target - origin) / (value(theta, noise) - origin));
    },
  }));
  if (family.logBase) return byLocation;
  // Far out, a figure is set by the scale, and moving the location to hold it would bend the search sharply.
  return far ? [...byScale, ...byLocation] : [...byLocation, ...byScale];
}

export function readingOf(fitted: Fitted, tail: Tail): Reading {
  const { family, sample } = fitted;
  const sign = tail === 'upper' ? 1 : -1;
  const side = sign * sample.sign;
  const facing = (distribution: Distribution): Distribution =>
    side > 0 ? distribution : mirror(distribution);
  const valueOf =
    (measure: Measure) =>
    (theta: Float64Array, noise: number = 0): number =>
      measureAt(family, sample, theta, (distribution) => measure(facing(distribution), noise));
  return {
    sign,
    center: side * sample.center,
    spread: sample.spread,
    distribution: (theta) => facing(family.distribution(paramsAt(family, theta, sample))),
    value: (measure, theta, noise) => valueOf(measure)(theta, noise),
    figure: (measure) => pinnedNumerically(fitted, valueOf(measure)),
    level(measure) {
      const value = valueOf(measure);
      return { value, pins: pinsByRole(fitted, value, side, Math.abs(measure(normal(), 0)) > 1) };
    },
    tailShape() {
      if (!family.tailShape || (side < 0 && !family.reversible)) return undefined;
      const value = (theta: Float64Array): number =>
        family.tailShape?.(paramsAt(family, theta, sample)) ?? NaN;
      return { ...pinnedNumerically(fitted, value), range: [-Infinity, 1] };
    },
  };
}
