import type { RandomOptions } from '@ra/core';
import { checkInteger, checkOptions, resolveRng } from '@ra/core/internal/checks';
import { raiseOrder, toPartials } from '../correlation/levinson.ts';
import { activeLags, weighPast, zeros } from './polynomials.ts';
import { expandProcess, notStationary, type ArimaProcess } from './process.ts';

/**
 * A path of `n` values with normal innovations; R's `arima.sim`. The ARMA part starts in its stationary distribution, so no
 * burn-in is needed, and differences are summed from 0.
 *
 * @example simulateArima({ ar: [0.7], ma: [0.3], mean: 10 }, 500, { seed: 1 })
 */
export function simulateArima(process: ArimaProcess, n: number, options: RandomOptions = {}): Float64Array {
  checkOptions(options, ['seed', 'rng']);
  checkInteger('n', n, 1, 1e8);
  const rng = resolveRng(options);
  const {
    arma: { ar, ma },
    differencing,
    mean,
    drift,
    innovationVariance,
  } = expandProcess(process);
  const partials = ar.slice();
  if (!toPartials(partials)) throw notStationary('The ARMA part of a simulation');

  // An autoregression, whose first p values are each drawn given those before, is then averaged and summed.
  const base = new Float64Array(Math.max(n + ma.length, ar.length));
  let variance = partials.reduce((total, partial) => total / (1 - partial * partial), 1);
  const lower = zeros(ar.length);
  partials.forEach((partial, t) => {
    base[t] = weighPast(lower, activeLags(lower), base, t) + Math.sqrt(variance) * rng.normal();
    raiseOrder(lower, t, partial);
    variance *= 1 - partial * partial;
  });
  const [arLags, maLags, differenceLags] = [ar, ma, differencing].map(activeLags);
  for (let t = ar.length; t < base.length; t++) base[t] = weighPast(ar, arLags, base, t) + rng.normal();
  const path = new Float64Array(n);
  for (let t = 0, at = ma.length; t < n; t++, at++) {
    path[t] = base[at] + weighPast(ma, maLags, base, at) + weighPast(differencing, differenceLags, path, t);
  }
  const spread = Math.sqrt(innovationVariance);
  return path.map((value, t) => mean + drift * (t + 1) + spread * value);
}
