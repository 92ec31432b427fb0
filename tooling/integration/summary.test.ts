// The summary of records of extremes, from the file to the verdict.
import { readFileSync } from 'node:fs';
import { createRng, normal } from '@ra/core';
import { createRegistry, headlineReport, plugin as core, runAnalysis, withHeadline } from '@ra/core/plugin';
import { gev } from '@ra/evt';
import { plugin as evt } from '@ra/evt/plugin';
import { readDataset } from '@ra/io';
import { describe, expect, test } from 'vitest';
import { expectClose } from '../testing/index.ts';
import { loggedNumbers } from '../testing/programs.ts';

const registry = createRegistry([core, evt]);
const run = (id, dataset, options = {}, host = { answersOnly: true }) =>
  runAnalysis(
    registry.analyses.find((analysis) => analysis.id === id),
    dataset,
    options,
    { registry, ...host },
  );
const example = (name) =>
  readDataset(readFileSync(`examples/${name}.csv`), { fileName: `examples/${name}.csv` });
const read = (lines, options = {}) => readDataset(lines.join('\n'), { fileName: 'record.csv', ...options });
const finding = (report, code) => report.findings.find((each) => each.code === code);
const answer = (report, id) => report.answers.find((each) => each.id === id);
const holds = ({ lower, upper }, truth) => lower < truth && truth < upper;

const noise = (n, seed) => Array.from(normal().sample(n, createRng(seed)));
const dated = (column, values, step = 864e5) => [
  `date,${column}`,
  ...values.map(
    (value, i) => `${new Date(i * step).toISOString().slice(0, step < 864e5 ? 16 : 10)},${value.toFixed(2)}`,
  ),
];
const annual = (column, values) => [
  `year,${column}`,
  ...Array.from(values, (value, i) => `${1950 + i},${value.toFixed(3)}`),
];
const floodLaw = gev({ location: 1000, scale: 350, shape: 0.1 });
const floods = (n, seed) => Array.from(floodLaw.sample(n, createRng(seed)));
const claims = (n, seed) => noise(n, seed).map((z) => Math.round(Math.exp(8 + z)));
const temperatures = (years, rise = 0) =>
  noise(Math.round(365.25 * years), 1).map(
    (z, day, { length }) => 12 - 10 * Math.cos((2 * Math.PI * day) / 365.25) + 3 * z + (rise * day) / length,
  );

