import { expect, test } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import { alignSeries, covarianceMatrix, ewmaCovariance } from '../index.ts';

const dated = (name, days, values) => ({ name, time: days.map((day) => Date.UTC(2020, 0, day)), values });
const a = dated('A', [1, 2, 3, 6, 7], [1, 2, NaN, 4, 5]);
const b = dated('B', [2, 3, 6, 7, 8], [20, 30, 40, 70, 80]);

test('series are matched on the dates that all of them observed', () => {
  const [first, second] = alignSeries([a, b]);
  expect([first.name, ...first.values, ...second.values]).toEqual(['A', 2, 4, 5, 20, 40, 70]);
  expect(first.time).toEqual(second.time);
  expect(covarianceMatrix([a, b])).toEqual(covarianceMatrix([first.values, second.values]));
});

test('what cannot be matched is named', () => {
  expectError(
    () => alignSeries([a, dated('C', [20, 21], [1, 2])]),
    'no-common-dates',
    /"A" runs from 2020-01-01 to 2020-01-07, and "C" runs from 2020-01-20/,
  );
  expectError(
    () => alignSeries([a, dated('C', [2, 2], [1, 2])]),
    'repeated-dates',
    /2020-01-02 is repeated in "C"/,
  );
  expectError(
    () =>
      covarianceMatrix([
        [1, 2, 3],
        [1, 2],
      ]),
    'invalid-argument',
    /column 1 has 2/,
  );
  expectError(
    () =>
      covarianceMatrix([
        [1, 2, 3],
        [1, NaN, 2],
      ]),
    'missing-values',
    /column 1/,
  );
  expectError(() => covarianceMatrix([1, 2, 3]), 'invalid-argument', /\[values\]/);
});

test('covariances match sums done by hand', () => {
  const columns = [
    [1, 2, 9, 3],
    [2, 4, NaN, 7],
  ];
  expectClose(covarianceMatrix(columns, { missing: 'drop' })[0][1], 2.5, 1e-15);
  expectClose(ewmaCovariance(columns, { decay: 0.5, missing: 'drop' })[0][1], (0.5 + 4 + 21) / 1.75, 1e-15);
});
