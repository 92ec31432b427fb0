import { invertBlock } from '../likelihood/cholesky.ts';
import { checkConverged } from '../likelihood/fit.ts';
import { incompleteGamma } from '../numerics/incomplete-gamma.ts';
import { leastSquares } from '../numerics/least-squares.ts';
import { normalCdf, normalQuantile } from '../numerics/normal.ts';
import { checkChoice, checkLevel, checkOptions, invalidArgument, show } from '../problems/checks.ts';
import type { Finding } from '../problems/finding.ts';
import type { Estimate, TestResult } from '../results.ts';
import type { Data } from '../series/series.ts';
import { searchLogistic } from './logistic-search.ts';
import { checkIndependent, designOf, type Design, type RegressionOptions } from './regression-design.ts';
import { linearPredictor, regressionFit, type RegressionFit } from './regression.ts';

/** The parameters are on the scale of log-odds. */
export interface LogisticFit<Name extends string = string> extends RegressionFit<Name> {
  readonly model: 'logistic';
  /** How many of the outcomes are 1. */
  readonly events: number;
  /** The likelihood-ratio test that no covariate matters. NaN without covariates. */
  readonly overallTest: TestResult;
}

/** Options of `predictLogistic`. */
export interface LogisticPredictionOptions {
  /** 0.95 by default. */
  readonly confidence?: number;
}

/** Whether some cut of `column` has no 0 on one side and no 1 on the other. */
function separates(column: Float64Array, outcomes: Float64Array): boolean {
  const lowest = [Infinity, Infinity];
  const highest = [-Infinity, -Infinity];
  for (let i = 0; i < column.length; i++) {
    const outcome = outcomes[i] | 0;
    lowest[outcome] = Math.min(lowest[outcome], column[i]);
    highest[outcome] = Math.max(highest[outcome], column[i]);
  }
  return highest[0] <= lowest[1] || highest[1] <= lowest[0];
}

function failure(cause: 'separated' | 'failed', covariate: string | undefined): Finding {
  if (cause === 'failed') {
    const message = 'No maximum of the likelihood was found, so there are no estimates.';
    return {
      code: 'not-converged',
      severity: 'error',
      message,
      hint: 'Leave out covariates that nearly repeat others.',
    };
  }
  const culprit =
    covariate === undefined ? 'A combination of the covariates' : `The covariate ${show(covariate)}`;
  return {
    code: 'separation',
    severity: 'error',
    message: `${culprit} separates the 0s from the 1s, so the best-fitting effect is infinite and there are no estimates.`,
    hint: 'The effect may be real and strong, but its size can only be told from data in which the outcomes overlap.',
  };
}

function fewEvents(rarer: number, { names }: Design): Finding[] {
  if (rarer >= 10 * Math.max(1, names.length)) return [];
  const message = `The rarer outcome occurs only ${rarer === 1 ? 'once' : `${rarer} times`}, so effects tend to be overstated and intervals are rough.`;
  return [
    {
      code: 'few-events',
      severity: 'warning',
      message,
      hint: 'Ten for each covariate is the usual minimum.',
    },
  ];
}

/**
 * Logistic regression of outcomes that are 0 or 1, with an intercept; R's `glm(family = binomial)`. Where
 * the covariates separate the outcomes no estimate exists: the fit fails with the finding `separation`.
 *
 * @example fitLogistic(failure, { covariates: { temperature } }).params.temperature
 */
export function fitLogistic<Name extends string>(
  outcomes: Data,
  options: RegressionOptions<Name>,
): LogisticFit<Name> {
  const design = designOf(outcomes, options, 'A logistic regression');
  const { response, columns, names } = design;
  const n = response.length;
  let events = 0;
  for (let i = 0; i < n; i++) {
    if (response[i] !== 0 && response[i] !== 1) throw invalidArgument('Each outcome', response[i], '0 or 1');
    events += response[i];
  }
  if (names.length > 1) checkIndependent(design, leastSquares(columns, response).dependent);

  const size = columns.length;
  const culprit = names.find((_, k) => separates(columns[k + 1], response));
  const outcome = culprit === undefined ? searchLogistic(design, events / n) : 'separated';
  const nothing = (length: number): Float64Array => new Float64Array(length).fill(NaN);
  const found = typeof outcome !== 'string';
  const { coefficients, information, logLik } = found
    ? outcome
    : { coefficients: nothing(size), information: nothing(size * size), logLik: NaN };
  const covariance = invertBlock(information, size, [...columns.keys()]) ?? nothing(size * size);
  const withoutCovariates = events * Math.log(events / n) + (n - events) * Math.log1p(-events / n);
  const df = names.length;
  const statistic = df > 0 ? Math.max(0, 2 * (logLik - withoutCovariates)) : NaN;
  const fit: LogisticFit = {
    model: 'logistic',
    ...regressionFit(design, {
      coefficients,
      covariance: (i, j) => covariance[i * size + j],
      center: names.map((_, k) => information[(k + 1) * size] / information[0]),
      centerVariance: 1 / information[0],
      logLik,
      freeParameters: size,
      test: (score) => ({ statistic: score, pValue: 2 * normalCdf(-Math.abs(score)) }),
    }),
    events,
    overallTest: { statistic, pValue: incompleteGamma(df / 2, statistic / 2, true), df },
    converged: found,
    findings: found ? fewEvents(Math.min(events, n - events), design) : [failure(outcome, culprit)],
  };
  return fit as LogisticFit<Name>;
}

/**
 * The probability of a 1 at these covariates. The interval is a normal one for the log-odds, transformed, so
 * it stays between 0 and 1; R's `predict.glm(se.fit = TRUE)` gives its parts.
 *
 * @example predictLogistic(fit, { temperature: 31 }) // { estimate, lower, upper }
 */
export function predictLogistic<Name extends string>(
  fit: LogisticFit<Name>,
  covariates: Readonly<Record<NoInfer<Name>, number>>,
  options: LogisticPredictionOptions = {},
): Estimate {
  checkChoice('fit.model', fit?.model, ['logistic']);
  checkOptions(options, ['confidence']);
  checkConverged(fit);
  const confidence = checkLevel('confidence', options.confidence ?? 0.95);
  const { estimate, variance } = linearPredictor(fit, covariates);
  const reach = -normalQuantile((1 - confidence) / 2) * Math.sqrt(variance);
  const probability = (logOdds: number): number => 1 / (1 + Math.exp(-logOdds));
  return {
    estimate: probability(estimate),
    lower: probability(estimate - reach),
    upper: probability(estimate + reach),
  };
}
