// The families of the maxima analysis, and the limit of the peaks analysis.
import { continuousDistribution, createRng } from '@ra/core';
import { createRegistry, runAnalysis } from '@ra/core/plugin';
import { gev, gpd } from '@ra/evt';
import { plugin } from '@ra/evt/plugin';
import { readDataset } from '@ra/io';
import { describe, expect, test } from 'vitest';
import { exampleColumn, expectClose } from '../testing/index.ts';

async function run(id, lines, options = {}, dataOptions = {}, { plugins = [], answersOnly = false } = {}) {
  const dataset = await readDataset(lines.join('\n'), { fileName: 'record.csv', ...dataOptions });
  const registry = createRegistry([plugin, ...plugins]);
  return runAnalysis(
    registry.analyses.find((each) => each.id === id),
    dataset,
    options,
    { registry, answersOnly },
  );
}
const byId = (list, id) => list.find((each) => each.id === id);
const finding = (report, code) => report.findings.find((each) => each.code === code);
const annual = (values) => ['year,level', ...Array.from(values, (value, i) => `${1901 + i},${value}`)];
const sea = exampleColumn('port-pirie', 'sea level (m)');

describe('families for maxima', () => {
  const MODELS = ['gev', 'gumbel', 'generalized-logistic', 'generalized-normal', 'pearson3', 'log-pearson3'];

  test.each(['upper', 'lower'])(
    "each model's row and curve are its own answers, in the %s tail",
    async (tail) => {
      const compared = await run(
        'maxima',
        annual(sea),
        { compareModels: true, returnPeriod: [50] },
        { tail },
      );
      const { rows } = byId(compared.tables, 'models');
      const lines = byId(compared.figures, 'model-levels').layers.filter(({ type }) => type === 'line');
      expect(rows.map(({ used }) => used)).toEqual(MODELS.map((model) => model === 'gev'));
      for (const [i, model] of MODELS.entries()) {
        const returnPeriod = [50, lines[i].x.at(-1)];
        const options = { model, returnPeriod, interval: 'delta' };
        const { answers } = await run('maxima', annual(sea), options, { tail }, { answersOnly: true });
        expectClose(rows[i].level50, answers[0].estimate, 1e-6);
        expectClose(lines[i].y.at(-1), answers[1].estimate, 1e-6);
      }
    },
  );

  test('the GEV has no comparison unless it is asked for', async () => {
    expect(byId((await run('maxima', annual(sea))).tables, 'models')).toBeUndefined();
  });

  test('the penalty draws a wild shape in', async () => {
    const record = annual(gev({ location: 10, scale: 2, shape: 0.8 }).sample(25, createRng(2)));
    const shape = async (method) => byId((await run('maxima', record, { method })).answers, 'shape').estimate;
    expect(await shape('maximum-likelihood')).toBeGreaterThan(0.5);
    expect(await shape('penalized')).toBeLessThan(0.5);
  });

  test('a family that cannot hold the data is refused, or left out of the comparison, with the reason', async () => {
    const record = annual(sea.map((value, i) => (i === 3 ? 0 : value - 3.5)));
    const reason = 'Log-Pearson III needs extremes above 0, but the one on line 5 is 0';
    await expect(run('maxima', record, { model: 'log-pearson3' })).rejects.toThrow(reason);
    const { rows, note } = byId((await run('maxima', record, { compareModels: true })).tables, 'models');
    expect(rows).toHaveLength(5);
    expect(note).toContain(reason);
  });

  test.each([
    [{ model: 'pearson3', largest: 2 }, /need the GEV or the Gumbel/],
    [{ method: 'penalized', largest: 2 }, /need maximum likelihood/],
    [{ compareModels: true, largest: 2 }, /one value per block/],
    [{ model: 'pearson3', compareWith: 'other' }, /needs the GEV/],
    [{ model: 'gumbel', method: 'penalized' }, /Only the GEV has a penalty/],
  ])('%j is refused', async (options, message) => {
    const lines = annual(sea).map((line, i) => `${line},${i === 0 ? 'other' : sea[(7 * i) % 65]}`);
    await expect(run('maxima', lines, options, { column: 'level', kind: 'maxima' })).rejects.toThrow(message);
  });

  test("a plug-in's family gives its closed-form estimate, and is named in the code", async () => {
    const rayleigh = {
      id: 'rayleigh',
      title: 'Rayleigh',
      use: 'maxima',
      positive: true,
      parameters: [{ name: 'scale', role: 'scale' }],
      expression: { imports: { winds: ['rayleigh'] }, text: 'rayleigh' },
      distribution: ({ scale }) =>
        continuousDistribution({
          support: [0, Infinity],
          logPdf: (x) => Math.log((2 * x) / scale ** 2) - (x / scale) ** 2,
          cdf: (x) => -Math.expm1(-((x / scale) ** 2)),
          quantile: (p) => scale * Math.sqrt(-Math.log1p(-p)),
        }),
    };
    const plugins = [{ name: 'winds', contract: 1, families: [rayleigh] }];
    const report = await run('maxima', annual(sea), { model: 'rayleigh' }, {}, { plugins });
    const meanSquare = sea.reduce((sum, value) => sum + value * value, 0) / sea.length;
    expectClose(report.answers[0].estimate, Math.sqrt(meanSquare * Math.log(100)), 1e-6);
    expect(byId(report.tables, 'models').rows.at(-1)).toMatchObject({ model: 'Rayleigh', used: true });
    expect(report.code).toContain('import { rayleigh } from "winds";');
    expect(report.code).toContain('fitMaxima(extremes, { family: rayleigh })');
  });
});

