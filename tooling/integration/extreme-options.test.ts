// What the options of the extreme-value analyses give, against R, closed forms and simulated truths.
import { createRng } from '@ra/core';
import { runAnalysis } from '@ra/core/plugin';
import { gev } from '@ra/evt';
import { plugin } from '@ra/evt/plugin';
import { readDataset } from '@ra/io';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import library from '../../packages/evt/src/testing/extremes.reference.json' with { type: 'json' };
import { exampleColumn, expectClose } from '../testing/index.ts';
import reference from './extreme-analyses.reference.json' with { type: 'json' };

async function run(id, text, options = {}, dataOptions = {}, answersOnly = true) {
  const dataset = await readDataset(text, { fileName: 'record.csv', ...dataOptions });
  const analysis = plugin.analyses.find((each) => each.id === id);
  return runAnalysis(analysis, dataset, options, { answersOnly });
}
const example = (name) => readFileSync(`examples/${name}.csv`, 'utf8');
const answer = (report, id) => report.answers.find((each) => each.id === id);
const estimate = (report, id) => answer(report, id).estimate;
const finding = (report, code) => report.findings.find((each) => each.code === code);
const table = (report, id) => report.tables.find((each) => each.id === id);
const gumbel = (n, seed) => gev({ location: 0, scale: 1, shape: 0 }).sample(n, createRng(seed));

function csv(clock, label, columns) {
  const all = Object.values(columns);
  const rows = Array.from(all[0], (_, i) => [label(i), ...all.map((column) => column[i])].join());
  return [[clock, ...Object.keys(columns)].join(), ...rows].join('\n');
}
const annual = (columns) => csv('year', (i) => 1921 + i, columns);
const daily = (columns) => csv('date', (i) => new Date(i * 864e5).toISOString().slice(0, 10), columns);

function expectCovers({ lower, upper }, truth) {
  expect(lower).toBeLessThan(truth);
  expect(upper).toBeGreaterThan(truth);
}

