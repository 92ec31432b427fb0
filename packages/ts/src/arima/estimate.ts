import { fitModel, heldValues, reportedValues } from '@ra/core/internal/likelihood';
import { countOf, type Orders } from './coordinates.ts';
import { arimaFindings, failureFindings } from './findings.ts';
import { ArimaLikelihood } from './likelihood.ts';
import { subtractColumns, type Problem } from './problem.ts';
import type { ArimaProcess, Factors } from './process.ts';
import { searchLikelihood } from './search.ts';
import type { ArimaFit, ArimaMethod, ArimaOrder, SeasonalOrder } from './types.ts';
import { estimateByYuleWalker, type Estimates } from './yule-walker.ts';

export interface EstimateOptions {
  readonly method?: ArimaMethod;
  readonly fixed?: Readonly<Record<string, number>>;
  /** Coefficients to search from, beside the usual starts. */
  readonly near?: Factors;
}

/** AIC with Hurvich and Tsai's correction for `count` parameters and `n` values. */
export function correctedAic(logLik: number, count: number, n: number): number {
  return -2 * logLik + (2 * count * n) / (n - count - 1);
}

/** A model's orders as users give them, and in words. */
export function describeModel(
  problem: Problem,
  orders: Orders,
): Pick<ArimaFit, 'order' | 'seasonal' | 'title'> {
  const order: ArimaOrder = [orders.ar, problem.differences, orders.ma];
  const seasonal: SeasonalOrder = {
    order: [orders.sar, problem.seasonalDifferences, orders.sma],
    period: problem.period,
  };
  const isSeasonal = seasonal.order.some((count) => count > 0);
  const extras = [
    problem.mean && 'a mean',
    problem.drift && 'drift',
    problem.sample.covariates.length > 0 && 'covariates',
  ].filter(Boolean);
  const title =
    `ARIMA(${order.join()})${isSeasonal ? `(${seasonal.order.join()})[${problem.period}]` : ''}` +
    (extras.length > 0 ? ` with ${extras.join(' and ')}` : '');
  return { order, ...(isSeasonal && { seasonal }), title };
}

function estimateBySearch(model: ArimaLikelihood, { fixed, near }: EstimateOptions): Estimates {
  const { theta: start, curvature } = searchLikelihood(model, { held: heldValues(model, fixed), near });
  const { fit, optimum } = fitModel(model, { fixed, start, curvature, tolerance: 1e-8 });
  if (!fit.converged) {
    const ended = model.coordinates.toFactors(optimum.theta);
    const findings = (optimum.value < Infinity && failureFindings(ended)) || fit.findings;
    return { ...fit, findings, theta: optimum.theta, innovationVariance: NaN };
  }
  // The last steps to a maximum on the unit circle may just cross it.
  const theta = model.coordinates.mirror(optimum.theta);
  const values = reportedValues(model, theta);
  const params = { ...fit.params };
  model.parameters.forEach(({ name }, i) => {
    if (theta[i] !== optimum.theta[i]) params[name] = values[i];
  });
  return { ...fit, params, theta, innovationVariance: model.innovationVariance(theta) };
}

function oneStepErrors(
  model: ArimaLikelihood,
  { theta, converged }: Estimates,
): Pick<ArimaFit, 'residuals' | 'fitted'> {
  const { response, start, spread, sample } = model.problem;
  const { values } = sample.series;
  const [residuals, fitted] = [0, 1].map(() => new Float64Array(values.length).fill(NaN));
  if (!converged) return { residuals, fitted };
  const output = {
    residuals: new Float64Array(response.length),
    variances: new Float64Array(response.length),
  };
  model.filter(theta, output);
  for (let i = 0, t = start; i < response.length; i++, t++) {
    if (Number.isNaN(values[t]) || output.variances[i] === Infinity) continue;
    residuals[t] = spread * output.residuals[i];
    fitted[t] = values[t] - residuals[t] * Math.sqrt(output.variances[i]);
  }
  return { residuals, fitted };
}

/** Fits one model. Whatever the method, the likelihood that it reports is the exact one, so AICs compare. */
export function estimateArima(problem: Problem, orders: Orders, options: EstimateOptions = {}): ArimaFit {
  const { method = 'maximum-likelihood', fixed = {} } = options;
  const held = Object.keys(fixed).filter((name) => fixed[name] !== undefined);
  const exact = new ArimaLikelihood(problem, orders, { held });
  const conditional = method === 'conditional-least-squares';
  const estimates =
    method === 'yule-walker'
      ? estimateByYuleWalker(exact)
      : estimateBySearch(
          conditional ? new ArimaLikelihood(problem, orders, { held, conditional }) : exact,
          options,
        );
  const { theta, params, standardErrors, covariance, converged, innovationVariance } = estimates;
  const { n, sample, covariates } = problem;
  const freeParameters = countOf(orders) + covariates.length - estimates.fixed.length + 1;
  const logLik = converged ? exact.logJacobian - exact.evaluate(theta) : NaN;
  const factors = exact.coordinates.toFactors(converged ? theta : theta.map(() => NaN));
  const description = describeModel(problem, orders);
  const process: ArimaProcess = {
    ar: factors.ar,
    ma: factors.ma,
    differences: problem.differences,
    ...(description.seasonal && {
      seasonal: {
        ar: factors.sar,
        ma: factors.sma,
        differences: problem.seasonalDifferences,
        period: problem.period,
      },
    }),
    mean: params.mean ?? 0,
    drift: params.drift ?? 0,
    innovationVariance,
  };
  return {
    model: 'arima',
    ...description,
    method,
    params,
    standardErrors,
    covariance,
    fixed: estimates.fixed,
    freeParameters,
    innovationVariance,
    logLik,
    aic: 2 * freeParameters - 2 * logLik,
    aicc: correctedAic(logLik, freeParameters, n),
    bic: Math.log(n) * freeParameters - 2 * logLik,
    n,
    converged,
    findings: [
      ...estimates.findings,
      ...(converged ? arimaFindings(problem, factors, freeParameters) : []),
      ...sample.findings,
    ],
    process,
    series: sample.series,
    ...oneStepErrors(exact, estimates),
    noise: subtractColumns(
      sample.series.values,
      covariates.map(({ values }) => values),
      covariates.map(({ name }) => params[name]),
    ),
  };
}
