import { fisherF } from '../distributions/fisher-f.ts';
import { leastSquares } from '../numerics/least-squares.ts';
import { sampleMoments } from '../numerics/moments.ts';
import { studentTFunctions } from '../numerics/student-t.ts';
import { checkChoice, checkLevel, checkOptions } from '../problems/checks.ts';
import type { Finding } from '../problems/finding.ts';
import type { Estimate, TestResult } from '../results.ts';
import type { Data } from '../series/series.ts';
import { checkIndependent, designOf, type RegressionOptions } from './regression-design.ts';
import { linearPredictor, regressionFit, type RegressionFit } from './regression.ts';

/** A least-squares regression, from `fitLinear`. */
export interface LinearFit<Name extends string = string> extends RegressionFit<Name> {
  readonly model: 'linear';
  /** One for each complete row. */
  readonly residuals: Float64Array;
  /** The residual standard deviation, dividing by `residualDf`. AIC and BIC count it as a parameter. */
  readonly residualSd: number;
  readonly residualDf: number;
  readonly rSquared: number;
  readonly adjustedRSquared: number;
  /** The F test that no covariate matters, on `df` and `residualDf` degrees of freedom. NaN without covariates. */
  readonly overallTest: TestResult;
}

/** Options of `predictLinear`. */
export interface LinearPredictionOptions {
  /** 0.95 by default. */
  readonly confidence?: number;
  /** Whether the interval is for the mean response, the default, or for one new observation. */
  readonly of?: 'mean' | 'observation';
}

const EXACT_FIT: Finding = {
  code: 'exact-fit',
  severity: 'warning',
  message: 'The covariates give the response exactly, so the standard errors and tests mean nothing.',
  hint: 'Check that the response was not computed from them.',
};

/**
 * Ordinary least squares with an intercept; R's `lm`. The standard errors assume independent errors of equal
 * variance, which time series seldom have.
 *
 * @example fitLinear(stock, { covariates: { market } }).params.market // the stock's beta
 */
export function fitLinear<Name extends string>(
  response: Data,
  options: RegressionOptions<Name>,
): LinearFit<Name> {
  const design = designOf(response, options, 'A linear regression');
  const { n, mean, variance } = sampleMoments(design.response);
  const solved = leastSquares(
    design.columns,
    design.response.map((y) => y - mean),
  );
  checkIndependent(design, solved.dependent);
  const { residuals, residualSumOfSquares, coefficients, unscaledCovariance, explained } = solved;
  const df = design.names.length;
  const residualDf = n - df - 1;
  const residualVariance = residualSumOfSquares / residualDf;
  const t = studentTFunctions(residualDf);
  const explainedSum = explained.slice(1).reduce((sum, part) => sum + part, 0);
  const statistic = explainedSum / df / residualVariance;
  const pValue = df > 0 ? fisherF({ df1: df, df2: residualDf }).survival(statistic) : NaN;
  const fit: LinearFit = {
    model: 'linear',
    ...regressionFit(design, {
      coefficients: coefficients.with(0, coefficients[0] + mean),
      covariance: (i, j) => residualVariance * unscaledCovariance[i][j],
      center: design.names.map(() => 0),
      centerVariance: residualVariance / n,
      logLik: -0.5 * n * (Math.log((2 * Math.PI * residualSumOfSquares) / n) + 1),
      freeParameters: df + 2,
      test: (score) => ({ statistic: score, pValue: 2 * t.cdf(-Math.abs(score)), df: residualDf }),
    }),
    residuals,
    residualSd: Math.sqrt(residualVariance),
    residualDf,
    rSquared: explainedSum / (explainedSum + residualSumOfSquares),
    adjustedRSquared: 1 - residualVariance / variance,
    overallTest: { statistic, pValue, df },
    converged: true,
    findings: residualVariance < 1e-28 * (variance + mean * mean) ? [EXACT_FIT] : [],
  };
  return fit as LinearFit<Name>;
}

/**
 * The response that a linear fit expects at these covariates, with a t interval; R's `predict.lm`.
 *
 * @example predictLinear(fit, { market: -5 }, { of: 'observation' })
 */
export function predictLinear<Name extends string>(
  fit: LinearFit<Name>,
  covariates: Readonly<Record<NoInfer<Name>, number>>,
  options: LinearPredictionOptions = {},
): Estimate {
  checkChoice('fit.model', fit?.model, ['linear']);
  checkOptions(options, ['confidence', 'of']);
  const confidence = checkLevel('confidence', options.confidence ?? 0.95);
  const noise =
    checkChoice('of', options.of ?? 'mean', ['mean', 'observation']) === 'mean' ? 0 : fit.residualSd;
  const { estimate, variance } = linearPredictor(fit, covariates);
  const reach =
    -studentTFunctions(fit.residualDf).quantile((1 - confidence) / 2) * Math.sqrt(variance + noise ** 2);
  return { estimate, lower: estimate - reach, upper: estimate + reach };
}
