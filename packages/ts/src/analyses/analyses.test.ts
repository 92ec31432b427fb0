import { createRng, losses } from '@ra/core';
import { runAnalysis, suitability } from '@ra/core/plugin';
import { describe, expect, test } from 'vitest';
import { exampleColumn, exampleSeries, expectClose } from '../../../../tooling/testing/index.ts';
import { simulateArima } from '../index.ts';
import { withoutRows } from '../testing/index.ts';
import { arimaAnalysis } from './arima/analysis.ts';
import { serialAnalysis } from './serial/analysis.ts';
import { firstAutocorrelation } from './serial/checks.ts';

function datasetOf(data, kind = 'measurements', others = []) {
  const original = { name: 'x', ...data };
  const isFinancial = kind !== 'measurements';
  const series = isFinancial ? losses(original, { from: kind, percent: true }) : original;
  const summary = {
    fileName: 'x.csv',
    column: 'x',
    kind,
    tail: isFinancial ? 'lower' : 'upper',
    count: series.values.length,
    description: '',
  };
  return {
    summary,
    series,
    tail: 'upper',
    original,
    columns: [original, ...others],
    findings: [],
    code: { imports: {}, lines: [] },
  };
}

const air = exampleSeries('air-passengers', 'passengers');
const answer = (report, id) => report.answers.find((each) => each.id === id);
const finding = (report, code) => report.findings.find((each) => each.code === code);
const facts = (report) => report.tables[0].rows.map(({ holds }) => holds);

describe('serial', () => {
  test('finds the season across missing rows, and offers the differences of a trend', async () => {
    const dataset = datasetOf(withoutRows(air, [20, 61, 62]).dropped);
    const report = await runAnalysis(serialAnalysis, dataset);
    expect(report.chosen.period).toBe(12);
    expect(answer(report, 'seasonal-strength').estimate).toBeGreaterThan(90);
    expect(finding(report, 'gaps-skipped').message).toMatch(/3 have no value, the first at 1950-09-01/);
    const changes = await runAnalysis(
      serialAnalysis,
      dataset,
      finding(report, 'not-stationary').actions[0].options,
    );
    expect(finding(changes, 'not-stationary')).toBeUndefined();
  });

  test('tells real returns from normal noise', async () => {
    const real = await runAnalysis(
      serialAnalysis,
      datasetOf(exampleSeries('bmw-returns', 'return'), 'returns'),
    );
    expect(facts(real).slice(1, 5)).toEqual([true, true, true, true]);
    const noise = await runAnalysis(
      serialAnalysis,
      datasetOf({ values: simulateArima({}, 3000) }, 'returns'),
    );
    expect(facts(noise).slice(0, 7)).toEqual([true, false, false, false, false, false, false]);
  });

  test('a window gives what its rows alone would', async () => {
    const values = simulateArima({ ar: [0.5] }, 300);
    const other = simulateArima({}, 300, { seed: 2 });
    const from = (start) =>
      datasetOf({ values: values.slice(start) }, 'measurements', [{ name: 'y', values: other.slice(start) }]);
    const report = await runAnalysis(serialAnalysis, from(0), { latest: 100 });
    expect(report.answers).toEqual((await runAnalysis(serialAnalysis, from(200))).answers);
    expect(finding(report, 'latest-values-only').actions[0].options).toEqual({ latest: 300 });
  });

  test('says which column leads', async () => {
    const rain = simulateArima({}, 402, { seed: 1 });
    const values = simulateArima({}, 400, { seed: 2 }).map((error, t) => error + rain[t]);
    const report = await runAnalysis(
      serialAnalysis,
      datasetOf({ values }, 'measurements', [{ name: 'rain', values: rain.slice(2) }]),
    );
    expect(answer(report, 'cross-correlation').text).toMatch(/rain leads by 2 steps/);
    expect(answer(report, 'granger-from-second').text).toMatch(/^The past of rain helps/);
    expect(answer(report, 'granger-to-second').text).toMatch(/^There is no evidence/);
  });

  test('takes no chance peak of unrelated, persistent columns for a lead', async () => {
    let claims = 0;
    for (let seed = 0; seed < 40; seed++) {
      const [values, other] = [seed, 100 + seed].map((each) =>
        simulateArima({ ar: [0.8] }, 200, { seed: each }),
      );
      const report = await runAnalysis(
        serialAnalysis,
        datasetOf({ values }, 'measurements', [{ name: 'y', values: other }]),
      );
      if (!answer(report, 'cross-correlation').text.startsWith('No correlation')) claims++;
    }
    expect(claims).toBeLessThan(6);
  });

  test('judges stationarity apart from a long season', async () => {
    const values = simulateArima({ ar: [0.5] }, 1500).map(
      (error, t) => error + 10 * Math.sin((2 * Math.PI * t) / 365),
    );
    const report = await runAnalysis(serialAnalysis, datasetOf({ values }), { period: 365 });
    expect(answer(report, 'stationarity').text).toMatch(
      /^Apart from its season, the series looks stationary/,
    );
  });

  test('finds a season without dates, and none where there is none', async () => {
    const periodOf = async (values) =>
      (await runAnalysis(serialAnalysis, datasetOf({ values }))).chosen.period;
    const noise = simulateArima({ ar: [0.3] }, 400);
    for (const period of [4, 7, 12, 24, 52])
      expect(await periodOf(noise.map((error, t) => error + 3 * Math.sin((2 * Math.PI * t) / period)))).toBe(
        period,
      );
    for (const process of [{}, { differences: 1 }, { ar: [1.5, -0.8] }])
      for (let seed = 0; seed < 5; seed++)
        expect(await periodOf(simulateArima(process, 150, { seed }))).toBe(1);
  });

  test('the interval at lag 1 keeps its coverage when volatility changes', () => {
    const rng = createRng(4);
    let covered = 0;
    for (let run = 0; run < 500; run++) {
      const values = Float64Array.from({ length: 500 }, (_, t) => (t < 100 ? 5 : 1) * rng.normal());
      const { lower, upper } = firstAutocorrelation(values, 0.9);
      if (lower < 0 && upper > 0) covered++;
    }
    expectClose(covered / 500, 0.9, 0, 0.045);
  });
});

