import type { Finding, IntervalOptions, TailRisk } from '@ra/core';
import { invalidArgument } from '@ra/core/internal/checks';
import { estimateAnswer } from '@ra/core/internal/kit';
import { formatPercent, withUnit, type Answer } from '@ra/core/plugin';
import type { ExtremeFit, ThresholdAverage } from '../../fits/types.ts';
import { mapEstimate, returnLevel, returnPeriod } from '../../risk/return-levels.ts';
import { tailProbability, tailRisk } from '../../risk/tail-risk.ts';
import { exact, returnLevelAnswer, returnPeriodAnswer, riskAnswers, type Voice } from '../answers.ts';
import { optional } from '../checks.ts';
import type { Program } from '../program.ts';
import { observedRisk } from './observed-risk.ts';
import type { Study } from './study.ts';

/** A fit, with its name in the program. */
export interface Source {
  readonly fit: ExtremeFit | ThresholdAverage;
  readonly name: string;
}

/** Gathers the answers of an analysis of peaks, with their findings and their code. */
export class PeakAnswers {
  readonly answers: Answer[] = [];
  readonly findings: Finding[] = [];
  private readonly study: Study;
  private readonly voice: Voice;
  private readonly intervals: IntervalOptions;
  private readonly program: Program;

  constructor(study: Study, voice: Voice, intervals: IntervalOptions, program: Program) {
    this.study = study;
    this.voice = voice;
    this.intervals = intervals;
    this.program = program;
  }

  private add(answer: Answer, code: string, findings: readonly Finding[]): void {
    this.answers.push(answer);
    this.findings.push(...findings);
    this.program.print(answer.label, code);
  }

  private call(name: string, source: Source, argument: number): string {
    return this.program.call(name, [source.name, String(argument)], this.intervals);
  }

  private shortOfThreshold(what: string): void {
    this.findings.push({
      code: 'short-of-threshold',
      severity: 'info',
      message: `${what} does not reach the threshold, ${withUnit(exact(this.study.threshold), this.voice.unit)}, so the fitted tail says nothing of it.`,
      hint: 'Use a less extreme threshold.',
    });
  }

  /** Whether the fitted tail holds the level. An average needs most of its thresholds to. */
  private covers({ fit }: Source, holds: (fit: ExtremeFit) => boolean): boolean {
    if (fit.model !== 'threshold-average') return holds(fit);
    return fit.fits.reduce((sum, member, i) => sum + (holds(member) ? fit.weights[i] : 0), 0) >= 0.5;
  }

  risk(source: Source, level: number): TailRisk {
    const {
      study: { record, step },
      voice,
      program,
    } = this;
    const fitted = this.covers(
      source,
      (fit) => 'exceedances' in fit && fit.exceedances >= (1 - level) * fit.observations - 1e-9,
    );
    const risk = fitted
      ? tailRisk(source.fit, level, this.intervals)
      : observedRisk(record, level, voice.confidence);
    const code = (measure: string): string => {
      if (fitted) return `${this.call('tailRisk', source, level)}.${measure}`;
      const [sign, values] =
        record.sign > 0 ? ['', 'series.values'] : ['-', 'series.values.map((value) => -value)'];
      const distribution = program.call('empirical', [values], { missing: 'drop' }, [], '@ra/core');
      return sign + program.call(measure, [distribution, String(level)], {}, [], '@ra/core');
    };
    const percent = formatPercent(level);
    const [valueAtRisk, shortfall] = riskAnswers(risk, level, step, voice);
    const observed: Finding = {
      code: 'observed-level',
      severity: 'info',
      message: `The ${percent} VaR lies short of the threshold, so it and its expected shortfall come from the observations themselves.`,
    };
    this.add(valueAtRisk, code('valueAtRisk'), fitted ? risk.findings : [observed]);
    this.add(shortfall, code('expectedShortfall'), []);
    return risk;
  }

  level(source: Source, period: number): void {
    const { fit } = source;
    if (fit.model === 'point-process' && period <= 1)
      throw invalidArgument('returnPeriod', period, 'above 1 for a point process');
    const reached = this.covers(
      source,
      (member) => optional(() => returnLevel(member, period, { interval: 'delta' })) !== undefined,
    );
    if (!reached) return this.shortOfThreshold(`The ${exact(period)}-year level`);
    const level = returnLevel(fit, period, this.intervals);
    this.add(
      returnLevelAnswer(level, period, 'year', fit.model !== 'point-process', this.voice),
      this.call('returnLevel', source, period),
      level.findings,
    );
  }

  /** The return period of a value where time is known, and otherwise its chance. */
  rarity(source: Source, value: number, dated: boolean): void {
    const {
      study: { record, step },
      voice,
    } = this;
    const named = withUnit(exact(value), voice.unit);
    if (!this.covers(source, (fit) => 'threshold' in fit && record.sign * (value - fit.threshold) >= 0))
      return this.shortOfThreshold(named);
    if (dated) {
      const period = returnPeriod(source.fit, value, this.intervals);
      return this.add(
        returnPeriodAnswer(period, value, 'year', source.fit.model !== 'point-process', voice),
        this.call('returnPeriod', source, value),
        period.findings,
      );
    }
    const chance = tailProbability(source.fit, value, this.intervals);
    const answer = estimateAnswer(
      mapEstimate(chance, (p) => 100 * p),
      {
        id: `tail-probability-${value}`,
        label: `Chance of passing ${named}`,
        unit: '%',
        confidence: voice.confidence,
        text: (figure) => `The chance that one ${step} ${voice.passes} ${named} is ${figure}.`,
      },
    );
    this.add(answer, `100 * ${this.call('tailProbability', source, value)}.estimate`, chance.findings);
  }
}
