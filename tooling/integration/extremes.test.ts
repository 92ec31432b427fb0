import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createRng } from '@ra/core';
import { runAnalysis } from '@ra/core/plugin';
import { gev } from '@ra/evt';
import { plugin } from '@ra/evt/plugin';
import { readDataset } from '@ra/io';
import { afterAll, expect, test } from 'vitest';
import { expectSoundReport } from '../../apps/cli/src/testing/report-contract.ts';
import { exampleColumn, expectClose } from '../testing/index.ts';
import { loggedNumbers } from '../testing/programs.ts';

const folder = mkdtempSync(join(tmpdir(), 'ra-extremes-'));
afterAll(() => rmSync(folder, { recursive: true }));

function write(name, lines) {
  writeFileSync(join(folder, name), lines.join('\n'));
  return join(folder, name);
}

const rng = createRng(1);
const noise = gev({ location: 0, scale: 1, shape: 0 }).sample(80, rng);
const index = noise.map(() => rng.normal());
const FILES = {
  sea: 'examples/port-pirie.csv',
  danish: 'examples/danish.csv',
  rain: 'examples/rainfall-simulated.csv',
  bmw: 'examples/bmw-returns.csv',
  rising: write('rising.csv', [
    'year,level,soi',
    ...Array.from(
      noise,
      (value, i) =>
        `${1940 + i},${i === 7 ? 'NA' : 10 + i / 20 + index[i] + value},${i === 20 ? 'NA' : index[i]}`,
    ),
  ]),
  ranked: write('ranked.csv', [
    'year,r1,r2,other',
    ...Array.from(
      noise,
      (value, i) => `${1940 + i},${value},${i === 3 ? 'NA' : value - Math.abs(index[i])},${index[i]}`,
    ),
  ]),
  indices: 'examples/eu-indices.csv',
  bare: write('bare.csv', [
    'depth',
    ...Array.from(exampleColumn('danish', 'loss'), (value, i) => (i === 5 ? 'NA' : -value)),
  ]),
};

async function run(id, file, options = {}, dataOptions = {}, host = {}) {
  const dataset = await readDataset(readFileSync(FILES[file]), { fileName: FILES[file], ...dataOptions });
  return runAnalysis(
    plugin.analyses.find((analysis) => analysis.id === id),
    dataset,
    options,
    host,
  );
}
const answer = (report, id) => report.answers.find((each) => each.id === id);
const codes = ({ findings }) => findings.map(({ code }) => code);
const low = { tail: 'lower', kind: 'measurements' };