describe.each([
  ['upper', 1],
  ['lower', -1],
])('in the %s tail', (tail, sign) => {
  const signed = (values) => Array.from(values, (value) => sign * value);
  const { index, linked, settling, heavy } = reference.annual;
  const years = annual({ linked: signed(linked), settling: signed(settling), heavy: signed(heavy), index });
  const of = (column) => ({ tail, column, kind: 'maxima' });
  const measured = { tail, kind: 'measurements' };
  const [rises, falls] = sign > 0 ? ['rises', 'falls'] : ['falls', 'rises'];

  test('a trend and a covariate agree with R, and the first answer says which way the level goes', async () => {
    const report = await run('trends', years, { covariate: 'index', at: 2, year: 2050 }, of('linked'));
    expect(report.chosen.model).toBe('linear-covariate');
    expect(report.answers[0].text).toContain(`Yes: the 100-year level ${rises} over the record`);
    expectClose(estimate(report, 'return-level-100'), sign * reference.linked.level, 1e-5);
    expectClose(estimate(report, 'location-change'), (sign * reference.linked.params[1]) / 10, 1e-4);
    expectClose(estimate(report, 'location-effect'), sign * reference.linked.params[2], 1e-4);
  });

  test('a level that turns is said to', async () => {
    const level = signed(gumbel(100, 1).map((noise, i) => noise + ((i - 50) / 20) ** 2));
    const { answers } = await run('trends', annual({ level }), {}, of('level'));
    expect(answers[0].text).toContain(`level ${falls} and then ${rises}`);
  });

  test('a shape that follows a covariate agrees with R', async () => {
    const options = { covariate: 'index', at: 1, model: 'covariate-shape' };
    const report = await run('trends', years, options, of('linked'));
    expectClose(estimate(report, 'return-level-100'), sign * reference.shaped.level, 1e-5);
    expectClose(estimate(report, 'shape-effect'), reference.shaped.params[5], 0, 1e-5);
  });

  test('an exponential decay agrees with R', async () => {
    const report = await run('trends', years, { model: 'decay' }, of('settling'));
    expect(report.chosen.year).toBe(2020);
    expectClose(estimate(report, 'return-level-100'), sign * reference.decay.level, 1e-5);
    expectClose(estimate(report, 'half-life'), Math.LN2 * reference.decay.params[2], 1e-4);
  });

  test('the test of a shared shape agrees with R', async () => {
    const report = await run('maxima', years, { compareWith: 'heavy' }, of('settling'), false);
    expectClose(estimate(report, 'shared-shape'), reference.shared.params[4], 0, 1e-5);
    expectClose(table(report, 'shapes').rows[1].pValue, reference.shared.pValue, 1e-4);
  });

  test('the r largest values from columns agree with R, and must be in order', async () => {
    const rain = Array.from(exampleColumn('rainfall-simulated', 'rainfall (mm)'));
    const tops = Array.from({ length: 60 }, (_, i) =>
      rain.slice(365 * i, 365 * (i + 1)).sort((a, b) => b - a),
    );
    const [r1, r2, r3] = [0, 1, 2].map((rank) => signed(tops.map((top) => top[rank])));
    const text = annual({ r1, r2, r3 });
    const [{ options }] = finding(await run('maxima', text, {}, of('r1')), 'ranked-columns').actions;
    const [location, scale, shape] = library.rLargest.params;
    const level = location + (scale * ((-Math.log(0.99)) ** -shape - 1)) / shape;
    expectClose(
      estimate(await run('maxima', text, options, of('r1')), 'return-level-100'),
      sign * level,
      1e-5,
    );
    await expect(run('maxima', text, { largestColumns: ['r3', 'r2'] }, of('r1'))).rejects.toThrow(
      /on line 2 /,
    );
  });

  test("a design life's worst value and chances, and the VaR of one day, follow from R's GEV", async () => {
    const text = annual({
      level: signed(exampleColumn('port-pirie', 'sea level (m)')),
    });
    const [location, scale, shape] = library.gev.params;
    const quantile = (p) => sign * (location + (scale * ((-Math.log(p)) ** -shape - 1)) / shape);
    const options = {
      designLife: 50,
      atLeast: 2,
      values: [sign * 4.5],
      level: [0.9999],
      observationsPerBlock: 365,
      extremalIndex: 0.5,
    };
    const report = await run('maxima', text, options, of('level'));
    const twice = (p) => 100 * (1 - (1 - p) ** 50 - 50 * p * (1 - p) ** 49);
    expectClose(estimate(report, 'worst-in-life'), quantile(0.5 ** (1 / 50)), 1e-6);
    expectClose(estimate(report, 'design-life'), twice(0.01), 1e-10);
    const { estimate: logPeriod, lower, upper } = library.gev.logPeriod;
    const risk = answer(report, `design-life-${sign * 4.5}`);
    for (const [key, x] of Object.entries({ estimate: logPeriod, lower: upper, upper: lower }))
      expectClose(risk[key], twice(Math.exp(-x)), 1e-5);
    expectClose(estimate(report, 'value-at-risk-0.9999'), quantile(0.9999 ** (365 * 0.5)), 1e-6);
  });

  test('daily VaR from annual maxima allows for clusters', async () => {
    // Each value is held for 3 days, which leaves a day's distribution as it was.
    const noise = gumbel(12_175, 2);
    const level = signed(Array.from({ length: 3 * noise.length }, (_, i) => noise[Math.floor(i / 3)]));
    const report = await run('maxima', daily({ level }), { level: [0.999] }, measured);
    expectClose(report.chosen.extremalIndex, 1 / 3, 0, 0.05);
    expectClose(estimate(report, 'value-at-risk-0.999'), -sign * Math.log(-Math.log(0.999)), 0, 0.3);
  });

  test("Hill's VaR and expected shortfall are those of the formula", async () => {
    const losses = Array.from(exampleColumn('danish', 'loss'));
    const text = ['size', ...signed(losses)].join('\n');
    const report = await run(
      'thresholds',
      text,
      { hill: true, threshold: sign * 10, level: 0.999 },
      measured,
    );
    const top = losses.filter((loss) => loss > 10);
    const least = Math.min(...top);
    const shape = top.reduce((sum, loss) => sum + Math.log(loss / least), 0) / top.length;
    const valueAtRisk = sign * least * (top.length / losses.length / 0.001) ** shape;
    expectClose(estimate(report, 'hill-tail-index'), 1 / shape, 1e-10);
    expectClose(estimate(report, 'hill-value-at-risk-0.999'), valueAtRisk, 1e-10);
    expectClose(estimate(report, 'hill-expected-shortfall-0.999'), valueAtRisk / (1 - shape), 1e-10);
  });

  // A day is Gumbel about its location, so a year's maximum is Gumbel about the log of the sum of their exponentials.
  const DAYS = 14_610;
  const levelOf = (location, from) => {
    let sum = 0;
    for (let day = from; day < from + 365; day++) sum += Math.exp(location(day));
    return sign * (Math.log(sum) - Math.log(-Math.log(0.99)));
  };
  const record = (location, more = {}) =>
    daily({ level: signed(gumbel(DAYS, 3).map((noise, day) => noise + location(day))), ...more });
  const seasonal = (day) => 3 * Math.cos((2 * Math.PI * day) / 365.25);
  const drifting = (day) => (3 * day) / DAYS;

  test.each([
    ['seasonal', 'point-process', seasonal, 'constant'],
    ['seasonal', 'gpd', seasonal, 'constant'],
    ['moving', 'point-process', drifting, 'linear'],
  ])('a %s threshold and a %s give the true level', async (varyingThreshold, family, location, model) => {
    const report = await run('trends', record(location), { varyingThreshold, family }, measured);
    expect(report.chosen).toMatchObject({ model, run: 0 });
    const level = answer(report, 'return-level-100');
    expectCovers(level, levelOf(location, DAYS - 365));
    expect(level.upper - level.lower).toBeLessThan(4);
  });

  test('a covariate that moves the rate of peaks is fitted by a point process, and doubted by a GPD', async () => {
    const phase = (day) => [0, 1, -1][Math.floor(day / 100) % 3];
    const text = record(phase, { phase: Array.from({ length: DAYS }, (_, day) => phase(day)) });
    const options = { threshold: sign * 4, run: 0, covariate: 'phase', at: 1 };
    const report = await run('trends', text, options, { ...measured, column: 'level' });
    expectCovers(answer(report, 'location-effect'), sign);
    expectCovers(
      answer(report, 'return-level-100'),
      levelOf(() => 1, 0),
    );
    const sizes = await run('trends', text, { ...options, family: 'gpd' }, { ...measured, column: 'level' });
    expect(finding(sizes, 'changing-rate').message).toMatch(/^Peaks are more frequent where phase is high/);
  });
});

