// Compares the maxima that fitArima finds, and the models that autoArima chooses, with R's on simulated series.
// From the repository's root, with R and forecast: npx tsx --conditions=@ra/source tooling/studies/arima-optima.ts
import { execFileSync } from 'node:child_process';
import { createRng } from '@ra/core';
import { autoArima, fitArima, isStationary, simulateArima, type ArimaOrder } from '@ra/ts';

const rng = createRng(1);
const draw = (count: number): number[] => Array.from({ length: count }, () => 1.9 * rng.uniform() - 0.95);

function series(seasonal: boolean): { values: Float64Array; differences: number } {
  const differences = rng.integer(2);
  let ar = draw(rng.integer(3));
  while (!isStationary({ ar })) ar = draw(ar.length);
  const season = seasonal ? { ar: draw(rng.integer(2)), ma: draw(rng.integer(2)), period: 4 } : undefined;
  const process = { ar, ma: draw(rng.integer(3)), differences, seasonal: season };
  return { values: simulateArima(process, [40, 100, 300][rng.integer(3)], { rng }), differences };
}

const inR = (values: Float64Array): string =>
  `ts(c(${values.join(',\n').replaceAll('NaN', 'NA')}), frequency = 4)`;

/** Each case has our score, where higher is better, and the R code for the same score. */
function compare(title: string, cases: readonly { ours: number; code: string }[]): void {
  const calls = cases.map(
    ({ code }) => `cat(tryCatch(format(${code}, digits = 12), error = function(e) NaN), "")`,
  );
  const input = `options(warn = -1); suppressMessages(library(forecast))\n${calls.join('\n')}`;
  const theirs = execFileSync('Rscript', ['-'], { input, encoding: 'utf8' }).trim().split(' ').map(Number);
  const gains = cases.map(({ ours }, i) => ours - theirs[i]);
  const count = (values: number[], test: (value: number) => boolean): number => values.filter(test).length;
  console.log(title, {
    cases: cases.length,
    better: count(gains, (gain) => gain > 0.02),
    worse: count(gains, (gain) => gain < -0.02),
    worst: Math.min(...gains.filter(Number.isFinite)),
    weFailed: cases.filter(({ ours }) => Number.isNaN(ours)).length,
    rFailed: count(theirs, Number.isNaN),
  });
}

compare(
  'Log-likelihood, at orders drawn without regard to the truth',
  Array.from({ length: 400 }, (_, i) => {
    const { values, differences } = series(i % 3 === 0);
    if (i % 4 === 0) for (let k = 0; k < 4; k++) values[rng.integer(values.length)] = NaN;
    const order: ArimaOrder = [rng.integer(4), differences, rng.integer(4)];
    const season: ArimaOrder = i % 3 === 0 ? [rng.integer(2), 0, rng.integer(2)] : [0, 0, 0];
    const ours = fitArima(values, { order, seasonal: { order: season, period: 4 } }).logLik;
    return { ours, code: `arima(${inR(values)}, c(${order.join()}), c(${season.join()}))$loglik` };
  }),
);

compare(
  'AICc of the chosen model, with the differences given',
  Array.from({ length: 100 }, (_, i) => {
    const seasonal = i % 2 === 0;
    const { values, differences } = series(seasonal);
    const ours = -autoArima(values, { period: seasonal ? 4 : 1, differences, seasonalDifferences: 0 }).aicc;
    return {
      ours,
      code: `-auto.arima(${inR(values)}, d = ${differences}, D = 0, seasonal = ${seasonal ? 'TRUE' : 'FALSE'})$aicc`,
    };
  }),
);
