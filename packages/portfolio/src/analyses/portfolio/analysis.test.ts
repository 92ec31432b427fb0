import { readFileSync } from 'node:fs';
import { formatColumns } from '@ra/core/internal/kit';
import { runAnalysis } from '@ra/core/plugin';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { datasetOfColumns, indexPrices } from '../../../../../tooling/testing/datasets.ts';
import { expectClose, readReference } from '../../../../../tooling/testing/index.ts';
import { portfolio } from './analysis.ts';

const reference = readReference(new URL('../../losses/methods.reference.json', import.meta.url));
const positions = readFileSync(new URL('../../../../../examples/eu-positions.json', import.meta.url), 'utf8');
const prices = indexPrices();
const short = prices.map(({ name, values }) => ({ name, values: values.slice(0, 60) }));
const run = (options, columns = prices) =>
  runAnalysis(portfolio, datasetOfColumns(columns), { draws: 1000, ...options });
const rows = (report, id) => report.tables.find((table) => table.id === id).rows;
const codes = ({ findings }) => findings.map(({ code }) => code);

test('the methods stand side by side, and match R', async () => {
  const report = structuredClone(await run({ weights: 'DAX=400, SMI=300, CAC=-250, FTSE=100' }));
  expect(rows(report, 'methods')).toHaveLength(7);
  for (const method of ['historical', 'normal', 'factor']) {
    const row = rows(report, 'methods').find((row) => row.method === method);
    expectClose(row.valueAtRisk, reference[method][0], 1e-9);
    expectClose(row.expectedShortfall, reference[method][1], 1e-9);
  }
  const [{ estimate, lower, upper }] = report.answers;
  expectClose(estimate, reference.historical[0], 1e-9);
  expect(lower < estimate && estimate < upper).toBe(true);
});

test.each([
  [{}, [25, 25, 25, 25]],
  [{ weights: '0.25, 0.25, 0.7, -0.2' }, [25, 25, 70, -20]],
  [{ weights: 'CAC: 60%; DAX: 40%', value: 1000 }, [600, 400]],
  [{ columns: ['FTSE'] }, [100]],
])('%j holds %j', async (options, values) => {
  expect(
    rows(await run(options, short), 'contributions')
      .slice(0, -1)
      .map(({ value }) => value),
  ).toEqual(values);
});

test.each([
  [{ weights: 'DAX=0.5, NIKKEI=0.5' }, /position "NIKKEI"/],
  [{ weights: '0.5, 0.5' }, /4 numbers/],
  [{ weights: '500,000, 300,000' }, /thousands/],
  [{ weights: '0,6, 0,4' }, /decimal point/],
  [{ weights: '1,250, 3,750' }, /thousands/],
  [{ weights: 'DAX=1', columns: ['DAX', 'SMI'] }, /"SMI" is among the columns but has no weight/],
  [{ weights: 'DAX=1, SMI=1', columns: ['DAX'] }, /"SMI" is weighted but not/],
  [{ weights: '1,1,1,1', positions }, /not both/],
])('%j is refused', (options, message) => expect(run(options, short)).rejects.toThrow(message));

test('a positions file brings its options and scenarios', async () => {
  const report = await run({ positions, method: 'normal' });
  expect(
    rows(report, 'contributions').find(({ position }) => position === 'DAX hedge').expectedShortfall,
  ).toBeLessThan(0);
  expect(rows(report, 'scenarios')).toHaveLength(3);
  expect(report.findings.find(({ code }) => code === 'linearised-options').severity).toBe('warning');
});

test('a method that cannot run is a finding, and a short history leaves VaR without an upper limit', async () => {
  const report = await run({}, [short[0], { ...short[0], name: 'Twin' }]);
  expect(codes(report)).toEqual(expect.arrayContaining(['model-left-out', 'few-tail-observations']));
  expect(report.answers[0].upper).toBe(Infinity);
});

