import type { Budget } from '../steps/budget.ts';
import { autocovariances, impulseResponse, type Arma } from './arma.ts';
import { activeLags, AUTOREGRESSIVE, multiply, weighPast, zeros, type Coefficients } from './polynomials.ts';

/** Where a filter writes: each one-step error over its standard deviation, and on request its variance. */
export interface FilterOutput {
  readonly residuals: Float64Array;
  readonly variances?: Float64Array;
  /** Is charged for the work. */
  readonly budget?: Budget;
}

export interface KalmanOutput extends FilterOutput {
  /** The forecast of each value from those before it, also at a gap. */
  readonly predictions?: Float64Array;
}

/** Unknown starting values enter a forecast with weights of order 1, so less than this is rounding. */
const UNSEEN = 1e-8;

/**
 * The state is the value at time t with its next r - 1 forecasts. A spare last place holds the forecast after
 * those, so that a step in time is a shift by one place.
 */
class State {
  readonly mean: number[];
  /** Only the upper triangle is kept. */
  readonly covariance: Float64Array;
  /** How the state depends on starting values that are missing. Their variance is infinite. */
  diffuse: number[][] = [];
  /** About how many multiplications it has made that are not yet charged for. */
  work = 0;
  private unresolved = 0;
  private settled = false;
  private readonly size: number;
  private readonly ar: Coefficients;
  private readonly lags: number[];
  private readonly psi: number[];
  private readonly column: number[];

  constructor({ ar, ma }: Arma) {
    this.size = Math.max(ar.length, ma.length + 1);
    this.ar = ar;
    this.lags = activeLags(ar);
    this.psi = impulseResponse({ ar, ma }, this.size);
    this.mean = zeros(this.size + 1);
    this.column = zeros(this.size + 1);
    this.covariance = new Float64Array((this.size + 1) ** 2);
  }

  /** Starts after the values that differencing uses up. False if `arma` is not stationary. */
  begin(arma: Arma, differencing: Coefficients, initial: Float64Array): boolean {
    const { size, covariance } = this;
    this.work += 10 * size * size;
    const covariances = autocovariances(arma, size);
    if (!covariances) return false;
    const lags = activeLags(differencing);
    const integrate = (values: number[], start: number): number[] => {
      for (let i = start; i < values.length; i++) values[i] += weighPast(differencing, lags, values, i);
      return values;
    };
    const psi = impulseResponse(arma, size);
    const rows = [covariances];
    for (let i = 1; i < size; i++) {
      rows.push(
        covariances.map((_, j) => (j === 0 ? covariances[i] : rows[i - 1][j - 1] - psi[i - 1] * psi[j - 1])),
      );
    }
    for (const row of rows) integrate(row, 0);
    for (let j = 0; j < size; j++) {
      const column = integrate(
        rows.map((row) => row[j]),
        0,
      );
      for (let i = 0; i <= j; i++) covariance[i * (size + 1) + j] = column[i];
    }
    const carryOn = (valueAt: (value: number, index: number) => number): number[] =>
      integrate([...Array.from(initial, valueAt), ...zeros(size + 1)], initial.length).slice(initial.length);
    carryOn((value) => value || 0).forEach((value, i) => (this.mean[i] = value));
    initial.forEach((value, gap) => {
      if (Number.isNaN(value)) this.diffuse.push(carryOn((_, i) => (i === gap ? 1 : 0)));
    });
    this.unresolved = this.diffuse.length;
    return true;
  }

  /** The variance of the forecast of the value at time t. */
  variance(): number {
    for (const effect of this.diffuse) if (Math.abs(effect[0]) > UNSEEN) return Infinity;
    return this.covariance[0];
  }

