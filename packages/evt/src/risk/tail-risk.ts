import type { Finding, IntervalOptions, TailRisk } from '@ra/core';
import {
  checkFinite,
  checkLevel,
  checkOptions,
  checkPositive,
  invalidArgument,
} from '@ra/core/internal/checks';
import { INTERVAL_OPTIONS } from '@ra/core/internal/likelihood';
import { formatNumber, formatPercent } from '@ra/core/plugin';
import { expand, gevShortfall, gpdShortfall, gumbelSurvival } from '../distributions/shape.ts';
import type { ExtremeFit, ThresholdAverage } from '../fits/types.ts';
import { hillProbability, hillRisk, type HillEstimate } from '../tails/hill.ts';
import { averageFigure } from './average.ts';
import type { ConditionOptions } from './conditions.ts';
import { scaledQuantity, shapeQuantity } from './quantities.ts';
import { logExtremalIndex, Question, type RiskEstimate } from './question.ts';
import { averageOnLogScale, mapEstimate } from './return-levels.ts';

/** Options of `tailProbability` and `tailRisk`. */
export interface TailRiskOptions extends IntervalOptions, ConditionOptions {
  /**
   * For a fit to maxima or a point process: how many observations a block or a year has. The figure is then for
   * one observation, such as a daily VaR, and not for a block's maximum.
   */
  readonly blockSize?: number;
  /** With `blockSize`, for observations that cluster; 1 by default. */
  readonly extremalIndex?: number;
}

/** The logarithm of the number of independent observations in a block. */
function logBlockSize(fit: ExtremeFit, options: TailRiskOptions): number {
  checkOptions(options, [...INTERVAL_OPTIONS, 'at', 'blockSize', 'extremalIndex']);
  const { blockSize, extremalIndex } = options;
  if (blockSize !== undefined && fit.model === 'gpd') {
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

function hillConfidence(estimate: HillEstimate, options: TailRiskOptions): number {
  checkOptions(options, ['confidence']);
  return checkLevel('confidence', options.confidence ?? estimate.confidence);
}

function doubts(fit: ExtremeFit, probability: number, blockSize = 1): Finding[] {
  const findings: Finding[] = [];
  const blocks = fit.model === 'gev' ? fit.n : fit.model === 'r-largest' ? fit.blocks : (fit.years ?? NaN);
  const record = fit.model === 'gpd' ? fit.observations : blocks * blockSize;
  if (probability > 0 && 4 * probability * record < 1) {
    findings.push({
      code: 'extrapolation',
      severity: 'warning',
      message: `A chance of 1 in ${formatNumber(1 / probability)} is far beyond a record of ${formatNumber(record)} values.`,
      hint: 'So far out, the figure rests on the model more than on the data, and its interval does not allow for that.',
    });
  }
  if (fit.model === 'gpd' && (fit.clusters ?? Infinity) < fit.exceedances) {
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
 * @example tailRisk(fitGpd(claims, { threshold: 10 }), 0.99).valueAtRisk // { estimate: 27.3, lower: 23.3, upper: 33.2 }
 */
export function tailRisk(
  fit: ExtremeFit | ThresholdAverage | HillEstimate,
  level: number,
  options: TailRiskOptions = {},
): TailRisk {
  checkLevel('level', level);
  if (fit?.model === 'hill') return hillRisk(fit, level, hillConfidence(fit, options));
  if (fit?.model === 'threshold-average') {
    const [valueAtRisk, expectedShortfall] = (['valueAtRisk', 'expectedShortfall'] as const).map((measure) =>
      averageFigure(
        fit,
        options,
        (member, confidence) => tailRisk(member, level, { ...options, confidence })[measure],
      ),
    );
    return { valueAtRisk, expectedShortfall, findings: doubts(fit.fits[0], 1 - level) };
  }
  const question = new Question(fit, options);
  const { conditions, state } = question;
  if (conditions.count > 1)
    throw invalidArgument('at', options.at, 'a value for each covariate, for VaR and expected shortfall');
  const logSize = logBlockSize(fit, options);
  const rate = fit.model === 'gpd' ? state.rate : undefined;
  const y = rate ? Math.log(rate.perObservation) - Math.log1p(-level) : -Math.log(-Math.log(level));
  const error = rate?.perObservationError ?? 0;

  const valueAtRisk = question.level(y - logSize, error);
  if (!valueAtRisk) {
    const least = rate
      ? `at least ${formatNumber(1 - rate.perObservation, 4)}, since only ${formatPercent(rate.perObservation, 3)} of the values pass`
      : 'high enough for its VaR to reach';
    throw invalidArgument('level', level, `${least} ${question.floor}`);
  }
  const standard = (shape: number, noise: number): number =>
    rate
      ? gpdShortfall(y + error * noise, shape)
      : expand(-logSize, shape) + Math.exp(-shape * logSize) * gevShortfall(y, shape);
  const shortfall = {
    ...scaledQuantity(conditions, standard, y - logSize > 0.5),
    tailShape: shapeQuantity(conditions),
  };
  const findings = [...doubts(fit, 1 - level, options.blockSize), ...conditions.findings];
  return { valueAtRisk, expectedShortfall: question.estimate(shortfall), findings };
}

/**
 * The chance of passing `value`: for a GPD fit that of one observation, and for the others that of a block's
 * maximum, unless `blockSize` is given.
 *
 * @example tailProbability(fitGpd(claims, { threshold: 10 }), 100).estimate // 0.00089
 */
export function tailProbability(
  fit: ExtremeFit | ThresholdAverage | HillEstimate,
  value: number,
  options: TailRiskOptions = {},
): RiskEstimate {
  checkFinite('value', value);
  if (fit?.model === 'hill')
    return { ...hillProbability(fit, value, hillConfidence(fit, options)), findings: [] };
  if (fit?.model === 'threshold-average') {
    const average = averageOnLogScale(fit, options, (member, confidence) =>
      tailProbability(member, value, { ...options, confidence }),
    );
    return { ...average, findings: doubts(fit.fits[0], average.estimate) };
  }
  const question = new Question(fit, options);
  const logSize = logBlockSize(fit, options);
  const rate = fit.model === 'gpd' ? question.state.rate : undefined;
  const probability = mapEstimate(question.reduced(value, rate?.perObservationError ?? 0), (y) =>
    rate ? Math.min(1, rate.perObservation * Math.exp(-y)) : gumbelSurvival(y + logSize),
  );
  return {
    ...probability,
    findings: [...doubts(fit, probability.estimate, options.blockSize), ...question.conditions.findings],
  };
}
