import type { Distribution } from '@ra/core';
import { checkFinite, checkOptions, checkPositive } from '@ra/core/internal/checks';
import { defineDistribution } from '@ra/core/internal/distributions';
import { log1mExp, logGamma1p } from '@ra/core/internal/numerics';
import { expand, gevShortfall, gumbelSurvival, gumbelUpperQuantile, reduce } from './shape.ts';

/** Parameters of a generalized extreme value distribution. A positive shape is heavy-tailed. */
export interface GevParameters {
  readonly location: number;
  readonly scale: number;
  /** Positive is heavy-tailed, 0 is Gumbel, and negative has an upper end. scipy's `c` is its negative. */
  readonly shape: number;
}

export function checkGevParameters(parameters: GevParameters): GevParameters {
  checkOptions(parameters, ['location', 'scale', 'shape']);
  checkFinite('location', parameters.location);
  checkPositive('scale', parameters.scale);
  checkFinite('shape', parameters.shape);
  return parameters;
}

export function standardMean(shape: number): number {
  if (shape >= 1) return Infinity;
  return Math.abs(shape) < 1e-17 ? 0.5772156649015329 : Math.expm1(logGamma1p(-shape)) / shape;
}

function centralMoment(order: number, shape: number): number {
  if (order * shape >= 1) return Infinity;
  let sum = 0;
  if (Math.abs(shape) < 0.1) {
    // The closed form cancels here. The trapezoid rule is exact to rounding on the Gumbel density.
    const mean = standardMean(shape);
    for (let y = -5; y < 100; y += 0.125)
      sum += (expand(y, shape) - mean) ** order * Math.exp(-y - Math.exp(-y));
    return 0.125 * sum;
  }
  // The binomial expansion of E (W - E W)^order, where E Wᵏ = Γ(1 - k shape).
  for (let k = 0, binomial = 1; k <= order; binomial *= (order - k) / ++k) {
    sum += binomial * Math.exp(logGamma1p(-k * shape)) * (-Math.exp(logGamma1p(-shape))) ** (order - k);
  }
  return sum / shape ** order;
}

/**
 * The generalized extreme-value distribution, exp(-(1 + shape (x - location) / scale)^(-1 / shape)); evd's
 * `dgev` and its kin.
 *
 * @example gev({ location: 3.87, scale: 0.198, shape: -0.05 }).upperQuantile(0.01) // 4.68
 */
export function gev(parameters: GevParameters): Distribution {
  const { location, scale, shape } = checkGevParameters(parameters);
  const end = location - scale / shape;
  const reduced = (x: number): number => reduce((x - location) / scale, shape);
  const at = (y: number): number => location + scale * expand(y, shape);
  const ratio = (order: number): number =>
    shape >= 0.5 ? NaN : centralMoment(order, shape) / centralMoment(2, shape) ** (order / 2);
  return defineDistribution({
    support: [shape > 0 ? end : -Infinity, shape < 0 ? end : Infinity],
    logPdf(x) {
      const y = reduced(x);
      return y === -Infinity ? y : -Math.log(scale) - (shape === -1 ? 0 : (1 + shape) * y) - Math.exp(-y);
    },
    logCdf: (x) => -Math.exp(-reduced(x)),
    survival: (x) => gumbelSurvival(reduced(x)),
    logSurvival(x) {
      const y = reduced(x);
      return y > 40 ? -y : log1mExp(-Math.exp(-y));
    },
    quantile: (p) => at(-Math.log(-Math.log(p))),
    upperQuantile: (p) => at(gumbelUpperQuantile(p)),
    expectedShortfall: (level) => location + scale * gevShortfall(-Math.log(-Math.log(level)), shape),
    mean: () => location + scale * standardMean(shape),
    variance: () => scale * scale * centralMoment(2, shape),
    skewness: () => ratio(3),
    excessKurtosis: () => ratio(4) - 3,
    draw: (rng) => at(-Math.log(rng.exponential())),
  });
}
