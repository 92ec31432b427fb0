import type { IntervalOptions } from '@ra/core';
import { linearGrid, optional } from '@ra/core/internal/kit';
import { sampleMean } from '@ra/core/internal/numerics';
import type { Recorder } from '@ra/core/plugin';
import type { RiskEstimate } from '../../risk/question.ts';
import { returnLevel, type ReturnLevelOptions } from '../../risk/return-levels.ts';
import { periodFindings, periodInBlocks } from '../shared/extremes.ts';
import type { Traced } from '../shared/record.ts';
import { uses } from './formulas.ts';
import type { TrendModel } from './model.ts';
import type { Options } from './options.ts';
import { spanOf, type Subject } from './subject.ts';

/** A model's return levels, in any year and at any value of the covariate. */
export class Levels {
  /** The first year of the record, and the one that is asked about. */
  readonly first: number;
  readonly year: number;
  readonly covariate: number;
  readonly moves: boolean;
  private readonly subject: Subject;
  readonly model: TrendModel;
  private readonly options: Options;

  constructor(subject: Subject, model: TrendModel, options: Options) {
    const { observed, covariate } = subject;
    const [from, to] = spanOf(subject);
    this.subject = subject;
    this.model = model;
    this.options = options;
    this.first = Math.floor(from);
    this.year = options.year ?? Math.floor(to);
    this.covariate =
      options.at ?? (covariate ? sampleMean(Float64Array.from(observed, (row) => covariate[row])) : NaN);
    this.moves = uses(model.formula, 'year') || typeof subject.thresholdIn?.(this.year) === 'number';
  }

  /** The value of the variable `year` that stands for a whole year. */
  during(year: number): number {
    return Number.isInteger(year) ? year + this.subject.middle : year;
  }

  /** The conditions of one year: every season of it, and the covariate at one value. */
  private conditions(year: number, covariate: number): Pick<ReturnLevelOptions, 'at'> {
    const { formula } = this.model;
    const { phases, thresholdIn } = this.subject;
    const at = {
      ...(uses(formula, 'year') && { year }),
      ...(uses(formula, 'covariate') && { covariate }),
      ...(uses(formula, 'season') && { season: phases }),
      ...(thresholdIn && { threshold: thresholdIn(year) }),
    };
    return Object.keys(at).length > 0 ? { at } : {};
  }

  at(period: number, year: number, covariate: number, intervals: IntervalOptions): RiskEstimate {
    const blocks = periodInBlocks(period, this.subject.perYear);
    return returnLevel(this.model.fit, blocks, { ...this.conditions(year, covariate), ...intervals });
  }

  /** The level of a whole year, at the covariate's value. */
  inYear(year: number, intervals: IntervalOptions, period: number = this.options.returnPeriod): RiskEstimate {
    return this.at(period, this.during(year), this.covariate, intervals);
  }

  /** The same for the period that is asked about, with its code, in which the model has this `name`. */
  traced(
    year: number,
    intervals: IntervalOptions,
    code: Recorder,
    name: string = 'fit',
  ): Traced<RiskEstimate> {
    const { perYear } = this.subject;
    const blocks = periodInBlocks(this.options.returnPeriod, perYear);
    const level = this.inYear(year, intervals);
    const asked = { ...this.conditions(this.during(year), this.covariate), ...intervals };
    return {
      ...level,
      findings: periodFindings(this.model.fit, level.findings, blocks, perYear),
      code: code.call('returnLevel', [name, String(blocks)], asked),
    };
  }

  /** Which ways the level goes over the record, in turn: none if it is steady or not known. */
  course(): ('rises' | 'falls')[] {
    if (!this.moves) return [];
    const { returnPeriod: period } = this.options;
    // Only a parabola turns by design. Other models are judged by their ends.
    const turns = (this.model.base ?? this.model).change.year === 'parabola';
    const years = linearGrid(...spanOf(this.subject), turns ? 9 : 2);
    const levels = Array.from(years).flatMap(
      (when) => optional(() => this.at(period, when, this.covariate, { interval: 'delta' }).estimate) ?? [],
    );
    return levels
      .flatMap((level, i) => (level > levels[i - 1] ? 'rises' : level < levels[i - 1] ? 'falls' : []))
      .filter((move, i, all) => move !== all[i - 1]);
  }
}
