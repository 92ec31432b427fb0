import { expect, test } from 'vitest';
import { read, text } from '../testing/files.ts';

const AGES = [1, 2, 3, 4, 5, 6];
const paid = (year, age) => (year + age <= 2016 ? 1000 * age + 7.5 * (year % 7) : '');
const long = (header, key = () => []) =>
  text(
    header,
    AGES.flatMap((k) =>
      AGES.slice(0, 7 - k).map((age) => [...key(k, age), 2009 + k, age, paid(2009 + k, age)].join()),
    ),
  );
const wide = (cell) =>
  text(
    'year,12m,24m,36m,48m,60m,72m',
    AGES.map((k) => [2009 + k, ...AGES.map((age) => cell(2009 + k, age))].join()),
  );

test.each([
  [true, long('origin,dev,paid')],
  [true, long('AccidentYear,DevelopmentLag,paid')],
  [true, wide(paid)],
  [false, wide((year, age) => paid(2009, age) + year)],
  [false, long('claim_id,accident year,lag,paid', (k, age) => [`C${k}${age}`])],
])('a triangle of claims is named: %s (%#)', async (named, file) => {
  expect((await read(file, { groupColumn: 'none' })).codes.includes('claims-triangle')).toBe(named);
});
