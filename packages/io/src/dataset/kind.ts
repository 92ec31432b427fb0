import type { Tail } from '@ra/core';
import { leadingValues, YEAR } from '@ra/core/internal/series';
import type { DataKind } from '@ra/core/plugin';
import { isMoney } from '../cells/units.ts';
import { hasWord, isLossName, isWord } from '../columns/vocabulary.ts';
import type { Table } from '../table.ts';
import type { NumericColumn } from '../to-series.ts';
import { medianSize } from './clues.ts';

/** What a column is taken to be. */
export interface Inference {
  readonly kind: DataKind;
  /** Why, where it was the values and not the header that decided: "they move like a random walk". */
  readonly reason?: string;
}

const isProfit = hasWord(
  'p ?& ?l|pn ?l|p l|pl|profits?|profit (?:and |& )?loss|gains?|earnings|net income|gewinn',
);
const isReturn = hasWord(
  'returns?|rets?|logret\\w*|rendite|rendement|(?:pct|%|percent) (?:change|chg)|(?:change|chg) (?:%|pct)',
);
const isPrice = hasWord(
  '(?:adj)?close|closing|prices?|px|nav|settle|bid|ask|kurs|schluss\\w*|prix|precio|cloture|cierre|zuletzt',
);
const isQuote = isWord('(?:adj )?(?:open|high|low|last)|dernier|ultimo');
const isOpening = isWord('open|ouv|ouverture|apertura|abertura');
const isExtreme = hasWord('amax|(?:annual|yearly|block|monthly) (?:max|min|peak)\\w*|maxima|minima');
const isPhysical = hasWord(
  'level|stage|height|depth|flow|discharge|debit|abfluss|pegel|rain\\w*|precip\\w*|prcp|snow\\w*|temp\\w*|t ?(?:min|max|avg|mean)|' +
    'wind\\w*|gust|speed|pressure|humidity|surge|waves?|tide|strength|co2|load|demand|count|number|passengers|population|volume|vol|yield|rate|spread|anomaly',
);
const isMinimum = hasWord('min|minimum|minima|t ?min|tn|lowest|low flow|strength');

/** The bad end of a column's own values. */
export function inferTail(kind: DataKind, name: string): Tail {
  if (kind === 'prices' || kind === 'returns' || kind === 'profit-and-loss') return 'lower';
  // "min" after a number is minutes, as in "rain 10 min".
  return kind !== 'losses' && kind !== 'rates' && isMinimum(name) && !/\d\W?min/i.test(name)
    ? 'lower'
    : 'upper';
}

const changes = (values: readonly number[], lag: number): number[] =>
  values.slice(lag).map((value, i) => value - values[i]);

/** In a random walk a change over 16 steps is 4 times the size of one; in weather and in trends it is not. */
function isRandomWalk(values: readonly number[]): boolean {
  const positive = values.filter((value) => value > 0);
  if (positive.length < 100 || positive.length < 0.995 * values.length) return false;
  const logs = positive.map(Math.log);
  const [one, four, sixteen] = [1, 4, 16].map((lag) => medianSize(changes(logs, lag)));
  return one < 0.05 && four / one > 1.5 && four / one < 3 && sixteen / one > 2.6 && sixteen / one < 7.5;
}

/** Small, of both signs, and with no memory of the last one. */
function isReturnLike(values: readonly number[]): boolean {
  const falls = values.filter((value) => value < 0).length / values.filter(Boolean).length;
  const size = medianSize(values);
  return (
    values.length >= 100 &&
    falls > 0.35 &&
    falls < 0.6 &&
    size < 0.05 &&
    medianSize(changes(values, 1)) > 1.15 * size
  );
}

/** Whether no year has two rows, for years that start in some month, and most years have one. */
function isYearly(time: Float64Array | undefined): boolean {
  if (!time || time.length < 3 || time[time.length - 1] - time[0] < 0.8 * YEAR * (time.length - 2))
    return false;
  const months: number[] = [];
  for (let i = 0; i < time.length; i++) {
    const date = new Date(time[i]);
    months.push(12 * date.getUTCFullYear() + date.getUTCMonth());
  }
  const steps = months.length - 1;
  for (let start = 0; start < 12; start++) {
    let [same, next] = [0, 0];
    for (let i = 0; i < steps; i++) {
      const step = Math.floor((months[i + 1] - start) / 12) - Math.floor((months[i] - start) / 12);
      if (step === 0) same++;
      if (step === 1) next++;
    }
    if (same <= 0.03 * steps && next >= 0.5 * steps) return true;
  }
  return false;
}

/** What a column is, by its header, then its calendar, then the words around the table, then its values. */
export function inferKind(table: Table, { name, unit, values }: NumericColumn): Inference {
  const leading = leadingValues(values);
  const negatives = leading.filter((value) => value < 0).length / leading.length;
  const physical = isPhysical(name) || (unit !== undefined && unit !== '%' && !isMoney(unit));
  if (isProfit(name)) return { kind: 'profit-and-loss' };
  if (isReturn(name) && !/period|level|flow/i.test(name)) {
    if (negatives > 0 || leading.length < 30) return { kind: 'returns' };
    // What never falls below 0 is no return: it is an index of them, or a count of goods sent back.
    if (!isRandomWalk(leading)) return { kind: 'measurements' };
    return { kind: 'prices', reason: 'they are positive and move like a random walk' };
  }
  const quoted =
    isQuote(name) &&
    table.columns.some((column) => isPrice(column.name) || (column.name !== name && isOpening(column.name)));
  if ((isPrice(name) || quoted) && negatives < 0.1 && !/volume|change/i.test(name)) return { kind: 'prices' };
  const context = `${table.source.preamble.slice(0, 200)} ${table.fileName.replace(/^.*[\\/]/, '')}`;
  const signed = negatives > 0.15 && negatives < 0.85;
  if (!physical && signed && !isLossName(name)) {
    if (isProfit(context)) return { kind: 'profit-and-loss', reason: "the file's name or title says so" };
    if (isReturn(context)) return { kind: 'returns', reason: "the file's name or title says so" };
  }
  if (isExtreme(name)) return { kind: 'maxima' };
  if (isYearly(table.time)) return { kind: 'maxima', reason: 'there is one value a year' };
  if (isLossName(name)) return { kind: 'losses' };
  if (physical) return { kind: 'measurements' };
  if (unit !== '%' && isRandomWalk(leading))
    return { kind: 'prices', reason: 'they are positive and move like a random walk' };
  if (isReturnLike(leading))
    return { kind: 'returns', reason: 'they are small, of both signs and without memory' };
  return { kind: 'measurements' };
}
