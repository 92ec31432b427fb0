import { createRng, normal } from '@ra/core';
import { runAnalysis } from '@ra/core/plugin';
import { expect, it } from 'vitest';
import { datasetOf } from '../../testing/dataset.ts';
import { backtestAnalysis } from './analysis.ts';

const noise = normal().sample(300, createRng(3));
const countOf = (test) => noise.filter(test).length;
const run = (desk, risk, about, options = {}) =>
  runAnalysis(backtestAnalysis, datasetOf({ desk, risk: desk.map(() => risk) }, about), {
    varColumn: 'risk',
    level: 0.95,
    ...options,
  });
const violationsOf = (report) => report.tables[0].rows[0].violations;
const doubtOf = (report) => report.findings.find(({ code }) => code === 'assumed-tail');

it('says which end of a neutral column it took for bad, and offers the other', async () => {
  const report = await run(noise, 1.6, { kind: 'measurements' });
  expect(violationsOf(report)).toBe(countOf((x) => x > 1.6));
  expect(report.answers[0].text).toMatch(/takes high values of "desk" to be the bad ones/);
  const [asProfit, asLosses] = await Promise.all(
    doubtOf(report).actions.map(({ dataOptions }) => run(noise, 1.6, dataOptions)),
  );
  expect(violationsOf(asProfit)).toBe(countOf((x) => x < -1.6));
  expect(violationsOf(asLosses)).toBe(violationsOf(report));
  expect([doubtOf(asProfit), doubtOf(asLosses)]).toEqual([undefined, undefined]);
});

it('reads VaR in either sign once low values are known to be bad', async () => {
  for (const risk of [1.6, -1.6]) {
    const report = await run(noise, risk, { kind: 'measurements', tail: 'lower' });
    expect(violationsOf(report)).toBe(countOf((x) => x < -1.6));
  }
});

it.each(['maxima', 'measurements'])('takes a forecast of %s in their own sign', async (kind) => {
  for (const center of [10, -10]) {
    const values = noise.map((x) => center + x);
    const [low, high] = [
      await run(values, center - 1.6, { kind, tail: 'lower' }),
      await run(values, center + 1.6, { kind }),
    ];
    expect([low, high].map(violationsOf)).toEqual([countOf((x) => x < -1.6), countOf((x) => x > 1.6)]);
    expect(doubtOf(high)).toBeUndefined();
  }
  const extreme = await run(noise, 2.3, { kind }, { level: 0.99 });
  expect(extreme.tables[0].rows[0]).toMatchObject({ latestZone: 'green', multiplier: null });
});

it('asks which end is bad when VaR lies at the other one', async () => {
  await expect(run(noise, -1.6, { kind: 'measurements' })).rejects.toMatchObject({
    code: 'ambiguous-sign',
    details: { actions: [{ dataOptions: { kind: 'profit-and-loss' } }, {}, {}] },
  });
  const flows = noise.map((x) => 10 + x);
  await expect(run(flows, 8.4, { kind: 'measurements' })).rejects.toMatchObject({
    details: { actions: [{ dataOptions: { tail: 'lower' } }, { options: { riskSign: 'positive' } }] },
  });
  const forced = await run(flows, 8.4, { kind: 'measurements' }, { riskSign: 'positive' });
  expect(violationsOf(forced)).toBe(countOf((x) => x > -1.6));
});
