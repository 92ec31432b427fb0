import { invalidArgument } from '@ra/core/internal/checks';
import { leastSquares } from '@ra/core/internal/numerics';
import { constantTerm, lagsOf, regressOnLags, type Term } from './lag-regression.ts';

export function checkRobust(robust: boolean = false): boolean {
  if (typeof robust !== 'boolean') throw invalidArgument('robust', robust, 'true or false');
  return robust;
}

/** The square of a centred series' autocorrelation over its variance, which is estimated from the products. */
export function squaredScore(values: Float64Array, lag: number): number {
  let [sum, squares] = [0, 0];
  for (let t = lag; t < values.length; t++) {
    const product = values[t] * values[t - lag];
    if (Number.isNaN(product)) continue;
    sum += product;
    squares += product * product;
  }
  return squares > 0 ? (sum * sum) / squares : 0;
}

/** What `terms` leave of `response`, at the rows where it is observed. */
function residualsOn(response: Float64Array, terms: readonly Term[]): Float64Array {
  const { coefficients } = regressOnLags(response, terms);
  const residuals = response.slice();
  terms.forEach(({ values, lag }, k) => {
    for (let t = lag; t < residuals.length; t++) residuals[t] -= coefficients[k] * values[t - lag];
  });
  return residuals.filter((value) => !Number.isNaN(value));
}

/**
 * The score statistic for adding the lags of `cause` to an autoregression of `effect`, with White's variance.
 * It is χ² on `lags` degrees of freedom. The Wald form of the same test rejects too often with heavy tails.
 */
export function robustGrangerScore(cause: Float64Array, effect: Float64Array, lags: number): number {
  const own = [constantTerm(effect.length), ...lagsOf(effect, lags)];
  // 0 at a row with all its lags and NaN elsewhere, so that every regression has the same rows.
  const mask = effect.map((value, t) => {
    let sum = t < lags ? NaN : value;
    for (let lag = 1; lag <= lags; lag++) sum += effect[t - lag] + cause[t - lag];
    return 0 * sum;
  });
  const unexplained = (values: Float64Array, lag: number): Float64Array =>
    residualsOn(
      mask.map((zero, t) => zero + values[t - lag]),
      own,
    );
  const errors = unexplained(effect, 0);
  const scores = lagsOf(cause, lags).map(({ lag }) =>
    unexplained(cause, lag).map((value, i) => value * errors[i]),
  );
  return leastSquares(
    scores,
    errors.map(() => 1),
  ).explained.reduce((sum, part) => sum + part);
}
