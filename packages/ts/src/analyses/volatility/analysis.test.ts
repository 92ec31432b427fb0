import { runAnalysis, suitability, type Dataset } from '@ra/core/plugin';
import { describe, expect, it } from 'vitest';
import { exampleColumn, exampleSeries, expectClose } from '../../../../../tooling/testing/index.ts';
import * as library from '../../volatility/index.ts';
import { indexReturns } from '../../volatility/testing/models.ts';
import { volatilityAnalysis } from './analysis.ts';

function datasetOf(data, kind = 'returns', badEnd = kind === 'returns' ? 'lower' : 'upper'): Dataset {
  const values = data.values instanceof Float64Array ? data.values : data;
  const series = {
    name: 'loss',
    unit: '%',
    values,
    time: data.time,
    lines: Int32Array.from(values, (_, i) => i + 2),
  };
  const count = values.filter(Number.isFinite).length;
  return {
    summary: { fileName: 'a.csv', column: 'return', kind, tail: badEnd, count, description: '' },
    series,
    tail: kind === 'returns' ? 'upper' : badEnd,
    original: series,
    columns: [series],
    findings: [],
    code: { imports: {}, lines: [] },
  };
}

const losses = indexReturns('DAX')
  .slice(-700)
  .map((value) => -value);
const run = (dataset, options = {}) => runAnalysis(volatilityAnalysis, dataset, options);
const find = (items, id) => items.find((item) => item.id === id);
const codes = (report) => report.findings.map(({ code }) => code);

