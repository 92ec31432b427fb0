import { expect, test } from 'vitest';
import { createRng, logReturns, losses } from '../index.ts';
import { longGaps } from './long-gaps.ts';
import { DAY, samplingOf } from './sampling.ts';
import { looksLikePrices } from './walk.ts';

const rng = createRng(5);
const draw = (length, make) => Array.from({ length }, (_, i) => make(i));
const walk = (length, level = 50) => draw(length, () => (level *= Math.exp(0.02 * rng.normal())));

test.each([5, 30, 60, 250, 2000])('random walks of %i steps look like prices', (length) => {
  expect(draw(200, () => walk(length)).filter(looksLikePrices).length).toBeGreaterThanOrEqual(198);
});

test.each([
  ['cash', draw(100, () => 1), true],
  ['prices with gaps', walk(300).with(7, NaN), true],
  ['volumes', draw(300, () => 1e6 * Math.exp(0.2 * rng.normal())), false],
  ['returns', draw(300, () => 0.01 * rng.normal()), false],
  ['row numbers', draw(300, (i) => i + 1), false],
  ['nothing', [NaN], false],
])('%s', (_, values, expected) => expect(looksLikePrices(values)).toBe(expected));

const dated = (days) => ({
  values: Float64Array.from(walk(days.length)),
  time: Float64Array.from(days, (day) => day * DAY),
});

test.each([
  ['a new year holiday', draw(100, (i) => i + (i < 50 ? 0 : 12)), []],
  ['a month of days', draw(100, (i) => i + (i < 50 ? 0 : 30)), [50]],
  ['two missing months', draw(100, (i) => 30 * i + (i < 50 ? 0 : 60)), []],
  ['a year of months', draw(100, (i) => 30 * i + (i < 50 ? 0 : 360)), [50]],
])('long gaps in %s', (_, days, rows) => {
  const prices = dated(days);
  expect(longGaps(prices).map(({ after }) => after)).toEqual(rows);
  expect(logReturns(prices, { longGaps: 'omit' }).values.filter(Number.isNaN).length).toBe(rows.length);
  expect(logReturns(prices).values.some(Number.isNaN)).toBe(false);
});

test('losses of rates, of simple returns and of short positions', () => {
  expect([
    ...losses([0.0306, NaN, 0.0315], { from: 'rates', rateScale: 'fraction', missing: 'drop' }),
  ]).toEqual([9]);
  expect([...losses([100, 75], { from: 'prices', returns: 'simple', percent: true })]).toEqual([25]);
  expect([...losses([5, -7], { from: 'profit-and-loss', short: true })]).toEqual([5, -7]);
  expect(() => losses([1, 2], { from: 'rates', percent: true })).toThrow(/basis points/);
});

test('events that are dated by the day cover the time from the first to the last', () => {
  const sampling = samplingOf(dated([0, 3, 4, 40, 41, 200, 1461]));
  expect([sampling.period, sampling.observedYears]).toEqual([undefined, 4]);
});
