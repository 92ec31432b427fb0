import { centralQuantile, farQuantile, nearQuantile, scaledTail } from './normal-rationals.ts';

/** log √(2π). */
export const LOG_ROOT_TWO_PI = 0.9189385332046728;

export function normalPdf(x: number): number {
  return 0.3989422804014327 * Math.exp(-0.5 * x * x);
}

/** Φ(x), with a small relative error for every negative x. The upper tail is `normalCdf(-x)`. */
export function normalCdf(x: number): number {
  const size = Math.abs(x);
  const tail = size > 39 ? 0 : Math.exp(-0.5 * x * x) * scaledTail(size);
  return x > 0 ? 1 - tail : tail;
}

/** Mills' ratio Φ(-x) / φ(x), for x ≥ 0. */
export function millsRatio(x: number): number {
  return x > 1e8 ? 1 / x : 2.5066282746310007 * scaledTail(x);
}

/** log Φ(x), also where Φ underflows. */
export function normalLogCdf(x: number): number {
  if (x > 0) return Math.log1p(-normalCdf(-x));
  return Math.log(millsRatio(-x)) - 0.5 * x * x - LOG_ROOT_TWO_PI;
}

/** Φ⁻¹(p). The upper quantile is `-normalQuantile(p)`. */
export function normalQuantile(p: number): number {
  const q = p - 0.5;
  const room = 0.1875 - q * q;
  if (room >= 0) return q * centralQuantile(room);
  const r = Math.sqrt(-Math.log(q < 0 ? p : 1 - p));
  const size = r <= 5 ? nearQuantile(r - 1.5) : r === Infinity ? r : farQuantile(r - 5);
  return q < 0 ? -size : size;
}
