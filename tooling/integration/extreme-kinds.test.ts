// The extreme-value analyses on claims that are dated only by their year, and on yields.
import { createRng } from '@ra/core';
import { runAnalysis } from '@ra/core/plugin';
import { arrivalTest, gpd } from '@ra/evt';
import { plugin } from '@ra/evt/plugin';
import { readDataset } from '@ra/io';
import { describe, expect, test } from 'vitest';
import { expectClose } from '../testing/index.ts';

async function run(id, lines, options = {}, dataOptions = {}) {
  const dataset = await readDataset(lines.join('\n'), { fileName: 'record.csv', ...dataOptions });
  const analysis = plugin.analyses.find((each) => each.id === id);
  return runAnalysis(analysis, dataset, options, { answersOnly: true });
}
const answer = (report, id) => report.answers.find((each) => each.id === id);
const codes = ({ findings }) => findings.map(({ code }) => code);

describe('claims dated by year', () => {
  /** 60 steady claims a year, with each year's largest first. */
  function claims(years, seed = 1) {
    const rng = createRng(seed);
    const sizes = gpd({ threshold: 1000, scale: 1000, shape: 0.3 });
    const rows = Array.from({ length: years }, (_, i) =>
      Array.from(sizes.sample(60, rng).sort().reverse(), (size) => `${2001 + i},${size}`),
    );
    return ['Year,Claim', ...rows.flat()];
  }

  test('peaks counts whole years, and reads nothing into the order within one', async () => {
    const lines = claims(4);
    const report = await run('peaks', lines, { threshold: 1500 });
    const counted = await run('peaks', lines, { threshold: 1500, observationsPerYear: 60 });
    expectClose(
      answer(report, 'return-level-10').estimate,
      answer(counted, 'return-level-10').estimate,
      1e-12,
    );
    expect(report.chosen.decluster).toBe('none');
    expect(codes(report).filter((code) => ['trend', 'uneven-arrivals'].includes(code))).toEqual([]);
  });

  test('peaks still sees inflation', async () => {
    const lines = claims(10).map((line, i) =>
      line.replace(/[\d.]{5,}/, (size) => String(size * 1.3 ** Math.floor((i - 1) / 60))),
    );
    expect(codes(await run('peaks', lines, { threshold: 1500 }))).toContain('trend');
  });

  test('arrivals are counted year by year', () => {
    const counts = [5, 10, 30, 15];
    const time = counts.flatMap((count, i) => Array(count).fill(Date.UTC(2001 + i, 0, 1)));
    const result = arrivalTest({ values: time.map((_, i) => i + 1), time }, { threshold: 0 });
    expect(Array.from(result.counts)).toEqual(counts);
    expectClose(result.statistic, (100 + 25 + 225) / 15, 1e-12);
    expect(result.waitingTimes).toHaveLength(0);
  });

  test('maxima and trends take every year as a block, the last too', async () => {
    expect((await run('maxima', claims(12))).summary).toContain('12 annual maxima');
    expect((await run('trends', claims(17))).summary).toContain('17 annual maxima');
  });

  test('a steady rate of peaks is seldom said to change', async () => {
    const reports = [];
    for (let seed = 1; seed <= 60; seed++)
      reports.push(await run('trends', claims(2 + (seed % 2), seed), { threshold: 2000, model: 'constant' }));
    expect(reports.filter((report) => codes(report).includes('changing-rate')).length).toBeLessThanOrEqual(6);
  });

  test.each([
    ['maxima', 6, {}, /make 6 blocks where 10 are needed/],
    ['maxima', 12, { block: 'month' }, /whole years/],
    ['maxima', 12, { block: 'water-year' }, /whole years/],
    ['peaks', 6, { runHours: 72 }, /hours between them are not known/],
    ['trends', 6, { varyingThreshold: 'seasonal' }, /seasons are not known/],
  ])('%s of %i years refuses %j', async (id, years, options, message) => {
    await expect(run(id, claims(years), options)).rejects.toThrow(message);
  });
});

describe('yields', () => {
  const rng = createRng(1);
  let level = 4;
  const lines = ['date,short,long'];
  for (let day = 0; day < 4400; day++) {
    level += 0.03 * rng.normal();
    lines.push(`${new Date(day * 864e5).toISOString().slice(0, 10)},${level},${2 * level + 1}`);
  }
  const rates = { kind: 'rates', column: 'short' };

  test('are studied as rises in basis points', async () => {
    const report = await run('peaks', lines, {}, rates);
    const { text, lower, upper } = answer(report, 'value-at-risk-0.99');
    expect(text).toMatch(/^1 day in 100 has a rise of more than [\d.]+ bp/);
    expect(lower < 3 * 2.326 && 3 * 2.326 < upper).toBe(true);
    expect(answer(report, 'return-level-10').text).toContain('a peak rise exceeds');
    const falls = await run('maxima', lines, {}, { ...rates, tail: 'lower' });
    expect(answer(falls, 'return-level-10').text).toMatch(/^1 year in 10 has a fall of more than [\d.]+ bp/);
  });

  test("another column's shape is that of its rises too", async () => {
    const report = await run('maxima', lines, { compareWith: 'long', block: 'quarter' }, rates);
    expectClose(answer(report, 'shared-shape').estimate, answer(report, 'shape').estimate, 0, 1e-5);
  });
});
