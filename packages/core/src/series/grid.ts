import { checkOptions } from '../problems/checks.ts';
import { RaError } from '../problems/error.ts';
import { formatDate, formatInteger } from '../report/format.ts';
import { calendarOf, type Calendar } from './calendar.ts';
import { asSeries, countMissing } from './observed.ts';
import { DAY, samplingOf, type Sampling } from './sampling.ts';
import type { Data, MissingOptions, Series, TypedSeries } from './series.ts';

/** A weekend with a holiday on each side. */
const LONGEST_CLOSURE = 5.5 * DAY;

/** A series with one place for each step, so that an index is a time and a difference of two is a lag. */
export interface Grid {
  /** NaN is a gap. It may share memory with the data. */
  readonly series: TypedSeries;
  /** The place of each row of the data, or -1 for an empty row in a pause. Absent if no row moved. */
  readonly places?: Int32Array;
  readonly sampling?: Sampling;
  /** Absent unless the series is dated and regular. */
  readonly calendar?: Calendar;
}

export interface GridOptions extends MissingOptions {
  /** Count a market's holidays as gaps, which keeps each weekday in its place in a season. */
  readonly holidays?: boolean;
  /** How the data was observed, if that is already known. */
  readonly sampling?: Sampling;
}

function sharedStep({ lines }: TypedSeries, time: Float64Array, row: number): RaError {
  const where = lines ? `on line ${lines[row]}` : `at index ${row}`;
  return new RaError(
    'uneven-times',
    `The value ${where}, dated ${formatDate(time[row])}, falls on the same step as the one before it, which ` +
      `would shift every later lag. Remove one of them, or set record to "events" to count lags in rows.`,
    {
      ...(lines && { place: { line: lines[row] } }),
      actions: [
        ...(time[row] === time[row - 1]
          ? [{ label: 'Keep the last of each time', dataOptions: { duplicates: 'last' } }]
          : []),
        { label: 'Count lags in rows', dataOptions: { record: 'events' } },
      ],
    },
  );
}

function placesOf(
  series: TypedSeries,
  time: Float64Array,
  { pauses, step }: Sampling,
  calendar: Calendar,
  holidays: boolean,
): Int32Array {
  const places = new Int32Array(time.length).fill(-1);
  const limit = 1e6 + 10 * time.length;
  for (let row = 0, previous = -1; row < time.length; row++) {
    if (pauses && Number.isNaN(series.values[row]) && calendar.isClosed(time[row])) continue;
    let steps = previous < 0 ? 0 : calendar.stepsBetween(time[previous], time[row]);
    if (previous >= 0 && steps === 0) throw sharedStep(series, time, row);
    if (steps > 1 && pauses && !holidays) {
      const interval = time[row] - time[previous];
      const spansPause = step > DAY / 2 || interval > (steps + 0.5) * step;
      if (spansPause && interval <= LONGEST_CLOSURE) steps = 1;
    }
    const place = previous < 0 ? 0 : places[previous] + steps;
    if (place > limit) {
      const gap = `from ${formatDate(time[previous])} to ${formatDate(time[row])}`;
      throw new RaError(
        'too-large',
        `The gap ${gap} is ${formatInteger(steps)} steps long. Check those dates.`,
      );
    }
    places[row] = place;
    previous = row;
  }
  return places;
}

/** A column on the rows of the data, moved to the grid's places. */
export function toPlaces(column: Float64Array, { places, series }: Grid): Float64Array {
  if (!places) return column;
  const moved = new Float64Array(series.values.length).fill(NaN);
  for (let row = 0; row < places.length; row++) if (places[row] >= 0) moved[places[row]] = column[row];
  return moved;
}

/** Lays data on even steps. Without times, and in a list of events, each row is a step. */
export function toGrid(data: Data, options: GridOptions = {}): Grid {
  const { missing, holidays = false } = options;
  const series = asSeries(data);
  countMissing(series, missing);
  const sampling = options.sampling ?? samplingOf(series);
  if (!series.time || sampling?.record !== 'regular') return { series, sampling };
  const calendar = calendarOf(series, series.time, sampling);
  const places = placesOf(series, series.time, sampling, calendar, holidays);
  if (places.every((place, row) => place === row)) return { series, sampling, calendar };

  const length = 1 + places.reduce((last, place) => Math.max(last, place));
  const values = new Float64Array(length).fill(NaN);
  const time = new Float64Array(length);
  const lines = series.lines && new Int32Array(length);
  for (let row = 0, next = 0; row < places.length; row++) {
    const place = places[row];
    if (place < 0) continue;
    if (place > next) time.set(calendar.timesAfter(time[next - 1], place - next), next);
    values[place] = series.values[row];
    time[place] = series.time[row];
    if (lines && series.lines) lines[place] = series.lines[row];
    next = place + 1;
  }
  return { series: { values, time, ...(lines && { lines }), record: 'regular' }, places, sampling, calendar };
}

/** Options of `regularSeries`. */
export interface RegularSeriesOptions {
  /** Whether a weekday that a series of trading days skips is a gap. By default it is a holiday, and no step. */
  readonly holidays?: boolean;
}

/**
 * A dated series with NaN at each step that has no row, so that its indices count lags and seasons. Every
 * function that counts lags does this itself; call it to see the gaps, or before code that counts
 * rows. An added step has line 0.
 *
 * @example regularSeries({ time: months, values }).values // 112, 118, NaN, 129
 */
export function regularSeries(series: Series, options: RegularSeriesOptions = {}): TypedSeries {
  checkOptions(options, ['holidays']);
  return copySeries(toGrid(series, { missing: 'drop', holidays: options.holidays }).series);
}

/** A copy of the steps from `start` up to `end`. */
export function copySeries(
  { values, time, lines, record }: TypedSeries,
  start: number = 0,
  end?: number,
): TypedSeries {
  return {
    values: values.slice(start, end),
    ...(time && { time: time.slice(start, end) }),
    ...(lines && { lines: lines.slice(start, end) }),
    ...(record && { record }),
  };
}
