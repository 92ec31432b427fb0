import type { Data, Fit, TypedSeries } from '@ra/core';
import type { ArimaProcess } from './process.ts';

/** The number of AR terms, of differences and of MA terms. */
export type ArimaOrder = readonly [p: number, d: number, q: number];

/** The seasonal orders of an ARIMA model, and the number of steps in a season. */
export interface SeasonalOrder {
  readonly order: ArimaOrder;
  /** The steps in one season: 12 for monthly data. */
  readonly period: number;
}

/** Exact maximum likelihood, least squares given the first values, or the moments of an autoregression. */
export type ArimaMethod = 'maximum-likelihood' | 'conditional-least-squares' | 'yule-walker';

/** What `fitArima` and `autoArima` share. NaN needs no option: the filter skips it. */
export interface ArimaDataOptions {
  /** Whether to estimate `mean`. By default it is, unless there are differences, which remove it. */
  readonly mean?: boolean;
  /** Whether to estimate `drift`, the change in the level per step. It allows one difference at most. */
  readonly drift?: boolean;
  /** Columns on the rows of the data. `{ price }` adds the parameter `mean:price`, and the errors are ARIMA. */
  readonly covariates?: Readonly<Record<string, Data>>;
  /** Use only the latest steps, this many. */
  readonly latest?: number;
}

/** Options of `fitArima`. */
export interface ArimaOptions extends ArimaDataOptions {
  readonly order: ArimaOrder;
  readonly seasonal?: SeasonalOrder;
  /** `'maximum-likelihood'` by default. */
  readonly method?: ArimaMethod;
  /** Parameters to hold: `{ ar2: 0 }`. */
  readonly fixed?: Readonly<Record<string, number>>;
}

/** `params` are `ar1`…, `ma1`…, `sar1`…, `sma1`…, `mean`, `drift` and `mean:NAME`. */
export interface ArimaFit extends Fit {
  readonly model: 'arima';
  readonly order: ArimaOrder;
  readonly seasonal?: SeasonalOrder;
  readonly method: ArimaMethod;
  /** The model in words: "ARIMA(0,1,1)(0,1,1)[12]". */
  readonly title: string;
  /** It counts among `freeParameters`, as in R. */
  readonly innovationVariance: number;
  /** AIC corrected for a short series. */
  readonly aicc: number;
  /** The estimates as `simulateArima`, `armaAcf` and `psiWeights` take them. */
  readonly process: ArimaProcess;
  /** The data on even steps, with NaN at each gap. The arrays below are on the same steps. */
  readonly series: TypedSeries;
  /** One-step errors, rescaled so that each has the innovation variance. NaN at gaps and at starting values. */
  readonly residuals: Float64Array;
  /** The one-step forecast behind each residual. */
  readonly fitted: Float64Array;
  /** The series less its mean, drift and covariates: the part that follows the ARIMA process. */
  readonly noise: Float64Array;
}
