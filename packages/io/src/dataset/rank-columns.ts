import { looksLikePrices } from '@ra/core/internal/series';
import { isIdName, isLossName, type NameTest } from '../columns/vocabulary.ts';
import type { Declared } from '../source.ts';
import type { Column } from '../table.ts';
import * as names from './names.ts';
import { arePrices, tellingName } from './tickers.ts';

/** A column that could be the one to study. */
export interface Candidate {
  readonly column: Column;
  readonly score: number;
}

/** A candidate that leads by this much is far ahead. */
export const LEAD = 2;
/** The score of a column that the file itself points to, or a quote's closing price. */
export const KNOWN = 12;

/** What its values can add to a column whose name says nothing: enough to come first, but not to be far ahead. */
const SIGN = 1.75;

/** The values of a wide table are looked at only in the columns with the best names. */
const MOST_COLUMNS = 64;
const SAMPLE = 400;

const latest =
  (test: NameTest): NameTest =>
  (name) =>
    test(name) && !names.isStale(name);

/** How strongly a name suggests the subject of a study of risk. The first that matches counts. */
const NAME_SCORES: readonly (readonly [NameTest, number])[] = [
  [latest(names.isAdjustedClose), KNOWN + LEAD],
  [(name) => isLossName(name) && names.isSupport(name) && /\bnumber\b|count/i.test(name), 0.5],
  [names.isSupport, -4],
  [latest(names.isClose), KNOWN],
  [names.isTenor, 4],
  [names.isDescriptor, -8],
  [names.isProfit, 9],
  [isLossName, 8],
  [latest(names.isPrice), 7.5],
  [names.isLastTrade, 7],
  [names.isClosingQuote, 7],
  [names.isReturn, 5.5],
  [names.isFactor, 5.5],
  [names.isFlow, 5.5],
  [names.isExtreme, 5],
  [names.isPrice, 4.5],
  [names.isHazard, 4.5],
  [names.isRate, 4],
  [names.isLevel, 3.5],
  [names.isAmount, 3],
];

const isOutcome: NameTest = (name) => names.isProfit(name) || names.isReturn(name) || isLossName(name);

function scoreOf(name: string): number | undefined {
  return NAME_SCORES.find(([test]) => test(name))?.[1];
}

/** Whether a name is that of what places or sorts a row, and of nothing that is measured: not "flow per year". */
export const describesRows: NameTest = (name) =>
  (names.isDescriptor(name) || isIdName(name)) &&
  (/dir/i.test(name) || !NAME_SCORES.some(([test, score]) => score > 0 && test(name))) &&
  !/^dow$|elev|altitude|(?:year|month)$/i.test(name);

