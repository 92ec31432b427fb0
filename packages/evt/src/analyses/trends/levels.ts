import type { Finding, IntervalOptions } from '@ra/core';
import { linearGrid } from '@ra/core/internal/kit';
import { sampleMean } from '@ra/core/internal/numerics';
import { formatNumber, type Answer } from '@ra/core/plugin';
import type { RiskEstimate } from '../../risk/question.ts';
import { returnLevel, type ReturnLevelOptions } from '../../risk/return-levels.ts';
import { exact, returnLevelAnswer, type Voice } from '../answers.ts';
import { optional } from '../checks.ts';
import { periodFindings, periodInBlocks } from '../extremes.ts';
import { intervalOptions } from '../options.ts';
import type { Program } from '../program.ts';
import { uses } from './formulas.ts';
import type { TrendModel } from './models.ts';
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
  private readonly model: TrendModel;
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

  /** "the 100-year level rises", or "falls and then rises"; undefined if it is steady or not known. */
  course(): string | undefined {
    if (!this.moves) return undefined;
    const { unit } = this.subject;
    const { returnPeriod: period } = this.options;
    // Only a parabola turns by design. Other models are judged by their ends.
    const turns = Object.keys(this.model.fit.params).some((name) => name.endsWith('^2'));
    const years = linearGrid(...spanOf(this.subject), turns ? 9 : 2);
    const levels = Array.from(years).flatMap(
      (when) => optional(() => this.at(period, when, this.covariate, { interval: 'delta' }).estimate) ?? [],
    );
    const moves = levels
      .flatMap((level, i) => (level > levels[i - 1] ? 'rises' : level < levels[i - 1] ? 'falls' : []))
      .filter((move, i, all) => move !== all[i - 1]);
    return moves.length > 0 ? `the ${exact(period)}-${unit} level ${moves.join(' and then ')}` : undefined;
  }

  /** "in 2020", and "with soi at 1", as far as they matter. */
  words(year: number): { when: string; given: string[] } {
    const { dated, clock, column } = this.subject;
    const named = dated ? String(year) : `${clock} ${year}`;
    const value = this.options.at === undefined ? formatNumber(this.covariate) : exact(this.covariate);
    return {
      when: this.moves ? ` in ${named}` : '',
      given: [
        ...(this.moves ? [`in the conditions of ${named}`] : []),
        ...(uses(this.model.formula, 'covariate') ? [`with ${column} at ${value}`] : []),
      ],
    };
  }

  /** The level in the year that is asked about and, if it moves, in the first. */
  answers(voice: Voice, program: Program): { answers: Answer[]; findings: Finding[] } {
    const { subject, model, options, covariate } = this;
    const { returnPeriod: period } = options;
    const intervals = intervalOptions(options);
    const blocks = periodInBlocks(period, subject.perYear);
    const findings: Finding[] = [];
    const answer = (prefix: string, year: number): Answer => {
      const level = this.at(period, this.during(year), covariate, intervals);
      const plain = returnLevelAnswer(level, period, subject.unit, subject.family === 'gpd', voice);
      const { when, given } = this.words(year);
      const sentence = [...given, plain.text[0].toLowerCase() + plain.text.slice(1)].join(', ');
      const asked = { ...this.conditions(this.during(year), covariate), ...intervals };
      program.print(plain.label + when, program.call('returnLevel', ['fit', String(blocks)], asked));
      findings.push(...periodFindings(model.fit, level.findings, blocks, subject.perYear));
      const text = sentence[0].toUpperCase() + sentence.slice(1);
      return { ...plain, id: prefix + plain.id, label: plain.label + when, text };
    };
    const answers = [answer('', this.year)];
    // Under a steep trend, the level of the first year may lie short of the threshold.
    const first = this.moves && this.first !== this.year && optional(() => answer('first-', this.first));
    return { answers: first ? [...answers, first] : answers, findings };
  }
}
