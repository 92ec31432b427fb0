import { LOG_ROOT_TWO_PI } from './normal.ts';

/** Above this the asymptotic series are exact to a double. */
const LARGE = 10;

/** log Γ(x) less Stirling's (x - ½) log x - x + log √(2π), for x > 0. */
export function stirlingError(x: number): number {
  if (x < LARGE) return logGamma(x) - (x - 0.5) * Math.log(x) + x - LOG_ROOT_TWO_PI;
  const r = 1 / (x * x);
  const late = 1 / 1188 - r * (691 / 360360 - r / 156);
  return (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r * late)))) / x;
}

/** log |Γ(x)|. */
export function logGamma(x: number): number {
  if (x === 1 || x === 2) return 0;
  if (x === Infinity) return x;
  if (!(x > 0)) {
    if (Number.isNaN(x)) return x;
    return Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (x - Math.round(x))))) - logGamma(1 - x);
  }
  let product = 1;
  for (; x < LARGE; x++) product *= x;
  return (x - 0.5) * Math.log(x) - x + LOG_ROOT_TWO_PI + stirlingError(x) - Math.log(product);
}

/** ζ(2) to ζ(12). */
const ZETA = [
  1.6449340668482264, 1.2020569031595942, 1.0823232337111381, 1.03692775514337, 1.0173430619844492,
  1.008349277381923, 1.0040773561979444, 1.0020083928260821, 1.000994575127818, 1.0004941886041194,
  1.000246086553308,
];

/** log Γ(1 + x), with a small relative error near 0. */
export function logGamma1p(x: number): number {
  if (!(Math.abs(x) < 0.06)) return logGamma(1 + x);
  let sum = 0;
  for (let k = ZETA.length + 1; k >= 2; k--) sum = ZETA[k - 2] / k - x * sum;
  return x * (x * sum - 0.5772156649015329);
}

/** log B(a, b), without the cancellation of three log-gammas where an argument is large. */
export function logBeta(a: number, b: number): number {
  const small = Math.min(a, b);
  const large = Math.max(a, b);
  const sum = a + b;
  if (large < LARGE) return logGamma(a) + logGamma(b) - logGamma(sum);
  const shared = stirlingError(large) - stirlingError(sum) - (large - 0.5) * Math.log1p(small / large);
  if (small < LARGE) return shared + logGamma(small) + small * (1 - Math.log(sum));
  const own = stirlingError(small) + LOG_ROOT_TWO_PI - 0.5 * Math.log(small);
  return shared + own + small * Math.log(small / sum);
}

/** ψ(x), the derivative of log Γ, for x > 0. */
export function digamma(x: number): number {
  if (!(x > 0)) return NaN;
  let shift = 0;
  for (; x < LARGE; x++) shift += 1 / x;
  const r = 1 / (x * x);
  const late = 1 / 132 - r * (691 / 32760 - r / 12);
  return (
    Math.log(x) - 0.5 / x - r * (1 / 12 - r * (1 / 120 - r * (1 / 252 - r * (1 / 240 - r * late)))) - shift
  );
}

/** ψ′(x), for x > 0. */
export function trigamma(x: number): number {
  if (!(x > 0)) return NaN;
  let shift = 0;
  for (; x < LARGE; x++) shift += 1 / (x * x);
  const r = 1 / (x * x);
  const late = 5 / 66 - r * (691 / 2730 - (r * 7) / 6);
  return shift + (1 + 0.5 / x + r * (1 / 6 - r * (1 / 30 - r * (1 / 42 - r * (1 / 30 - r * late))))) / x;
}