function nameScore(name: string, description: string | undefined, besideForecast: boolean): number {
  // A legend explains a short code, but its asides must not overrule a plain name.
  const explained = description ? scoreOf(description.replace(/[(;].*/, '')) : undefined;
  const score = (name.length <= 3 ? (explained ?? scoreOf(name)) : (scoreOf(name) ?? explained)) ?? 0;
  if (score <= 0) return score;
  if (besideForecast && isOutcome(name)) return score + KNOWN;
  return isLossName(name) && /total|incur|ultimate/i.test(name) ? score + 1 : score;
}

/** Values from all along a column, in its order. A sparse column is searched until it gives enough. */
function sampleOf(values: Float64Array): number[] {
  const stride = Math.max(1, values.length / SAMPLE);
  const sample: number[] = [];
  for (let k = 0; k * stride < values.length; k++) {
    const end = Math.min(values.length, Math.floor((k + 1) * stride));
    let row = Math.floor(k * stride);
    while (row < end - 1 && Number.isNaN(values[row])) row++;
    if (!Number.isNaN(values[row])) sample.push(values[row]);
  }
  return sample;
}

function neverFalls({ values }: Column): boolean {
  return values !== undefined && values.length >= 20 && !values.some((value) => value < 0);
}

/** Whether values tell nothing but a yes or no, or nothing at all. */
function isFlat(values: Float64Array): boolean {
  const first = values.find((value) => !Number.isNaN(value));
  return (
    values.every((value) => value === first || Number.isNaN(value)) ||
    values.every((value) => !value || value === 1)
  );
}

/** Whether a few values are many times the usual one, and not because the series has grown. */
function hasLongTail(sample: readonly number[]): boolean {
  const sizes = Float64Array.from(sample.filter(Boolean)).sort();
  if (sizes.length < 10 || sizes[0] < 0) return false;
  const [usual, high] = [0.5, 0.98].map((share) => sizes[Math.floor(share * sizes.length)]);
  const moves = sample.reduce((sum, value, i) => sum + Math.abs(value - (sample[i - 1] ?? value)), 0);
  return high > 4 * usual && moves > 0.4 * sample.reduce((sum, value) => sum + value, 0);
}

/** Whether values rise in about equal steps, as days or seconds from some start do. */
function isClock(sample: readonly number[]): boolean {
  const step = (sample[sample.length - 1] - sample[0]) / (sample.length - 1);
  const even = sample.filter(
    (value, i) => value - sample[i - 1] > 0.4 * step && value - sample[i - 1] < 2.1 * step,
  );
  return step > 0 && even.length >= 0.9 * sample.length;
}

/** Codes are whole numbers with few values, or spread evenly over their range. Amounts have a tail. */
function valueScore(values: Float64Array, named: boolean): number {
  if (isFlat(values)) return -20;
  const sample = sampleOf(values);
  if (sample.length < 20) return 0;
  if (!named && isClock(sample)) return -4;
  const tail = hasLongTail(sample) ? (named ? 1 : SIGN) : 0;
  // A volume has a longer tail than the price beside it, so in an unknown language a walk counts as much.
  if (!sample.every(Number.isInteger)) return !named && looksLikePrices(sample) ? SIGN : tail;
  const sorted = Float64Array.from(sample).sort();
  const [least, low, high, most] = [0, 0.25, 0.75, 1].map(
    (share) => sorted[Math.floor(share * (sorted.length - 1))],
  );
  if (most - least <= 12 && most > least) return named ? -2 : -3;
  if (named) return tail;
  const rising = sample.every((value, i) => value === sorted[i]);
  const few = new Set(sample).size <= Math.min(12, sample.length / 4) && high > 0;
  // The middle half of a bell covers a quarter of its range, and that of serial numbers or bearings a half.
  const even = high - low > (0.4 + 1 / Math.sqrt(sample.length) / 2) * (most - least);
  const bearings = least >= 0 && least <= 20 && most >= 340 && most <= 360 && high > 150;
  if (!rising && !few && !bearings && arePrices(sample)) return SIGN;
  if (rising || few || (even && (bearings || high >= 1000))) return -3;
  return even || bearings ? -1.5 : tail;
}

function rank(columns: readonly Column[], declared: Declared): Candidate[] {
  const besideForecast = columns.some(({ name, values }) => values && names.isRiskForecast(name));
  const quoted = columns.some(({ name }) => latest(names.isPrice)(name) || names.isLastTrade(name));
  const headed = columns.some(({ header }) => header !== '');
  const named = columns.flatMap((column, i) => {
    if (column.role !== 'measurement') return [];
    if (declared[i]?.main) return { column, score: 3 * KNOWN };
    // A data frame writes its index first, and without a name.
    if (i === 0 && headed && column.header === '') return { column, score: -8 };
    const name = tellingName(column.name, columns);
    if (quoted && names.isQuote(name) && names.isStale(name)) return { column, score: -4 };
    // What never falls below 0 is not a trader's profit and loss.
    if (names.isProfit(name) && neverFalls(column)) return { column, score: 2 };
    return { column, score: nameScore(name, declared[i]?.description, besideForecast) };
  });
  const byScore = (a: Candidate, b: Candidate): number => b.score - a.score;
  return named
    .sort(byScore)
    .filter(({ column }) => column.values?.some(Number.isFinite))
    .slice(0, MOST_COLUMNS)
    .map(({ column, score }) => ({
      column,
      // Of several closing prices the first is taken, whatever their values.
      score: score + Math.min(valueScore(column.values as Float64Array, score > 0), score >= KNOWN ? 0 : 1),
    }))
    .sort(byScore);
}

const ranked = /* @__PURE__ */ new WeakMap<readonly Column[], Candidate[]>();

/** The columns of measurements, likeliest first, by their names, a legend's words and a sample of their values. */
export function rankColumns(columns: readonly Column[], declared: Declared): readonly Candidate[] {
  const candidates = ranked.get(columns) ?? rank(columns, declared);
  ranked.set(columns, candidates);
  return candidates;
}