describe('arima', () => {
  test('takes logarithms and a season for the airline data, and its choices give the same forecast', async () => {
    const report = await runAnalysis(arimaAnalysis, datasetOf(air));
    expect(report.chosen).toMatchObject({
      order: '0,1,1',
      seasonalOrder: '0,1,1',
      period: 12,
      transform: 'log',
    });
    expect(answer(report, 'forecast-next').text).toMatch(/for 1961-01, is 450 \(95% interval 419 to 484\)/);
    const again = await runAnalysis(arimaAnalysis, datasetOf(air), report.chosen);
    expectClose(answer(again, 'forecast-horizon').upper, answer(report, 'forecast-horizon').upper, 1e-5);
  });

  test('gives the airline forecast without the dates too', async () => {
    const report = await runAnalysis(arimaAnalysis, datasetOf({ values: air.values }));
    expect(answer(report, 'forecast-next').text).toMatch(/is 450 \(95% interval 419 to 484\)/);
    expect(finding(report, 'season-guessed').message).toMatch(/12 steps/);
  });

  test('says that the intervals are too narrow when the data ends in a storm', async () => {
    const values = simulateArima({}, 400).map((value, t) => (t < 360 ? value : 4 * value));
    const report = await runAnalysis(arimaAnalysis, datasetOf({ values }), { order: '0,0,0' });
    expect(finding(report, 'volatility-clustering').message).toMatch(/times the usual size.*too narrow/);
  });

  test('keeps a season that never changes, and so has intervals of the true width', async () => {
    const wave = (t) => 5 * Math.sin((Math.PI * t) / 2);
    const values = simulateArima({ ar: [0.5] }, 600).map((error, t) => error + wave(t));
    const report = await runAnalysis(arimaAnalysis, datasetOf({ values }), { horizon: 40 });
    const { estimate, upper } = answer(report, 'forecast-horizon');
    expectClose(estimate, wave(639), 0, 0.3);
    expectClose(upper - estimate, 1.96 / Math.sqrt(0.75), 0.1);
    expect(finding(report, 'fixed-season')).toBeDefined();
  });

  test('forecasts a price, not its loss, and doubts normal errors', async () => {
    const values = exampleColumn('eu-indices', 'DAX');
    const report = await runAnalysis(arimaAnalysis, datasetOf({ values }, 'prices'), {
      order: '(0, 1, 0)',
      latest: 1000,
    });
    expectClose(answer(report, 'forecast-next').estimate, values.at(-1), 1e-12);
    expect(report.findings.map(({ code }) => code)).toEqual(
      expect.arrayContaining(['volatility-clustering', 'non-normal-residuals', 'latest-values-only']),
    );
  });

  test('offers a difference for a unit root', async () => {
    const values = simulateArima({ differences: 1 }, 400, { seed: 2 });
    const report = await runAnalysis(arimaAnalysis, datasetOf({ values }), { order: '1,0,0' });
    expect(finding(report, 'near-unit-root').actions[0].options.order).toBe('0,1,0');
  });

  test('declines events, and names bad orders', async () => {
    expect(suitability(arimaAnalysis, datasetOf(exampleSeries('danish', 'loss'))).reason).toMatch(/events/);
    await expect(runAnalysis(arimaAnalysis, datasetOf(air), { order: '1,1' })).rejects.toThrow(/three whole/);
    await expect(runAnalysis(arimaAnalysis, datasetOf(air), { seasonalOrder: '0,1,1' })).rejects.toThrow(
      /needs an order/,
    );
  });
});

