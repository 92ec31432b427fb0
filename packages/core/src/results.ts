import type { Finding } from './problems/finding.ts';

/** A figure with its interval. An end that the data does not bound is infinite. */
export interface Estimate {
  readonly estimate: number;
  readonly lower: number;
  readonly upper: number;
}

/** The outcome of a statistical test. */
export interface TestResult {
  readonly statistic: number;
  readonly pValue: number;
  readonly df?: number;
}

/** What every fitted model holds. It is plain data, and survives `structuredClone`. */
export interface Fit<Name extends string = string> {
  /** Which model this is: `'gev'`, `'t'`. */
  readonly model: string;
  /** In the data's units. All NaN when the fit did not converge. */
  readonly params: Readonly<Record<Name, number>>;
  /** 0 for a fixed parameter, NaN for one on a bound. */
  readonly standardErrors: Readonly<Record<Name, number>>;
  /** Rows and columns follow the order of `params`. */
  readonly covariance: number[][];
  /** The parameters that were held, not estimated. */
  readonly fixed: readonly Name[];
  /** How many parameters were estimated, as AIC, BIC and the likelihood-ratio test count them. */
  readonly freeParameters: number;
  readonly logLik: number;
  readonly aic: number;
  readonly bic: number;
  /** The number of observations in the likelihood. */
  readonly n: number;
  readonly converged: boolean;
  readonly findings: readonly Finding[];
}

/** VaR and expected shortfall at one level, with any doubts about them that the fit itself does not hold. */
export interface TailRisk {
  readonly valueAtRisk: Estimate;
  readonly expectedShortfall: Estimate;
  readonly findings: readonly Finding[];
}
