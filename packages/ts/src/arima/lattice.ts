import { autocovariances, type Arma } from './arma.ts';
import { kalmanFilter, type FilterOutput } from './kalman.ts';
import { activeLags, MOVING_AVERAGE, rootsOutside, weighPast, zeros } from './polynomials.ts';

/** The recursions never forget their first rounding errors, which grow with the variance. The Kalman filter does. */
const LARGEST_VARIANCE = 1e4;

/** Once the squared backward covariances sum to less than this, the gain no longer changes. */
const SETTLED = 1e-15;

/** eₜ = yₜ - Σ φₖ yₜ₋ₖ - Σ θₖ eₜ₋ₖ from `start`, which is at least the AR order. */
export function recurse({ ar, ma }: Arma, y: Float64Array, residuals: Float64Array, start: number): void {
  const { length } = y;
  const first = ar.length > 0 ? ar[0] : 0;
  const second = ar.length > 1 ? ar[1] : 0;
  const firstMa = ma.length > 0 ? ma[0] : 0;
  const arLags = activeLags(ar).filter((lag) => lag > 2);
  const maLags = activeLags(ma).filter((lag) => lag > 1);
  // The nearest lags stay in registers, since each step waits for the one before.
  let before = start > 0 ? y[start - 1] : 0;
  let twoBefore = start > 1 ? y[start - 2] : 0;
  let error = start > 0 ? residuals[start - 1] : 0;
  if (arLags.length + maLags.length === 0) {
    for (let t = start; t < length; t++) {
      const value = y[t];
      residuals[t] = error = value - first * before - second * twoBefore - firstMa * error;
      twoBefore = before;
      before = value;
    }
    return;
  }
  for (let t = start; t < length; t++) {
    let rest = y[t] - first * before - second * twoBefore;
    twoBefore = before;
    before = y[t];
    if (arLags.length > 0) rest -= weighPast(ar, arLags, y, t);
    if (maLags.length > 0) rest -= weighPast(ma, maLags, residuals, t);
    error = rest - firstMa * error;
    residuals[t] = error;
  }
}

/**
 * The exact one-step errors of a stationary series without gaps. Returns the sum of the logarithms of their
 * variances, or Infinity if the process is not stationary.
 *
 * It gives what a Kalman filter would, but by the Chandrasekhar recursions, which update two vectors and no
 * matrix. The state is the next r forecasts. `forward` and `backward` hold the covariances of the coming
 * values with the latest forward and backward prediction errors.
 */
export function latticeFilter(arma: Arma, y: Float64Array, output: FilterOutput): number {
  const { residuals, variances, budget } = output;
  const { ar, ma } = arma;
  const size = Math.max(ar.length, ma.length, 1);
  budget?.spend(1000 + 2 * size * size);
  const covariances = autocovariances(arma, size + 2);
  if (!covariances) return Infinity;
  if (covariances[0] > LARGEST_VARIANCE && ma.length > 0) return kalmanFilter(arma, [], y, output);
  const lags = activeLags(ar);
  const forward = covariances.slice(1);
  const backward = covariances.slice(1);
  const state = zeros(size + 1);
  const canRecurse = rootsOutside(ma, MOVING_AVERAGE);
  let variance = covariances[0];
  let logDeterminant = 0;
  let product = 1;
  let settled = false;
  let end = y.length;
  for (let t = 0; t < end; t++) {
    if (!(variance > 0)) return Infinity;
    const error = y[t] - state[0];
    const weight = error / variance;
    residuals[t] = error / Math.sqrt(variance);
    if (variances) variances[t] = variance;
    product *= variance;
    if (product > 1e100) {
      logDeterminant += Math.log(product);
      product = 1;
    }
    state[size] = weighPast(ar, lags, state, size);
    if (settled) {
      for (let j = 0; j < size; j++) state[j] = state[j + 1] + forward[j] * weight;
      continue;
    }
    backward[size] = weighPast(ar, lags, backward, size);
    const partial = backward[0] / variance;
    let remaining = 0;
    for (let j = 0; j < size; j++) {
      const ahead = forward[j];
      const behind = backward[j + 1];
      const next = behind - partial * ahead;
      state[j] = state[j + 1] + ahead * weight;
      forward[j] = ahead - partial * behind;
      backward[j] = next;
      remaining += next * next;
    }
    variance *= (1 - partial) * (1 + partial);
    // A pure autoregression settles after exactly p steps, whatever rounding leaves over.
    settled = ma.length === 0 ? t + 1 >= ar.length : remaining < SETTLED;
    if (settled && canRecurse) end = Math.min(end, Math.max(ar.length, t + 1 + ma.length));
  }
  budget?.spend(
    end * (5 + size + 2 * lags.length) + (y.length - end) * (1 + lags.length + activeLags(ma).length),
  );
  recurse(arma, y, residuals, end);
  variances?.fill(1, end);
  return logDeterminant + Math.log(product);
}
