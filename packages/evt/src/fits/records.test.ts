import { compareFits, createRng, fitNormal, likelihoodRatioTest } from '@ra/core';
import { expect, test } from 'vitest';
import {
  blockLargest,
  fitGev,
  fitGpd,
  fitPointProcess,
  fitRLargest,
  gev,
  goodnessOfFit,
  gpd,
  returnLevel,
} from '../index.ts';
import { codes, danish, expectClose, expectError, negated, rain, sea } from '../testing/fixtures.ts';

function where(keep) {
  const kept = (_, i) => keep(new Date(rain.time[i]));
  return { time: rain.time.filter(kept), values: rain.values.filter(kept) };
}
const yearsIn = ({ time }) => new Set(Array.from(time, (each) => new Date(each).getUTCFullYear())).size;

test('a record of summers counts each as a year, and a gap of whole years counts for nothing', () => {
  const isSummer = (date) => date.getUTCMonth() >= 5 && date.getUTCMonth() <= 7;
  for (const summers of [where(isSummer), where((date) => isSummer(date) && date.getUTCFullYear() % 3 > 0)]) {
    const fit = fitGpd(summers, { threshold: 10 });
    expect(fit.years).toBe(yearsIn(summers));
    expect(codes(fit)).toContain('part-of-year');
    const undated = fitGpd(summers.values, { threshold: 10, observationsPerYear: 92 });
    expectClose(returnLevel(fit, 50).estimate, returnLevel(undated, 50).estimate, 0.005);
  }
  const broken = where((date) => date.getUTCFullYear() % 3 > 0);
  const fit = fitGpd(broken, { threshold: 25 });
  expectClose(fit.years, yearsIn(broken), 0.01);
  expect(codes(fit)).not.toContain('part-of-year');
});

test('a cap is named in either tail, and rounding is not taken for one', () => {
  const capped = danish.values.map((value) => Math.min(value, 50));
  expect(fitGpd(capped, { threshold: 10 }).findings[0].message).toMatch(/7 most extreme values are all 50,/);
  expect(fitGpd(negated(capped), { threshold: -10, tail: 'lower' }).findings[0].message).toMatch(/all -50,/);
  const rng = createRng(1);
  const flagged = Array.from({ length: 200 }, () =>
    fitGev(gev({ location: 0, scale: 5, shape: -0.1 }).sample(60, rng).map(Math.round)),
  ).filter((fit) => codes(fit).some((code) => code === 'capped-values' || code === 'tied-extremes'));
  expect(flagged.length).toBeLessThan(8);
});

test('dry years are named, also as the cause of a failed fit', () => {
  const floods = [12, 40, 3, 88, 150, 23, 7, 61, 19, 300, 45, 9, 31, 77, 5, 210, 14, 52, 66, 120, 35, 28];
  expect(codes(fitGev([0, 0, 0, 0, ...floods]))).toContain('tied-extremes');
  const failed = fitGev([...new Array(15).fill(0), ...floods]);
  expectError(() => returnLevel(failed, 100), 'not-converged', /15 of the 37 blocks .* 0,/);
});

test('a threshold on a rounded value or short of the data is doubted, and one midway is not', () => {
  const rounded = gpd({ scale: 4, shape: 0 }).sample(3000, createRng(2)).map(Math.round);
  expect(fitGpd(rounded, { threshold: 8 }).findings[0].hint).toMatch(/threshold of 8\.5\./);
  expect(codes(fitGpd(rounded, { threshold: 8.5 }))).toEqual([]);
  expect(codes(fitGpd(danish, { threshold: 0 }))).toContain('threshold-gap');
  expect(codes(fitPointProcess(danish, { threshold: 0 }))).toContain('threshold-gap');
  expect(codes(fitGpd(danish, { threshold: 10 }))).toEqual([]);
});

test('a tie within a block hardly moves the test of an r-largest fit', () => {
  const values = gev({ location: 0, scale: 1, shape: 0 }).sample(10_000, createRng(3));
  const { largest } = blockLargest(values, { block: 200, r: 3 });
  const statistic = () => goodnessOfFit(fitRLargest(largest), { resamples: 19 }).andersonDarling.statistic;
  const untied = statistic();
  largest[0][2] = largest[0][1];
  expectClose(statistic(), untied, 0, 0.5);
});

test('the deviance test refuses fits that cannot be nested', () => {
  const exponential = fitGpd(danish, { threshold: 10, fixed: { shape: 0 } });
  const process = fitPointProcess(danish, { threshold: 10 });
  for (const other of [fitGpd(danish, { threshold: 10.001 }), process]) {
    expectError(() => likelihoodRatioTest(exponential, other), 'invalid-argument', /different data/);
    expectError(() => compareFits({ exponential, other }), 'invalid-argument', /different data/);
  }
  const larger = fitGev(sea);
  for (const smaller of [fitNormal(sea), fitGev(sea, { tail: 'lower', fixed: { shape: 0 } })]) {
    expectError(() => likelihoodRatioTest(smaller, larger), 'invalid-argument', /families or tails/);
    expect(compareFits({ smaller, larger })[1].test).toBeUndefined();
  }
});
