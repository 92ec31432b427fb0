import type { Estimate, Family, IntervalOptions } from '@ra/core';
import { familiesFor, once } from '@ra/core/internal/kit';
import { checkConverged, chooseFamily } from '@ra/core/internal/likelihood';
import { Recorder, type Dataset, type Registry } from '@ra/core/plugin';
import { maximaFamilies } from '../../families/list.ts';
import type { MaximaFit, RLargestFit } from '../../fits/types.ts';
import { parameterInterval, parameterIntervals } from '../../risk/fitted.ts';
import type { RiskEstimate } from '../../risk/question.ts';
import { mapEstimate, returnLevelsOf, returnPeriod } from '../../risk/return-levels.ts';
import { checkFit, type FitCheck } from '../shared/checks.ts';
import {
  extremesOf,
  periodFindings,
  periodInBlocks,
  periodInYears,
  usualExtremes,
  type Extremes,
} from '../shared/extremes.ts';
import { intervalOptions } from '../shared/options.ts';
import { checkExtremeOutliers, type Outliers } from '../shared/outliers.ts';
import type { Traced } from '../shared/record.ts';
import { trendIn, trendOf, type Trend } from '../shared/trend.ts';
import { fitMaxima } from '../../fits/maxima.ts';
import { compareFamilies, type Candidate } from './comparison.ts';
import { checkRankedColumns, fitExtremes } from './fits.ts';
import { isGev, type Options } from './options.ts';
import { sharedShapeOf, type SharedShape } from './shared-shape.ts';
import { singleRiskOf, type SingleRisk } from './single-risk.ts';

/** A fit to the extremes of blocks. Each further figure and check is computed when it is asked for. */
export class MaximaStudy {
  readonly code: Recorder = new Recorder('@ra/evt');
  readonly dataset: Dataset;
  readonly options: Options;
  readonly intervals: IntervalOptions;
  readonly extremes: Extremes;
  readonly families: readonly Family[];
  readonly family: Family;
  readonly fit: MaximaFit | RLargestFit;
  /** The columns that were fitted, if there are several. */
  readonly columns: readonly string[] | undefined;
  /** The level of a period in blocks. */
  readonly levelAt: (blocks: number) => RiskEstimate;
  readonly fitCheck: FitCheck;

  /** The evidence that all analyses share, or failing that what other blocks show. */
  readonly trend: () => Trend | undefined = once(
    () =>
      trendOf(this.dataset) ??
      (this.extremes === usualExtremes(this.dataset) ? undefined : trendIn(this.dataset, this.extremes)),
  );
  readonly outliers: () => Outliers | undefined = once(() => checkExtremeOutliers(this.extremes.series));
  readonly rankedColumns: () => string[] = once(() =>
    checkRankedColumns(this.dataset, this.extremes, this.options),
  );
  /** Only the GEV's shape says what kind of tail the data has. */
  readonly shape: () => Estimate | undefined = once(() =>
    isGev(this.options) ? parameterInterval(this.fit, 'shape', this.intervals) : undefined,
  );
  readonly parameters: () => Record<string, Estimate> = once(() =>
    parameterIntervals(this.fit, this.intervals),
  );
  readonly singleRisk: () => SingleRisk = once(() => singleRiskOf(this));
  readonly sharedShape: () => SharedShape | undefined = once(() => sharedShapeOf(this));
  readonly comparison: () => Candidate[] | undefined = once(() => compareFamilies(this));

  constructor(dataset: Dataset, options: Options, registry: Registry) {
    this.dataset = dataset;
    this.options = options;
    this.intervals = intervalOptions(options);
    this.families = [...new Set([...maximaFamilies, ...familiesFor(registry, 'maxima')])];
    this.family = chooseFamily(options.model, this.families);
    this.extremes = extremesOf(dataset, options, this.code);
    ({ fit: this.fit, columns: this.columns } = fitExtremes(
      dataset,
      this.extremes,
      this.family,
      options,
      this.code,
    ));
    checkConverged(this.fit);
    this.levelAt = returnLevelsOf(this.fit, this.intervals);
    this.fitCheck = checkFit(this.fit, options.seed);
  }

  /** The same family and method, fitted to other extremes. */
  refit(values: Float64Array): MaximaFit {
    return fitMaxima(values, { family: this.family, method: this.options.method, tail: this.dataset.tail });
  }

  private levelIn(blocks: number): Traced<RiskEstimate> {
    const level = this.levelAt(blocks);
    return {
      ...level,
      findings: periodFindings(this.fit, level.findings, blocks, this.extremes.perYear),
      code: this.code.call('returnLevel', ['fit', String(blocks)], this.intervals),
    };
  }

  /** The return level of a period in `extremes.unit`s. */
  level(period: number): Traced<RiskEstimate> {
    return this.levelIn(periodInBlocks(period, this.extremes.perYear));
  }

  /** The level that the worst value of a design life passes with this chance. */
  worstIn(life: number, chance: number): Traced<RiskEstimate> {
    const { perYear } = this.extremes;
    return this.levelIn(-1 / Math.expm1(Math.log1p(-chance) / (life * (perYear > 1 ? perYear : 1))));
  }

  /** The return period of a value, in `extremes.unit`s. `number` is the code of its estimate alone. */
  rarity(value: number): Traced<RiskEstimate & { readonly number: string }> {
    const { fit, intervals } = this;
    const { perYear } = this.extremes;
    const period = returnPeriod(fit, value, intervals);
    const call = this.code.call('returnPeriod', ['fit', String(value)], intervals);
    const number =
      perYear > 1 ? `-1 / Math.expm1(${perYear} * Math.log1p(-1 / ${call}.estimate))` : `${call}.estimate`;
    return {
      ...mapEstimate(period, (blocks) => periodInYears(blocks, perYear)),
      findings: periodFindings(fit, period.findings, period.estimate, perYear),
      code: perYear > 1 ? number : call,
      number,
    };
  }
}
