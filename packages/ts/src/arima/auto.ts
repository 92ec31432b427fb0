import { RaError, type CancelSignal, type Data, type Finding } from '@ra/core';
import { checkChoice, checkInteger, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { leastSquares } from '@ra/core/internal/numerics';
import { checkEnough } from '@ra/core/internal/series';
import { formatNumber } from '@ra/core/plugin';
import { chooseDifferences, chooseSeasonalDifferences } from '../stationarity/choose-differences.ts';
import { Budget, tooSlow } from '../steps/budget.ts';
import { lagDifference, withoutGaps } from '../steps/gaps.ts';
import { allRootsOutside, type Orders } from './coordinates.ts';
import { describeModel, estimateArima } from './estimate.ts';
import { checkLevelTerms, WORK_FOR_EACH_STEP } from './fit.ts';
import { searchOrders, type Trial } from './order-search.ts';
import { poseProblem, subtractColumns, type Problem } from './problem.ts';
import { expandProcess, LONGEST_PERIOD } from './process.ts';
import { readSample, type Sample } from './sample.ts';
import { NEAR_UNIT_ROOT } from './search.ts';
import type { ArimaDataOptions, ArimaFit } from './types.ts';

/** Where `mean` or `drift` is not given and the differences allow it, AICc decides. */
export interface AutoArimaOptions extends ArimaDataOptions {
  /** The steps in one season: 12 for monthly data. By default there is no season. */
  readonly period?: number;
  /** By default KPSS tests choose, up to 2 with the seasonal one. */
  readonly differences?: number;
  /** By default `seasonalityTest` chooses 0 or 1. */
  readonly seasonalDifferences?: number;
  /** The most AR and MA terms: 5 each by default. */
  readonly maxAr?: number;
  readonly maxMa?: number;
  /** The most seasonal ones: 2 each by default. */
  readonly maxSeasonalAr?: number;
  readonly maxSeasonalMa?: number;
  /** `'stepwise'` (the default) moves between neighbouring orders; `'exhaustive'` tries them all. */
  readonly search?: 'stepwise' | 'exhaustive';
  readonly signal?: CancelSignal;
}

/** A model that `autoArima` tried. */
export interface ArimaCandidate extends Pick<ArimaFit, 'order' | 'seasonal' | 'title' | 'aicc'> {
  readonly mean: boolean;
  readonly drift: boolean;
  /** Why it could not be chosen. */
  readonly rejected?: 'near-unit-root' | 'not-converged';
}

/** The model that `autoArima` chose, with all that it tried. */
export interface AutoArimaFit extends ArimaFit {
  /** From the lowest AICc. */
  readonly candidates: readonly ArimaCandidate[];
}

const OPTIONS = [
  'period',
  'differences',
  'seasonalDifferences',
  'maxAr',
  'maxMa',
  'maxSeasonalAr',
  'maxSeasonalMa',
  'search',
  'mean',
  'drift',
  'covariates',
  'latest',
  'signal',
];

/** The series less its least-squares regression, whose errors are what may need differencing. */
function regressionErrors({ series: { values }, covariates }: Sample): Float64Array {
  if (covariates.length === 0) return values;
  const columns = [values.map(() => 1), ...covariates.map((covariate) => covariate.values)];
  const observed = (column: Float64Array): Float64Array => column.filter((_, t) => !Number.isNaN(values[t]));
  return subtractColumns(values, columns, leastSquares(columns.map(observed), observed(values)).coefficients);
}

function problemsOf(sample: Sample, period: number, options: AutoArimaOptions): Problem[] {
  if (period === 1 && options.seasonalDifferences) {
    throw invalidArgument('seasonalDifferences', options.seasonalDifferences, '0 without a period');
  }
  const errors = regressionErrors(sample);
  // A mean or a drift that was asked for limits the differences that may be chosen.
  const room = options.mean ? 0 : options.drift ? 1 : 2;
  const seasonalDifferences = checkInteger(
    'seasonalDifferences',
    options.seasonalDifferences ??
      (room < 2 && room <= (options.differences ?? 0) ? 0 : chooseSeasonalDifferences(errors, period)),
    0,
    2,
  );
  let adjusted = errors;
  for (let i = 0; i < seasonalDifferences; i++) adjusted = lagDifference(adjusted, period);
  const differences = checkInteger(
    'differences',
    options.differences ?? chooseDifferences(adjusted, room - seasonalDifferences),
    0,
    3,
  );
  const total = differences + seasonalDifferences;
  checkLevelTerms(options, total);
  const choices = (given: boolean | undefined, allowed: boolean): boolean[] =>
    given !== undefined ? [given] : allowed ? [true, false] : [false];
  return choices(options.mean, total === 0).flatMap((mean) =>
    choices(options.drift, total === 1).map((drift) =>
      poseProblem(sample, { differences, seasonalDifferences, period, mean, drift }),
    ),
  );
}

function mostOrders(options: AutoArimaOptions, period: number): Orders {
  const most = (name: keyof AutoArimaOptions & `max${string}`, usual: number, limit: number): number =>
    checkInteger(name, options[name] ?? usual, 0, limit);
  const seasons = period > 1 ? 1 : 0;
  // A plain lag that reaches the period would compete with the seasonal terms.
  const plain = period > 2 ? Math.min(5, period - 1) : 5;
  return {
    ar: most('maxAr', plain, 20),
    ma: most('maxMa', plain, 20),
    sar: seasons * most('maxSeasonalAr', 2, 4),
    sma: seasons * most('maxSeasonalMa', 2, 4),
  };
}

/** The limit on a whole search, if it goes beyond the usual orders or a season of weeks. */
function searchBudget({ series }: Sample, period: number, most: Orders): Budget | undefined {
  const isLong = period > 53;
  if (!isLong && Math.max(most.ar, most.ma) <= 5 && Math.max(most.sar, most.sma) <= 2) return undefined;
  return new Budget(WORK_FOR_EACH_STEP * series.values.length, () =>
    isLong
      ? tooSlow(
          `Choosing a model with a season of ${period} steps`,
          'Give the orders, use only the latest values, or add the values up over longer steps.',
          'period',
        )
      : tooSlow(
          'Choosing among such high orders',
          'Lower the most terms, or use only the latest values.',
          'maxAr',
        ),
  );
}

function toCandidate({ problem, orders, aicc, rejected }: Trial): ArimaCandidate {
  return {
    ...describeModel(problem, orders),
    mean: problem.mean,
    drift: problem.drift,
    aicc,
    ...(rejected && { rejected }),
  };
}

function searchFindings(fit: ArimaFit, [best]: readonly ArimaCandidate[]): Finding[] {
  if (best.rejected !== 'near-unit-root' || best.aicc > fit.aicc - 10) return [];
  return [
    {
      code: 'better-model-rejected',
      severity: 'warning',
      message: `${best.title} has an AICc lower by ${formatNumber(fit.aicc - best.aicc)}, but was rejected for a root near the unit circle.`,
      hint: `The series may need other differences: one more for an AR root, one fewer for an MA root. ${best.seasonal?.order[2] ? 'A seasonal MA root means a fixed season, which that model forecasts well.' : 'A season that the model leaves out has this effect too.'}`,
    },
  ];
}

/**
 * Chooses the differences by tests and the orders by AICc, and rejects any model with a root of modulus under
 * 1.01; R's `forecast::auto.arima`. Every model is ranked by its exact likelihood.
 *
 * @example autoArima(logPassengers, { period: 12 }).title // "ARIMA(0,1,1)(0,1,1)[12]"
 */
export function autoArima(data: Data, options: AutoArimaOptions = {}): AutoArimaFit {
  checkOptions(options, OPTIONS);
  const period = checkInteger('period', options.period ?? 1, 1, LONGEST_PERIOD);
  const exhaustive =
    checkChoice('search', options.search ?? 'stepwise', ['stepwise', 'exhaustive']) === 'exhaustive';
  const most = mostOrders(options, period);
  const sample = readSample(data, options, period > 1);
  checkEnough(withoutGaps(sample.series.values), 8, 'Choosing an ARIMA model');
  const budget = searchBudget(sample, period, most);
  const trials = searchOrders({
    problems: problemsOf(sample, period, options).map((problem) => ({ ...problem, budget })),
    most,
    exhaustive,
    signal: options.signal,
  });

  for (const [i, trial] of trials.entries()) {
    if (trial.rejected) continue;
    const fit = estimateArima(trial.problem, trial.orders, { near: trial.factors });
    const isSound = fit.converged && Object.values(fit.standardErrors).every(Number.isFinite);
    if (!isSound || !allRootsOutside(expandProcess(fit.process).factors, NEAR_UNIT_ROOT)) {
      trials[i] = { ...trial, rejected: isSound ? 'near-unit-root' : 'not-converged' };
      continue;
    }
    const candidates = trials
      .with(i, { ...trial, aicc: fit.aicc })
      .map(toCandidate)
      .sort((a, b) => a.aicc - b.aicc);
    return { ...fit, findings: [...searchFindings(fit, candidates), ...fit.findings], candidates };
  }
  throw new RaError(
    'not-converged',
    'No ARIMA model could be fitted. Look for many equal values or long gaps.',
  );
}
