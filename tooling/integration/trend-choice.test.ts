// What `trends` claims and chooses by itself, and which part of a record it speaks of.
import { createRng } from '@ra/core';
import { runAnalysis } from '@ra/core/plugin';
import { gev } from '@ra/evt';
import { plugin } from '@ra/evt/plugin';
import { readDataset } from '@ra/io';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectClose } from '../testing/index.ts';

async function run(id, text, options = {}, dataOptions = {}, answersOnly = true) {
  const dataset = await readDataset(text, { fileName: 'record.csv', ...dataOptions });
  const analysis = plugin.analyses.find((each) => each.id === id);
  return runAnalysis(analysis, dataset, options, { answersOnly });
}
const example = (name) => readFileSync(`examples/${name}.csv`, 'utf8');
const level = (report) => report.answers.find(({ id }) => id === 'return-level-100').estimate;
const finding = (report, code) => report.findings.find((each) => each.code === code);
const gumbel = (n, seed) => Array.from(gev({ location: 0, scale: 1, shape: 0 }).sample(n, createRng(seed)));
const annual = (rows, names = 'level') =>
  [`year,${names}`, ...rows.map((row, i) => `${1921 + i},${row}`)].join('\n');
const day = (i) => new Date(i * 864e5).toISOString().slice(0, 10);
const daily = (values) => ['date,level', ...values.map((value, i) => `${day(i)},${value}`)].join('\n');
const LIST = { kind: 'maxima', column: 'level' };
const MEASURED = { kind: 'measurements' };

test('about 1 steady record of 20 maxima in 20 is said to change', async () => {
  let [claims, elaborate] = [0, 0];
  for (let seed = 1; seed <= 150; seed++) {
    const { answers, chosen } = await run('trends', annual(gumbel(20, seed)), { interval: 'delta' }, LIST);
    if (answers[0].text.startsWith('Yes')) claims++;
    if (!['constant', 'linear'].includes(chosen.model)) elaborate++;
  }
  expect(claims).toBeGreaterThan(1);
  expect(claims).toBeLessThan(15);
  expect(elaborate).toBeLessThan(10);
}, 30_000);

test('a chance curve is not chosen, and a named one is tested without the allowance for a search', async () => {
  const [head, ...rows] = example('rainfall-simulated')
    .trim()
    .split('\n')
    .filter((row) => !row.startsWith('#'));
  const text = [head, ...rows.filter((row) => row >= '2000')].join('\n');
  const free = await run('trends', text);
  expect(free.chosen).toMatchObject({ family: 'gev', model: 'constant' });
  expect(free.answers[0].text).toMatch(/no clear change.*allowing for the models tried/);
  expect(finding(free, 'chosen-model')).toBeDefined();

  const named = await run('trends', text, { model: 'quadratic' }, {}, false);
  expect(finding(named, 'chosen-model')).toBeUndefined();
  const [none, , curve] = named.tables[0].rows;
  // With 2 degrees of freedom, the chi-squared tail is exp(-deviance / 2). There are 21 maxima and 5 parameters.
  const pValue = Math.exp(((none.logLik - curve.logLik) * (21 - 5 - 2)) / 21);
  expectClose(Number(/p = ([\d.]+)\)/.exec(named.answers[0].text)[1]), pValue, 0.05);
});

test.each([1, -1, 1e-6])(
  'a close rival is named only if its level is worse, in units of %d',
  async (unit) => {
    const noise = gumbel(20, 4);
    // The same values in the other order fit equally well, but their trend leads to a milder level.
    const orders = [noise, noise.toReversed()].map((values) => annual(values.map((value) => unit * value)));
    const data = { ...LIST, tail: unit > 0 ? 'upper' : 'lower' };
    const reports = await Promise.all(orders.map((text) => run('trends', text, {}, data)));
    const rivals = reports.map((report) => finding(report, 'rival-model'));
    expect(rivals.filter(Boolean)).toHaveLength(1);
    const which = rivals.findIndex(Boolean);
    const other = await run('trends', orders[which], rivals[which].actions[0].options, data);
    expect(level(other) / unit).toBeGreaterThan(level(reports[which]) / unit + 0.4);
    expect(finding(other, 'rival-model')).toBeUndefined();
  },
);

