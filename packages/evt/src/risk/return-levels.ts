import type { Estimate, Finding, IntervalOptions } from '@ra/core';
import { checkFinite, checkOptions, checkPositive, invalidArgument } from '@ra/core/internal/checks';
import { INTERVAL_OPTIONS } from '@ra/core/internal/likelihood';
import { formatNumber } from '@ra/core/plugin';
import { gumbelSurvival, gumbelUpperQuantile } from '../distributions/shape.ts';
import { yearsUnknown } from '../fits/point-process.ts';
import type { ExtremeFit, MaximaFit, ThresholdAverage } from '../fits/types.ts';
import { averageFigure, isAverage } from './average.ts';
import type { ConditionOptions } from './conditions.ts';
import { logExtremalIndex, Question, recordLength, type RiskEstimate } from './question.ts';
import type { RateOptions } from './rate.ts';

/** Options of `returnLevel` and `returnPeriod`. */
export interface ReturnLevelOptions extends IntervalOptions, ConditionOptions, RateOptions {
  /** For peaks that were not declustered: count clusters, which arrive at this fraction of their rate. */
  readonly extremalIndex?: number;
}

/** How a fit's return periods and reduced variates correspond. */
interface PeriodScale {
  readonly toReduced: (period: number) => number;
  readonly toPeriod: (reduced: number) => number;
}

function periodScale(
  fit: ExtremeFit | MaximaFit,
  { state, peaks: rate }: Question,
  options: ReturnLevelOptions,
): PeriodScale {
  checkOptions(options, [...INTERVAL_OPTIONS, 'at', 'extremalIndex', 'holdRate']);
  const shift = logExtremalIndex(fit, options.extremalIndex, state.rate !== undefined);
  if (!rate) {
    return {
      toReduced: (period) => gumbelUpperQuantile(1 / period) + shift,
      toPeriod: (y) => 1 / gumbelSurvival(y - shift),
    };
  }
  if (Number.isNaN(rate.perYear)) throw yearsUnknown();
  const logRate = Math.log(rate.perYear) + shift;
  return {
    toReduced: (period) => Math.log(period) + logRate,
    toPeriod: (y) => Math.exp(y - logRate),
  };
}

/** A doubt if `period` is far beyond the record. `named` says it in other units than the fit's blocks. */
export function beyondRecord(fit: ExtremeFit | MaximaFit, period: number, named?: string): Finding[] {
  const record = recordLength(fit);
  if (!(period > 4 * record && period < Infinity)) return [];
  const unit = 'years' in fit ? 'years' : 'blocks';
  return [
    {
      code: 'extrapolation',
      severity: 'warning',
      message: `A return period of ${named ?? `${formatNumber(period)} ${unit}`} is ${formatNumber(period / record, 2)} times the length of the record.`,
      hint: 'So far out, the figure rests on the model more than on the data, and its interval does not allow for that.',
    },
  ];
}

/** A function that gives the return level of any period. Simulated intervals share their draws. */
export function returnLevelsOf(
  fit: ExtremeFit | MaximaFit,
  options: ReturnLevelOptions,
): (period: number) => RiskEstimate {
  const question = new Question(fit, options, 'peaks');
  const { toReduced } = periodScale(fit, question, options);
  return (period) => {
    if (checkPositive('period', period) <= 1 && !question.peaks) {
      throw invalidArgument('period', period, 'above 1, since it is one over the chance in a block');
    }
    const level = question.level(toReduced(period));
    if (!level)
      throw invalidArgument('period', period, `long enough for its level to reach ${question.floor}`);
    return { ...level, findings: [...beyondRecord(fit, period), ...question.figures.findings] };
  };
}

/**
 * The level that is passed once in `period`; extRemes' `return.level`. For maxima, the r largest and the point
 * process, a block's maximum passes it with probability 1 / `period`. For the GPD it is passed once in `period`
 * years on average.
 *
 * @example returnLevel(fitGev(annualMaxima), 100) // { estimate: 4.69, lower: 4.49, upper: 5.26, findings: [] }
 */
export function returnLevel(
  fit: ExtremeFit | MaximaFit | ThresholdAverage,
  period: number,
  options: ReturnLevelOptions = {},
): RiskEstimate {
  if (!isAverage(fit)) return returnLevelsOf(fit, options)(period);
  const average = averageFigure(fit, options, (member, confidence) =>
    returnLevel(member, period, { ...options, confidence }),
  );
  return { ...average, findings: beyondRecord(fit.fits[0], period) };
}

/** Averages a positive figure over thresholds as a chance or a rate, which stays finite where a period does not. */
export function averageOnLogScale(
  average: ThresholdAverage,
  options: IntervalOptions,
  chance: (fit: ExtremeFit, confidence: number | undefined) => Estimate,
): Estimate {
  const { lower, upper } = averageFigure(average, options, (fit, confidence) =>
    mapEstimate(chance(fit, confidence), Math.log),
  );
  const { estimate } = averageFigure(average, options, (fit) => {
    const value = chance(fit, 1e-9).estimate;
    return { estimate: value, lower: value, upper: value };
  });
  return { estimate, lower: Math.exp(lower), upper: Math.max(estimate, Math.exp(upper)) };
}

/** An estimate under a function that rises or falls throughout. */
export function mapEstimate({ estimate, lower, upper }: Estimate, map: (value: number) => number): Estimate {
  const ends = [map(lower), map(upper)];
  return { estimate: map(estimate), lower: Math.min(...ends), upper: Math.max(...ends) };
}

/**
 * How rare `value` is: the inverse of `returnLevel`, in blocks, or for peaks in years. It is infinite beyond
 * the end of a bounded tail.
 *
 * @example returnPeriod(fitGev(annualMaxima), 4.69).estimate // 101
 */
export function returnPeriod(
  fit: ExtremeFit | MaximaFit | ThresholdAverage,
  value: number,
  options: ReturnLevelOptions = {},
): RiskEstimate {
  checkFinite('value', value);
  if (isAverage(fit)) {
    const invert = (period: Estimate): Estimate => mapEstimate(period, (end) => 1 / end);
    const period = invert(
      averageOnLogScale(fit, options, (member, confidence) =>
        invert(returnPeriod(member, value, { ...options, confidence })),
      ),
    );
    return { ...period, findings: beyondRecord(fit.fits[0], period.estimate) };
  }
  const question = new Question(fit, options, 'peaks');
  const { toPeriod } = periodScale(fit, question, options);
  const period = mapEstimate(question.reduced(value), toPeriod);
  return { ...period, findings: [...beyondRecord(fit, period.estimate), ...question.figures.findings] };
}