describe('a limit on peaks', () => {
  const sizes = gpd({ threshold: 0, scale: 10, shape: 0.4 });
  const capped = sizes.sample(4000, createRng(1)).map((size) => Math.min(size, 150));
  const lines = ['claim', ...capped];

  test('is offered for capped claims, and then gives the tail beyond the cap', async () => {
    const plain = await run('peaks', lines, { level: [0.999] });
    const [{ options }] = finding(plain, 'capped-values').actions;
    expect(options).toEqual({ censoredAbove: 150 });
    const report = await run('peaks', lines, { level: [0.999], ...options });
    const truth = sizes.quantile(0.999);
    expect(plain.answers[0].upper).toBeLessThan(truth);
    expect(report.answers[0].lower).toBeLessThan(truth);
    expect(report.answers[0].upper).toBeGreaterThan(truth);
    expect(report.findings.filter(({ severity }) => severity === 'warning')).toMatchObject([
      { code: 'censored-tail' },
    ]);
  });

  test('an exponential tail has its closed form', async () => {
    const report = await run('peaks', lines, { threshold: 50, censoredAbove: 150, model: 'exponential' });
    const peaks = capped.filter((size) => size > 50);
    const scale = peaks.reduce((sum, size) => sum + size - 50, 0) / peaks.filter((size) => size < 150).length;
    expectClose(report.answers[0].estimate, 50 + scale * Math.log(peaks.length / 40), 1e-6);
  });

  test('a shortfall that comes from the capped values says so', async () => {
    const report = await run('peaks', lines, { threshold: 50, censoredAbove: 150, level: [0.5] });
    expect(finding(report, 'capped-values').message).toContain('50% expected shortfall');
  });

  test.each([
    [{ average: true }, /at one threshold/],
    [{ method: 'l-moments' }, /maximum likelihood/],
    [{ threshold: 200 }, /above the threshold/],
    [{ censoredAbove: 0 }, /Too few values lie below the limit/],
  ])('%j is refused', async (options, message) => {
    await expect(run('peaks', lines, { censoredAbove: 150, ...options })).rejects.toThrow(message);
  });
});
