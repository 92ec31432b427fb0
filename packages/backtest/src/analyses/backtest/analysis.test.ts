import { createRng, normal, RaError } from '@ra/core';
import { createRegistry, plugin as core, runAnalysis, type Report } from '@ra/core/plugin';
import { expect, it } from 'vitest';
import { expectClose } from '../../../../../tooling/testing/index.ts';
import { datasetOf } from '../../testing/dataset.ts';
import { backtestAnalysis } from './analysis.ts';
import { holm } from './league.ts';
import { powerAgainstDouble } from './power.ts';

const fixed = (id, sd) => ({ id, title: id, fit: () => normal({ sd }) });
const broken = {
  id: 'broken',
  title: 'broken',
  fit: () => {
    throw new RaError('not-converged', 'No fit.');
  },
};
const tailEstimators = [fixed('narrow', 0.6), fixed('right', 1), fixed('wide', 2), broken];
const registry = createRegistry([{ ...core, tailEstimators }]);
const loss = normal().sample(2100, createRng(1));
const run = (options = {}, host = {}, dataset = datasetOf({ loss })) =>
  runAnalysis(backtestAnalysis, dataset, { window: 100, ...options }, { registry, ...host });
const textOf = (report, id) => report.answers.find((answer) => answer.id === id).text;
const codesOf = (report) => report.findings.map(({ code }) => code);

it('recommends the true model, with rows and progress on the way', async () => {
  const partials: Report[] = [];
  const events: number[] = [];
  const report = await run(
    {},
    {
      onPartial: (partial) => partials.push(partial) && events.push(-1),
      onProgress: (fraction) => events.push(fraction),
    },
  );
  expect(textOf(report, 'verdict')).toMatch(/^Use Unconditional \+ right\. It alone of 3/);
  expect(textOf(report, 'lead')).toMatch(/significantly better than 2 of the 2/);
  expect(report.tables[0].rows.map(({ verdict }) => verdict)).toEqual(['holds', 'fails', 'fails']);
  expect(report.tables[0].rows[0].violations).toBe(loss.slice(100).filter((x) => x > 2.326348).length);
  expect(codesOf(report)).toEqual(['model-left-out']);
  expect(report.summary).not.toContain('refitted');
  expect(partials.map(({ tables }) => tables[0].rows.length)).toEqual([1, 2, 3]);
  expect(events[events.indexOf(-1) - 1]).toBe(0.25);
  expect(partials[0].tables[0].columns).toEqual(report.tables[0].columns);
  expect(events.at(-1)).toBe(1);
});

it('says when no model holds, when the record is too short, and what it left out', async () => {
  expect(textOf(await run({ tails: 'narrow, wide' }), 'verdict')).toMatch(/^No model can be recommended/);
  const short = await run({ latest: 300, tails: 'right,wide' });
  expect(textOf(short, 'verdict')).toMatch(/too short to tell/);
  expect(short.findings).toMatchObject([
    { code: 'short-record', actions: [{ options: { level: 0.95 } }] },
    { code: 'doubtful-leader' },
    { code: 'latest-values-only' },
  ]);
  await expect(run({ tails: 'broken' })).rejects.toThrow(/No model could forecast.*No fit/);
  await expect(run({ tails: 'gpd' })).rejects.toThrow(/not among the installed tails: narrow/);
});

it('gives up early on a model that keeps failing, but not on one that seldom does', async () => {
  const calls = { often: 0, seldom: 0 };
  const flaky = (id, every) => ({
    id,
    title: id,
    fit: () => (++calls[id] % every ? normal() : broken.fit()),
  });
  const both = createRegistry([{ ...core, tailEstimators: [flaky('often', 2), flaky('seldom', 50)] }]);
  expect(codesOf(await run({}, { registry: both }))).toEqual(['model-left-out', 'failed-forecasts']);
  expect(calls).toEqual({ often: 22, seldom: 2000 });
});

it.each([
  [{ horizon: 10, refitEvery: 25 }, 'every 30 values', 7],
  [{ horizon: 10, refitEvery: 4 }, 'for every forecast', 20],
  [{ horizon: 1, refitEvery: 25 }, 'every 25 values', 8],
])('reports the refits that it made with %j', async (options, words, count) => {
  let fits = 0;
  const create = () => ({ id: 'f', title: 'f', fit: () => fits++, forecast: () => normal() });
  const forecasters = [{ id: 'f', title: 'f', create }];
  const counting = createRegistry([{ ...core, tailEstimators: [fixed('right', 1)], forecasters }]);
  expect((await run({ latest: 200, ...options }, { registry: counting })).summary).toContain(
    `refitted ${words}.`,
  );
  expect(fits).toBe(count);
});

it('does not draw a rival that would flatten the plot', async () => {
  const wild = createRegistry([{ ...core, tailEstimators: [fixed('right', 1), fixed('wild', 1e20)] }]);
  const { figures, tables } = await run({ latest: 200 }, { registry: wild });
  expect(tables[0].rows).toHaveLength(2);
  expect(figures[0].layers.filter(({ type }) => type === 'line')).toHaveLength(1);
});

it('stops when cancelled', async () => {
  const signal = { aborted: false };
  await expect(run({}, { signal, onPartial: () => (signal.aborted = true) })).rejects.toMatchObject({
    code: 'cancelled',
  });
});

it('tests a lower tail as the mirror of an upper one, and draws it in its own sign', async () => {
  const upper = await run({ tails: 'right' });
  const lower = await run(
    { tails: 'right' },
    {},
    datasetOf({ loss: loss.map((x) => -x) }, { tail: 'lower' }),
  );
  expect(lower.tables).toEqual(upper.tables);
  expect(lower.figures[0].layers.at(-1)).toSatisfy(
    ({ y }) => y.length > 0 && y.every((value) => value < -2.3),
  );
});

it("tests a file's own columns", async () => {
  const dataset = datasetOf({ loss, risk: loss.map(() => -1.5), shortfall: loss.map(() => -2) });
  const report = await run({ varColumn: 'risk', esColumn: 'shortfall' }, {}, dataset);
  expect(textOf(report, 'verdict')).toMatch(/Column "risk" fails: it has too many violations/);
  expect(report.answers[1].estimate).toBe(loss.filter((x) => x > 1.5).length);
  expect(codesOf(report)).toContain('assumed-sign');
  await expect(run({ varColumn: 'loss' }, {}, dataset)).rejects.toThrow(/what happened/);
});

it("has Holm's p-values and the binomial test's power", () => {
  expect(holm([0.25, 0.0625, 0.75, 0.078125])).toEqual([0.5, 0.25, 0.75, 0.25]);
  // The test rejects from 6 violations in 250 days, and 1 - pbinom(5, 250, 0.02) is 0.384.
  expectClose(powerAgainstDouble(250, 0.99, 0.05), 0.384, 0, 5e-4);
});
