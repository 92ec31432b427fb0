import { RaError, type Series, type TypedSeries } from '@ra/core';
import { invalidArgument, show } from '@ra/core/internal/checks';
import { asSeries, countMissing, pickObservations } from '@ra/core/internal/series';
import { formatDate } from '@ra/core/plugin';

/** How messages refer to each column: by the name of a named series, and otherwise by its index. */
export function labelColumns(columns: readonly unknown[], noun: string = 'column'): string[] {
  return columns.map((column, i) => {
    const name = (column as { name?: unknown } | undefined)?.name;
    return typeof name === 'string' ? show(name) : `${noun} ${i}`;
  });
}

/** Runs `action`, and adds the column's label to any error about its data. */
export function forColumn<T>(label: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof RaError)) throw error;
    throw new RaError(error.code, `In ${label}: ${error.message}`, error.details);
  }
}

function sameTimes(a: Float64Array, b: Float64Array): boolean {
  if (a === b) return true;
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  return i === a.length && i === b.length;
}

/** The same rows of every series: those where none is missing. */
function completeRows(all: readonly TypedSeries[], labels: readonly string[]): Int32Array[] {
  const { length } = all[0].values;
  const complete = new Uint8Array(length).fill(1);
  all.forEach(({ values }, j) => {
    if (values.length !== length) {
      throw new RaError(
        'invalid-argument',
        `Columns without dates must be equally long, but ${labels[0]} has ${length} values and ${labels[j]} has ${values.length}.`,
      );
    }
    for (let i = 0; i < length; i++) if (Number.isNaN(values[i])) complete[i] = 0;
  });
  const rows = new Int32Array(length);
  let count = 0;
  for (let i = 0; i < length; i++) if (complete[i]) rows[count++] = i;
  return all.map(() => rows.subarray(0, count));
}

/** The row of each series at every time that they all observed. */
function matchedRows(
  all: readonly Required<Pick<TypedSeries, 'time' | 'values'>>[],
  labels: readonly string[],
): Int32Array[] {
  const lookups = all.map(({ time, values }, j) => {
    const rows = new Map<number, number>();
    values.forEach((value, i) => {
      if (Number.isNaN(value)) return;
      if (rows.has(time[i])) {
        const message = `${formatDate(time[i])} is repeated in ${labels[j]}, so it cannot be matched with the others. Keep one value for each date.`;
        throw new RaError('repeated-dates', message);
      }
      rows.set(time[i], i);
    });
    return rows;
  });
  const common = [...lookups[0].keys()].filter((time) => lookups.every((rows) => rows.has(time)));
  return lookups.map((rows) => Int32Array.from(common, (time) => rows.get(time) as number));
}

function nothingInCommon(all: readonly TypedSeries[], labels: readonly string[]): RaError {
  const spans = all.map(({ values, time }, j) => {
    const first = values.findIndex((value) => !Number.isNaN(value));
    const last = values.findLastIndex((value) => !Number.isNaN(value));
    const place = (i: number): string => (time ? formatDate(time[i]) : `row ${i + 1}`);
    const text =
      first < 0 ? `${labels[j]} has no values` : `${labels[j]} runs from ${place(first)} to ${place(last)}`;
    return { text, start: first < 0 ? Infinity : (time?.[first] ?? first), end: time?.[last] ?? last };
  });
  const latest = spans.reduce((a, b) => (b.start > a.start ? b : a));
  const earliest = spans.filter((span) => span !== latest).sort((a, b) => a.end - b.end);
  const texts = [...earliest.slice(0, 1), latest].map((span) => span.text).join(', and ');
  const what = all[0].time ? 'dates' : 'rows';
  return new RaError(
    'no-common-dates',
    `The series have no ${what} in common: ${texts}. Choose series that overlap.`,
  );
}

/** The series on the dates, or without dates the rows, where all have a value. They may share memory. */
export function alignChecked(all: readonly TypedSeries[], labels: readonly string[]): TypedSeries[] {
  const dated = all.flatMap(({ time, values }) => (time ? [{ time, values }] : []));
  const byRow = dated.every(({ time }) => sameTimes(time, dated[0].time));
  if (!byRow && dated.length < all.length) {
    const undated = labels[all.findIndex(({ time }) => !time)];
    throw new RaError(
      'invalid-argument',
      `The series have different dates, and ${undated} has none to match them by.`,
    );
  }
  const rows = byRow ? completeRows(all, labels) : matchedRows(dated, labels);
  if (rows[0].length === 0 && all.some(({ values }) => values.length > 0)) throw nothingInCommon(all, labels);
  return all.map((series, j) =>
    rows[j].length === series.values.length ? series : pickObservations(series, rows[j]),
  );
}

/**
 * The series on the dates where all of them have a value; R's `merge(all = FALSE)` with `na.omit`. Series
 * without dates are matched by row. Align prices before taking returns, so that every return covers the same
 * days. Other properties, such as names, are kept.
 *
 * @example alignSeries([dax, ftse]).map((prices) => logReturns(prices))
 */
export function alignSeries<T extends Series>(series: readonly T[]): (Omit<T, keyof Series> & TypedSeries)[] {
  if (!Array.isArray(series) || series.length === 0)
    throw invalidArgument('series', series, 'an array of one or more series');
  const labels = labelColumns(series);
  const all = series.map((each, j) =>
    forColumn(labels[j], () => {
      const checked = asSeries(each);
      countMissing(checked, 'drop');
      return checked;
    }),
  );
  return alignChecked(all, labels).map(
    (aligned, j) => ({ ...('length' in series[j] ? {} : series[j]), ...aligned }) as T & TypedSeries,
  );
}
