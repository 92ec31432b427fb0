import { RaError } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { DAY } from '@ra/core/internal/series';
import { formatDate } from '@ra/core/plugin';
import { parseDate } from '../cells/written-date.ts';
import type { Draft } from '../columns/draft.ts';
import type { DateOrder } from '../options.ts';
import type { TableFinding } from '../table.ts';

const NUMERIC_DATE = /^(?:\p{L}+\.?,? )?\d\d?([-/.])\s?\d\d?\1\s?(\d{4}|\d\d)(?!\d)/u;
const LABELS: Record<DateOrder, string> = {
  'day-first': 'Day first',
  'month-first': 'Month first',
  'year-first': 'Year first',
};

interface Reading {
  readonly order: DateOrder;
  readonly time: Float64Array;
  readonly failures: number;
}

/** The share of the steps between different times that are about as long as the usual one. */
function evenness(time: Float64Array): { share: number; steps: number } {
  const steps: number[] = [];
  for (let i = 1; i < time.length && steps.length < 5000; i++) {
    const step = Math.floor(time[i] / DAY) - Math.floor(time[i - 1] / DAY);
    if (step !== 0 && !Number.isNaN(step)) steps.push(step);
  }
  const usual = steps.toSorted((a, b) => a - b)[steps.length >> 1];
  // A daily record may pause for a weekend, and a monthly one start on the first working day.
  const even = steps.filter(
    (step) => step * usual > 0 && Math.abs(step - usual) <= Math.max(4, 0.15 * Math.abs(usual)),
  );
  return { share: even.length / steps.length, steps: steps.length };
}

const span = (time: Float64Array): number =>
  Math.abs((time.findLast((t) => !Number.isNaN(t)) ?? 0) - (time.find((t) => !Number.isNaN(t)) ?? 0));

function ambiguous(
  draft: Draft,
  orders: readonly DateOrder[],
  lineOf: (cell: string) => number,
  mixed: boolean,
): RaError {
  const readings = (cell: string): string[] =>
    orders.map((order) => formatDate(parseDate(cell, order)?.time ?? NaN).slice(0, 10));
  const cell =
    draft.sample.find((text) => new Set(readings(text)).size > 1 && !readings(text).includes('n/a')) ??
    draft.sample[0];
  const dates = readings(cell);
  const cause = mixed
    ? `Some dates in ${show(draft.name)} can only have the day first, and others only the month.`
    : `${show(cell)} in ${show(draft.name)} could be ${dates.join(' or ')}, and no other date shows which.`;
  return new RaError('ambiguous-dates', `${cause} Set the date order to ${orders.join(' or ')}.`, {
    option: 'dateOrder',
    place: { line: lineOf(cell) },
    actions: orders.map((order, i) => ({
      label: mixed ? LABELS[order] : `${LABELS[order]} (${dates[i]})`,
      dataOptions: { dateOrder: order },
    })),
  });
}

/**
 * The order of day and month in a column; undefined if its dates do not depend on one. It is the order that
 * makes every cell a date, or failing that the only one that makes an even calendar of them.
 */
export function chooseOrder(
  draft: Draft,
  read: (order: DateOrder) => Float64Array,
  lineOf: (cell: string) => number,
  notes: TableFinding[],
): DateOrder | undefined {
  const numeric = draft.sample.filter((cell) => NUMERIC_DATE.test(cell));
  const form = NUMERIC_DATE.exec(numeric[0] ?? '');
  if (!form) return undefined;
  const orders: DateOrder[] =
    form[2].length === 2 ? ['day-first', 'month-first', 'year-first'] : ['day-first', 'month-first'];
  const probe = numeric.filter((_, i) => i % Math.ceil(numeric.length / 200) === 0);
  const misses = orders.map((order) => probe.filter((cell) => !parseDate(cell, order)).length);
  const possible = orders.filter(
    (_, i) => misses[i] <= 0.2 * probe.length || misses[i] === Math.min(...misses),
  );
  if (possible.length === 1 && Math.min(...misses) === 0) return possible[0];

  const readings = orders.map((order): Reading => {
    const time = read(order);
    return { order, time, failures: time.reduce((count, value) => count + (Number.isNaN(value) ? 1 : 0), 0) };
  });
  const fewest = Math.min(...readings.map(({ failures }) => failures));
  let best = readings.filter(({ failures }) => failures === fewest);
  const [dayFirst, monthFirst] = readings;
  const only = (a: Reading, b: Reading): number =>
    a.time.filter((value, i) => !Number.isNaN(value) && Number.isNaN(b.time[i])).length;
  const [days, months] = [only(dayFirst, monthFirst), only(monthFirst, dayFirst)];
  if (best[0].order !== 'year-first' && Math.min(days, months) > 0.1 * Math.max(days, months)) {
    throw ambiguous(draft, orders.slice(0, 2), lineOf, true);
  }
  const same = (a: Reading): boolean => a.time.every((value, i) => Object.is(value, best[0].time[i]));
  if (best.every(same)) return best[0].order;

  const assume = (order: DateOrder, reason: string): DateOrder => {
    const others = best.filter((reading) => reading.order !== order).map((reading) => reading.order);
    notes.push({
      code: 'assumed-date-order',
      severity: 'info',
      message: `Dates such as ${show(numeric[0])} were read ${order.replace('-', ' ')}, ${reason}.`,
      actions: others.map((other) => ({ label: LABELS[other], dataOptions: { dateOrder: other } })),
    });
    return order;
  };
  const yearFirst = best.find(({ order }) => order === 'year-first');
  // Few people put a two-digit year first, so that reading has to be the tighter one to count.
  const rivals = best.filter((reading) => reading !== yearFirst);
  if (
    yearFirst &&
    rivals.every(({ time }) => span(yearFirst.time) < span(time) / 5) &&
    evenness(yearFirst.time).share > 0.9
  ) {
    if (form[1] === '-') return assume('year-first', 'which puts them at even steps');
  } else if (rivals.length === 1) return assume(rivals[0].order, 'with the year last');
  else best = rivals;
  if (form[1] === '.' && best[0] === dayFirst) return assume('day-first', 'as dates with points are');
  const even = best.filter(({ time }) => evenness(time).share === 1 && evenness(time).steps >= 12);
  if (even.length === 1) return assume(even[0].order, 'the only way that puts them at even steps');
  throw ambiguous(
    draft,
    best.map(({ order }) => order),
    lineOf,
    false,
  );
}
