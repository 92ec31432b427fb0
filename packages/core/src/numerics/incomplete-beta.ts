import { logBeta, stirlingError } from './gamma.ts';
import { deviance, log1mExp } from './logarithms.ts';
import { LOG_ROOT_TWO_PI } from './normal.ts';

/** log(xᵃ yᵇ / B(a, b)), where y = 1 - x, accurate also where a and b are huge. */
export function logBetaTerm(a: number, b: number, x: number, y: number): number {
  const n = a + b;
  if (a < 10 || b < 10) {
    const logX = x < 0.5 ? Math.log(x) : Math.log1p(-y);
    const logY = y < 0.5 ? Math.log(y) : Math.log1p(-x);
    return a * logX + b * logY - logBeta(a, b);
  }
  const gap = x < 0.5 ? a - n * x : n * y - b;
  const stirling = stirlingError(n) - stirlingError(a) - stirlingError(b) - LOG_ROOT_TWO_PI;
  return stirling + 0.5 * Math.log((a / n) * b) - deviance(a, n * x, gap) - deviance(b, n * y, -gap);
}

/**
 * xᵃ yᵇ / (B(a, b) Iₓ(a, b)) for x below (a + 1) / (a + b + 2), by the continued fraction of DiDonato and
 * Morris. Unlike the usual one, it loses nothing when x is near 1.
 */
export function betaFraction(a: number, b: number, x: number, y: number): number {
  const shift = a * y - b * x + 1;
  let fraction = (a / (a + 1)) * shift;
  for (let m = 1, c = fraction, d = 0, change = 0; Math.abs(change - 1) > 4e-16 && m < 1e7; m++) {
    const scaled = x / (a + 2 * m - 1);
    const part = m * (b - m) * scaled;
    const numerator = (a + m - 1) * scaled * (a + b + m - 1) * part;
    const denominator = m + part + ((a + m) / (a + 2 * m + 1)) * (shift + m * (1 + y));
    d = 1 / (denominator + numerator * d);
    c = denominator + numerator / c;
    fraction *= change = c * d;
  }
  return fraction;
}

/**
 * log Iₓ(a, b), the regularised incomplete beta function. `y` is 1 - x: give it where it is known better
 * than that difference. The upper tail is `logIncompleteBeta(b, a, y, x)`.
 */
export function logIncompleteBeta(a: number, b: number, x: number, y: number = 1 - x): number {
  if (x <= 0) return -Infinity;
  if (y <= 0) return 0;
  const term = logBetaTerm(a, b, x, y);
  if (x * (b + 1) < y * (a + 1)) return Math.min(0, term - Math.log(betaFraction(a, b, x, y)));
  return log1mExp(Math.min(0, term - Math.log(betaFraction(b, a, y, x))));
}

/** Iₓ(a, b), with arguments as in `logIncompleteBeta`. */
export function incompleteBeta(a: number, b: number, x: number, y: number = 1 - x): number {
  return Math.exp(logIncompleteBeta(a, b, x, y));
}
