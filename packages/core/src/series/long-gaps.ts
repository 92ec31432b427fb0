import { selectInPlace } from '../numerics/order.ts';
import type { TypedSeries } from './series.ts';
import { DAY } from './time-units.ts';

/** The longest holidays, at the lunar new year, close a market for up to 13 days. */
const LONGEST_HOLIDAY = 16 * DAY;
/** The same in trading days, for rows without dates. */
const LONGEST_HOLIDAY_ROWS = 11;

/** Two rows with values, and none between them. */
export interface LongGap {
  readonly before: number;
  readonly after: number;
}

function gapsBeyond({ values, time }: TypedSeries, limit: number): LongGap[] {
  const gaps: LongGap[] = [];
  for (let after = 0, before = -1; after < values.length; after++) {
    if (Number.isNaN(values[after])) continue;
    if (before >= 0 && (time ? time[after] - time[before] : after - before) > limit)
      gaps.push({ before, after });
    before = after;
  }
  return gaps;
}

/**
 * The gaps that are far longer than a holiday and than the series' own step, whether their rows are absent
 * or blank. A change across one is not the change of one step.
 */
export function longGaps(series: TypedSeries): LongGap[] {
  const { values, time } = series;
  const holiday = time ? LONGEST_HOLIDAY : LONGEST_HOLIDAY_ROWS;
  if (gapsBeyond(series, holiday).length === 0) return [];
  const intervals = new Float64Array(values.length);
  let count = 0;
  for (let after = 0, before = -1; after < values.length; after++) {
    if (Number.isNaN(values[after])) continue;
    const interval = before < 0 ? 0 : time ? time[after] - time[before] : after - before;
    if (interval > 0) intervals[count++] = interval;
    before = after;
  }
  const steps = intervals.subarray(0, count);
  const usual = selectInPlace(steps, (count - 1) >> 1);
  // Trades at random times leave a gap of 12 usual steps once in 4,000, and one of 3.5 once in 11.
  const even = selectInPlace(steps, Math.floor(0.7 * (count - 1))) <= 1.15 * usual;
  return gapsBeyond(series, Math.max(holiday, (even ? 3.5 : 12) * usual));
}
