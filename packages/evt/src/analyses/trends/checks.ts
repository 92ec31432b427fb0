import type { IntervalOptions } from '@ra/core';
import { optional } from '@ra/core/internal/kit';
import { sortedCopy } from '@ra/core/internal/numerics';
import { arrivalShares } from '../../clusters/arrivals.ts';
import { signOf } from '../../fits/common.ts';
import type { RiskEstimate } from '../../risk/question.ts';
import { driftOf, isSound, rankTest, type Drift } from '../shared/checks.ts';
import { intervalOptions } from '../shared/options.ts';
import { bears, isSupported } from './evidence.ts';
import { Levels } from './levels.ts';
import type { TrendModel, TrendModels } from './model.ts';
import type { Options } from './options.ts';
import type { SelectedPeaks, Subject } from './subject.ts';

/** Laplace's statistic, in observed time: positive if the peaks come late. */
function timeScore({ record }: SelectedPeaks, rows: readonly number[]): number {
  const { shares } = arrivalShares(record, rows);
  return shares.reduce((sum, share) => sum + share - 0.5, 0) * Math.sqrt(12 / rows.length);
}

export interface RateCheck {
  readonly year: Drift;
  readonly covariate: Drift | undefined;
}

/** A GPD models the size of peaks, and takes them as equally frequent whatever the conditions. This tests that. */
export function checkRate({ family, source, rows, observed, covariate }: Subject): RateCheck | undefined {
  if (family !== 'gpd' || 'extremes' in source) return undefined;
  const peaks = new Set(rows);
  const column = (at: (row: number) => number): Float64Array => Float64Array.from(observed, at);
  return {
    year: driftOf(timeScore(source, rows)),
    covariate:
      covariate &&
      rankTest(
        column((row) => Number(peaks.has(row))),
        column((row) => covariate[row]),
      ),
  };
}

/** A difference in BIC up to this is by custom no evidence. */
const CLOSE = 2;
/** A level is worse if it lies further than the one in use, from a typical extreme, by this share. */
const WORSE = 0.1;

/** The models that fit about as well as the one in use, and could have been chosen in its place. */
export function closeModels({ models, used }: TrendModels): TrendModel[] {
  return models.filter(
    (model) =>
      model !== used &&
      isSound(model.fit) &&
      model.fit.bic <= used.fit.bic + CLOSE &&
      isSupported(models, model),
  );
}

export interface Rival {
  readonly levels: Levels;
  readonly level: RiskEstimate;
  /** The level of the model that is used. */
  readonly own: number;
}

/** Of the models that fit about as well as the one in use, the one with the worst level, if that is worse. */
export function checkRivals(
  { all, used }: TrendModels,
  subject: Subject,
  options: Options,
): Rival | undefined {
  const levelOf = (levels: Levels, intervals: IntervalOptions): RiskEstimate | undefined =>
    optional(() => levels.inYear(levels.year, intervals));
  const estimateOf = (model: TrendModel): number =>
    levelOf(new Levels(subject, model, options), { interval: 'delta' })?.estimate ?? NaN;
  const own = estimateOf(used);
  const sorted = sortedCopy(subject.points.values);
  const margin = WORSE * Math.abs(own - sorted[sorted.length >> 1]);
  const rival = all
    .filter(
      (model) =>
        model !== used && isSound(model.fit) && bears(model) && model.fit.bic <= used.fit.bic + CLOSE,
    )
    .map((model) => ({ model, excess: signOf(used.fit.tail) * (estimateOf(model) - own) }))
    .filter(({ excess }) => excess > margin)
    .sort((a, b) => b.excess - a.excess)
    .at(0)?.model;
  const levels = rival && new Levels(subject, rival, options);
  const level = levels && levelOf(levels, intervalOptions(options));
  return levels && level && { levels, level, own };
}
