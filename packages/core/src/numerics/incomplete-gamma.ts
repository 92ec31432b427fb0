import { logGamma1p, stirlingError } from './gamma.ts';
import { deviance, log1mExp } from './logarithms.ts';
import { LOG_ROOT_TWO_PI, millsRatio } from './normal.ts';

/** log(xᵃ e⁻ˣ / Γ(a + 1)): the Poisson probability of `a`, accurate also where both are huge. */
export function logPoissonTerm(a: number, x: number): number {
  if (a === 0) return -x;
  if (a < 10) return a * Math.log(x) - x - logGamma1p(a);
  return -stirlingError(a) - deviance(a, x) - 0.5 * Math.log(a) - LOG_ROOT_TWO_PI;
}

function logLowerBySeries(a: number, x: number): number {
  if (a < 1) {
    // P is near 1 for a small shape, so its logarithm is built from terms that are all of the order of a.
    let sum = 0;
    for (let n = 1, power = -x; Math.abs(power) > 1e-18; n++, power *= -x / n) sum += power / (a + n);
    return a * Math.log(x) - logGamma1p(a) + Math.log1p(a * sum);
  }
  let sum = 1;
  for (let n = 1, term = 1; term > 1e-17 * sum; n++) sum += term *= x / (a + n);
  return logPoissonTerm(a, x) + Math.log(sum);
}

/** Legendre's continued fraction, by Lentz's method. */
function logUpperByFraction(a: number, x: number): number {
  let denominator = x - a + 1;
  let fraction = denominator;
  for (let n = 1, c = fraction, d = 0, change = 0; Math.abs(change - 1) > 4e-16 && n < 1e5; n++) {
    const numerator = n * (a - n);
    denominator += 2;
    d = 1 / (denominator + numerator * d);
    c = denominator + numerator / c;
    fraction *= change = c * d;
  }
  return logPoissonTerm(a, x) + Math.log(a) - Math.log(fraction);
}

/** The smaller tail by Temme's expansion, where the series would need thousands of terms. */
function logTailNearLargeShape(a: number, x: number): number {
  const exponent = deviance(a, x);
  const sign = x < a ? -1 : 1;
  const eta = sign * Math.sqrt((2 * exponent) / a);
  const first = -1 / 3 + eta * (1 / 12 + eta * (-2 / 135 + eta * (1 / 864 + eta / 2835)));
  const second = -1 / 540 - eta / 288;
  const correction = (sign * (first + second / a)) / Math.sqrt(a);
  return Math.log(millsRatio(Math.sqrt(2 * exponent)) + correction) - exponent - LOG_ROOT_TWO_PI;
}

/** The logarithm of the regularised incomplete gamma function: P(a, x), or Q(a, x) if `upper`. */
export function logIncompleteGamma(a: number, x: number, upper: boolean = false): number {
  if (x <= 0) return upper ? 0 : -Infinity;
  if (x === Infinity) return upper ? -Infinity : 0;
  const large = a > 1e6 && Math.abs(x - a) < 0.02 * a;
  const isUpper = x >= (large ? a : a + 1);
  const direct = large ? logTailNearLargeShape : isUpper ? logUpperByFraction : logLowerBySeries;
  const log = direct(a, x);
  return isUpper === upper ? log : log1mExp(log);
}

/** P(a, x), or Q(a, x) if `upper`. A chi-squared p-value is `incompleteGamma(df / 2, statistic / 2, true)`. */
export function incompleteGamma(a: number, x: number, upper: boolean = false): number {
  return Math.exp(logIncompleteGamma(a, x, upper));
}
