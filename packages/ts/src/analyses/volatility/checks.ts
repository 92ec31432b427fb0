import { binomial, type TestResult } from '@ra/core';
import { ljungBox } from '../../correlation/serial-tests.ts';
import type { FilteredGarch } from '../../volatility/filter.ts';
import { processOf } from '../../volatility/process.ts';
import type { Sample } from './sample.ts';

/** Each value's VaR on both sides, as it stood the step before, and how the bad side held. */
export interface Band {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The indices of the values beyond the bad side. */
  readonly violations: readonly number[];
  readonly expected: number;
  /** Twice the smaller binomial tail. */
  readonly pValue: number;
}

export function bandOf(model: FilteredGarch, { tail }: Sample, level: number): Band {
  const { series, residuals, volatility } = model;
  const innovations = processOf(model).density.distribution(1);
  const [below, above] = [innovations.quantile(1 - level), innovations.quantile(level)];
  const [lower, upper] = [new Float64Array(volatility.length), new Float64Array(volatility.length)];
  const violations: number[] = [];
  for (let t = 0; t < volatility.length; t++) {
    const value = series.values[t];
    lower[t] = value - residuals[t] + below * volatility[t];
    upper[t] = value - residuals[t] + above * volatility[t];
    if (tail === 'lower' ? value < lower[t] : value > upper[t]) violations.push(t);
  }
  const count = binomial({ size: volatility.length, probability: 1 - level });
  const pValue = Math.min(1, 2 * count.cdf(violations.length), 2 * count.survival(violations.length - 1));
  return { lower, upper, violations, expected: count.mean(), pValue };
}

/** Several checks are run on long samples, so only a p-value below this counts against the model. */
export const STRONG_EVIDENCE = 0.01;

/** What the model leaves in its standardised residuals. */
export interface ResidualChecks {
  readonly lags: number;
  /** Ljung-Box tests of the residuals, and of their squares. */
  readonly serial: TestResult;
  readonly clustering: TestResult;
  /** The largest in size. */
  readonly largest: { readonly index: number; readonly size: number };
}

export function checkResiduals({ standardizedResiduals: z, specification }: FilteredGarch): ResidualChecks {
  const fittedParams = specification.mean.ar + specification.mean.ma;
  const lags = 10 + fittedParams;
  const squares = z.map((value) => value * value);
  let index = 0;
  for (let t = 1; t < z.length; t++) if (squares[t] > squares[index]) index = t;
  return {
    lags,
    serial: ljungBox(z, { lags, fittedParams }),
    clustering: ljungBox(squares, { lags }),
    largest: { index, size: Math.abs(z[index]) },
  };
}
