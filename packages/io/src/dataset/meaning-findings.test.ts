import { createRng } from '@ra/core';
import { expect, test } from 'vitest';
import { readDataset } from '../index.ts';
import { DAY, iso, text } from '../testing/files.ts';

const rng = createRng(5);
const draw = (make, length = 400) => Array.from({ length }, (_, i) => make(i));
const weekday = (i) => iso(Date.UTC(2018, 0, 1) + (7 * Math.floor(i / 5) + (i % 5)) * DAY);
const dated = (name, values) =>
  text(
    `date,${name}`,
    values.map((value, i) => `${weekday(i)},${value.toFixed(2)}`),
  );
const walk = (level, length) => draw(() => (level += 0.04 * rng.normal()), length);
const warnings = ({ findings }) =>
  findings.filter(({ severity }) => severity === 'warning').map(({ code }) => code);

test.each(['Cumulative return', 'P&L'])('a running total headed %s is named', async (name) => {
  expect(warnings(await readDataset(dated(name, walk(-0.1))))).toContain('cumulative-values');
});

test('short records of returns are seldom taken for running totals', async () => {
  let named = 0;
  for (let run = 0; run < 100; run++)
    named += warnings(
      await readDataset(
        dated(
          'return',
          draw(() => rng.normal(), 36),
        ),
      ),
    ).filter((code) => code === 'cumulative-values').length;
  expect(named).toBeLessThanOrEqual(2);
});

test('Rendite is a return or a yield, as its values show', async () => {
  const kindOf = async (name, values) => (await readDataset(dated(name, values))).summary.kind;
  expect(
    await kindOf(
      'Rendite',
      draw(() => rng.normal()),
    ),
  ).toBe('returns');
  expect(await kindOf('Bund 10J Rendite', walk(-0.1))).toBe('rates');
  expect(await kindOf('UST10', walk(3))).toBe('rates');
  const { findings } = await readDataset(dated('Rendement', walk(3)));
  expect(findings[0].actions.map(({ dataOptions }) => dataOptions.kind)).toContain('rates');
});

test('negative amounts have their low end studied, under a question', async () => {
  const file = dated(
    'claim',
    draw(() => -Math.exp(5 + rng.normal())),
  );
  const dataset = await readDataset(file);
  expect([dataset.tail, warnings(dataset)]).toEqual(['lower', ['ambiguous-tail']]);
  expect(warnings(await readDataset(file, { tail: 'lower' }))).toEqual([]);
  expect(
    (
      await readDataset(
        dated(
          'temp',
          draw(() => -40 + 5 * rng.normal()),
        ),
      )
    ).tail,
  ).toBe('upper');
});

test('lone early years are named if they are among the worst', async () => {
  const gauged = draw((i) => `${1950 + i},${(300 - 80 * Math.log(-Math.log(rng.uniform()))).toFixed(1)}`, 60);
  const file = (...early) => text('year,peak flow', early, gauged);
  const [finding] = (await readDataset(file('1771,1100', '1820,990'))).findings;
  expect(finding).toMatchObject({
    code: 'possible-historic-values',
    actions: [{ dataOptions: { from: '1950' } }],
  });
  expect(warnings(await readDataset(file('1771,1100', '1820,990'), { from: '1950' }))).toEqual([]);
  expect(warnings(await readDataset(file('1902,560')))).toEqual(['possible-historic-values']);
  expect(warnings(await readDataset(file('1931,310', '1938,990')))).toEqual([]);
});

test.each([
  ['min_temperature.csv', 'lower', ['ambiguous-tail']],
  ['temperature 10 min.csv', 'upper', []],
])('unnamed values in %s have their %s end studied', async (fileName, tail, codes) => {
  const dataset = await readDataset(
    dated(
      'value (°C)',
      draw(() => 20 + 3 * rng.normal()),
    ),
    { fileName },
  );
  expect([dataset.tail, warnings(dataset)]).toEqual([tail, codes]);
});