  /** Takes in the error of that forecast, NaN at a gap, and moves on to t + 1. */
  advance(error: number, variance: number): void {
    const { size, mean, ar, lags, psi, column } = this;
    mean[size] = weighPast(ar, lags, mean, size);
    this.work += 5 + size + 2 * lags.length;
    if (this.settled && !Number.isNaN(error)) {
      const last = weighPast(ar, lags, psi, size);
      for (let i = 1; i < size; i++) mean[i - 1] = mean[i] + psi[i] * error;
      mean[size - 1] = mean[size] + last * error;
      return;
    }
    this.work += size * (5 + 0.6 * size + lags.length + this.diffuse.length);
    this.extendCovariance();
    for (const effect of this.diffuse) effect[size] = weighPast(ar, lags, effect, size);
    if (variance === Infinity && !Number.isNaN(error)) this.resolve(error);
    const informs = variance < Infinity && !Number.isNaN(error);
    const weight = informs ? error / variance : 0;
    for (let i = 0; i < size; i++) mean[i] = mean[i + 1] + column[i + 1] * weight;
    for (const effect of this.diffuse) effect.copyWithin(0, 1);
    this.shiftCovariance(informs ? 1 / variance : 0);
  }

  private extendCovariance(): void {
    const { size, covariance, ar, lags, column } = this;
    const width = size + 1;
    for (let i = 0; i <= size; i++) {
      let sum = 0;
      for (let k = 0; k < lags.length; k++) {
        const j = size - lags[k];
        sum += ar[lags[k] - 1] * covariance[i < j ? i * width + j : j * width + i];
      }
      covariance[i * width + size] = sum;
    }
    for (let i = 0; i <= size; i++) column[i] = covariance[i];
  }

  private shiftCovariance(precision: number): void {
    const { size, covariance, psi, column } = this;
    const width = size + 1;
    let doubt = 0;
    for (let i = 0; i < size; i++) {
      const gain = column[i + 1] * precision;
      const shock = psi[i];
      const row = i * width;
      const below = row + width + 1;
      doubt += Math.abs(covariance[below + i] - gain * column[i + 1]) / (1 + shock * shock);
      for (let j = i; j < size; j++)
        covariance[row + j] = covariance[below + j] - gain * column[j + 1] + shock * psi[j];
    }
    this.settled = doubt < 1e-13 && this.unresolved === 0;
  }

  /** Spends an observation on one unknown starting value: the limit of the update as its variance grows. */
  private resolve(error: number): void {
    const { size, mean, covariance, column, diffuse } = this;
    const weights = diffuse.map((effect) => effect[0]);
    const total = weights.reduce((sum, weight) => sum + weight * weight, 0);
    const gain = mean.map(
      (_, i) => diffuse.reduce((sum, effect, k) => sum + effect[i] * weights[k], 0) / total,
    );
    for (let i = 0; i <= size; i++) {
      mean[i] += gain[i] * error;
      for (let k = 0; k < diffuse.length; k++) diffuse[k][i] -= gain[i] * weights[k];
      for (let j = i; j <= size; j++) {
        covariance[i * (size + 1) + j] += gain[i] * (gain[j] * column[0] - column[j]) - column[i] * gain[j];
      }
    }
    if (--this.unresolved === 0) this.diffuse = [];
  }
}

/**
 * The exact one-step errors of an integrated series with gaps, by a Kalman filter with a diffuse start.
 * Returns what `latticeFilter` does. Where there is no error the residual is 0, and where there is no
 * forecast the variance is infinite.
 */
export function kalmanFilter(
  arma: Arma,
  differencing: Coefficients,
  y: Float64Array,
  output: KalmanOutput,
): number {
  const { residuals, variances, predictions } = output;
  const start = differencing.length;
  const state = new State({ ar: multiply(arma.ar, differencing, 1, AUTOREGRESSIVE), ma: arma.ma });
  if (!state.begin(arma, differencing, y.subarray(0, start))) return Infinity;
  residuals.fill(0);
  variances?.fill(Infinity, 0, start);
  let logDeterminant = 0;
  for (let t = start; t < y.length; t++) {
    const variance = state.variance();
    if (!(variance > 0)) return Infinity;
    const error = y[t] - state.mean[0];
    if (variances) variances[t] = variance;
    if (predictions) predictions[t] = state.mean[0];
    if (variance < Infinity && !Number.isNaN(error)) {
      residuals[t] = error / Math.sqrt(variance);
      logDeterminant += Math.abs(variance - 1) < 1e-9 ? variance - 1 : Math.log(variance);
    }
    state.advance(error, variance);
    output.budget?.spend(state.work);
    state.work = 0;
  }
  return logDeterminant;
}
