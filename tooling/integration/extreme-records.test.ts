// The extreme-value analyses on records as people keep them: seasonal, sorted, or without the dry days.
import { createRng } from '@ra/core';
import { runAnalysis } from '@ra/core/plugin';
import { gev } from '@ra/evt';
import { plugin } from '@ra/evt/plugin';
import { readDataset } from '@ra/io';
import { expect, test } from 'vitest';
import { expectClose } from '../testing/index.ts';

async function run(id, lines, options = {}, dataOptions = {}) {
  const dataset = await readDataset(lines.join('\n'), { fileName: 'record.csv', ...dataOptions });
  const analysis = plugin.analyses.find((each) => each.id === id);
  return runAnalysis(analysis, dataset, options, { answersOnly: true });
}
const answer = (report, id) => report.answers.find((each) => each.id === id);
const finding = (report, code) => report.findings.find((each) => each.code === code);
const gumbel = (n, seed) => gev({ location: 0, scale: 1, shape: 0 }).sample(n, createRng(seed));

/** Daily Gumbel noise from 1970 on. `cell` gives undefined to leave a row out. */
function daily(years, cell) {
  const rows = Array.from(gumbel(Math.round(365.25 * years), 1), (noise, day) => {
    const date = new Date(day * 864e5);
    const value = cell(noise, date.getUTCMonth(), day);
    return value === undefined ? [] : [`${date.toISOString().slice(0, 10)},${value}`];
  });
  return ['date,level', ...rows.flat()];
}
const annual = (header, rows) => [`year,${header}`, ...Array.from(rows, (row, i) => `${1900 + i},${row}`)];

test('every route gives the 10-year level of a record of summers', async () => {
  const summers = daily(60, (noise, month) => (month >= 5 && month <= 7 ? noise : undefined));
  const truth = Math.log(92) - Math.log(-Math.log(0.9));
  for (const [id, options] of [
    ['peaks', { threshold: 3 }],
    ['maxima', {}],
    ['maxima', { block: 'month' }],
    ['trends', { block: 'month', returnPeriod: 10 }],
  ]) {
    // Counting 12 months in each year would add log 4 = 1.39.
    expectClose(answer(await run(id, summers, options), 'return-level-10').estimate, truth, 0, 0.5);
  }
});

test('seasons are flagged by maxima and fitted by trends, in a short record too', async () => {
  const frost = (years) =>
    daily(years, (noise, _, day) => -noise - 8 * Math.cos((2 * Math.PI * day) / 365.25));
  const low = { tail: 'lower' };
  const quarters = await run('maxima', frost(6), {}, low);
  expect(finding(quarters, 'seasonal-extremes').severity).toBe('warning');
  expect(finding(quarters, 'extrapolation').message).toMatch(/of 100 years is 17 times/);
  expect((await run('trends', frost(6), {}, low)).summary).toMatch(/Used: no change, with seasons/);
  expect(finding(await run('maxima', daily(6, Number)), 'seasonal-extremes')).toBeUndefined();

  const { options } = finding(await run('maxima', frost(25), {}, low), 'split-season').actions[0];
  expect(options).toEqual({ startMonth: 7 });
  expect(finding(await run('maxima', frost(25), options, low), 'split-season')).toBeUndefined();
});

test('a record without its dry days is doubted, and the action mends it', async () => {
  const wet = daily(20, (noise) => (noise > -0.3 ? noise : undefined));
  const doubt = finding(await run('peaks', wet, { threshold: 4 }), 'observed-time');
  expect(doubt.severity).toBe('warning');
  const mended = await run('peaks', wet, { threshold: 4 }, doubt.actions[0].dataOptions);
  const whole = await run('peaks', daily(20, Number), { threshold: 4 });
  expectClose(answer(mended, 'return-level-100').estimate, answer(whole, 'return-level-100').estimate, 1e-3);
});

test('blocks that mean nothing are refused', async () => {
  const sorted = ['claim', ...gumbel(1000, 2).map(Math.exp).sort()];
  await expect(run('maxima', sorted)).rejects.toThrow(/sorted by size/);
  expect(finding(await run('peaks', sorted, { threshold: 10 }), 'uneven-arrivals')).toBeUndefined();
  await expect(run('maxima', annual('level', gumbel(60, 2)), { block: 'month' })).rejects.toThrow(
    /Most months have no value/,
  );
});

test('a trend is given in size, is not declustered away, and is not confused with a covariate', async () => {
  const rising = annual(
    'level',
    gumbel(120, 4).map((noise, i) => noise + i / 20),
  );
  const { lower, upper } = answer(await run('trends', rising), 'location-change');
  expect(lower < 0.5 && 0.5 < upper && upper - lower < 0.2).toBe(true);
  expect(finding(await run('peaks', rising), 'declustered')).toBeUndefined();

  const rng = createRng(5);
  const rows = Array.from(gumbel(120, 4), (noise) => [noise, rng.normal()]).map(
    ([noise, soi]) => `${noise + soi},${soi}`,
  );
  const report = await run('trends', annual('level,SOI', rows), { covariate: 'SOI' });
  expect(answer(report, 'change').text).toMatch(/no clear change.* The maxima depend on SOI/);
});

test('a low flow below zero is doubted', async () => {
  const flows = gumbel(30, 6).map((noise) => -noise);
  const least = Math.min(...flows);
  const record = annual(
    'flow',
    flows.map((flow) => flow - least + 0.01),
  );
  const report = (returnPeriod) =>
    run('maxima', record, { returnPeriod, model: 'gumbel' }, { tail: 'lower' });
  expect(finding(await report([10_000]), 'below-zero')).toBeDefined();
  expect(finding(await report([2]), 'below-zero')).toBeUndefined();
});
