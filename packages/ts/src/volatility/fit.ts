import type { Data, Fit, MissingOptions } from '@ra/core';
import { checkOptions } from '@ra/core/internal/checks';
import { copySeries, observedSeries } from '@ra/core/internal/series';
import { runFilter, type FilteredGarch, type Run } from './filter.ts';
import { dataFindings, fitFindings } from './findings.ts';
import { layOut } from './layout.ts';
import { estimate } from './likelihood/estimate.ts';
import { describeProcess, toProcess } from './process.ts';
import { SPECIFICATION_OPTIONS, specify, type GarchOptions } from './specification.ts';

/** Options of `fitGarch`. */
export interface GarchFitOptions extends GarchOptions, MissingOptions {
  /** Parameters to hold, in the data's units: `{ df: 5 }`. */
  readonly fixed?: Readonly<Record<string, number>>;
}

/** A fitted model of the GARCH family. `model` is the name of its volatility model. */
export interface GarchFit extends Fit, FilteredGarch {
  /** From the sandwich estimate, which stays valid if the innovations are not normal as assumed. */
  readonly robustStandardErrors: Readonly<Record<string, number>>;
  readonly robustCovariance: number[][];
  /** @internal The parameter that each `boundary-estimate` finding is about, in their order. */
  readonly onBound?: readonly string[];
}

function failedRun(n: number): Run {
  const unknown = (): Float64Array => new Float64Array(n).fill(NaN);
  const state = { mean: [], volatility: [] };
  return { residuals: unknown(), volatility: unknown(), standardizedResiduals: unknown(), state };
}

/**
 * Fits an ARMA mean, a volatility model and innovations together by maximum likelihood, to returns or losses in
 * any units. Before the sample, squared shocks and variances equal the mean squared residual. R's
 * `fGarch::garchFit` and `rugarch::ugarchfit`.
 *
 * @example
 * const fit = fitGarch(returns, { mean: { ar: 1 }, volatility: 'gjr', innovations: 't' });
 * fit.params.beta1, fit.halfLife, fit.volatility.at(-1);
 */
export function fitGarch(data: Data, options: GarchFitOptions = {}): GarchFit {
  checkOptions(options, [...SPECIFICATION_OPTIONS, 'fixed', 'missing']);
  const layout = layOut(specify(options));
  const series = copySeries(observedSeries(data, options.missing));
  const estimates = estimate(layout, series.values, options.fixed);
  const ofData = dataFindings(series.values);
  if (!estimates.converged) {
    const unknown = { persistence: NaN, halfLife: NaN, longRunVolatility: NaN, ...failedRun(estimates.n) };
    const findings = [...estimates.findings, ...ofData];
    return { ...estimates, specification: layout.specification, ...unknown, series, findings };
  }
  const process = toProcess(layout, Object.values(estimates.params));
  const filtered = { ...describeProcess(process), series, ...runFilter(process, series.values) };
  const { findings, onBound } = fitFindings(process, estimates, filtered);
  const more = findings.filter(({ code }) => !ofData.some((finding) => finding.code === code));
  return { ...estimates, ...filtered, onBound, findings: [...ofData, ...more] };
}
