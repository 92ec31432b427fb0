import { describe, expect, it } from 'vitest';
import { exampleColumn, exampleSeries, expectClose } from '../../../../tooling/testing/index.ts';
import * as core from '../index.ts';
import { integrate } from '../numerics/index.ts';
import {
  createRegistry,
  plugin,
  runAnalysis,
  suitability,
  type Analysis,
  type Dataset,
  type Report,
} from '../plugin.ts';
import { datasetOf } from '../plugin/testing/dataset.ts';
import { distribution } from './distribution/analysis.ts';
import { events } from './events/analysis.ts';
import { overview } from './overview/analysis.ts';

const { createRng, logNormal, normal, studentT } = core;
const danish = exampleSeries('danish', 'loss');
const codes = (report: Report) => report.findings.map(({ code }) => code);
const answer = (report: Report, id: string) =>
  report.answers.find((item) => item.id === id) as Required<Report['answers'][0]>;

/** Runs the analysis, and checks that its code prints every answer. */
async function run(analysis: Analysis, dataset: Dataset, options = {}): Promise<Report> {
  const report = await runAnalysis(analysis, dataset, options);
  const logged: unknown[] = [];
  const flatten = (value: unknown): unknown[] =>
    typeof value === 'object' && value ? Object.values(value).flatMap(flatten) : [value];
  const scope = {
    ...core,
    series: dataset.series,
    table: dataset.columns,
    toSeries: (columns: core.NamedSeries[], { column }: { column: string }) =>
      columns.find(({ name }) => name === column),
    console: { log: (...values: unknown[]) => logged.push(...flatten(values)) },
  };
  new Function(...Object.keys(scope), `{${report.code.replace(/^import .*/gm, '')}}`)(
    ...Object.values(scope),
  );
  for (const { estimate, text } of report.answers) {
    expect(logged).toContain(estimate);
    expect(text).not.toMatch(/NaN|undefined|n\/a/);
  }
  return report;
}

describe('overview', () => {
  it('finds the largest Danish losses with their dates and lines', async () => {
    const report = await run(overview, datasetOf({ loss: danish.values }, danish));
    expect(answer(report, 'worst').text).toBe('The highest loss is 263.3, on 1980-07-15.');
    expect(report.tables[0].rows.slice(0, 2).map(({ line }) => line)).toEqual([83, 1857]);
    expect(report.figures.map(({ id }) => id)).toEqual(['series', 'histogram', 'qq']);
    expect(codes(report)).toEqual(['heavy-tail']);
  });

  it('gives the tabulated interval for a median, and studies the lower tail', async () => {
    const values = [NaN, ...Array.from({ length: 100 }, (_, i) => 100 - i)];
    const report = await run(overview, datasetOf({ flow: values }, { tail: 'lower' }));
    expect(answer(report, 'median')).toMatchObject({ estimate: 50, lower: 40, upper: 61 });
    expect(answer(report, 'quantile-0.1').estimate).toBe(10);
    expect(answer(report, 'worst').text).toBe('The lowest loss is 1, on line 102.');
  });

  it.each([[[7]], [[7, 7, 7]]])('describes constant data, %j', async (values) => {
    expect(codes(await run(overview, datasetOf({ values })))).toEqual(['constant-data']);
  });

  it('doubts a trend and a handful of values, but not a sorted list', async () => {
    const noise = normal().sample(200, createRng(1));
    const found = async (values) => codes(await run(overview, datasetOf({ values })));
    expect(await found(noise)).toEqual([]);
    expect(await found(noise.map((value, i) => value + i / 20))).toEqual(['serial-dependence']);
    expect(await found(noise.toSorted())).toEqual([]);
    expect(await found([5, 3])).toEqual(['few-observations']);
  });

  it('gives yearly data its year, not a day', async () => {
    const time = Float64Array.of(1990, 1991, 1992).map((year) => Date.UTC(year, 0));
    const report = await run(overview, datasetOf({ level: [1, 3, 2] }, { time }));
    expect(answer(report, 'worst').text).toMatch(/in 1991\.$/);
    expect(report.tables[0].rows[0]).toEqual({ rank: 1, year: '1991', value: 3, line: 3 });
  });

  it('offers the peaks analysis only where the host has it', async () => {
    const dataset = datasetOf({ loss: danish.values });
    const registry = createRegistry([
      plugin,
      { name: 'other', contract: 1, analyses: [{ ...overview, id: 'peaks' }] },
    ]);
    expect((await runAnalysis(overview, dataset, {}, { registry })).findings[0].actions?.[0].analysis).toBe(
      'peaks',
    );
    expect((await runAnalysis(overview, dataset)).findings[0].actions).toBeUndefined();
  });
});

