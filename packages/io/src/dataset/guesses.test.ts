import { createRng } from '@ra/core';
import { describe, expect, test } from 'vitest';
import { readDataset, readTable, toSeries } from '../index.ts';
import { DAY, iso, text } from '../testing/files.ts';

const rng = createRng(11);
const draw = (make, length = 400) => Array.from({ length }, (_, i) => make(i));
const whole = (least, most) => draw(() => least + Math.floor(rng.uniform() * (most - least + 1)));
const noise = (size, length) => draw(() => +(size * rng.normal()).toFixed(4), length);
const amounts = () => draw(() => +Math.exp(7 + 1.2 * rng.normal()).toFixed(2));
const walk = (start, move, length) =>
  draw(() => +(start *= Math.exp(move * rng.normal())).toFixed(4), length);
const yields = (level, length) => draw(() => +(level += 0.04 * rng.normal()).toFixed(2), length);
const weekdays = (i) => iso(Date.UTC(2018, 0, 1) + (7 * Math.floor(i / 5) + (i % 5)) * DAY);
const days = (i) => iso(Date.UTC(2018, 0, 1) + i * DAY);
const months = (i) => iso(Date.UTC(1990, i));

function file(columns, date) {
  const values = Object.values(columns);
  return text(
    [...(date ? ['date'] : []), ...Object.keys(columns)].join(),
    values[0].map((_, i) => [...(date ? [date(i)] : []), ...values.map((column) => column[i])].join()),
  );
}
const questions = ({ findings }) => findings.filter(({ code }) => code.startsWith('ambiguous'));

describe('the column', () => {
  const speeds = () => draw(() => Math.round(60 * Math.exp(0.4 * rng.normal())));
  test.each([
    ['ClaimAmount', { IDpol: whole(1e5, 4e6), ClaimAmount: amounts() }],
    ['Summe', { Vertrag: whole(1e5, 4e6), Summe: amounts() }],
    ['x2', { k: whole(1, 6), x2: amounts() }],
    ['IncurLoss', { GRCODE: whole(100, 99999), age_of_driver: whole(18, 90), IncurLoss: amounts() }],
    ['charges', { age: whole(18, 64), bmi: walk(25, 0.01), charges: amounts() }],
    ['Insured loss', { 'Sum insured': amounts(), 'Insured loss': amounts() }],
    ['Total', { Building: amounts(), Profits: amounts(), Total: amounts(), lat: noise(1) }, 'asks'],
    ['time', { time: amounts(), poison: whole(1, 3) }],
    ['Kapanis', { Kapanis: walk(40, 0.02), Hacim: amounts() }, 'asks'],
    ['F', { D: whole(0, 360), F: speeds() }],
    ['depth', { lat: noise(20), lon: noise(50), depth: amounts() }],
    ['h', { '': draw((i) => (i * 7) % 400), h: noise(1).map(Math.abs) }],
    ['rain 24 hour', { q: noise(1), 'rain 24 hour': amounts() }],
    ['Actual P&L', { 'VaR 99%': walk(2e4, 0.01), 'Actual P&L': noise(1e4) }],
    ['ret', { close: walk(50, 0.01), VaR_95: walk(0.02, 0.01), ret: noise(0.01) }],
    ['AAPL', { AAPL: walk(90, 0.02), COST: walk(200, 0.01), SNOW: walk(150, 0.03) }],
    ['AAPL', { AAPL: noise(0.02), COST: noise(0.01), DOW: noise(0.03) }],
  ])('is %s (%#)', async (name, columns, asks = undefined) => {
    const dataset = await readDataset(file(columns));
    expect(dataset.summary.column).toBe(name);
    expect(toSeries(await readTable(file(columns))).name).toBe(name);
    expect(questions(dataset).some(({ code }) => code === 'ambiguous-column')).toBe(asks === 'asks');
  });

  test('is asked for among several measures, until any answer is given', async () => {
    const weather = file({ tmax: noise(5), rain: amounts(), wind: speeds() }, days);
    const [question] = questions(await readDataset(weather));
    expect(question).toMatchObject({ code: 'ambiguous-column', severity: 'warning' });
    expect(question.actions.map(({ dataOptions }) => dataOptions.column).sort()).toEqual([
      'rain',
      'tmax',
      'wind',
    ]);
    for (const { dataOptions } of question.actions) {
      const { findings } = await readDataset(weather, dataOptions);
      expect(findings.filter(({ code }) => code.endsWith('-column'))).toEqual([]);
    }
  });

  test('of a quote is its close, without a word', async () => {
    const close = walk(80, 0.01);
    const quote = { Open: close, High: close, Low: close, Close: close, Volume: whole(1e5, 1e7) };
    const { summary, findings } = await readDataset(file(quote, weekdays));
    expect([summary.column, findings]).toEqual(['Close', []]);
  });
});