describe('the headline', () => {
  test("of Port Pirie is Coles's level, from plain maxima, and sound", async () => {
    const dataset = await example('port-pirie');
    const report = await run('summary', dataset, {}, {});
    expect(report.source).toEqual({ analysis: 'maxima', options: {} });
    expectClose(report.answers[0].estimate, 4.69, 0, 0.005);
    expect(report.verdict).toEqual({
      grade: 'sound',
      text: expect.stringMatching(/65 annual maxima, no clear trend/),
    });
    expect(report.figures.map(({ id }) => id)).toEqual(['return-levels', 'methods']);
    expect((await headlineReport(dataset, { registry })).answers).toEqual(
      (await run('maxima', dataset)).answers,
    );
  });

  test('of daily rain comes from maxima, and its report keeps the answers of peaks', async () => {
    const dataset = await example('rainfall-simulated');
    const report = await headlineReport(dataset, { registry });
    const peaks = await run('peaks', dataset);
    expect(report.analysis).toBe('maxima');
    expect(report.answers.map(({ id }) => id)).toEqual(
      expect.arrayContaining(peaks.answers.map(({ id }) => id)),
    );
    const riskOf = ({ answers }) => answers.find(({ id }) => id === 'value-at-risk-0.99').estimate;
    expect(riskOf(report)).toBe(riskOf(peaks));
    expect(await loggedNumbers(report.code)).toContain(riskOf(peaks));
  });

  test.each(['port-pirie', 'rainfall-simulated', 'danish'])(
    'of %s is reproduced by its source and by its code',
    async (name) => {
      const dataset = await example(name);
      const report = await run('summary', dataset);
      const source = await run(report.source.analysis, dataset, report.source.options);
      expect(answer(source, report.answers[0].id)).toEqual(report.answers[0]);
      const numbers = await loggedNumbers(report.code);
      for (const { id, estimate, lower = estimate, upper = estimate } of report.answers)
        expect(numbers, id).toEqual(expect.arrayContaining([estimate, lower, upper]));
    },
  );

  test('draws the shape in for floods, with or without their years', async () => {
    const values = floods(25, 1);
    const report = await run('summary', await read(annual('peak', values)));
    const bare = await run(
      'summary',
      await read(['peak', ...values.map((v) => v.toFixed(3))], { kind: 'maxima' }),
    );
    expect(report.source.options).toEqual({ method: 'penalized' });
    expect(holds(report.answers[0], floodLaw.quantile(0.99))).toBe(true);
    expect(bare.answers[0]).toMatchObject({ label: '100-block level', estimate: report.answers[0].estimate });
  });

  test('takes two extremes a year from heat waves, but one from a lake', async () => {
    const heat = await run('summary', await read(dated('tmax', temperatures(30))));
    expect(heat.source.options).toMatchObject({ largest: 2 });
    let state = 0;
    const lake = noise(30 * 365, 2).map((z) => 100 + (state = 0.99 * state + 0.1 * z));
    expect((await run('summary', await read(dated('level', lake)))).source.options.largest).toBeUndefined();
  });

  test('comes from peaks if many years had no flow', async () => {
    const values = floods(60, 2).map((value) => Math.max(0, value - 1000));
    expect((await run('summary', await read(annual('peak', values)))).source.analysis).toBe('peaks');
  });

  test('of the lower tail mirrors that of the upper', async () => {
    const values = Array.from(gev({ location: 20, scale: 1, shape: -0.1 }).sample(50, createRng(3)));
    const high = await run('summary', await read(annual('level', values)));
    const low = await run(
      'summary',
      await read(
        annual(
          'level',
          values.map((v) => -v),
        ),
        { tail: 'lower' },
      ),
    );
    expectClose(low.answers[0].estimate, -high.answers[0].estimate, 1e-6);
  });

  test('is what other reports are related to', async () => {
    const dataset = await example('port-pirie');
    const { headline } = await withHeadline(await run('peaks', dataset), dataset, { registry });
    expect(headline.text).toMatch(/within the uncertainty of the summary's headline, 4\.69/);
  });
});

describe('a short record', () => {
  const wind = () =>
    read(
      dated(
        'wind',
        noise(400, 1).map((z) => 6 + z),
        36e5,
      ),
    );

  test('of 17 days gets no return level, unless one is asked for, which is then in years and unreliable', async () => {
    const dataset = await wind();
    const report = await run('summary', dataset);
    expect(report.answers[0].estimate).toBeUndefined();
    expect(report.answers[0].text).toMatch(/17 days cannot support the 100-year level.*99% VaR/);
    expect(answer(await run('peaks', dataset), 'return-level-100')).toBeUndefined();
    for (const id of ['maxima', 'peaks']) {
      const asked = await run(id, dataset, { returnPeriod: [100] });
      expect([asked.answers[0].label, asked.verdict.grade]).toEqual(['100-year level', 'unreliable']);
    }
  });

  test('of 6 years gets the 50-year level', async () => {
    const { answers, verdict } = await run('summary', await read(dated('tmax', temperatures(6))));
    expect(answers.slice(0, 2).map(({ id, estimate }) => [id, estimate > 0])).toEqual([
      ['return-level-100', false],
      ['return-level-50', true],
    ]);
    expect(verdict.grade).toBe('caution');
  });
});

describe('a trend', () => {
  test("gives the last year's level, and the same evidence in maxima and peaks", async () => {
    const dataset = await read(dated('tmax', temperatures(40, 4)));
    const steady = await run('summary', await read(dated('tmax', temperatures(40))));
    const report = await run('summary', dataset);
    expect(report.answers[0].label).toBe('100-year level in 2009');
    expect(holds(report.answers[0], steady.answers[0].estimate + 4)).toBe(true);
    expect(report.verdict).toEqual({ grade: 'caution', text: expect.stringMatching(/trend/) });
    const [ofMaxima, ofPeaks] = await Promise.all(['maxima', 'peaks'].map((id) => run(id, dataset)));
    expect(finding(ofPeaks, 'trend').message).toMatch(/rise/);
    expect(finding(ofPeaks, 'trend').message).toBe(finding(ofMaxima, 'trend').message);
  });

  test('in a rising sea is never met with advice that lowers the level', async () => {
    const advised = [];
    for (let seed = 1; seed <= 25; seed++) {
      const surges = gev({ location: 3, scale: 0.1, shape: 0 }).sample(40, createRng(seed));
      const dataset = await read(
        annual(
          'level',
          surges.map((value, i) => value + 0.6 * (i / 40) ** (seed % 2 ? 1 : 5)),
        ),
      );
      const steady = await run('maxima', dataset);
      const warning = finding(steady, 'trend');
      if (!warning) continue;
      advised.push(warning.actions !== undefined);
      const least = steady.answers[0].estimate;
      if (!warning.actions) expect(warning.hint).toMatch(/milder/);
      for (const { analysis, options } of warning.actions ?? [])
        expect(answer(await run(analysis, dataset, options), 'return-level-100').estimate).toBeGreaterThan(
          least,
        );
    }
    expect(new Set(advised)).toEqual(new Set([true, false]));
  });
});

describe('a fault', () => {
  test('of a policy limit is named, and the claims are fitted as censored', async () => {
    const report = await run(
      'summary',
      await read(['claim', ...claims(5000, 1).map((v) => Math.min(v, 25_000))]),
    );
    expect(report.source.options).toEqual({ censoredAbove: 25_000 });
    expect(holds(report.answers[0], Math.exp(8 + normal().quantile(0.99)))).toBe(true);
    expect(report.verdict).toEqual({ grade: 'caution', text: expect.stringMatching(/limit of 25,000/) });
  });

  test('of one wild flood is placed on its line', async () => {
    const report = await run('summary', await read(annual('peak', floods(40, 1).with(9, 30_000))));
    expect(finding(report, 'outlying-extremes').place).toEqual({ line: 11 });
    expect(report.verdict.grade).not.toBe('sound');
  });

  test('of claims in another unit is found, and the clean claims are sound', async () => {
    const values = claims(10_000, 2);
    expect((await run('summary', await read(['claim', ...values]))).verdict.grade).toBe('sound');
    const mixed = values.map((value, i) => (i >= 3000 && i < 5000 ? value / 10 : value));
    const report = await run('summary', await read(['claim', ...mixed]));
    expectClose(finding(report, 'quiet-stretch').place.line, 3000, 0, 150);
    expect(report.verdict.grade).not.toBe('sound');
  });

  test('of a simple loss above 100% is named', async () => {
    const returns = noise(600, 1).map((z) =>
      (-100 * Math.min(0.85, 0.02 * Math.exp(1.2 * z)) + 4).toFixed(3),
    );
    const dataset = {
      ...(await read(['return_pct', ...returns], { kind: 'returns' })),
      compounding: 'simple',
    };
    expect(finding(await run('peaks', dataset, { level: [0.999999] }), 'beyond-total-loss')).toBeDefined();
    expect(finding(await run('peaks', dataset), 'beyond-total-loss')).toBeUndefined();
  });
});

describe('an interval', () => {
  test('of peaks is wider if the threshold was chosen, and narrower with the rate held', async () => {
    const dataset = await example('danish');
    const chosen = await run('peaks', dataset);
    const { threshold } = chosen.chosen;
    const [given, held] = await Promise.all(
      [{}, { holdRate: true }].map((more) => run('peaks', dataset, { threshold, ...more })),
    );
    const widths = [held, given, chosen].map(({ answers: [{ lower, upper }] }) => upper - lower);
    expect(chosen.answers[0].estimate).toBe(given.answers[0].estimate);
    expect(widths[0] < widths[1] && widths[1] < widths[2]).toBe(true);
  });

  test('of trends holds that of a model that came close', async () => {
    const values = gev({ location: 3, scale: 0.1, shape: 0 }).sample(40, createRng(1));
    let close = 0;
    for (const slope of [0, 0.001, 0.002, 0.003, 0.004, 0.005]) {
      const dataset = await read(
        annual(
          'level',
          values.map((value, i) => value + slope * i),
        ),
      );
      const report = await run('trends', dataset, {}, {});
      const [steady, linear] = ['No change', 'Linear trend'].map((name) =>
        report.tables[0].rows.find(({ model }) => model === name),
      );
      if (Math.abs(steady.bic - linear.bic) > 2) continue;
      close++;
      const own = answer(report, 'return-level-100');
      for (const model of ['constant', 'linear']) {
        const { lower, upper } = answer(await run('trends', dataset, { model }), 'return-level-100');
        expect(own.lower <= lower && upper <= own.upper).toBe(true);
      }
    }
    expect(close).toBeGreaterThan(0);
  });
});

test('a long record whose tail is clearly heavier than usual keeps its own shape', async () => {
  const law = gev({ location: 1000, scale: 500, shape: 0.7 });
  const report = await run('summary', await read(annual('peak', law.sample(150, createRng(1)))));
  expect(report.source).toEqual({ analysis: 'maxima', options: {} });
  expect(holds(report.answers[0], law.quantile(0.99))).toBe(true);
});

test('blocks that are all too empty are refused before any fit', async () => {
  const rows = dated(
    'height',
    noise(3000, 1).map((z) => 9 + z),
    6e5,
  );
  const dataset = await read(rows.map((row, i) => (i % 6 === 0 ? row : row.replace(/,.*/, ',NA'))));
  for (const id of ['maxima', 'trends'])
    await expect(run(id, dataset)).rejects.toThrow(/observed well enough/);
});

test('a decay that is really a jump is refused', async () => {
  await expect(run('trends', await example('danish'), { model: 'decay' })).rejects.toThrow(/steady or jump/);
});
