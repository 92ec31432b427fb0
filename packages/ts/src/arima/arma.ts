import { raiseOrder, toPartials } from '../correlation/levinson.ts';
import { activeLags, weighPast, zeros, type Coefficients } from './polynomials.ts';

/** An ARMA process with its seasonal factors multiplied out, and innovations of variance 1. */
export interface Arma {
  readonly ar: Coefficients;
  readonly ma: Coefficients;
}

/** The first `count` weights of the process as a moving average, from ψ₀ = 1. */
export function impulseResponse({ ar, ma }: Arma, count: number): number[] {
  const lags = activeLags(ar);
  const psi = zeros(count);
  for (let k = 0; k < count; k++)
    psi[k] = k === 0 ? 1 : (k <= ma.length ? ma[k - 1] : 0) + weighPast(ar, lags, psi, k);
  return psi;
}

/** Building them up from the partial autocorrelations needs no linear system, and tests stationarity. */
function autoregressiveCovariances(ar: Coefficients, count: number): number[] | undefined {
  const partials = ar.slice();
  if (!toPartials(partials)) return undefined;
  let variance = 1;
  for (const partial of partials) variance /= (1 - partial) * (1 + partial);
  const covariances = zeros(Math.max(count, ar.length + 1));
  covariances[0] = variance;
  const lower = zeros(ar.length);
  for (let order = 0; order < ar.length; order++) {
    let sum = partials[order] * variance;
    for (let j = 0; j < order; j++) sum += lower[j] * covariances[order - j];
    covariances[order + 1] = sum;
    raiseOrder(lower, order, partials[order]);
    variance *= (1 - partials[order]) * (1 + partials[order]);
  }
  const lags = activeLags(ar);
  for (let k = ar.length + 1; k < count; k++) covariances[k] = weighPast(ar, lags, covariances, k);
  return covariances;
}

/** The first `count` autocovariances, from lag 0; undefined if the process is not stationary. */
export function autocovariances({ ar, ma }: Arma, count: number): number[] | undefined {
  const base = autoregressiveCovariances(ar, count + ma.length);
  if (!base) return undefined;
  const lags = activeLags(ma);
  const ofMa = zeros(ma.length + 1);
  ofMa[0] = 1;
  for (let i = 0; i < lags.length; i++) {
    const weight = ma[lags[i] - 1];
    ofMa[lags[i]] += weight;
    for (let j = 0; j <= i; j++) ofMa[lags[i] - lags[j]] += weight * ma[lags[j] - 1];
  }
  const covariances = zeros(count);
  for (let k = 0; k < count; k++) covariances[k] = ofMa[0] * base[k];
  for (let lag = 1; lag < ofMa.length; lag++) {
    const weight = ofMa[lag];
    for (let k = 0; k < count && weight !== 0; k++)
      covariances[k] += weight * (base[k + lag] + base[Math.abs(k - lag)]);
  }
  return covariances;
}