test('a trend in the scale of a GPD agrees with R', async () => {
  const report = await run('trends', example('danish'), { threshold: 10, model: 'linear' }, {}, false);
  expect(report.chosen.family).toBe('gpd');
  expectClose(estimate(report, 'scale-change'), 100 * Math.expm1(10 * reference.gpd.params[1]), 1e-4);
  expectClose(table(report, 'models').rows.find(({ used }) => used).logLik, reference.gpd.logLik, 1e-9);
});

test('a trend in a point process agrees with R', async () => {
  const options = { threshold: 25, run: 0, harmonics: 0, model: 'linear' };
  const report = await run('trends', example('rainfall-simulated'), options);
  expectClose(estimate(report, 'return-level-100'), reference.process.level, 1e-4);
  expectClose(estimate(report, 'location-change'), reference.process.params[1] / 10, 1e-3);
});

test("peaks by L-moments has Hosking's shape", async () => {
  const excesses = exampleColumn('danish', 'loss')
    .filter((loss) => loss > 10)
    .map((loss) => loss - 10);
  const n = excesses.length;
  const sum = (term) => excesses.reduce((total, x) => total + term(x), 0);
  const second = sum((x) => sum((y) => Math.abs(x - y))) / (2 * n * (n - 1));
  const report = await run('peaks', example('danish'), { threshold: 10, method: 'l-moments' });
  expectClose(estimate(report, 'shape'), 2 - sum((x) => x) / n / second, 1e-10);
});

test('each candidate threshold has the shape that a fit there has', async () => {
  const report = await run('thresholds', example('danish'), {}, {}, false);
  const { threshold, shape } = table(report, 'candidates').rows[5];
  expectClose(shape, estimate(await run('peaks', example('danish'), { threshold }), 'shape'), 1e-6);
  expect(report.figures[0].y.scale).toBe('log');
  expect(answer(report, 'threshold').text).toContain('the least extreme threshold that was tried');
});

test('an interval that reaches below 0 is doubted if no value does', async () => {
  const strengths = Array.from(gumbel(60, 1), (noise) => 2 - 0.3 * noise);
  const ask = (shift) =>
    run('peaks', ['strength', ...strengths.map((value) => value + shift)].join('\n'), {}, { tail: 'lower' });
  const report = await ask(0);
  expect(estimate(report, 'expected-shortfall-0.99')).toBeGreaterThan(0);
  expect(finding(report, 'below-zero').message).toMatch(/^The interval of/);
  expect(finding(await ask(-2), 'below-zero')).toBeUndefined();
});

test.each(['maxima', 'trends'])('%s offers the interval that a short record needs', async (id) => {
  const text = annual({ level: gumbel(20, 1) });
  const [{ options }] = finding(await run(id, text), 'low-coverage').actions;
  expect(options).toEqual({ interval: 'calibrated' });
  expect(finding(await run(id, text, options), 'low-coverage')).toBeUndefined();
});

test('a shape below -0.5 is offered the calibrated interval', async () => {
  const level = gev({ location: 0, scale: 1, shape: -0.7 }).sample(100, createRng(1));
  const { actions } = finding(await run('maxima', annual({ level })), 'irregular-shape');
  expect(actions.map(({ options }) => options)).toEqual([{ interval: 'calibrated' }]);
});