test('any damage to a positions file gives a report or an RaError', async () => {
  const paths = [
    ['currency'],
    ['units'],
    ['periodsPerYear'],
    ['positions'],
    ['scenarios'],
    ['positions', 0],
    ['scenarios', 0],
    ['scenarios', 0, 'moves'],
    ['scenarios', 0, 'name'],
    ...['name', 'type', 'factor', 'quantity', 'maturity', 'expiry', 'rateFactor'].map((field) => [
      'positions',
      3,
      field,
    ]),
  ];
  const junk = fc.constantFrom(
    null,
    undefined,
    0,
    -1,
    1e300,
    '',
    '__proto__',
    'DAX',
    [],
    [null],
    {},
    { DAX: null },
    true,
  );
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...paths), junk, async (path, value) => {
      const file = JSON.parse(positions);
      path.slice(0, -1).reduce((part, key) => part[key], file)[path.at(-1)] = value;
      const outcome = await run({ positions: JSON.stringify(file) }, short).then(
        (report) => Number.isFinite(report.answers[0].estimate),
        (error) => error.name === 'RaError' || error,
      );
      expect(outcome).toBe(true);
    }),
    { numRuns: 120 },
  );
});

test('over a longer horizon, the worst run is marked at its own date and line', async () => {
  const report = await run({ horizon: 10, method: 'normal' });
  const [{ date, line, loss }] = rows(report, 'worst-days');
  const end = line - 2;
  expectClose(
    loss,
    prices.reduce((sum, { values }) => sum + 25 * (1 - values[end] / values[end - 10]), 0),
    1e-10,
  );
  const marks = report.figures.find(({ id }) => id === 'loss-history').layers.at(-1);
  expect([marks.x[0], marks.y[0], marks.lines[0], date]).toEqual([date, loss, line, prices[0].time[end]]);
});

test('a report is headed by what is held, and tells of a long gap', async () => {
  const holed = { ...short[1], values: short[1].values.map((value, t) => (t > 9 && t < 30 ? NaN : value)) };
  const report = await run({ weights: 'CAC=0.5, SMI=0.5' }, short.with(1, holed));
  expect(formatColumns(report)).toBe('CAC and SMI');
  expect(report.data.description).toMatch(/from one column/);
  expect(report.chosen.columns).toEqual(['CAC', 'SMI']);
  expect(codes(report)).toContain('long-gap');
  expect(formatColumns({ ...report, columns: [...'abcdef'] })).toBe('a, b, c and 3 more');
});

test('an option that expires within the horizon is a warning, and a gain is called one', async () => {
  const put = {
    type: 'put',
    factor: 'DAX',
    quantity: 1,
    strike: 1650,
    maturity: 0.02,
    volatility: 0.2,
    rate: 0,
  };
  const file = JSON.stringify({ version: 1, positions: [put], scenarios: [{ moves: { DAX: -0.5 } }] });
  const [within, beyond] = await Promise.all(
    [5, 6].map((horizon) => run({ positions: file, horizon }, short)),
  );
  expect(codes(within)).not.toContain('expires-within-horizon');
  expect(codes(beyond)).toContain('expires-within-horizon');
  expect(within.answers.find(({ id }) => id === 'worst-scenario').text).toMatch(/a gain of \d/);
});

test('a scenario in which every position gains has no largest loser', async () => {
  const scenarios = rows(await run({}), 'scenarios');
  expect(scenarios.map(({ position }) => position !== null)).toEqual([true, true, false, false]);
});

const beside = (name, change) => [
  ...prices.slice(0, 2),
  { ...prices[2], name, values: prices[2].values.map(change) },
];
const held = (report) =>
  rows(report, 'contributions')
    .slice(0, -1)
    .map(({ position, value }) => [position, value]);
const bundYield = beside('Bund yield', (x) => x / 1000);

test.each([
  [{}, [50, 50]],
  [{ weights: 'DAX=0.6, SMI=0.2, Bund yield=0.2' }, [75, 25]],
  [{ weights: '30%, 10%, 40%' }, [60, 20]],
  [{ weights: '600, 200, 200' }, [600, 200]],
])('a yield held by %j is doubted, and the button leaves it out', async (options, values) => {
  const { findings } = await run(options, bundYield);
  const { severity, message, actions } = findings.find(({ code }) => code === 'mixed-kinds');
  expect([severity, message]).toEqual([
    'warning',
    expect.stringContaining('"Bund yield" looks like a yield'),
  ]);
  const mended = await run({ ...options, ...actions[0].options }, bundYield);
  expect(codes(mended)).not.toContain('mixed-kinds');
  expect(held(mended)).toEqual([
    ['DAX', values[0]],
    ['SMI', values[1]],
  ]);
});

