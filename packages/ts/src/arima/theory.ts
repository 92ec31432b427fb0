import { checkInteger, checkOptions } from '@ra/core/internal/checks';
import { solveYuleWalker } from '../correlation/levinson.ts';
import { autocovariances, impulseResponse } from './arma.ts';
import { AUTOREGRESSIVE, MOVING_AVERAGE, multiply, rootsOutside } from './polynomials.ts';
import { expandProcess, notStationary, type ArimaProcess } from './process.ts';

/** Options of `armaAcf`, `armaPacf` and `psiWeights`. */
export interface LagOptions {
  /** 20 by default. */
  readonly maxLag?: number;
}

function countOf(options: LagOptions): number {
  checkOptions(options, ['maxLag']);
  return 1 + checkInteger('maxLag', options.maxLag ?? 20, 0, 100_000);
}

/**
 * The autocorrelations of a stationary process, indexed by lag from 0; R's `ARMAacf`.
 *
 * @example armaAcf({ ar: [0.5] }, { maxLag: 2 }) // 1, 0.5, 0.25
 */
export function armaAcf(process: ArimaProcess, options: LagOptions = {}): Float64Array {
  const { arma, differencing } = expandProcess(process);
  const covariances = autocovariances(arma, countOf(options));
  if (!covariances || differencing.length > 0) throw notStationary('An autocorrelation');
  return Float64Array.from(covariances, (covariance) => covariance / covariances[0]);
}

/**
 * Its partial autocorrelations, indexed by lag like `armaAcf`; R's `ARMAacf` with `pacf = TRUE`.
 *
 * @example armaPacf({ ar: [0.5] }, { maxLag: 2 }) // 1, 0.5, 0
 */
export function armaPacf(process: ArimaProcess, options: LagOptions = {}): Float64Array {
  return solveYuleWalker(armaAcf(process, options)).partials;
}

/**
 * The effect of a unit shock after each lag, from ψ₀ = 1, with the differences undone. R's `ARMAtoMA` starts
 * at lag 1.
 *
 * @example psiWeights({ ma: [-0.4], differences: 1 }, { maxLag: 2 }) // 1, 0.6, 0.6
 */
export function psiWeights(process: ArimaProcess, options: LagOptions = {}): Float64Array {
  const { arma, differencing } = expandProcess(process);
  const ar = multiply(arma.ar, differencing, 1, AUTOREGRESSIVE);
  return Float64Array.from(impulseResponse({ ar, ma: arma.ma }, countOf(options)));
}

/**
 * Whether the process has no differences, and every AR root outside the unit circle.
 *
 * @example isStationary({ ar: [0.7, 0.4] }) // false
 */
export function isStationary(process: ArimaProcess): boolean {
  const { factors, differencing } = expandProcess(process);
  return (
    differencing.length === 0 && [factors.ar, factors.sar].every((ar) => rootsOutside(ar, AUTOREGRESSIVE))
  );
}

/**
 * Whether every MA root is outside the unit circle, so that the shocks can be recovered from the past.
 *
 * @example isInvertible({ ma: [-1] }) // false
 */
export function isInvertible(process: ArimaProcess): boolean {
  const { factors } = expandProcess(process);
  return [factors.ma, factors.sma].every((ma) => rootsOutside(ma, MOVING_AVERAGE));
}