describe('the kind', () => {
  test.each([
    ['rates', { DGS10: yields(3) }, weekdays],
    ['rates', { 'Bid yield': yields(3) }, weekdays],
    ['rates', { '3 Mo': yields(2), '10 Yr': yields(3) }, weekdays],
    ['rates', { 'CDS spread': walk(120, 0.03) }, weekdays],
    ['rates', { 'policy rate': draw((i) => 1 + Math.floor(i / 90) / 4) }, days],
    ['measurements', { 'yield (kg)': walk(5, 0.02) }, days],
    ['measurements', { yield: draw(() => 70 + rng.normal()) }],
    ['prices', { Bund: walk(130, 0.004) }, weekdays],
    ['prices', { 'exchange rate': walk(1.1, 0.005) }, weekdays],
    ['prices', { COST: walk(200, 0.01), KO: walk(40, 0.01), GE: walk(90, 0.01) }, weekdays],
    ['returns', { 'Mkt-RF': noise(4) }, months],
    ['profit-and-loss', { Actual: noise(1e4), VaR: walk(2e4, 0.01) }, weekdays],
  ])('is %s, unasked (%#)', async (kind, columns, date = undefined) => {
    const dataset = await readDataset(file(columns, date));
    expect([dataset.summary.kind, questions(dataset)]).toEqual([kind, []]);
  });

  test.each([
    ['prices', 'measurements', { KO: walk(40, 0.05, 60), GE: walk(30, 0.07, 60) }, months],
    ['prices', 'measurements', { Value: walk(900, 0.01) }, weekdays],
    ['prices', 'rates', { r1: yields(4) }, weekdays],
    ['measurements', 'returns', { fund: noise(3) }, months],
    ['measurements', 'prices', { price: amounts() }],
    ['measurements', 'rates', { CDS: amounts() }],
  ])('is taken for %s, and could be %s (%#)', async (kind, other, columns, date = undefined) => {
    const dataset = await readDataset(file(columns, date));
    const [question] = questions(dataset);
    expect([dataset.summary.kind, question.code]).toEqual([kind, 'ambiguous-kind']);
    expect(question.actions.map(({ dataOptions }) => dataOptions.kind)).toEqual(
      expect.arrayContaining([kind, other]),
    );
    for (const { dataOptions } of question.actions)
      expect(
        questions(await readDataset(file(columns, date), dataOptions)).map(({ code }) => code),
      ).not.toContain('ambiguous-kind');
  });

  test('of short price series is seldom missed without a question', async () => {
    let silent = 0;
    for (let run = 0; run < 100; run++) {
      const dataset = await readDataset(file({ Acme: walk(40, 0.06, 60) }, months));
      if (dataset.summary.kind !== 'prices' && questions(dataset).length === 0) silent++;
    }
    expect(silent).toBeLessThanOrEqual(3);
  });

  test('of a quote is asked for where its title says yield', async () => {
    const dataset = await readDataset(file({ Price: yields(3) }, weekdays), {
      fileName: '10-Year Bond Yield.csv',
    });
    expect([dataset.summary.kind, questions(dataset).length]).toEqual(['rates', 1]);
  });
});

describe('one value a year', () => {
  const years = (i) => String(1950 + i);
  const peaks = () => draw(() => +(100 - 30 * Math.log(-Math.log(rng.uniform()))).toFixed(1), 60);
  const rising = () => draw((i) => +(7000 + 2 * i + 5 * rng.normal()).toFixed(1), 60);
  test.each([
    ['flow', 'data.csv', peaks, 'maxima', false],
    ['flow', 'with index and total.csv', peaks, 'maxima', false],
    ['max daily mean flow', 'data.csv', peaks, 'maxima', false],
    ['mean daily flow', 'annual peaks.csv', peaks, 'maxima', false],
    ['peak level', 'data.csv', rising, 'maxima', false],
    ['mean flow', 'data.csv', peaks, 'measurements', false],
    ['total rain', 'data.csv', peaks, 'measurements', false],
    ['GDP', 'data.csv', rising, 'measurements', false],
    ['total damage', 'data.csv', peaks, 'losses', false],
    ['damage', 'data.csv', peaks, 'losses', true],
    ['rain', 'annual totals.csv', peaks, 'measurements', true],
    ['sea level', 'data.csv', rising, 'measurements', true],
  ])('of %s in %s', async (name, fileName, values, kind, asks) => {
    const dataset = await readDataset(file({ [name]: values() }, years), { fileName });
    const offered = questions(dataset).flatMap(({ actions }) =>
      actions.map(({ dataOptions }) => dataOptions.kind),
    );
    expect([dataset.summary.kind, offered.includes('maxima')]).toEqual([kind, asks]);
  });
});

