import type { Finding, IntervalOptions, TailRisk } from '@ra/core';
import {
  checkFinite,
  checkLevel,
  checkOptions,
  checkPositive,
  invalidArgument,
} from '@ra/core/internal/checks';
import { INTERVAL_OPTIONS, orderedRisk } from '@ra/core/internal/likelihood';
import { formatNumber, formatPercent } from '@ra/core/plugin';
import { gumbelSurvival } from '../distributions/shape.ts';
import type { ExtremeFit, MaximaFit, ThresholdAverage } from '../fits/types.ts';
import { hillProbability, hillRisk, type HillEstimate } from '../tails/hill.ts';
import { averageFigure, isAverage } from './average.ts';
import type { ConditionOptions } from './conditions.ts';
import { logExtremalIndex, Question, recordLength, type RiskEstimate } from './question.ts';
import type { RateOptions } from './rate.ts';
import { averageOnLogScale, mapEstimate } from './return-levels.ts';

/** Options of `tailProbability` and `tailRisk`. */
export interface TailRiskOptions extends IntervalOptions, ConditionOptions, RateOptions {
  /**
   * For a fit to maxima or a point process: how many observations a block or a year has. The figure is then for
   * one observation, such as a daily VaR, and not for a block's maximum.
   */
  readonly blockSize?: number;
  /** With `blockSize`, for observations that cluster; 1 by default. */
  readonly extremalIndex?: number;
}

/** The logarithm of the number of independent observations in a block. */
function logBlockSize(fit: ExtremeFit | MaximaFit, { peaks }: Question, options: TailRiskOptions): number {
  checkOptions(options, [...INTERVAL_OPTIONS, 'at', 'blockSize', 'extremalIndex', 'holdRate']);
  const { blockSize, extremalIndex } = options;
  if (blockSize !== undefined && peaks) {
    throw invalidArgument(
      'blockSize',
      blockSize,
      'left out, since a GPD fit is already about single observations',
    );
  }
  return (
    Math.log(checkPositive('blockSize', blockSize ?? 1)) +
    logExtremalIndex(fit, extremalIndex, blockSize !== undefined)
  );
}

const isHill = (fit: { readonly model: string }): fit is HillEstimate => fit?.model === 'hill' && 'k' in fit;

function hillConfidence(estimate: HillEstimate, options: TailRiskOptions): number {
  checkOptions(options, ['confidence', 'holdRate']);
  return checkLevel('confidence', options.confidence ?? estimate.confidence);
}

function chanceFindings(fit: ExtremeFit | MaximaFit, probability: number, blockSize = 1): Finding[] {
  const findings: Finding[] = [];
  const peaks = 'exceedances' in fit && fit.model === 'gpd' ? fit : undefined;
  const record = peaks?.observations ?? recordLength(fit) * blockSize;
  if (probability > 0 && 4 * probability * record < 1) {
    findings.push({
      code: 'extrapolation',
      severity: 'warning',
      message: `A chance of 1 in ${formatNumber(1 / probability)} is far beyond a record of ${formatNumber(record)} values.`,
      hint: 'So far out, the figure rests on the model more than on the data, and its interval does not allow for that.',
    });
  }
  if (peaks && (peaks.clusters ?? Infinity) < peaks.exceedances) {
    findings.push({
      code: 'cluster-peaks-only',
      severity: 'warning',
      message:
        'This figure is for any one observation, but only the peaks of clusters were fitted, so it tends to be too extreme.',
      hint: 'Fit without declustering for VaR, expected shortfall and tail probabilities.',
    });
  }
  return findings;
}

/**
 * VaR and expected shortfall, with intervals; evir's `riskmeasures`. For a GPD fit they are those of one
 * observation, and `level` must lie in the fitted tail. For the others they are those of a block's maximum,
 * unless `blockSize` is given. With `tail: 'lower'`, 0.99 asks about the lowest 1%.
 *
 * @example tailRisk(fitGpd(claims, { threshold: 10 }), 0.99).valueAtRisk // { estimate: 27.3, lower: 22.6, upper: 34.3 }
 */
export function tailRisk(
  fit: ExtremeFit | MaximaFit | ThresholdAverage | HillEstimate,
  level: number,
  options: TailRiskOptions = {},
): TailRisk {
  checkLevel('level', level);
  if (isHill(fit)) return hillRisk(fit, level, hillConfidence(fit, options), options);
  if (isAverage(fit)) {
    const [valueAtRisk, expectedShortfall] = (['valueAtRisk', 'expectedShortfall'] as const).map((measure) =>
      averageFigure(
        fit,
        options,
        (member, confidence) => tailRisk(member, level, { ...options, confidence })[measure],
      ),
    );
    const [first] = fit.fits;
    return orderedRisk(
      { valueAtRisk, expectedShortfall, findings: chanceFindings(first, 1 - level) },
      first.tail,
    );
  }
  const question = new Question(fit, options, 'exceedances');
  const { figures, peaks: rate } = question;
  if (figures.count > 1)
    throw invalidArgument('at', options.at, 'a value for each covariate, for VaR and expected shortfall');
  const logSize = logBlockSize(fit, question, options);
  const y = rate ? Math.log(rate.perObservation) - Math.log1p(-level) : -Math.log(-Math.log(level));

  const valueAtRisk = question.level(y - logSize);
  if (!valueAtRisk) {
    const least = rate
      ? `at least ${formatNumber(1 - rate.perObservation, 4)}, since only ${formatPercent(rate.perObservation, 3)} of the values pass`
      : 'high enough for its VaR to reach';
    throw invalidArgument('level', level, `${least} ${question.floor}`);
  }
  const findings = [...chanceFindings(fit, 1 - level, options.blockSize), ...figures.findings];
  return orderedRisk({ valueAtRisk, expectedShortfall: question.shortfall(y, logSize), findings }, fit.tail);
}

/**
 * The chance of passing `value`: for a GPD fit that of one observation, and for the others that of a block's
 * maximum, unless `blockSize` is given.
 *
 * @example tailProbability(fitGpd(claims, { threshold: 10 }), 100).estimate // 0.00089
 */
export function tailProbability(
  fit: ExtremeFit | MaximaFit | ThresholdAverage | HillEstimate,
  value: number,
  options: TailRiskOptions = {},
): RiskEstimate {
  checkFinite('value', value);
  if (isHill(fit))
    return { ...hillProbability(fit, value, hillConfidence(fit, options), options), findings: [] };
  if (isAverage(fit)) {
    const average = averageOnLogScale(fit, options, (member, confidence) =>
      tailProbability(member, value, { ...options, confidence }),
    );
    return { ...average, findings: chanceFindings(fit.fits[0], average.estimate) };
  }
  const question = new Question(fit, options, 'exceedances');
  const logSize = logBlockSize(fit, question, options);
  const rate = question.peaks;
  const probability = mapEstimate(question.reduced(value), (y) =>
    rate ? Math.min(1, rate.perObservation * Math.exp(-y)) : gumbelSurvival(y + logSize),
  );
  return {
    ...probability,
    findings: [...chanceFindings(fit, probability.estimate, options.blockSize), ...question.figures.findings],
  };
}
