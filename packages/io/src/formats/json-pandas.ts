import { DAY } from '@ra/core/internal/series';
import type { Declared } from '../source.ts';
import { cellOf } from './cell-writer.ts';
import type { JsonScanner } from './json-scanner.ts';
import { KEYS, type Spans } from './json-tables.ts';

const MINUTE = 60_000;
const YEARS = { from: 1600, to: 2200 };

/** Whether an index is pandas' milliseconds since 1970. Row numbers and ids are not all whole minutes. */
const areTimes = (index: readonly number[]): boolean =>
  index.every((value) => value % MINUTE === 0 && Math.abs(value) < 1e13) &&
  index.some((value) => Math.abs(value) > 1e10 || (value !== 0 && value % DAY === 0));

/** The same in seconds, microseconds or nanoseconds, which are told apart later by their size. */
const areOtherTimes = (index: readonly number[]): boolean =>
  index.every(
    (value) =>
      (value > 1e8 && value < 5e9 && value % 60 === 0) ||
      (value > 1e14 && value < 5e18 && value % 1000 === 0),
  ) || index.every((value) => value > 1e17 && value < 5e18);

/** Whether an index without a name holds years. */
export const areYears = (index: readonly number[]): boolean =>
  index.every((value, i) => value >= YEARS.from && value <= YEARS.to && (i === 0 || value > index[i - 1]));

/**
 * What pandas' `to_json` leaves unsaid: that its index holds dates or years, and which column a series' name
 * belongs to. `dated` is the column of milliseconds, if there is one.
 */
export function describePandas(
  json: JsonScanner,
  start: number,
  { columns, rowCount }: Spans,
): { dated?: string; declared: Declared } {
  const names = [...columns.keys()];
  const isSeries = names.length === 2 && columns.has('index') && columns.has('data');
  const key = isSeries ? 'index' : KEYS;
  const spans = columns.get(key);
  const index = Array.from({ length: spans ? rowCount : 0 }, (_, row) =>
    spans?.[2 * row + 1] ? Number(json.text(spans[2 * row], spans[2 * row + 1])) : NaN,
  );
  const dated = index.length > 1 && areTimes(index);
  const timed = dated || (isSeries && index.length > 1 && areYears(index));
  const title = isSeries ? cellOf(json.textAt(start, 'name')).trim() : '';
  const named = title !== '' && title !== 'null' && title !== 'index';
  return {
    ...(dated && { dated: key }),
    declared: names.map((name) => {
      if (name === key && !timed && index.length > 1 && areOtherTimes(index))
        return { role: 'time', name: 'timestamp' };
      if (name === key) return timed ? { role: 'time' } : undefined;
      return named ? { name: title } : undefined;
    }),
  };
}
