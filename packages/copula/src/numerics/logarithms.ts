import { log1mExp, log1pExp } from '@ra/core/internal/numerics';

/** Below this logarithm, x and 1 - e⁻ˣ are the same double. */
const TINY = -37;

/** log(eᵃ + eᵇ). */
export function logAdd(a: number, b: number): number {
  const top = Math.max(a, b);
  return Number.isFinite(top) ? top + log1pExp(-Math.abs(a - b)) : top;
}

/** log(1 - e⁻ˣ) from log x. */
export const logOneMinusDecay = (logX: number): number => (logX < TINY ? logX : log1mExp(-Math.exp(logX)));

/** log(-log(1 - y)) from log y: the inverse of `logOneMinusDecay`. */
export const logDecayOf = (logY: number): number => (logY < TINY ? logY : Math.log(-log1mExp(logY)));

/** log |eˣ - 1|. */
export const logAbsExpm1 = (x: number): number => Math.max(x, 0) + log1mExp(-Math.abs(x));
