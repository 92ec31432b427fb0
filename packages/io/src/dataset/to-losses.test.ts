import * as core from '@ra/core';
import { describe, expect, test } from 'vitest';
import { readDataset, readTable, toSeries } from '../index.ts';
import { DAY, iso, text } from '../testing/files.ts';
import { samplingOf } from '@ra/core/internal/series';

const daily = (header, values) =>
  text(
    `date,${header}`,
    values.map((value, i) => `${iso(Date.UTC(2020, 0, 1) + i * DAY)},${value}`),
  );
const codes = ({ findings }) => findings.map(({ code, severity }) => `${severity} ${code}`);

describe('rates', () => {
  test.each([
    ['yield (%)', [3.06, 3.15, 3.09], {}],
    ['yield', [3.06, 3.15, 3.09], {}],
    ['yield', [0.0306, 0.0315, 0.0309], {}],
    ['yield', [-0.36, -0.27, -0.33], {}],
    ['spread', [56, 65, 59], {}],
    ['spread_bps', [6, 15, 9], {}],
    ['x', [6, 15, 9], { kind: 'rates', rateScale: 'bp' }],
  ])('in %s %j rise by 9 bp and fall by 6', async (header, values, options) => {
    const { series, summary, tail } = await readDataset(daily(header, values), options);
    expect([[...series.values], series.unit, summary.kind, tail]).toEqual([[9, -6], 'bp', 'rates', 'upper']);
  });

  test('lose by falling where the lower end is bad', async () => {
    const { series } = await readDataset(daily('yield', [3.06, 3.15, 3.09]), { tail: 'lower' });
    expect([...series.values]).toEqual([-9, 6]);
  });

  test('near 0 ask for their scale', async () => {
    const file = daily('yield', [0.05, 0.07, 0.04]);
    expect(codes(await readDataset(file))).toEqual(['warning assumed-rate-scale']);
    expect(codes(await readDataset(file, { rateScale: 'percent' }))).toEqual([]);
  });
});

test.each([
  ['log_return', [0.1, -0.2], {}, 'log', false],
  ['pct_change', [0.1, -0.2], {}, 'simple', false],
  ['return', [0.1, -0.2], {}, 'simple', true],
  ['return (%)', [10, -120], {}, 'log', true],
  ['return', [0.1, -0.2], { returns: 'log' }, 'log', false],
  ['close', [10, 8], {}, 'log', false],
  ['close', [10, 8], { returns: 'simple' }, 'simple', false],
  ['pnl', [10, -8], {}, undefined, false],
])('%s %j with %j compounds as %s', async (header, values, options, compounding, noted) => {
  const dataset = await readDataset(daily(header, values), options);
  expect([dataset.compounding, codes(dataset).includes('info assumed-compounding')]).toEqual([
    compounding,
    noted,
  ]);
});

describe('a change across a long gap', () => {
  const levels = Array.from({ length: 400 }, (_, i) => (i < 200 ? 10 : 20) + (i % 3) / 10);
  const blank = (header) =>
    daily(
      header,
      levels.map((level, i) => (i >= 100 && i < 200 ? '' : level)),
    );
  const absent = (header) => blank(header).replace(/^.*,\n/gm, '');
  const undated = (header) => blank(header).replace(/,\n/g, ',NA\n').replace(/^.*,/gm, '');

  test.each(
    [blank, absent, undated].flatMap((form) => [
      ['close', form],
      ['yield (%)', form],
    ]),
  )('is left out of %s (%#)', async (header, form) => {
    const dataset = await readDataset(form(header));
    expect(dataset.summary.count).toBe(298);
    expect(dataset.series.values.some((value) => Math.abs(value) > 25)).toBe(false);
    expect(codes(dataset)).toContain('info change-across-gap');
    expect(codes(dataset)).not.toContain('warning possible-split');
    expect(core.losses(dataset.original, dataset.lossOptions).values).toEqual(dataset.series.values);
    expect(dataset.code.lines.at(-1)).toContain('longGaps');
  });
});

describe('claims that are dated by a period cover it whole', () => {
  const claims = (header, labels) =>
    text(
      `${header},claim`,
      labels.map((label, i) => `${label},${100 + ((i * 37) % 91)}.5`),
    );
  const each = (labels, times) => labels.flatMap((label) => Array(times).fill(label));

  test.each([
    ['year', each([2019, 2020, 2021, 2022, 2023], 8), 5],
    ['year', [2011, 2012, 2012, 2013, 2014, 2015, 2015, 2016, 2019, 2020], 10],
    ['quarter', each(['2020Q1', '2020Q2', '2020Q4', '2021Q2'], 5), 1.5],
    ['month', each(['2020-01', '2020-02', '2020-03'], 9), 0.25],
    ['date', each(['2019-12-31', '2020-12-31', '2021-12-31'], 9), 3],
  ])('by %s (%#)', async (header, labels, years) => {
    const file = claims(header, labels);
    const { summary, sampling, findings } = await readDataset(file);
    expect(sampling).toMatchObject({ record: 'events', observedYears: years });
    expect(samplingOf(toSeries(await readTable(file)))).toEqual(sampling);
    expect([summary.kind, findings]).toEqual(['losses', []]);
    expect(summary.description).not.toMatch(/annual|monthly|quarterly/);
  });
});