describe('a walk that is no price', () => {
  const river = (level = 0) =>
    draw(
      () =>
        +(
          200 *
          Math.exp(
            (level = 0.98 * level + (rng.uniform() < 0.2 ? 0.15 * rng.uniform() : 0) + 0.005 * rng.normal()),
          )
        ).toFixed(1),
      2000,
    );

  test('is known by quick rises and slow falls', async () => {
    const dataset = await readDataset(file({ Wildbach: river() }, days));
    expect([dataset.summary.kind, questions(dataset)]).toEqual(['measurements', []]);
  });

  test('is known by the station above it', async () => {
    const { summary } = await readDataset(
      `# Station: Lakeside\n${file({ Original: walk(300, 0.01) }, days)}`,
    );
    expect(summary.kind).toBe('measurements');
  });

  test('is asked about if it goes on at weekends, unless it has a ticker', async () => {
    expect(questions(await readDataset(file({ Lakeside: walk(300, 0.01) }, days)))).toHaveLength(1);
    expect(questions(await readDataset(file({ BTC: walk(300, 0.01) }, days)))).toEqual([]);
  });

  test('is seldom seen in prices', async () => {
    let missed = 0;
    for (let run = 0; run < 60; run++)
      if ((await readDataset(file({ Acme: walk(400, 0.01, 1600) }))).summary.kind !== 'prices') missed++;
    expect(missed).toBeLessThanOrEqual(2);
  });
});

test('return periods in a short table without dates are not maturities', async () => {
  const depths = (least) => draw((i) => least + 3.1 * i, 12);
  expect((await readDataset(file({ '2-yr': depths(5), '10-yr': depths(8) }))).summary.kind).toBe(
    'measurements',
  );
});

test.each([
  ['age', true],
  ['winddirection_10m', true],
  ['zone', true],
  ['flow per year', false],
  ['elevation', false],
])('a lone column called %s draws a question: %s', async (name, asks) => {
  const { findings } = await readDataset(file({ [name]: whole(18, 90) }, days));
  expect(findings.some(({ code }) => code === 'ambiguous-column')).toBe(asks);
});

test.each(['caudal_minimo', 'debit minimal', 'Qmin', 'Visibility'])(
  'low values of %s are the bad ones',
  async (name) => {
    expect((await readDataset(file({ [name]: amounts() }))).summary.tail).toBe('lower');
  },
);

test('a price index is not studied for the prices beside it', async () => {
  const { summary } = await readDataset(
    file({ 'Consumer Price Index': walk(90, 0.002), 'Real Price': walk(90, 0.03) }, months),
  );
  expect(summary.column).toBe('Real Price');
});

test('a count of days from some start is not studied', async () => {
  const { summary } = await readDataset(file({ a: draw((i) => (113225 + i / 24).toFixed(5)), b: noise(3) }));
  expect(summary.column).toBe('b');
});

test('of bids and offers the closing bid is studied', async () => {
  const quote = Object.fromEntries(
    ['BidOpen', 'BidHigh', 'BidClose', 'AskClose'].map((name) => [name, walk(1.3, 0.005)]),
  );
  expect((await readDataset(file(quote, weekdays))).summary.column).toBe('BidClose');
});

test.each([
  ['SP500', 'losses.csv', 'losses'],
  ['neg_log_return', 'data.csv', 'losses'],
  ['SP500', 'negative returns.csv', 'losses'],
  ['return', 'losses.csv', 'returns'],
  ['SP500', 'returns.csv', 'returns'],
])('changes headed %s in %s are %s', async (name, fileName, kind) => {
  const dataset = await readDataset(file({ [name]: noise(1) }, weekdays), { fileName });
  expect([dataset.summary.kind, questions(dataset).length]).toEqual([kind, Number(kind === 'losses')]);
});

test('whole numbers under Q_ are a flow if they take many values, and otherwise a flag', async () => {
  const { columns } = await readTable(file({ Q_cfs: amounts().map(Math.round), Q_RR: whole(0, 2) }, days));
  expect(columns.map(({ role }) => role)).toEqual(['time', 'measurement', 'label']);
});
