import { createRng, normal, studentT } from '@ra/core';
import { createRegistry, plugin as core, runAnalysis } from '@ra/core/plugin';
import { expect, it } from 'vitest';
import { christoffersenTest } from '../../index.ts';
import { datasetOf } from '../../testing/dataset.ts';
import { backtestAnalysis } from './analysis.ts';

const loss = normal().sample(2100, createRng(1));
const answerOf = (report, id) => report.answers.find((answer) => answer.id === id);
const verdictsOf = (report) => report.tables[0].rows.map(({ verdict }) => verdict);

function race(laws, options = {}, data = loss) {
  const tailEstimators = Object.entries(laws).map(([id, law]) => ({ id, title: id, fit: () => law }));
  const registry = createRegistry([{ ...core, tailEstimators }]);
  return runAnalysis(backtestAnalysis, datasetOf({ loss: data }), { window: 100, ...options }, { registry });
}

/** A VaR of 1 for `n` days, with violations in `rows`. */
async function column(n, rows, options = {}) {
  const losses = Float64Array.from({ length: n }, (_, row) => (rows.includes(row) ? 2 : 0));
  const risk = losses.map(() => 1);
  const dataset = datasetOf({ losses, risk });
  const report = await runAnalysis(backtestAnalysis, dataset, { varColumn: 'risk', ...options });
  return { ...report, record: { level: 0.99, losses, valueAtRisk: risk } };
}
const scattered = (count, n) => {
  const rng = createRng(5);
  return Array.from({ length: count }, () => rng.integer(n));
};

it('ranks by the quantile score when a passing model has an infinite ES', async () => {
  const unbounded = (sd) => ({ ...normal({ sd }), expectedShortfall: () => Infinity });
  const report = await race({ narrow: normal({ sd: 0.6 }), right: unbounded(1) });
  expect(verdictsOf(report)).toEqual(['holds', 'fails']);
  expect(report.chosen.score).toBe('quantile');
  expect(answerOf(report, 'verdict').text).toMatch(
    /^Use Unconditional \+ right.*of its VaR rejects.*ES is infinite/,
  );
  expect(report.findings.map(({ code }) => code)).toContain('score-unavailable');
  expect((await race({ narrow: unbounded(0.6), right: normal() })).chosen.score).toBe('fissler-ziegel');
});

it.each([
  [2000, 20, 'holds', /holds, as far as these tests can tell: no deciding test of its VaR rejects it\./],
  [2000, 11, 'doubtful', /is doubtful: there is a sign that it has too few violations/],
  [2000, 60, 'fails', /fails: it has too many violations/],
  [250, 0, 'unproven', /is unproven.*too short to tell.*Kupiec's approximate test rejects/],
])(
  'says of one model in %i days with %i violations what its table says',
  async (n, count, verdict, words) => {
    const report = await column(n, scattered(count, n));
    expect(verdictsOf(report)).toEqual([verdict]);
    expect(answerOf(report, 'verdict').text).toMatch(words);
    expect(report.findings.some(({ severity }) => severity === 'warning')).toBe(verdict !== 'holds');
  },
);

it('names a rejection that does not decide', async () => {
  const law = studentT({ df: 3, scale: 2.326 / 4.541 });
  const report = await race({ peaked: law });
  expect(verdictsOf(report)).toEqual(['holds']);
  expect(report.tables[1].rows[0].rejectedBy).toBe('none');
  expect(report.tables[2].rows[0].rejectedBy).toMatch(/Histogram$/);
  expect(answerOf(report, 'verdict').text).toMatch(/histogram test rejects/);
});

it('does not call a lead real for want of violations', async () => {
  const calm = loss.slice(0, 300).map((x) => x / 2);
  const report = await race({ low: normal(), high: normal({ sd: 1.2 }) }, {}, calm);
  expect(answerOf(report, 'lead').text).toMatch(/cannot be told apart.*so few violations/);
});

it("gives the supervisor's zone and multiplier, and conditional coverage", async () => {
  const rows = [100, 700, 749, 750, 790, 830, 900, 960, 999];
  const report = await column(1000, rows);
  expect(report.tables[0].rows[0]).toMatchObject({ zone: 'green', latestZone: 'yellow', multiplier: 3.5 });
  expect(answerOf(report, 'traffic-light')).toMatchObject({
    estimate: 3.5,
    text: expect.stringMatching(/6 violations/),
  });
  expect(report.tables[1].rows[0].conditionalCoverage).toBe(
    christoffersenTest(report.record).conditionalCoverage.pValue,
  );
  expect(answerOf(await column(1000, rows, { level: 0.975 }), 'traffic-light').estimate).toBeUndefined();
  expect(answerOf(await column(249, rows), 'traffic-light').text).toMatch(/only 249/);
});

it('lets a simulated test fail a model at a high confidence', async () => {
  const rows = Array.from({ length: 10 }, (_, k) => 500 + 2 * k);
  expect(verdictsOf(await column(1000, rows, { confidence: 0.998 }))).toEqual(['fails']);
});