describe('the volatility analysis', () => {
  it("leads with the next step's loss, and draws violations on the side of losses", async () => {
    const { time, values } = exampleSeries('bmw-returns', 'return');
    const dataset = datasetOf({
      time: time.slice(-500),
      values: values.slice(-500).map((value) => -100 * value),
    });
    const { answers, figures, tables, chosen } = await run(dataset, { horizon: 2 });
    expect(answers.slice(0, 3).map(({ id }) => id)).toEqual([
      'value-at-risk-0.99',
      'expected-shortfall-0.99',
      'volatility',
    ]);
    expect(answers[0].text).toMatch(
      /chance of 1%, the loss over the trading day after 1996-07-23 exceeds \d/,
    );
    const fit = library.fitGarch(dataset.series, {
      volatility: chosen.model,
      innovations: chosen.innovations,
    });
    const { valueAtRisk } = library.conditionalRisk(fit, 0.99);
    expectClose(answers[0].estimate, valueAtRisk.estimate, 1e-4);
    const named = await run(dataset, { ...chosen, horizon: 1, compare: false });
    for (const end of ['lower', 'upper']) expectClose(named.answers[0][end], valueAtRisk[end], 1e-4);
    expect(find(tables, 'models').rows.filter(({ used }) => used)).toHaveLength(1);

    const [band, , violations] = find(figures, 'var-band').layers;
    expect(violations.y.length).toBeGreaterThan(1);
    violations.lines.forEach((line, i) => {
      expect(violations.y[i]).toBe(-dataset.series.values[line - 2]);
      expect(violations.y[i]).toBeLessThan(band.lower[line - 2]);
    });
    const weekdays = find(figures, 'forecast')
      .layers[0].x.slice(0, 4)
      .map((at) => new Date(at).getUTCDay());
    expect(weekdays).toEqual([3, 4, 5, 1]);
  });

  it.each([
    [datasetOf(losses.with(5, NaN)), { latest: 200, ar: 1, horizon: 3 }],
    [datasetOf(losses.slice(-150), 'returns', 'upper'), { model: 'ewma', decay: 0.9, horizon: 2 }],
    [
      datasetOf(losses.slice(-150), 'measurements', 'lower'),
      { model: 'egarch', innovations: 't', horizon: 2 },
    ],
    [
      { ...datasetOf(losses.slice(-150).map((loss) => 12 * loss)), compounding: 'simple' },
      { model: 'garch', innovations: 'normal', compare: false },
    ],
  ])('writes code that prints its answers, case %#', async (dataset, options) => {
    const { answers, code } = await run(dataset, options);
    const logged = [];
    const program = new Function(
      'series',
      'console',
      ...Object.keys(library),
      code.replace(/^import .*/gm, ''),
    );
    program(dataset.series, { log: (...values) => logged.push(...values) }, ...Object.values(library));
    expect(logged).toEqual(expect.arrayContaining(answers.flatMap(({ estimate }) => estimate ?? [])));
    expect(Math.sign(answers[0].estimate)).toBe(dataset.tail === 'lower' ? -1 : 1);
  });

  it('doubts normal tails on stock returns, and offers what fits better', async () => {
    const report = await run(datasetOf(indexReturns('DAX').map((value) => -value)), {
      model: 'garch',
      innovations: 'normal',
      level: 0.999,
      horizon: 1,
      latest: 1500,
    });
    expect(codes(report)).toEqual(
      expect.arrayContaining(['too-many-violations', 'better-model', 'latest-values-only']),
    );
    expect(report.chosen).toEqual({});
  });

  it('gives the same answers without the comparison, and the same findings without figures', async () => {
    const [dataset, options] = [datasetOf(losses), { model: 'garch', innovations: 'normal', horizon: 1 }];
    const whole = await run(dataset, options);
    const alone = await run(dataset, { ...options, compare: false });
    expect(alone.answers).toEqual(whole.answers);
    expect(whole.tables.length - alone.tables.length).toBe(1);
    const brief = await runAnalysis(volatilityAnalysis, dataset, options, { answersOnly: true });
    expect([brief.answers, brief.findings]).toEqual([whole.answers, whole.findings]);
  });

  it('compares APARCH with the others only if asked to', async () => {
    const [usual, named, all] = await Promise.all(
      [{}, { model: 'aparch' }, { candidates: 'all' }].map((options) =>
        run(datasetOf(losses.slice(-400)), { horizon: 1, ...options }),
      ),
    );
    expect([usual, named, all].map(({ tables }) => find(tables, 'models').rows.length)).toEqual([15, 18, 18]);
    expect(find(usual.figures, 'news-impact-compared')).toBeUndefined();
    const { layers } = find(named.figures, 'news-impact-compared');
    expect(layers.filter(({ dashed }) => !dashed).map(({ label }) => label)).toEqual(['APARCH(1,1), used']);
    const [alone] = find(named.figures, 'news-impact').layers;
    layers.at(-1).y.forEach((value, i) => expectClose(value, alone.y[i], 0.01));
  });

  it('compounds simple returns, and speaks of rates as rises', async () => {
    const options = { model: 'garch', innovations: 'normal', compare: false, horizon: 20 };
    const wild = losses.slice(-200).map((loss) => 12 * loss);
    const total = async (dataset) =>
      find((await run(dataset, options)).answers, 'expected-shortfall-0.99-horizon-20');
    expect((await total(datasetOf(wild))).estimate).toBeGreaterThan(100);
    expect((await total({ ...datasetOf(wild), compounding: 'simple' })).upper).toBeLessThanOrEqual(100);
    expect((await total(datasetOf(wild, 'rates'))).text).toMatch(
      /the total rise over the next 20 steps averages \d/,
    );
  });

  it('warns about levels that were not turned into changes', async () => {
    const levels = datasetOf(exampleColumn('eu-indices', 'DAX').slice(0, 200), 'measurements');
    await expect(run(levels)).rejects.toThrow(/levels and not changes/);
    const report = await run(levels, { horizon: 1, ar: 1 });
    expect(codes(report)).toEqual(expect.arrayContaining(['near-unit-root', 'one-sided-data']));
  });

  it('declines amounts that are often 0', async () => {
    const rain = datasetOf(
      losses.map((value) => Math.max(0, value)),
      'measurements',
    );
    await expect(run(rain)).rejects.toThrow(/often 0/);
  });

  it('points at a wild value, and skips a simulation that would take too long', async () => {
    const options = { model: 'ewma', level: 0.9999, horizon: 250 };
    const report = await run(datasetOf(losses.slice(0, 100).with(90, 70)), options);
    expect(report.findings.find(({ code }) => code === 'extreme-residual').place).toEqual({ line: 92 });
    expect(codes(report)).toContain('horizon-skipped');
  });

  it('owns up to narrow intervals, and turns a large log-return into a change in price', async () => {
    const wild = losses.slice(-300).map((loss) => 3 * loss);
    for (const [badEnd, sign] of [
      ['lower', -1],
      ['upper', 1],
    ]) {
      const dataset = { ...datasetOf(wild, 'prices', badEnd), tail: 'upper' };
      const report = await run(dataset, { model: 'garch', innovations: 'normal' });
      expect(codes(report)).toContain('narrow-intervals');
      const { estimate } = find(report.answers, 'value-at-risk-0.99-horizon-10');
      const change = Math.abs(100 * Math.expm1((sign * estimate) / 100)).toFixed(1);
      expect(report.findings.find(({ code }) => code === 'log-returns').message).toContain(
        `${sign < 0 ? 'fall' : 'rise'} in price of ${change}%`,
      );
    }
  });

  it('says what it suits', () => {
    const temperatures = losses.map((noise, t) => noise + 3 * Math.sin(t / 58));
    expect(suitability(volatilityAnalysis, datasetOf(temperatures, 'measurements')).reason).toMatch(/levels/);
    const verdict = (...given) => suitability(volatilityAnalysis, datasetOf(...given));
    expect(verdict(losses)).toMatchObject({ suits: true, priority: 70 });
    expect(verdict(losses, 'measurements')).toEqual({ suits: true });
    expect(verdict(losses.slice(0, 99)).reason).toMatch(/at least 100/);
    expect(verdict(losses, 'maxima').suits).toBe(false);
    expect(verdict(new Float64Array(200)).reason).toMatch(/never change/);
    expect(verdict(exampleSeries('danish', 'loss'), 'losses').reason).toMatch(/events/);
  });

  it('refuses options that contradict each other', async () => {
    await expect(run(datasetOf(losses), { model: 'ewma', innovations: 't' })).rejects.toThrow(/IGARCH/);
    await expect(
      run(datasetOf(indexReturns('DAX')), { shockTerms: 10, varianceTerms: 3, ar: 5 }),
    ).rejects.toThrow(/too long/);
    await expect(run(datasetOf(losses), { model: 'igarch', varianceTerms: 0 })).rejects.toThrow(/at least 1/);
  });
});
