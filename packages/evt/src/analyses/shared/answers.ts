import type { Estimate, Finding, Tail, TailRisk } from '@ra/core';
import { steadyOutlook } from '@ra/core/internal/kit';
import {
  estimateAnswer,
  formatInteger,
  formatNumber,
  formatPercent,
  isFinancialKind,
  riskAnswers,
  withUnit,
  type Answer,
  type AnswerQuantity,
  type Dataset,
  type Recorder,
} from '@ra/core/plugin';
import type { RiskEstimate } from '../../risk/question.ts';
import type { Extremes } from './extremes.ts';
import type { Traced, TracedRisk } from './record.ts';

/** What every sentence about one dataset needs. */
export interface Voice extends Phrases {
  readonly unit?: string;
  readonly confidence: number;
  readonly tail: Tail;
  readonly beyond: 'above' | 'below';
  readonly outlook: AnswerQuantity['when'];
  /** What the dataset's own return periods count. A figure in other blocks names no quantity. */
  readonly clock: 'year' | 'block';
}

interface Phrases {
  /** What one observation is. */
  readonly value: string;
  /** What a day, a block of days and a peak each do to a level. */
  readonly passes: Readonly<Record<'step' | 'block' | 'peak', string>>;
}

function phrasesOf({ tail, summary }: Dataset): Phrases {
  if (summary.kind === 'rates') {
    const value = summary.tail === 'upper' ? 'rise' : 'fall';
    const step = `has a ${value} of more than`;
    return { value, passes: { step, block: step, peak: `${value} exceeds` } };
  }
  if (isFinancialKind(summary.kind))
    return {
      value: 'value',
      passes: { step: 'loses more than', block: 'has a loss above', peak: 'loss exceeds' },
    };
  const verb = tail === 'upper' ? 'exceeds' : 'falls below';
  return { value: 'value', passes: { step: verb, block: verb, peak: verb } };
}

function voiceOf(dataset: Dataset, confidence: number): Voice {
  const { series, summary, tail } = dataset;
  return {
    unit: series.unit,
    confidence,
    tail,
    beyond: tail === 'upper' ? 'above' : 'below',
    outlook: steadyOutlook(dataset),
    clock: !series.time && summary.kind === 'maxima' ? 'block' : 'year',
    ...phrasesOf(dataset),
  };
}

/** Gathers a report's answers and their findings, and has its code print each one. */
export class Sheet {
  readonly answers: Answer[] = [];
  /** The answers that are values of the data, as a return level is and a chance is not. */
  readonly levels: Answer[] = [];
  readonly findings: Finding[] = [];
  readonly voice: Voice;
  private readonly code: Recorder;

  constructor(dataset: Dataset, confidence: number, code: Recorder, clock?: Voice['clock']) {
    this.voice = { ...voiceOf(dataset, confidence), ...(clock && { clock }) };
    this.code = code;
  }

  add(answer: Answer, { code, findings = [] }: Partial<Traced<Pick<RiskEstimate, 'findings'>>> = {}): void {
    const later = this.answers.some(({ estimate }) => estimate !== undefined);
    this.answers.push(answer);
    // The verdict is on the first figure, which is no worse because another reaches too far.
    this.findings.push(
      ...findings.map((each) => (later && each.code === 'extrapolation' ? { ...each, impact: 0 } : each)),
    );
    if (code) this.code.print(answer.label, code);
  }

  addLevel(answer: Answer, figure: Parameters<Sheet['add']>[1]): void {
    this.levels.push(answer);
    this.add(answer, figure);
  }

  /** VaR and expected shortfall of one `step`, such as a day. */
  addRisk(risk: TracedRisk, level: number, step: string): void {
    const [valueAtRisk, shortfall] = stepRiskAnswers(risk, level, step, this.voice);
    this.addLevel(valueAtRisk, { code: risk.code('valueAtRisk'), findings: risk.findings });
    this.addLevel(shortfall, { code: risk.code('expectedShortfall') });
  }
}

/** A number that the user typed, or a count, in full. */
export function exact(value: number): string {
  return Number.isInteger(value) ? formatInteger(value) : String(Number(value.toPrecision(6)));
}