describe('distribution', () => {
  const quick = { resamples: 39 };
  const truths = [
    ['normal', normal({ mean: 1, sd: 2 })],
    ['log-normal', logNormal({ sdLog: 0.8 })],
    ['t', studentT({ df: 4 })],
  ] as const;

  it.each(truths)('recognises a %s sample, in both tails', async (model, truth) => {
    const values = truth.sample(1500, createRng(2));
    const high = await run(distribution, datasetOf({ values }), { ...quick, confidence: 0.999 });
    const low = await run(distribution, datasetOf({ values }, { tail: 'lower' }), {
      ...quick,
      confidence: 0.999,
    });
    expect(high.chosen).toEqual({ model });
    expect(codes(high)).toEqual([]);
    for (const [report, id, value] of [
      [high, 'value-at-risk-0.99', truth.quantile(0.99)],
      [high, 'expected-shortfall-0.99', truth.expectedShortfall(0.99)],
      [low, 'value-at-risk-0.99', truth.quantile(0.01)],
    ] as const) {
      expect(answer(report, id).lower).toBeLessThan(value);
      expect(answer(report, id).upper).toBeGreaterThan(value);
    }
    const fitted = core.fittedDistribution(
      { normal: core.fitNormal, 'log-normal': core.fitLogNormal, t: core.fitStudentT }[model](values),
    );
    expectClose(
      answer(low, 'expected-shortfall-0.99').estimate,
      100 * integrate(fitted.quantile, 0, 0.01),
      1e-5,
    );
  });

  it('warns that a lognormal understates the Danish tail', async () => {
    const report = await run(distribution, datasetOf({ loss: danish.values }), quick);
    expect(codes(report).slice(0, 2)).toEqual(['poor-fit', 'miscounted-tail']);
    expect(report.findings[1].message).toMatch(/^89 values lie beyond the 99% VaR, where about 22 should/);
    expect(report.findings[1].hint).toMatch(/^In the data itself the 99% VaR is 26.2. .* widened/);
    expect(report.verdict?.grade).toBe('unreliable');
    const [valueAtRisk, shortfall] = report.answers;
    expect(valueAtRisk.upper).toBeGreaterThan(26.2);
    expect(shortfall.upper).toBeGreaterThan(core.expectedShortfall(core.empirical(danish), 0.99));
  });

  it.each(['upper', 'lower'] as const)(
    'covers the true VaR of a wrong model in the %s tail, and passes a right one',
    async (tail) => {
      const sign = tail === 'upper' ? 1 : -1;
      const truth = logNormal({ sdLog: 1 });
      const options = { model: 'normal', resamples: 19 };
      let [covered, sound] = [0, 0];
      for (let seed = 1; seed <= 20; seed++) {
        const [skewed, bell] = [truth, normal()].map((law) =>
          datasetOf({ x: law.sample(2000, createRng(seed)).map((x) => sign * x) }, { tail }),
        );
        const wrong = await runAnalysis(distribution, skewed, options, { answersOnly: true });
        const { lower, upper } = answer(wrong, 'value-at-risk-0.99');
        if (lower < sign * truth.quantile(0.99) && sign * truth.quantile(0.99) < upper) covered++;
        expect(wrong.verdict?.grade).not.toBe('sound');
        const right = await runAnalysis(distribution, bell, options, { answersOnly: true });
        if (right.verdict?.grade === 'sound') sound++;
      }
      expect(Math.min(covered, sound)).toBeGreaterThanOrEqual(17);
    },
  );

  it('doubts a loss above 100% in simple returns', async () => {
    const losses = studentT({ df: 2, scale: 5 })
      .sample(500, createRng(1))
      .map((x) => Math.min(x, 90));
    const plain = datasetOf({ loss: losses });
    const held = {
      ...plain,
      series: { ...plain.series, unit: '%' },
      summary: { ...plain.summary, tail: 'lower' as const },
    };
    const options = { ...quick, level: [0.9999] };
    expect(codes(await run(distribution, { ...held, compounding: 'simple' }, options))).toContain(
      'beyond-total-loss',
    );
    expect(codes(await run(distribution, held, options))).not.toContain('beyond-total-loss');
  });

  it('doubts a negative figure for positive data', async () => {
    const dataset = datasetOf(
      { flow: logNormal({ sdLog: 0.8 }).sample(200, createRng(1)) },
      { tail: 'lower' },
    );
    expect(codes(await run(distribution, dataset, { ...quick, model: 'normal' }))).toContain('below-zero');
    expect(codes(await run(distribution, dataset, quick))).not.toContain('below-zero');
  });

  it('notices clustered volatility, heaps of zeros and a level beyond the data', async () => {
    const report = await run(distribution, datasetOf({ values: exampleColumn('bmw-returns', 'return') }), {
      ...quick,
      level: [0.99999],
    });
    expect(codes(report)).toEqual(
      expect.arrayContaining(['serial-dependence', 'tied-values', 'extrapolation']),
    );
  });

  it('gives an infinite shortfall for a tail without a mean, and still draws', async () => {
    const report = await run(
      distribution,
      datasetOf({ values: studentT({ df: 0.7 }).sample(400, createRng(1)) }),
      quick,
    );
    expect(report.answers.map(({ estimate }) => Number.isFinite(estimate))).toEqual([true, false]);
    expect(
      report.figures[0].layers
        .flatMap((layer) => ('x' in layer ? Array.from(layer.x) : []))
        .every(Number.isFinite),
    ).toBe(true);
  });

  it('keeps the interval of the degrees of freedom above 0 in a short sample', async () => {
    const values = studentT({ df: 8 }).sample(40, createRng(3));
    const report = await run(distribution, datasetOf({ values }), { ...quick, model: 't' });
    expect(report.tables[1].rows[2].lower).toBeGreaterThan(0);
  });

  it('recovers whole claims from those that a deductible and a limit left', async () => {
    const truth = core.gamma({ shape: 3, scale: 10 });
    const paid = truth
      .sample(4000, createRng(4))
      .filter((x) => x > 10)
      .map((x) => Math.min(x, 60));
    const options = { ...quick, truncatedBelow: 10, censoredAbove: 60, model: 'gamma' };
    const report = await run(distribution, datasetOf({ paid }), options);
    const wanted = truth.upperQuantile(0.01 * truth.survival(10));
    expect(answer(report, 'value-at-risk-0.99').lower).toBeLessThan(wanted);
    expect(answer(report, 'value-at-risk-0.99').upper).toBeGreaterThan(wanted);
    expect(codes(report)).toContain('extrapolation');
    expect(codes(report)).not.toContain('tied-values');
    expect(report.tables[0].rows.length).toBeGreaterThan(6);
    expect(report.tables[0].rows.at(-1)).toMatchObject({ valueAtRisk: null, expectedShortfall: null });
  });

  it('finds a family beyond the basic three only when all are compared', async () => {
    const dataset = datasetOf({
      values: core
        .exponential()
        .sample(3000, createRng(2))
        .map((x) => x ** (1 / 1.7)),
    });
    const [basic, all] = [
      await run(distribution, dataset, quick),
      await run(distribution, dataset, { ...quick, candidates: 'all' }),
    ];
    expect(basic.findings[0].actions.at(-1).options).toEqual({ candidates: 'all' });
    expect(all.chosen).toEqual({ model: 'weibull' });
    expect(all.figures[0].id).toBe('tails');
  });

  it('says why it does not suit', () => {
    const reason = (values: number[], options = {}) =>
      suitability(distribution, datasetOf({ values }), options).reason;
    expect(reason([1, 2, 3])).toMatch(/at least 10/);
    expect(reason(Array(20).fill(1))).toMatch(/vary/);
    expect(reason([...Array(20).keys()], { model: 'log-normal' })).toMatch(/above 0/);
  });
});

