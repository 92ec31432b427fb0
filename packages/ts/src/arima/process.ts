import { RaError } from '@ra/core';
import {
  checkFinite,
  checkInteger,
  checkOptions,
  checkPositive,
  invalidArgument,
} from '@ra/core/internal/checks';
import type { Arma } from './arma.ts';
import { AUTOREGRESSIVE, differencing, MOVING_AVERAGE, multiply, type Coefficients } from './polynomials.ts';

/** One factor of an ARIMA process, in R's signs: (1 - ar₁B - …)(1 - B)ᵈ x = (1 + ma₁B + …) ε. */
export interface ArimaFactor {
  readonly ar?: readonly number[];
  readonly ma?: readonly number[];
  readonly differences?: number;
}

/** An ARIMA process with known coefficients. A fit has one as its `process`. */
export interface ArimaProcess extends ArimaFactor {
  /** A second factor, in steps of `period`. */
  readonly seasonal?: ArimaFactor & { readonly period: number };
  /** The series is `mean + drift × t` plus the process, for t from 1. Both are 0 by default. */
  readonly mean?: number;
  readonly drift?: number;
  /** 1 by default. */
  readonly innovationVariance?: number;
}

/** The four polynomials of a seasonal ARMA, under the names that their parameters begin with. */
export type Factors = Readonly<Record<'ar' | 'ma' | 'sar' | 'sma', Coefficients>>;

export const LONGEST_PERIOD = 400;

export function multiplyOut({ ar, ma, sar, sma }: Factors, period: number): Arma {
  return { ar: multiply(ar, sar, period, AUTOREGRESSIVE), ma: multiply(ma, sma, period, MOVING_AVERAGE) };
}

function coefficientsOf(name: string, given: readonly number[] = []): Coefficients {
  if (!(Array.isArray(given) || ArrayBuffer.isView(given)))
    throw invalidArgument(name, given, 'an array of numbers');
  return Array.from(given, (value, i) => checkFinite(`${name}[${i}]`, value));
}

export interface ExpandedProcess {
  readonly factors: Factors;
  readonly arma: Arma;
  readonly differencing: Coefficients;
  readonly mean: number;
  readonly drift: number;
  readonly innovationVariance: number;
}

/** Checks a process, and multiplies out its seasonal factor. */
export function expandProcess(process: ArimaProcess): ExpandedProcess {
  if (typeof process === 'object' && process !== null && 'process' in process) {
    throw new RaError('invalid-argument', 'This takes a process, not a fit. Pass fit.process.');
  }
  checkOptions(process, ['ar', 'ma', 'differences', 'seasonal', 'mean', 'drift', 'innovationVariance']);
  const { seasonal } = process;
  if (seasonal !== undefined) checkOptions(seasonal, ['ar', 'ma', 'differences', 'period']);
  const period = seasonal ? checkInteger('seasonal.period', seasonal.period, 2, LONGEST_PERIOD) : 1;
  const factors = {
    ar: coefficientsOf('ar', process.ar),
    ma: coefficientsOf('ma', process.ma),
    sar: coefficientsOf('seasonal.ar', seasonal?.ar),
    sma: coefficientsOf('seasonal.ma', seasonal?.ma),
  };
  return {
    factors,
    arma: multiplyOut(factors, period),
    differencing: differencing(
      checkInteger('differences', process.differences ?? 0, 0, 3),
      checkInteger('seasonal.differences', seasonal?.differences ?? 0, 0, 2),
      period,
    ),
    mean: checkFinite('mean', process.mean ?? 0),
    drift: checkFinite('drift', process.drift ?? 0),
    innovationVariance: checkPositive('innovationVariance', process.innovationVariance ?? 1),
  };
}

export function notStationary(what: string): RaError {
  return new RaError(
    'not-stationary',
    `${what} needs a stationary process, but this one has differences or an AR root on or inside the unit circle.`,
  );
}
