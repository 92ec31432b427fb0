import { createRng, logReturns } from '@ra/core';
import { expect, test } from 'vitest';
import {
  exampleColumn,
  exampleSeries,
  expectClose,
  expectError,
  readReference,
} from '../../../../tooling/testing/index.ts';
import { acf, archTest, ccf, correlogram, grangerTest, ljungBox, pacf } from '../index.ts';
import { expectAllClose, withoutRows } from '../testing/index.ts';

const reference = readReference(new URL('./correlation.reference.json', import.meta.url));
const [smi, cac] = ['SMI', 'CAC'].map((name) =>
  logReturns(exampleColumn('eu-indices', name), { percent: true }),
);
const gappy = smi.map((value, i) => (i % 17 === 4 ? NaN : value));
const air = exampleSeries('air-passengers', 'passengers');

test('correlations match R, in any units', () => {
  for (const unit of [1, 1e-200, 1e200]) {
    expectAllClose(
      acf(
        smi.map((value) => value * unit),
        { maxLag: 6 },
      ),
      reference.acf,
      1e-10,
    );
  }
  expectAllClose(pacf(air, { maxLag: 14 }), [1, ...reference.pacf], 1e-9);
  expectAllClose(acf(gappy, { maxLag: 6, missing: 'drop' }), reference.gappyAcf, 1e-10);
  expectAllClose(ccf(smi, cac, { maxLag: 3 }).values, reference.ccf, 1e-10);
});

test('the bands are z / √n and Bartlett’s', () => {
  const { acf: r, band, movingAverageBand } = correlogram(air);
  expectClose(band[3], 1.959963984540054 / 12, 1e-12);
  expectClose(movingAverageBand[3], band[3] * Math.sqrt(1 + 2 * r[1] ** 2 + 2 * r[2] ** 2), 1e-12);
});

test('the first series leads at a positive lag', () => {
  const { lags, values } = ccf(smi.slice(2), smi.slice(0, -2), { maxLag: 4 });
  expect(lags[values.indexOf(Math.max(...values))]).toBe(2);
});

test('the tests match R', () => {
  const box = ljungBox(smi, { lags: 7, fittedParams: 2 });
  expectAllClose([box.statistic, box.pValue], reference.ljungBox, 1e-10);
  expectClose(archTest(smi, { lags: 5 }).statistic, reference.arch, 1e-10);
  expectClose(archTest(gappy, { lags: 5, missing: 'drop' }).statistic, reference.gappyArch, 1e-10);
  const granger = grangerTest({ cause: cac, effect: smi, lags: 3 });
  expectAllClose([granger.statistic, granger.pValue], reference.granger, 1e-9);
});

test('a missing row is the same gap as a NaN', () => {
  const { dropped, blanked } = withoutRows(air, [20, 21, 77]);
  expect(acf(dropped)).toEqual(acf(blanked));
  expect(ljungBox(dropped)).toEqual(ljungBox(blanked));
});

test('Ljung-Box keeps its size when 40% of the values are missing', () => {
  const rng = createRng(3);
  let rejected = 0;
  for (let run = 0; run < 1000; run++) {
    const noise = Float64Array.from({ length: 300 }, () => (rng.uniform() < 0.4 ? NaN : rng.normal()));
    if (ljungBox(noise, { missing: 'drop' }).pValue < 0.05) rejected++;
  }
  expectClose(rejected, 50, 0, 21);
});

test('bad input is named', () => {
  expectError(() => acf(gappy), 'missing-values');
  expectError(() => acf([2, 2, 2]), 'constant-data');
  expectError(() => acf([1, 2, 4], { maxLag: 3 }), 'invalid-argument', /0 to 2/);
  expectError(() => ljungBox(smi, { lags: 2, fittedParams: 2 }), 'invalid-argument', /lags/);
  expectError(() => archTest(smi.slice(0, 12), { lags: 6 }), 'too-few-observations', /fewer lags/);
  expectError(() => grangerTest({ cause: smi, effect: smi }), 'constant-data', /each other/);
});

test('the robust tests keep their size when volatility changes, and the plain ones do not', () => {
  const rng = createRng(5);
  const stormy = () => Float64Array.from({ length: 400 }, (_, t) => (t < 80 ? 5 : 1) * rng.normal());
  const pairs = Array.from({ length: 400 }, () => ({ cause: stormy(), effect: stormy() }));
  const sizes = (robust) =>
    [
      (pair) => ljungBox(pair.cause, { lags: 5, robust }),
      (pair) => grangerTest({ ...pair, lags: 3, robust }),
    ].map((run) => pairs.filter((pair) => run(pair).pValue < 0.05).length / pairs.length);
  for (const size of sizes(true)) expectClose(size, 0.05, 0, 0.03);
  for (const size of sizes(false)) expect(size).toBeGreaterThan(0.3);
});

test('the robust tests match their definitions in R, with gaps', () => {
  const options = { lags: 3, robust: true, missing: 'drop' } as const;
  expectClose(ljungBox(gappy, options).statistic, reference.robustBox, 1e-9);
  expectClose(
    grangerTest({ cause: gappy, effect: cac, ...options }).statistic,
    reference.robustGranger,
    1e-9,
  );
});