describe('events', () => {
  // With two levels the fitted chances are the observed shares, 1/4 and 3/4.
  const dose = [...Array(40).fill(2), ...Array(40).fill(3), NaN];
  const failed = dose.map((level, i) => Number((i % 4 === 0) === (level === 2)));

  it('finds the outcome whichever column is studied', async () => {
    for (const table of [
      { dose, failed },
      { failed, dose },
    ]) {
      const report = await run(events, datasetOf(table));
      expect(report.chosen).toMatchObject({ outcome: 'failed', covariate: 'dose' });
      expectClose(answer(report, 'probability-2').estimate, 25, 1e-9);
      expectClose(answer(report, 'odds-ratio').estimate, 9, 1e-9);
      // Woolf's interval.
      expectClose(
        answer(report, 'odds-ratio').upper,
        9 * Math.exp(1.959964 * Math.sqrt(2 / 10 + 2 / 30)),
        1e-6,
      );
    }
  });

  it('warns outside the data, and never rounds a chance to certainty', async () => {
    const report = await run(events, datasetOf({ dose, failed }), { at: [30] });
    expect(codes(report)).toEqual(['extrapolation']);
    expect(report.answers[0].text).toMatch(/is over 99.99%/);
  });

  it('shows separated data but gives no figures for it', async () => {
    const report = await run(events, datasetOf({ x: [1, 2, 3, 4], y: [0, 0, 1, 1] }));
    expect([codes(report), report.answers, report.figures.length]).toEqual([['separation'], [], 1]);
  });

  it('says why it does not suit', () => {
    expect(suitability(events, datasetOf({ dose })).reason).toMatch(/0s and 1s/);
    expect(suitability(events, datasetOf({ failed })).reason).toMatch(/second column/);
    expect(suitability(events, datasetOf({ dose, failed }), { outcome: 'dose' }).reason).toMatch(
      /"dose" must hold/,
    );
  });
});