test('a column of returns is not held by default, and is refused if it is given a weight', async () => {
  const columns = beside('Change', (x, t, all) => x / all[Math.max(0, t - 1)] - 1);
  const report = await run({}, columns);
  expect(report.columns).toEqual(['DAX', 'SMI']);
  expect(report.findings.find(({ code }) => code === 'mixed-kinds').message).toMatch(/not held: "Change"/);
  await expect(run({ weights: 'DAX=0.5, Change=0.5' }, columns)).rejects.toMatchObject({
    details: { actions: [{ options: { columns: ['DAX'], weights: '1' } }] },
  });
});

test('in a file taken for rates, only prices and bonds can be held', async () => {
  const dataset = datasetOfColumns(bundYield.toReversed(), 'rates');
  const ask = (options) => runAnalysis(portfolio, dataset, { draws: 1000, ...options });
  await expect(ask({})).rejects.toThrow(/positions file of bonds/);
  await expect(ask({ weights: '0.2, 0.4, 0.4' })).rejects.toThrow(/"Bund yield" looks like a yield/);
  expect(held(await ask({ columns: ['DAX'] }))).toEqual([['DAX', 100]]);
});

test.each(['absent', 'blank', 'undated'])(
  'the change across a gap of years is left out where its rows are %s',
  async (how) => {
    const outside = (_, t) => t < 500 || t >= 1300;
    const gapped = bundYield.map(({ name, values, time }) =>
      how === 'absent'
        ? { name, values: values.filter(outside), time: time.filter(outside) }
        : { name, values: values.map((x, t) => (outside(x, t) ? x : NaN)), ...(how === 'blank' && { time }) },
    );
    const file = JSON.stringify({
      version: 1,
      units: { 'Bund yield': 'percent' },
      positions: [
        { type: 'stock', factor: 'DAX', value: -100 },
        { type: 'zero-coupon-bond', face: 1e-6, maturity: 5, rateFactor: 'Bund yield' },
      ],
    });
    const report = await run({ positions: file }, gapped);
    const rises = prices[0].values.map((x, t, all) =>
      t > 0 && (t < 500 || t > 1300) ? x / all[t - 1] - 1 : 0,
    );
    expectClose(rows(report, 'worst-days')[0].loss, 100 * Math.max(...rises), 1e-6);
    expect(report.summary).toMatch(/from 1,058 past changes/);
    expect(codes(report)).toContain('long-gap');
  },
);

test('a holding that begins too late is named, with a button', async () => {
  await expect(
    run(
      {},
      beside('New', (x, t) => (t < 1850 ? NaN : x)),
    ),
  ).rejects.toMatchObject({
    message: expect.stringContaining('"New" has the fewest'),
    details: { actions: [{ options: { columns: ['DAX', 'SMI'] } }] },
  });
});

test('over many steps returns compound, so a long position never loses more than it is worth', async () => {
  const values = Float64Array.from({ length: 200 }, (_, t) => 100 * 0.9 ** t * (1 + 0.01 * (t % 2)));
  const dataset = { ...datasetOfColumns([{ name: 'Falling', values }]), compounding: 'simple' };
  const { answers } = await runAnalysis(portfolio, dataset, { horizon: 20, draws: 1000 });
  expectClose(answers[0].estimate, 100 * (1 - 0.9 ** 20), 1e-9);
});

test('a move over a week of closure is kept beside a yield, and a yield is doubted in the first column too', async () => {
  const open = (_, t) => t < 100 || t > 106;
  const closed = bundYield.map(({ name, values, time }) => ({
    name,
    values: values.filter(open),
    time: time.filter(open),
  }));
  const held = [
    { type: 'stock', factor: 'DAX', value: 100 },
    { type: 'zero-coupon-bond', face: 100, maturity: 5, rateFactor: 'Bund yield' },
  ];
  const file = JSON.stringify({ version: 1, units: { 'Bund yield': 'percent' }, positions: held });
  expect((await run({ positions: file }, closed)).summary).toMatch(/from 1,852 past changes/);
  expect(codes(await run({}, bundYield.toReversed()))).toContain('mixed-kinds');
});