test.each([serialAnalysis, arimaAnalysis])(
  '$id warns of undated values in order of size',
  async (analysis) => {
    const warning = async (data) =>
      finding(await runAnalysis(analysis, datasetOf(data)), 'sorted-values')?.message;
    const values = air.values.slice(0, 60);
    const sorted = values.toSorted();
    expect(await warning({ values: sorted })).toContain('never fall');
    expect(await warning({ values: sorted.toReversed() })).toContain('never rise');
    expect(await warning({ values })).toBeUndefined();
    expect(await warning({ values: sorted, time: air.time.slice(0, 60) })).toBeUndefined();
  },
);

test('rates are forecast as levels, and set against each other as changes', async () => {
  const [values, other] = [1, 2].map((seed) =>
    simulateArima({ differences: 1 }, 300, { seed }).map((walk) => 4 + 0.05 * walk),
  );
  const base = datasetOf({ values }, 'measurements', [{ name: 'y', values: other }]);
  const series = {
    name: 'x rise',
    unit: 'bp',
    ...losses({ values }, { from: 'rates', rateScale: 'percent' }),
  };
  const dataset = { ...base, series, summary: { ...base.summary, kind: 'rates' } };
  const forecast = await runAnalysis(arimaAnalysis, dataset, { order: '0,1,0' });
  expectClose(answer(forecast, 'forecast-next').estimate, values.at(-1), 1e-12);
  const serial = await runAnalysis(serialAnalysis, dataset);
  expect(answer(serial, 'cross-correlation').text).toMatch(/change in x with change in y/);
  expect(JSON.stringify(serial.tables)).not.toMatch(/return/i);
});

test('a seasonal unit root gets no button that changes the plain order', async () => {
  const values = simulateArima({ seasonal: { differences: 1, period: 4 } }, 400, { seed: 2 });
  const options = { order: '0,0,0', seasonalOrder: '1,0,0', period: 4 };
  const found = finding(await runAnalysis(arimaAnalysis, datasetOf({ values }), options), 'near-unit-root');
  expect([found.hint, found.actions]).toEqual(['Try one more seasonal difference.', undefined]);
});
