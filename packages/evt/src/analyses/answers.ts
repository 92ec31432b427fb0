import type { Estimate, Finding, Tail, TailRisk } from '@ra/core';
import { estimateAnswer, numberCell } from '@ra/core/internal/kit';
import {
  formatInteger,
  formatNumber,
  formatPercent,
  withUnit,
  type Answer,
  type Cell,
  type Dataset,
  type ReportTable,
  type TableColumn,
} from '@ra/core/plugin';

/** What every sentence about one dataset needs. */
export interface Voice {
  readonly unit?: string;
  readonly confidence: number;
  /** "exceeds" or "falls below", and the same after "to". */
  readonly passes: string;
  readonly beyond: 'above' | 'below';
  readonly tail: Tail;
}

export function voiceOf({ series: { unit }, tail, summary: { kind } }: Dataset, confidence: number): Voice {
  const loses = kind === 'prices' || kind === 'returns' || kind === 'profit-and-loss';
  const passes = loses ? 'loses more than' : tail === 'upper' ? 'exceeds' : 'falls below';
  return { unit, confidence, tail, passes, beyond: tail === 'upper' ? 'above' : 'below' };
}

/** `passes` for a block, which holds many losses. */
function passesInBlock({ passes }: Voice): string {
  return passes.startsWith('loses') ? 'has a loss above' : passes;
}

/** A number that the user typed, or a count, in full. */
export function exact(value: number): string {
  return Number.isInteger(value) ? formatInteger(value) : String(Number(value.toPrecision(6)));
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
  const passes = events && voice.passes.startsWith('loses') ? 'loss exceeds' : passesInBlock(voice);
  return estimateAnswer(level, {
    ...voice,
    id: `return-level-${period}`,
    label: `${exact(period)}-${block} level`,
    text: (figure) => `${how} ${passes} ${figure}.`,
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
      ? `A value ${voice.beyond} ${named} comes in nearly every ${block}.`
      : period.estimate < Infinity
        ? `A value ${voice.beyond} ${named} comes about once in ${figure}.`
        : period.lower < Infinity
          ? `${unreachable}, but the data allows a return period as short as ${formatNumber(period.lower)} ${block}s.`
          : `${unreachable}, and beyond that of every plausible one.`;
  return estimateAnswer(period, {
    confidence: voice.confidence,
    unit: `${block}s`,
    id: `return-period-${value}`,
    label: `Return period of ${named}`,
    text,
  });
}

/** VaR and expected shortfall of one `step`, such as a day. */
export function riskAnswers(risk: TailRisk, level: number, step: string, voice: Voice): [Answer, Answer] {
  const percent = formatPercent(level);
  const odds = 1 / (1 - level);
  const whole = Math.abs(odds - Math.round(odds)) < 1e-6 * odds;
  const often = `1 ${step} in ${whole ? exact(Math.round(odds)) : formatNumber(odds)}`;
  const worst = `worst ${formatPercent(1 - level, 6)} of ${step}s`;
  return [
    estimateAnswer(risk.valueAtRisk, {
      ...voice,
      id: `value-at-risk-${level}`,
      label: `${percent} VaR`,
      text: (figure) => `${often} ${voice.passes} ${figure}.`,
    }),
    estimateAnswer(risk.expectedShortfall, {
      ...voice,
      id: `expected-shortfall-${level}`,
      label: `${percent} expected shortfall`,
      text: (figure) =>
        Number.isFinite(risk.expectedShortfall.estimate)
          ? `The ${worst} average ${figure}.`
          : `The fitted tail has no mean, so the average of the ${worst} is ${figure}.`,
    }),
  ];
}

/** The first finding of each kind, so that one doubt about several figures is said once. */
export function distinct(findings: readonly Finding[]): Finding[] {
  return findings.filter((finding, i) => findings.findIndex(({ code }) => code === finding.code) === i);
}

function estimateCells({ estimate, lower, upper }: Estimate): Record<keyof Estimate, Cell> {
  return { estimate: numberCell(estimate), lower: numberCell(lower), upper: numberCell(upper) };
}

function estimateColumns(label: string, { unit, confidence }: Voice): TableColumn[] {
  return [
    { id: 'estimate', label: unit ? `${label} (${unit})` : label },
    { id: 'lower', label: `Lower ${formatPercent(confidence)}` },
    { id: 'upper', label: `Upper ${formatPercent(confidence)}` },
  ];
}

export function returnLevelTable(
  rows: readonly (readonly [number, Estimate])[],
  block: string,
  voice: Voice,
): ReportTable {
  return {
    id: 'return-levels',
    title: 'Return levels',
    columns: [
      { id: 'period', label: `Return period (${block}s)`, format: 'integer' },
      ...estimateColumns('Level', voice),
    ],
    rows: rows.map(([period, level]) => ({ period, ...estimateCells(level) })),
  };
}
