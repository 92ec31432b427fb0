import { expect, test } from 'vitest';
import { blockLargest, blockMaxima, blockMinima, decimalYears, fitGev } from '../index.ts';
import { codes, danish, expectError, rain } from '../testing/fixtures.ts';

const part = (keep) => ({
  time: rain.time.filter(keep),
  values: rain.values.filter((_, i) => keep(rain.time[i])),
});

test.each([
  ['year', (date) => date.getUTCFullYear()],
  ['month', (date) => 12 * date.getUTCFullYear() + date.getUTCMonth()],
  ['quarter', (date) => 4 * date.getUTCFullYear() + Math.floor(date.getUTCMonth() / 3)],
  ['water-year', (date) => date.getUTCFullYear() + (date.getUTCMonth() >= 9 ? 1 : 0)],
  ['week', (date) => date.getTime() - ((date.getUTCDay() + 6) % 7) * 864e5],
])('blocks of a %s match a plain grouping', (block, keyOf) => {
  const groups = new Map();
  rain.values.forEach((value, i) => {
    const key = keyOf(new Date(rain.time[i]));
    groups.set(key, Math.max(groups.get(key) ?? 0, value));
  });
  const found = blockMaxima(rain, { block, minCoverage: 0 });
  expect([...found.values]).toEqual([...groups.values()]);
  expect([...found.time]).toEqual(Array.from(found.indices, (i) => rain.time[i]));
});

test('blocks that were poorly observed are dropped and named', () => {
  const found = blockMaxima(part((time) => time < Date.UTC(1970, 3) || time >= Date.UTC(1973, 1)));
  expect(found.values).toHaveLength(57);
  expect(codes(found)).toEqual(['incomplete-blocks', 'empty-blocks']);
  expect(found.findings[0].message).toContain('1970-01-01');
  expect(blockMaxima(rain, { block: 'water-year' }).values).toHaveLength(59);
  expect(blockMaxima(part((time) => time < Date.UTC(1961, 5))).values).toHaveLength(0);
  expect([...blockMaxima([1, 5, 2, 4, 9], { block: 2 }).values]).toEqual([5, 4]);
});

test('a record of summers alone, or of events, keeps its years', () => {
  expect(blockMaxima(part((time) => [5, 6, 7].includes(new Date(time).getUTCMonth()))).values).toHaveLength(
    60,
  );
  expect(blockMaxima(danish).values).toHaveLength(11);
});

test('minima are fitted as minima', () => {
  expect(
    fitGev(blockMinima({ ...rain, values: rain.values.map((value) => -value) })).params.location,
  ).toBeCloseTo(-fitGev(blockMaxima(rain)).params.location, 5);
});

test('the largest values are of separate events', () => {
  expect(blockLargest([1, 9, 8, 2, 3, 7], { block: 6, r: 3, separation: 1 }).largest).toEqual([
    Float64Array.of(9, 7, 2),
  ]);
});

test('decimal years follow leap years, and calendar blocks need times', () => {
  expect([...decimalYears([Date.UTC(2020, 6, 2), Date.UTC(1901, 0)])]).toEqual([2020.5, 1901]);
  expectError(() => blockMaxima([1, 2, 3]), 'invalid-argument', /no times/);
});
