import { expect, it } from 'vitest';
import { drawIntervals } from './print-intervals.ts';

const draw = (width: number, ...rows: number[][]) =>
  drawIntervals(
    rows.map(([lower, estimate, upper]) => ({ lower, estimate, upper })),
    width,
  );

it('puts every interval on one scale', () => {
  expect(draw(11, [0, 3, 8], [4, 6, 10], [NaN, 1, NaN])).toEqual([
    '├──●────┤  ',
    '    ├─●───┤',
    ' ●         ',
  ]);
});

it('cuts an end that is open or far away, and says so with an arrow', () => {
  expect(draw(13, [0, 2, 4], [-1e9, 1, 3], [1, 3, Infinity], [2, 4, 1e13])).toEqual([
    '    ├─●─┤    ',
    '←────●─┤     ',
    '     ├─●────→',
    '      ├─●───→',
  ]);
});

it('draws equal estimates in the middle', () => {
  expect(draw(5, [0, 0, 0], [NaN, 0, NaN])).toEqual(['  ●  ', '  ●  ']);
});
