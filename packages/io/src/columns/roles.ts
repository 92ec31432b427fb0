import { rankColumns } from '../dataset/rank-columns.ts';
import type { Declared } from '../source.ts';
import type { Column, ColumnRole } from '../table.ts';
import { probe } from '../time/numeric.ts';
import type { Draft } from './draft.ts';
import {
  DATE_PARTS,
  isFamiliar,
  isFlagName,
  isGroupName,
  isIdName,
  isLabelName,
  isTimeName,
  isWord,
} from './vocabulary.ts';

const isCounterName = isWord(
  'index|i|n|t|x|observation|case|sample|step|trial|event|claim|item|record|seq\\w*',
);

/** Whether values count the rows: by ones, or upwards with gaps where the header allows for a filtered index. */
function countsRows(values: Float64Array, loosely: boolean): boolean {
  const step = Math.sign(values[1] - values[0]);
  let odd = 0;
  for (let i = 1; i < values.length; i++) {
    const change = (values[i] - values[i - 1]) * step;
    if (
      !(change === 1 || (loosely && change > 0 && Number.isInteger(change))) &&
      ++odd > 0.05 * values.length
    )
      return false;
  }
  return values.length > 2 && Number.isInteger(values[0]);
}

/** Whether values number the rows in another order, as an index does once its table has been sorted or shuffled. */
function isShuffledIndex(values: Float64Array): boolean {
  const seen = new Uint8Array(values.length + 1);
  return values.every((value) => seen[value]++ === 0);
}

/** Whether numbers that are headed "time" say how long something took: they neither run on nor read as a clock. */
function areDurations(values: Float64Array): boolean {
  const leading = values.subarray(0, 1000).filter((value) => !Number.isNaN(value));
  const count = (sign: number): number =>
    leading.filter((value, i) => sign * (value - leading[i - 1]) > 0).length;
  const clock = leading.every((value) => Number.isInteger(value) && value % 100 < 60);
  return (
    leading.length >= 10 &&
    !clock &&
    Math.min(count(1), count(-1)) > 0.25 * leading.length &&
    Math.max(...leading) < 1e6
  );
}

/** Q_RR is the quality of RR, but Q_cfs, with its many values, is a flow. */
const isFlow = (name: string, values: Float64Array): boolean =>
  /^q_/i.test(name) && new Set(probe(values)).size > 10;

/** What a column is, unless it has been taken for the time or the group. */
export function roleOf({ name, header, index, kind, numbers }: Draft): ColumnRole {
  if (kind === 'date' || kind === 'clock') return 'time';
  if (!numbers || isLabelName(name) || numbers.values.every(Number.isNaN)) return 'label';
  const { values } = numbers;
  const whole = values.every((value) => Number.isInteger(value) || Number.isNaN(value));
  // "min", "mm" and "data" are as often measurements.
  const calendar =
    Object.entries(DATE_PARTS).some(([part, test]) => part !== 'minute' && test(name)) && name !== 'mm';
  if (/^time$/i.test(name) && areDurations(values)) return 'measurement';
  if ((whole && calendar) || /^(?:date|time|timestamp|decimal.?(?:date|year))$/i.test(name)) return 'time';
  if (!whole) return 'measurement';
  if (/date/i.test(name) && values.every((value) => !(value < 17_000_101 || value > 22_001_231)))
    return 'time';
  if (
    isIdName(name) ||
    (isFlagName(name) && !isFlow(name, values)) ||
    (isGroupName(name) && new Set(values.subarray(0, 1000)).size < Math.min(values.length, 1000) / 4)
  )
    return 'label';
  const loosely = index === 0 && (header === '' || isCounterName(name));
  const counts =
    countsRows(values, loosely) || (values.length >= (loosely ? 8 : 20) && isShuffledIndex(values));
  return counts && (loosely || isTimeName(name) || !isFamiliar(name)) ? 'label' : 'measurement';
}

/** The column to study when none is named; undefined if there are no measurements. */
export function defaultColumn(columns: readonly Column[], declared: Declared = []): Column | undefined {
  const measured = columns.filter(({ role }) => role === 'measurement');
  return (measured.length > 1 && rankColumns(columns, declared)[0]?.column) || measured[0];
}