/** "65 annual maxima". */
export function describeExtremes({ series, blocks, block }: Extremes, { tail }: Voice): string {
  const [count, which] = [formatInteger(series.values.length), tail === 'upper' ? 'maxima' : 'minima'];
  return typeof blocks?.block === 'number'
    ? `the ${which} of ${count} blocks of ${formatInteger(blocks.block)} values`
    : `${count} ${block === 'year' ? 'annual' : block === 'block' ? block : `${block}ly`} ${which}`;
}

export function shapeAnswer(shape: Estimate, confidence: number): Answer {
  const [estimate, lower, upper] = [shape.estimate, shape.lower, shape.upper].map((value) =>
    Number.isFinite(value) ? value.toFixed(2).replace(/^-(?=0\.00)/, '') : formatNumber(value),
  );
  const meaning =
    shape.lower > 0
      ? 'a heavy tail, where values far beyond the record are to be expected'
      : shape.upper < 0
        ? 'a tail that has an end'
        : shape.lower === shape.upper
          ? 'as it was held: a tail that thins out exponentially'
          : 'so the data does not tell a heavy tail from one that has an end';
  const interval =
    shape.lower < shape.upper ? ` (${formatPercent(confidence)} interval ${lower} to ${upper})` : '';
  return {
    id: 'shape',
    label: 'Tail shape',
    text: `The shape is ${estimate}${interval}, ${meaning}.`,
    ...shape,
    display: estimate,
    confidence,
  };
}

/** `block` is "year" or "month". `events` says that the period counts every passing, not the blocks that have one. */
export function returnLevelAnswer(
  level: Estimate,
  period: number,
  block: string,
  events: boolean,
  voice: Voice,
): Answer {
  const how = events
    ? `On average once in ${exact(period)} ${block}${period === 1 ? '' : 's'}, a peak`
    : `1 ${block} in ${exact(period)}`;
  return estimateAnswer(level, {
    ...voice,
    id: `return-level-${period}`,
    label: `${exact(period)}-${block} level`,
    ...(block === voice.clock && { quantity: { measure: 'return-level', period } }),
    text: (figure) => `${how} ${events ? voice.passes.peak : voice.passes.block} ${figure}.`,
  });
}

export function returnPeriodAnswer(
  period: Estimate,
  value: number,
  block: string,
  events: boolean,
  voice: Voice,
): Answer {
  const named = withUnit(exact(value), voice.unit);
  const unreachable = `${named} lies beyond the end of the fitted tail`;
  const text = (figure: string): string =>
    !events && period.upper < 1.02
      ? `A ${voice.value} ${voice.beyond} ${named} comes in nearly every ${block}.`
      : period.estimate < Infinity
        ? `A ${voice.value} ${voice.beyond} ${named} comes about once in ${figure}.`
        : period.lower < Infinity
          ? `${unreachable}, but the data allows a return period as short as ${formatNumber(period.lower)} ${block}s.`
          : `${unreachable}, and beyond that of every plausible one.`;
  return estimateAnswer(period, {
    confidence: voice.confidence,
    unit: `${block}s`,
    id: `return-period-${value}`,
    label: `Return period of ${named}`,
    ...(block === voice.clock && { quantity: { measure: 'return-period', value } }),
    text,
  });
}

export function stepRiskAnswers(risk: TailRisk, level: number, step: string, voice: Voice): [Answer, Answer] {
  const odds = 1 / (1 - level);
  const whole = Math.abs(odds - Math.round(odds)) < 1e-6 * odds;
  const often = `1 ${step} in ${whole ? exact(Math.round(odds)) : formatNumber(odds)}`;
  const worst = `worst ${formatPercent(1 - level, 6)} of ${step}s`;
  return riskAnswers(risk, {
    ...voice,
    level,
    valueAtRisk: (figure) => `${often} ${voice.passes.step} ${figure}.`,
    expectedShortfall: (figure) =>
      Number.isFinite(risk.expectedShortfall.estimate)
        ? `The ${worst} average ${figure}.`
        : `The fitted tail has no mean, so the average of the ${worst} is ${figure}.`,
  });
}

/** A title or a sentence inside another sentence. A column's name in it keeps its case. */
export function inSentence(text: string): string {
  return text[0].toLowerCase() + text.slice(1);
}
