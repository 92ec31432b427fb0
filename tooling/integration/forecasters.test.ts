import { binomialTest, kupiecTest, rollingForecast } from '@ra/backtest';
import { createRng, empiricalTail, studentT, unconditionalForecaster } from '@ra/core';
import { createRegistry, plugin as core } from '@ra/core/plugin';
import { gpdTail } from '@ra/evt';
import { plugin as evt } from '@ra/evt/plugin';
import { lossHistory, stockPortfolio } from '@ra/portfolio';
import { ewmaForecaster, garchForecaster } from '@ra/ts';
import { plugin as ts } from '@ra/ts/plugin';
import { describe, expect, it } from 'vitest';
import { exampleColumn, exampleSeries, expectClose, readReference } from '../testing/index.ts';

const registry = createRegistry([core, evt, ts]);
const pairings = registry.forecasters.flatMap((family) =>
  registry.tailEstimators.map((tail) => [`${family.id}-${tail.id}`, family, tail] as const),
);
const bmw = exampleColumn('bmw-returns', 'return').map((value) => -100 * value);
const losses = bmw.slice(0, 520);
const options = { window: 500, refitEvery: 7 };

describe.each(pairings)('the forecaster %s', (id, family, tail) => {
  const forecaster = family.create(tail);
  const roll = (data: Float64Array, more = {}) => rollingForecast(data, forecaster, { ...options, ...more });

  it('holds no state, leaves its window alone, and orders its risks', () => {
    expect(forecaster.id).toBe(id);
    const window = losses.slice(0, 500);
    const forecast = forecaster.forecast(window, {
      model: forecaster.fit?.(window),
      horizon: 1,
      rng: createRng(),
    });
    expect(window).toEqual(losses.slice(0, 500));
    window.fill(0);
    const [low, high] = rollingForecast(losses, forecaster, { ...options, level: [0.95, 0.99] });
    expect(high).toEqual(roll(losses));
    expect(high.findings).toEqual([]);
    expect(forecast.quantile(0.99)).toBe(high.valueAtRisk[0]);
    high.valueAtRisk.forEach((risk, day) => {
      expect(risk).toBeGreaterThan(low.valueAtRisk[day]);
      expect(high.expectedShortfall[day]).toBeGreaterThan(risk);
      expect(high.tailProbability[day] < 0.05).toBe(losses[500 + day] > low.valueAtRisk[day]);
    });
  });

  it("never sees its own day, and sees yesterday's between refits", () => {
    const [calm, crash] = [roll(losses), roll(losses.with(510, 25))];
    expect(crash.expectedShortfall.slice(0, 11)).toEqual(calm.expectedShortfall.slice(0, 11));
    expect(crash.expectedShortfall[11]).toBeGreaterThan(1.02 * calm.expectedShortfall[11]);
  });

  it('does not depend on units', () => {
    const small = roll(losses.map((loss) => loss / 1e4));
    roll(losses).valueAtRisk.forEach((risk, day) => expectClose(1e4 * small.valueAtRisk[day], risk, 1e-4));
  });

  it('forecasts a sum of four days at about twice the risk, the same for the same seed', () => {
    const short = losses.slice(0, 504);
    const sum = roll(short, { horizon: 4, level: 0.95 });
    expect(roll(short, { horizon: 4, level: 0.95 })).toEqual(sum);
    expectClose(sum.valueAtRisk[0] / roll(short, { level: 0.95 }).valueAtRisk[0], 2, 0.3);
  });

  it('is violated at about the stated rate by independent losses', () => {
    const record = roll(studentT({ df: 8 }).sample(900, createRng(6)), {
      window: 300,
      level: 0.95,
      refitEvery: 100,
    });
    expect(binomialTest(record).pValue).toBeGreaterThan(0.01);
  });

  it('is what its expression makes', async () => {
    const imports = [family, tail].flatMap(({ expression }) => Object.keys(expression?.imports ?? {}));
    const scope = Object.assign({}, ...(await Promise.all(imports.map((module) => import(module)))));
    const source = `const tail = ${tail.expression?.text}; return ${family.expression?.text};`;
    const written = new Function(...Object.keys(scope), source)(...Object.values(scope));
    expect(rollingForecast(losses, written, options)).toEqual(roll(losses));
  });
});

it('gives the conditional EVT forecasts of fGarch with evd', () => {
  const { conditional } = readReference(
    new URL('../../packages/backtest/src/backtest.reference.json', import.meta.url),
  );
  const forecaster = garchForecaster({ mean: { ar: 1 }, tail: gpdTail() });
  const record = rollingForecast(bmw.slice(3000, 4060), forecaster, { window: 1000 });
  // fGarch starts its recursions differently.
  for (const [day, risk, shortfall] of conditional) {
    expectClose(record.valueAtRisk[day], risk, 0.005);
    expectClose(record.expectedShortfall[day], shortfall, 0.005);
  }
});

it("takes a portfolio's loss history as it is", () => {
  const { time, values } = exampleSeries('bmw-returns', 'return');
  const changes = [{ time: time.slice(0, 700), values: values.slice(0, 700) }];
  const record = rollingForecast(lossHistory(stockPortfolio([1000]), changes), ewmaForecaster(), {
    window: 500,
  });
  expect(record.time).toEqual(time.slice(500, 700));
  expectClose(record.losses[0], -1000 * Math.expm1(values[500]), 1e-12);
  expect(kupiecTest(record).n).toBe(200);
});

it('backtests a long and a short position on their common dates', () => {
  const { time, values } = exampleSeries('bmw-returns', 'return');
  const long = { time: time.slice(0, 600), values: values.slice(0, 600) };
  const short = { time: time.slice(50, 650), values: values.slice(1050, 1650) };
  const history = lossHistory(stockPortfolio({ long: 1000, short: -400 }), { short, long });
  const record = rollingForecast(history, unconditionalForecaster(empiricalTail()), { window: 500 });
  const byHand = Array.from(
    { length: 550 },
    (_, t) => 400 * Math.expm1(values[1050 + t]) - 1000 * Math.expm1(values[50 + t]),
  );
  expect(record.time).toEqual(time.slice(550, 600));
  record.valueAtRisk.forEach((risk, day) => {
    expectClose(risk, byHand.slice(day, day + 500).sort((a, b) => a - b)[494], 1e-12);
    expectClose(record.losses[day], byHand[500 + day], 1e-10);
  });
});
