// Prints the table of rejection rates in docs/methods/backtests.md.
// Run from the repository's root: npx tsx --conditions=@ra/source tooling/studies/backtests.ts [records]
import * as backtest from '@ra/backtest';
import type { TrackRecord } from '@ra/backtest';
import { createRng, normal, studentT, type Distribution, type Rng } from '@ra/core';

const RECORDS = Number(process.argv[2] ?? 1000);
const DAYS = 2500;
const LEVEL = 0.99;
const BURN_IN = 500;
const innovations = studentT({ df: 5, scale: Math.sqrt(3 / 5) });

interface Path {
  readonly losses: Float64Array;
  readonly volatility: Float64Array;
}

/** GARCH(1,1) with omega 0.02, alpha 0.1 and beta 0.88, so the long-run variance is 1. */
function simulate(days: number, rng: Rng): Path {
  const losses = innovations.sample(BURN_IN + days, rng);
  const volatility = new Float64Array(losses.length);
  for (let day = 0, variance = 1; day < losses.length; day++) {
    volatility[day] = Math.sqrt(variance);
    losses[day] *= volatility[day];
    variance = 0.02 + 0.1 * losses[day] ** 2 + 0.88 * variance;
  }
  return { losses: losses.slice(BURN_IN), volatility: volatility.slice(BURN_IN) };
}

function recordOf({ losses, volatility }: Path, shape: Distribution): TrackRecord {
  const [risk, shortfall] = [shape.quantile(LEVEL), shape.expectedShortfall(LEVEL)];
  return {
    level: LEVEL,
    losses,
    volatility,
    valueAtRisk: volatility.map((scale) => scale * risk),
    expectedShortfall: volatility.map((scale) => scale * shortfall),
    tailProbability: losses.map((loss, day) => shape.survival(loss / volatility[day])),
  };
}

const MODELS: Record<string, (path: Path) => TrackRecord> = {
  'True model': (path) => recordOf(path, innovations),
  'Normal tail': (path) => recordOf(path, normal()),
  'Constant volatility': ({ losses }) => recordOf({ losses, volatility: losses.map(() => 1) }, innovations),
};

/** With 199 resamples, a simulated test at 5% has exactly that size. */
const simulation = (rng: Rng): backtest.SimulationOptions => ({ resamples: 199, rng });

const TESTS: Record<string, (record: TrackRecord, rng: Rng) => Record<string, number>> = {
  Binomial: (record) => ({ '': backtest.binomialTest(record).pValue }),
  Kupiec: (record) => ({ '': backtest.kupiecTest(record).pValue }),
  Christoffersen(record) {
    const { independence, conditionalCoverage } = backtest.christoffersenTest(record);
    return { ', independence': independence.pValue, ', conditional coverage': conditionalCoverage.pValue };
  },
  Duration(record, rng) {
    const { pValue, asymptoticPValue } = backtest.durationTest(record, simulation(rng));
    return { '': pValue, ', `asymptoticPValue`': asymptoticPValue };
  },
  'Dynamic quantile'(record, rng) {
    const { pValue, asymptoticPValue } = backtest.dynamicQuantileTest(record, simulation(rng));
    return { '': pValue, ', `asymptoticPValue`': asymptoticPValue };
  },
  'Traffic light, not green': (record) => ({ '': Number(backtest.trafficLight(record).zone === 'green') }),
  'McNeil-Frey': (record, rng) => ({ '': backtest.mcNeilFreyTest(record, simulation(rng)).pValue }),
  'Acerbi-Szekely': (record, rng) => ({ '': backtest.acerbiSzekelyTest(record, simulation(rng)).pValue }),
  'Probability histogram': (record) => ({ '': backtest.probabilityHistogram(record).pValue }),
  Berkowitz: (record) => ({ '': backtest.berkowitzTest(record).pValue }),
};

/** The tests behind the analysis's verdict. */
const DECIDING = [
  'Binomial',
  'Christoffersen, independence',
  'Christoffersen, conditional coverage',
  'Duration',
  'Dynamic quantile',
  'McNeil-Frey',
  'Acerbi-Szekely',
];

/** The true forecasts with persistent errors of about 10%. Any two of these are equally good. */
function blurred({ losses, volatility }: Path, rng: Rng): TrackRecord {
  let error = 0.1 * rng.normal();
  const wrong = volatility.map((scale) => scale * Math.exp((error = 0.9 * error + 0.0436 * rng.normal())));
  const [risk, shortfall] = [innovations.quantile(LEVEL), innovations.expectedShortfall(LEVEL)];
  const valueAtRisk = wrong.map((scale) => scale * risk);
  return { level: LEVEL, losses, valueAtRisk, expectedShortfall: wrong.map((scale) => scale * shortfall) };
}

const rejections = new Map<string, number[]>();
function tally(row: string, column: number, pValue: number): void {
  const counts = rejections.get(row) ?? Object.keys(MODELS).map(() => 0);
  counts[column] += Number(pValue <= 0.05);
  rejections.set(row, counts);
}

for (let index = 0; index < RECORDS; index++) {
  const rng = createRng(2024).stream(index);
  const path = simulate(DAYS, rng);
  const records = Object.values(MODELS).map((model) => model(path));
  records.forEach((record, column) => {
    const pValues = new Map<string, number>();
    for (const [name, test] of Object.entries(TESTS)) {
      for (const [variant, pValue] of Object.entries(test(record, rng))) pValues.set(name + variant, pValue);
    }
    for (const [row, pValue] of pValues) tally(row, column, pValue);
    const least = Math.min(...DECIDING.map((row) => pValues.get(row) ?? NaN));
    tally('Verdict: doubtful or fails', column, least);
    tally('Verdict: fails', column, least * DECIDING.length);
    const [first, second] = column === 0 ? [blurred(path, rng), blurred(path, rng)] : [records[0], record];
    for (const score of ['quantile', 'fissler-ziegel'] as const) {
      tally(
        `Diebold-Mariano, \`${score}\``,
        column,
        backtest.dieboldMarianoTest(first, second, { score }).pValue,
      );
    }
  });
}

console.log(`| Test | ${Object.keys(MODELS).join(' | ')} |\n| --- | ---: | ---: | ---: |`);
for (const [row, counts] of rejections) {
  console.log(
    `| ${row} | ${counts.map((count) => `${((100 * count) / RECORDS).toFixed(1)}%`).join(' | ')} |`,
  );
}