test.each([
  ['maxima', 'sea', { values: [4.5, 9], designLife: 50, model: 'gumbel', confidence: 0.9 }],
  ['maxima', 'sea', { method: 'l-moments', seed: 3 }],
  ['maxima', 'sea', { model: 'log-pearson3', values: [4.5], designLife: 50 }],
  ['maxima', 'sea', { model: 'generalized-normal', method: 'l-moments' }, { tail: 'lower' }],
  ['maxima', 'sea', { method: 'penalized', compareModels: true }],
  ['maxima', 'bmw', { model: 'generalized-logistic', block: 'month', level: [0.999] }],
  ['maxima', 'rain', { block: 'quarter', values: [60] }],
  ['maxima', 'rain', { largest: 3, block: 'water-year', interval: 'delta' }],
  ['maxima', 'ranked', { largest: 2, designLife: 30, atLeast: 2, values: [4] }, { column: 'r1' }],
  ['maxima', 'ranked', { compareWith: 'other' }, { column: 'r1', tail: 'lower' }],
  ['maxima', 'indices', { compareWith: 'CAC', level: [0.99] }],
  ['maxima', 'bmw', { block: 'quarter', level: [0.999], designLife: 10, values: [10] }],
  ['maxima', 'bare', { values: [-100] }, low],
  ['peaks', 'danish', { threshold: 20, level: [0.9, 0.999], values: [5, 100], returnPeriod: [0.1, 50] }],
  ['peaks', 'danish', { censoredAbove: 20, values: [50] }],
  ['peaks', 'bmw', { threshold: 2, censoredAbove: 7, model: 'exponential' }],
  ['peaks', 'bmw', { average: true, values: [10] }],
  ['peaks', 'rain', { threshold: 25, model: 'point-process', runHours: 48 }],
  ['peaks', 'rain', { threshold: 25, model: 'exponential', decluster: 'blocks-runs', blockLength: 7 }],
  ['peaks', 'bare', { threshold: -20, level: [0.95, 0.999], values: [-100] }, low],
  ['thresholds', 'bare', { observationsPerYear: 200 }, low],
  ['peaks', 'bmw', { method: 'l-moments', threshold: 4 }],
  ['thresholds', 'bmw', { hill: true }],
  ['trends', 'rising', { covariate: 'soi', stepYear: 1980, year: 2050 }],
  ['trends', 'rising', { model: 'step', stepYear: 1980 }],
  ['trends', 'rain', { block: 'quarter', model: 'linear' }],
  ['trends', 'rising', { covariate: 'soi', model: 'covariate-shape' }],
  ['trends', 'danish', { threshold: 10, model: 'linear-shape' }],
  ['trends', 'bmw', { varyingThreshold: 'moving', model: 'linear', harmonics: 0 }],
  ['trends', 'bmw', { varyingThreshold: 'seasonal', family: 'gpd', harmonics: 1 }],
  ['trends', 'indices', { covariate: 'CAC', family: 'gpd', observationsPerYear: 260 }],
  ['trends', 'bare', { model: 'quadratic' }, low],
])(
  '%s of %s with %j is sound, and its code, its answers alone and its choices agree with it',
  async (id, file, options, dataOptions = {}) => {
    const report = await run(id, file, options, dataOptions);
    expectSoundReport(report);
    const numbers = await loggedNumbers(report.code);
    for (const { id, estimate } of report.answers)
      if (estimate !== undefined) expect(numbers, id).toContain(estimate);
    const { answers, findings } = await run(id, file, options, dataOptions, { answersOnly: true });
    expect({ answers, findings }).toEqual({ answers: report.answers, findings: report.findings });
    const again = await run(id, file, { ...options, ...report.chosen }, dataOptions, { answersOnly: true });
    for (const { id, estimate } of answers) expect(answer(again, id).estimate, id).toBe(estimate);
  },
);

test('the Danish losses above 10 have the published shape and VaR', async () => {
  const report = await run('peaks', 'danish', { threshold: 10 });
  expect(answer(report, 'shape').text).toContain('0.50');
  expect(answer(report, 'value-at-risk-0.99').text).toContain('27.3');
});

test('clustered losses are declustered, and the report says so', async () => {
  const report = await run('peaks', 'bmw', { threshold: 2 });
  expect(codes(report)).toContain('declustered');
  expect(report.chosen.decluster).toBe('runs');
  const kept = await run('peaks', 'bmw', { threshold: 2, decluster: 'none' });
  expect(kept.findings.find(({ code }) => code === 'clustered-exceedances').actions[0].label).toBe(
    'Decluster',
  );
});

test('a trend is flagged by maxima and recovered by trends, and steady data has neither', async () => {
  expect(codes(await run('maxima', 'rising'))).toContain('trend');
  const report = await run('trends', 'rising', { covariate: 'soi', at: 1 });
  expect(report.chosen.model).toBe('linear-covariate');
  const { lower, upper } = answer(report, 'return-level-100');
  const truth = 10 + 79 / 20 + 1 + 4.6;
  expect(lower < truth && truth < upper).toBe(true);
  expect(codes(await run('maxima', 'sea'))).not.toContain('trend');
  expect((await run('trends', 'sea')).chosen.model).toBe('constant');
});

test('short blocks give yearly levels', async () => {
  const [yearly, quarterly] = await Promise.all(
    ['year', 'quarter'].map((block) => run('maxima', 'rain', { block })),
  );
  expectClose(
    answer(quarterly, 'return-level-10').estimate,
    answer(yearly, 'return-level-10').estimate,
    0.05,
  );
});
