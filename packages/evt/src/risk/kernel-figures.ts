// The figures of the GEV's own models in closed form, under any covariates.
import { mirror } from '@ra/core/internal/distributions';
import { numericalPin, type Pin, type Quantity } from '@ra/core/internal/likelihood';
import { findIncreasingRoot } from '@ra/core/internal/numerics';
import { gev } from '../distributions/gev.ts';
import { gpd } from '../distributions/gpd.ts';
import { expand, gevShortfall, gpdShortfall, reduce } from '../distributions/shape.ts';
import type { KernelState } from '../model/sample.ts';
import { conditionsOf, type ConditionOptions, type Conditions } from './conditions.ts';
import type { Figures } from './figures.ts';

/** location + scale × standard(shape, noise), under a single set of conditions. */
function scaledQuantity(
  { parameters, intercepts: [locationIndex, scaleIndex] }: Conditions,
  standard: (shape: number, noise: number) => number,
  far: boolean,
): Quantity {
  function value(theta: Float64Array, noise: number): number {
    const parts = parameters(theta);
    return parts[0][0] + Math.exp(parts[1][0]) * standard(parts[2][0], noise);
  }
  const byScale: Pin = {
    index: scaleIndex,
    solve(theta, target, noise = 0) {
      const parts = parameters(theta);
      return (
        theta[scaleIndex] - parts[1][0] + Math.log((target - parts[0][0]) / standard(parts[2][0], noise))
      );
    },
  };
  if (locationIndex < 0) return { value, pins: [byScale], range: [0, Infinity] };
  const byLocation: Pin = {
    index: locationIndex,
    solve: (theta, target) => theta[locationIndex] + target - value(theta, 0),
  };
  // Far out, holding the figure by the location would bend the search sharply whenever the shape moves.
  return { value, pins: far ? [byScale, byLocation] : [byLocation] };
}

/** The reduced variate of `x`. Under mixed conditions, from the mean number of points expected above it. */
function reducedQuantity(conditions: Conditions, x: number, rateError: number): Quantity {
  const { count, copies } = conditions;
  const total = copies?.reduce((sum, each) => sum + each) ?? count;
  return {
    value(theta, noise) {
      const [location, logScale, shape] = conditions.parameters(theta);
      const reduced = (i: number): number => reduce((x - location[i]) * Math.exp(-logScale[i]), shape[i]);
      if (count === 1) return reduced(0) - rateError * noise;
      let sum = 0;
      for (let i = 0; i < count; i++) sum += (copies ? copies[i] : 1) * Math.exp(-reduced(i));
      return -Math.log(sum / total) - rateError * noise;
    },
  };
}

/** The value whose reduced variate is `y`. `rateError` is the standard error of the log rate within `y`. */
function levelQuantity(conditions: Conditions, y: number, rateError: number): Quantity {
  if (conditions.count === 1) {
    return scaledQuantity(conditions, (shape, noise) => expand(y + rateError * noise, shape), y > 1.5);
  }
  const reduced = (x: number): Quantity => reducedQuantity(conditions, x, rateError);
  const [locationIndex, scaleIndex] = conditions.intercepts;
  const indices = locationIndex < 0 ? [scaleIndex] : y > 1.5 ? [scaleIndex, locationIndex] : [locationIndex];
  return {
    value: (theta, noise) => findIncreasingRoot((x) => reduced(x).value(theta, noise) - y, 1, 1, 1e-13),
    pins: indices.map((index) => ({
      index,
      solve: (theta, target, noise) => numericalPin(reduced(target), index).solve(theta, y, noise),
    })),
  };
}

/** The shape under a single set of conditions, as far up as 1. */
function shapeQuantity({ parameters, intercepts: [, , index] }: Conditions): Quantity {
  const value = (theta: Float64Array): number => parameters(theta)[2][0];
  return {
    value,
    pins: [{ index, solve: (theta, target) => theta[index] + target - value(theta) }],
    range: [-0.99, 1],
  };
}

export function kernelFigures({ sample, optimum }: KernelState, at: ConditionOptions['at']): Figures {
  const { layout, sign, spread } = sample;
  const conditions = conditionsOf(sample, at);
  const { center, count, floor, findings } = conditions;
  return {
    ...{ sign, center, spread, count, floor, findings },
    level: (y, rateError) => levelQuantity(conditions, y, rateError),
    reduced: (x, rateError) => reducedQuantity(conditions, x, rateError),
    shortfall(y, logSize, rateError) {
      const standard = (shape: number, noise: number): number =>
        layout === 'excesses'
          ? gpdShortfall(y + rateError * noise, shape)
          : expand(-logSize, shape) + Math.exp(-shape * logSize) * gevShortfall(y, shape);
      return {
        ...scaledQuantity(conditions, standard, y - logSize > 0.5),
        tailShape: shapeQuantity(conditions),
      };
    },
    distribution() {
      const [working, logScale, shape] = conditions.parameters(optimum.theta).map((part) => part[0]);
      const [location, scale] = [center + spread * working, spread * Math.exp(logScale)];
      const upper =
        layout === 'excesses' ? gpd({ threshold: location, scale, shape }) : gev({ location, scale, shape });
      return sign > 0 ? upper : mirror(upper);
    },
  };
}
