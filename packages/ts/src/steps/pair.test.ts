import { expect, test } from 'vitest';
import { expectError } from '../../../../tooling/testing/index.ts';
import { pairOnGrid } from './pair.ts';

const onDays = (days) => ({ values: days, time: days.map((day) => Date.UTC(2020, 0, 1 + day)) });

test('two dated series are matched by time', () => {
  const [x, y] = pairOnGrid(onDays([0, 1, 2, 3, 5]), onDays([1, 2, 3, 5, 6]), undefined);
  expect([...x]).toEqual([0, 1, 2, 3, NaN, 5, NaN]);
  expect([...y]).toEqual([NaN, 1, 2, 3, NaN, 5, 6]);
  expectError(() => pairOnGrid([1, 2], [1, 2, 3], undefined), 'invalid-argument', /2 and 3/);
});
