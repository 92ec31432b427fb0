import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectError } from '../../../../tooling/testing/index.ts';
import { regularSeries } from '../index.ts';
import { toGrid } from './grid.ts';
import { differences } from './transforms.ts';

const DAY = 86_400_000;
const range = (length) => Array.from({ length }, (_, i) => i);
const weekday = (i) => Date.UTC(2024, 0, 1 + 7 * Math.floor(i / 5) + (i % 5));
const dated = (steps, timeOf) => ({ values: steps, time: steps.map(timeOf) });

const calendars = {
  hours: (i) => Date.UTC(2020, 0, 1, i),
  days: (i) => Date.UTC(2020, 0, 1 + i),
  'four weeks': (i) => Date.UTC(2020, 0, 1 + 28 * i),
  '30 days': (i) => Date.UTC(2020, 0, 1 + 30 * i),
  months: (i) => Date.UTC(2020, i, 1),
  'month ends': (i) => Date.UTC(2020, i + 1, 0),
  quarters: (i) => Date.UTC(2020, 3 * i, 15),
  years: (i) => Date.UTC(1900 + i, 0, 1),
  weekdays: weekday,
  'office hours': (i) => weekday(Math.floor(i / 8)) + ((9 + (i % 8)) * DAY) / 24,
};

test.each(Object.entries(calendars))(
  'missing rows of %s come back as gaps, at their own times',
  (_, timeOf) => {
    fc.assert(
      fc.property(fc.uniqueArray(fc.integer({ min: 1, max: 238 }), { maxLength: 12 }), (lost) => {
        const kept = range(240).filter((i) => !lost.includes(i));
        const { values, time } = regularSeries(dated(kept, timeOf), { holidays: true });
        expect([...values]).toEqual(range(240).map((i) => (lost.includes(i) ? NaN : i)));
        expect([...time]).toEqual(range(240).map(timeOf));
      }),
      { numRuns: 15 },
    );
  },
);

test('a holiday is no gap, but a fortnight without trading is', () => {
  const kept = range(100).filter((i) => i !== 12 && (i < 50 || i >= 60));
  const { values } = regularSeries(dated(kept, weekday));
  expect(values.length).toBe(99);
  expect(values.filter(Number.isNaN).length).toBe(10);
});

test('empty weekend rows are not steps', () => {
  const values = range(70).map((i) => (i % 7 < 5 ? i : NaN));
  const series = regularSeries({ values, time: range(70).map((i) => Date.UTC(2024, 0, 1 + i)) });
  expect([...series.values]).toEqual(values.filter((value) => !Number.isNaN(value)));
});

test('a repeated date is refused in a regular series, and is a step in a list of events', () => {
  const series = dated([...range(20), 19, 20, 21], calendars.months);
  expectError(() => toGrid(series), 'uneven-times', /index 20, dated 2021-08-01/);
  expect(toGrid({ ...series, record: 'events' }).series.values.length).toBe(23);
});

test('a mistyped year does not exhaust the memory', () => {
  expectError(() => toGrid(dated([...range(50), 9e6], calendars.hours)), 'too-large', /Check those dates/);
});

test('a missing row does not shift a seasonal difference', () => {
  const kept = range(40).filter((i) => i !== 14);
  const { values, time } = differences(dated(kept, calendars.months), { lag: 12 });
  expect([...values]).toEqual(range(28).map((i) => (i === 2 || i === 14 ? NaN : 12)));
  expect(time[0]).toBe(calendars.months(12));
});
