import { show } from '@ra/core/internal/checks';
import { formatDate } from '@ra/core/plugin';
import { clockTime, midnight, serialTime } from '../cells/calendar.ts';
import type { WrittenDate } from '../cells/written-date.ts';
import type { Draft } from '../columns/draft.ts';
import type { TableFinding } from '../table.ts';

/** A stretch of the calendar that a date can name. */
export type Period = 'year' | 'quarter' | 'month';

/** A way of writing a time as a number. `read` gives NaN for a number that is none. */
export interface NumericForm {
  readonly read: (value: number) => number;
  /** Whether the numbers alone can show it, without a header that says "date". */
  readonly distinctive?: boolean;
  /** What to tell the user, where the form is not plain to see. */
  readonly description?: string;
  readonly period?: Period;
}

const isYear = (year: number): boolean => year >= 1500 && year <= 2500;
const two = (value: number, scale: number): number => Math.floor(value / scale) % 100;

/** yyyymmdd, followed by `extra` digits of the clock. */
function compact(extra: number): NumericForm {
  const scale = 10 ** extra;
  const padding = 10 ** (6 - extra);
  const read = (value: number): number => {
    const date = Math.floor(value / scale);
    const year = Math.floor(date / 1e4);
    if (!isYear(year) || !Number.isInteger(value)) return NaN;
    const clock = (value - date * scale) * padding;
    return (
      midnight(year, two(date, 100), date % 100) + clockTime(two(clock, 1e4), two(clock, 100), clock % 100)
    );
  };
  return { read, distinctive: true };
}

function epoch(perSecond: number, unit: string): NumericForm {
  const read = (value: number): number =>
    Math.abs(value) < 5e9 * perSecond ? Math.round((value / perSecond) * 1000) : NaN;
  return { read, description: `${unit} since 1970` };
}

/** A year with a fraction. Twelfths are taken for months, as time-series software writes them. */
function decimalYear(value: number): number {
  const year = Math.floor(value);
  const months = 12 * (value - year);
  if (Math.abs(months - Math.round(months)) < 0.01 && months < 11.5)
    return midnight(year, Math.round(months) + 1, 1);
  const start = midnight(year, 1, 1);
  return start + Math.round(((value - year) * (midnight(year + 1, 1, 1) - start)) / 1000) * 1000;
}

export const YEARS: NumericForm = {
  read: (value) => (isYear(value) && Number.isInteger(value) ? midnight(value, 1, 1) : NaN),
  distinctive: true,
  period: 'year',
};
export const ANY_YEARS: NumericForm = {
  read: (value) => (Number.isInteger(value) ? midnight(value, 1, 1) : NaN),
  period: 'year',
};

const MONTHS: NumericForm = {
  read: (value) =>
    isYear(Math.floor(value / 100)) && Number.isInteger(value)
      ? midnight(Math.floor(value / 100), value % 100, 1)
      : NaN,
  distinctive: true,
  period: 'month',
};

export const SERIALS: NumericForm = {
  read: (value) => (value >= 1 && value < 80_000 ? serialTime(value) : NaN),
  description: "a spreadsheet's days since 1900",
};

const COMPACT = /* @__PURE__ */ [0, 2, 4, 6].map(compact);

function formsFor(typical: number): NumericForm[] {
  const size = Math.abs(typical);
  return [
    YEARS,
    MONTHS,
    ...COMPACT,
    { read: (value) => (isYear(value) ? decimalYear(value) : NaN), description: 'years with fractions' },
    {
      read: (value) =>
        isYear(Math.floor(value / 1000)) && value % 1000 >= 1 && value % 1000 <= 366
          ? midnight(Math.floor(value / 1000), 1, 1) + ((value % 1000) - 1) * 86_400_000
          : NaN,
      description: 'a year and a day of the year',
    },
    ...(size > 3000 ? [SERIALS] : []),
    ...(size > 1e8
      ? [
          size < 5e9
            ? epoch(1, 'seconds')
            : size < 5e12
              ? epoch(1e3, 'milliseconds')
              : size < 5e15
                ? epoch(1e6, 'microseconds')
                : epoch(1e9, 'nanoseconds'),
        ]
      : []),
  ];
}

/** Some hundreds of the values that are not NaN, in order. */
export function probe(values: ArrayLike<number>): number[] {
  const stride = Math.max(1, values.length / 500);
  const probed: number[] = [];
  for (let i = 0; i < Math.min(values.length, 500); i++) {
    const value = values[Math.floor(i * stride)];
    if (!Number.isNaN(value)) probed.push(value);
  }
  return probed;
}

/** Whether nearly all values are whole numbers in a range. */
export function isWithin(values: Float64Array, low: number, high: number): boolean {
  const probed = probe(values);
  return (
    probed.filter((value) => Number.isInteger(value) && value >= low && value <= high).length >
    0.9 * probed.length
  );
}

/** Whether values rise or fall nearly throughout, as times do and measurements do not. */
export function isOrdered(values: Float64Array): boolean {
  const probed = probe(values);
  const signs = probed
    .slice(1)
    .map((value, i) => Math.sign(value - probed[i]))
    .filter(Boolean);
  return signs.length >= 2 && Math.abs(signs.reduce((sum, sign) => sum + sign, 0)) >= 0.8 * signs.length;
}

/** The first form in which nearly all of a column's numbers are times. */
export function findForm(values: Float64Array): NumericForm | undefined {
  const probed = probe(values);
  const typical = probed.map(Math.abs).sort((a, b) => a - b)[probed.length >> 1];
  const fits = ({ read }: NumericForm): boolean =>
    probed.filter((value) => !Number.isNaN(read(value))).length > 0.9 * probed.length;
  return formsFor(typical).find(fits);
}

/** A year or a compact date among written dates. */
export function readNumericDate(text: string): WrittenDate | undefined {
  if (!/^(?:\d{4}|\d{8})$/.test(text)) return undefined;
  const time = (text.length === 4 ? YEARS : COMPACT[0]).read(Number(text));
  return Number.isNaN(time) ? undefined : { time, partial: text.length === 4 };
}

export function readNumericDates(
  draft: Draft,
  values: Float64Array,
  form: NumericForm,
  notes: TableFinding[],
): Float64Array {
  const time = values.map(form.read);
  const first = time.findIndex((value) => !Number.isNaN(value));
  if (form.description && first >= 0) {
    notes.push({
      code: 'assumed-dates',
      severity: 'info',
      message: `The numbers in ${show(draft.name)} were read as ${form.description}: ${values[first]} is ${formatDate(time[first])}.`,
      actions: [{ label: 'Read without dates', dataOptions: { dateColumn: 'none' } }],
    });
  }
  return time;
}