test('blank rows before and after a record are not part of it', async () => {
  const rising = gumbel(120, 1).map((noise, i) => noise + i / 10);
  const inside = (i) => i >= 40 && i < 90;
  const rows = rising.map((value, i) => `${inside(i) ? value : ''},${i % 7}`);
  const options = { covariate: 'index', model: 'linear-covariate' };
  const [header, ...lines] = annual(rows, 'level,index').split('\n');
  const padded = await run('trends', [header, ...lines].join('\n'), options, LIST);
  const trimmed = await run('trends', [header, ...lines.slice(40, 90)].join('\n'), options, LIST);
  expect(padded.chosen.year).toBe(2010);
  expect(padded.answers).toEqual(trimmed.answers);
});

test.each([
  ['at random', (i) => i % 2],
  ['for small claims', (i, loss) => loss > 8 || i % 2],
])('events whose covariate is missing %s still count towards the rate', async (_, has) => {
  const claims = example('danish')
    .split('\n')
    .filter((row) => /^\d/.test(row));
  const losses = claims.map((row) => Number(row.split(',')[1]));
  const rows = claims.map((row, i) => `${row},${has(i, losses[i]) ? i % 5 : ''}`);
  const options = { covariate: 'index', threshold: 5, model: 'constant' };
  const report = await run(
    'trends',
    ['date,loss,index', ...rows].join('\n'),
    options,
    { column: 'loss' },
    false,
  );
  const [scale, shape] = report.tables.find(({ id }) => id === 'parameters').rows.map((row) => row.estimate);
  const perYear = losses.filter((loss) => loss > 5).length / 11;
  expectClose(level(report), 5 + (scale * ((100 * perYear) ** shape - 1)) / shape, 2e-3);
});

test('quarters that begin in February give the level of their own four seasons', async () => {
  const values = gumbel(14_610, 3).map((noise, i) => noise + 6 * Math.cos((2 * Math.PI * (i - 75)) / 365.25));
  const options = { block: 'quarter', model: 'constant' };
  const february = await run('trends', daily(values), { ...options, startMonth: 2 }, MEASURED);
  // Each quarter's maximum, dated a month sooner, is the same record in calendar quarters.
  const tops = new Map();
  values.forEach((value, i) => {
    const date = new Date(i * 864e5);
    const quarter = Math.floor((12 * (date.getUTCFullYear() - 1970) + date.getUTCMonth() - 1) / 3);
    if (quarter >= 0 && quarter < 159) tops.set(quarter, Math.max(value, tops.get(quarter) ?? -Infinity));
  });
  const rows = Array.from(tops, ([quarter, top]) => `${day(Date.UTC(1970, 3 * quarter) / 864e5)},${top}`);
  const january = await run('trends', ['date,level', ...rows].join('\n'), { model: 'constant' }, LIST);
  // The quarters of the two calendars differ in length by a day or two.
  expectClose(level(february), level(january), 0, 0.1);
});

test('what would be ignored or mislead is refused', async () => {
  const sorted = ['level', ...gumbel(50, 1).sort((a, b) => a - b)].join('\n');
  await expect(run('trends', sorted, {}, LIST)).rejects.toThrow(/sorted by size/);
  const rain = example('rainfall-simulated');
  await expect(run('trends', rain, { observationsPerYear: 100 })).rejects.toThrow(/without dates/);
  await expect(run('maxima', rain, { block: 'year', blockLength: 100 })).rejects.toThrow(/not both/);
  await expect(run('maxima', annual(gumbel(30, 1)), { startMonth: 10 }, LIST)).rejects.toThrow(/first month/);
});

test("the button for a trend keeps the user's blocks, and is left out where it would be refused", async () => {
  const rising = daily(gumbel(14_610, 3).map((noise, i) => noise + i / 4000));
  const { actions } = finding(await run('maxima', rising, { block: 'water-year' }, MEASURED), 'trend');
  expect(actions).toMatchObject([{ analysis: 'trends', options: { block: 'water-year' } }]);
  expect(finding(await run('maxima', example('air-passengers')), 'trend').actions).toBeUndefined();
});
