import { binomial, type TestResult } from '@ra/core';
import { sampleMean } from '@ra/core/internal/numerics';
import { AUTOREGRESSIVE, MOVING_AVERAGE, rootsOutside } from '../../arima/polynomials.ts';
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

/** A residual of this size is rare enough to check whether it is real. */
const WILD = 7;

/** What the model leaves in its standardised residuals. */
export interface ResidualChecks {
  readonly lags: number;
  /** Ljung-Box tests of the residuals, and of their squares. */
  readonly serial: TestResult;
  readonly clustering: TestResult;
  /** Those beyond `WILD`, in the order of time. */
  readonly wild: readonly { readonly index: number; readonly size: number }[];
}

export function checkResiduals({ standardizedResiduals: z, specification }: FilteredGarch): ResidualChecks {
  const fittedParams = specification.mean.ar + specification.mean.ma;
  const lags = 10 + fittedParams;
  const squares = z.map((value) => value * value);
  const wild = [...z.keys()].filter((t) => Math.abs(z[t]) > WILD);
  return {
    lags,
    serial: ljungBox(z, { lags, fittedParams }),
    clustering: ljungBox(squares, { lags }),
    wild: wild.map((index) => ({ index, size: Math.abs(z[index]) })),
  };
}

/** The mean of the record, and how far from it the furthest value is. */
export interface Reach {
  readonly mean: number;
  readonly furthest: number;
}

export function reachOf(values: Float64Array): Reach {
  const mean = sampleMean(values);
  return { mean, furthest: values.reduce((most, value) => Math.max(most, Math.abs(value - mean)), 0) };
}

/** The part of the mean that has a root on or inside the unit circle. */
export function unstablePart(model: FilteredGarch): 'AR' | 'MA' | undefined {
  const { layout, values } = processOf(model);
  const [ar, ma] = [layout.ar, layout.ma].map((positions) => positions.map((k) => values[k]));
  if (!rootsOutside(ar, AUTOREGRESSIVE)) return 'AR';
  return rootsOutside(ma, MOVING_AVERAGE) ? undefined : 'MA';
}
