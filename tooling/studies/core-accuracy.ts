// Prints the tables of docs/accuracy.md.
// Run: npx tsx --conditions=@ra/source tooling/studies/core-accuracy.ts
import { readFileSync } from 'node:fs';
import * as core from '@ra/core';
import { worstErrors, type FamilyCase } from '../../packages/core/src/distributions/testing/errors.ts';

const printRow = (...cells: unknown[]): void => console.log(`| ${cells.join(' | ')} |`);

const file = new URL('../../packages/core/src/distributions/families.reference.json', import.meta.url);
const cases: FamilyCase[] = JSON.parse(readFileSync(file, 'utf8'), (_, value) =>
  value === 'Infinity' ? Infinity : value,
);
printRow('Family', 'Points', 'Density', 'Tails', 'Quantiles', '99% ES');
for (const family of new Set(cases.map((item) => item.family))) {
  const own = cases.filter((item) => item.family === family);
  const errors = own.map((item) => Object.values(worstErrors(item)));
  const worst = errors[0].map((_, k) => Math.max(...errors.map((row) => row[k])));
  printRow(
    `\`${family}\``,
    own.flatMap(({ points }) => points).length,
    ...worst.map((error) => (error ? error.toExponential(0) : 0)),
  );
}

const normal = core.normal();
const t = core.studentT({ df: 4 });
const rng = core.createRng(1);
const fitT = (x: Float64Array): core.Distribution => core.fittedDistribution(core.fitStudentT(x));
const fitNormal = core.normalTail().fit;
const quick = { resamples: 39, maxSampleSize: 500, rng };
const tests: [string, number, core.Distribution, (x: Float64Array) => core.TestResult][] = [
  ['`jarqueBera`', 20_000, normal, core.jarqueBera],
  ['`dAgostino`', 20_000, normal, core.dAgostino],
  ['`shapiroWilk`', 20_000, normal, core.shapiroWilk],
  ['`kolmogorovSmirnov`', 5000, normal, (x) => core.kolmogorovSmirnov(x, normal)],
  ['`cramerVonMises`', 20_000, normal, (x) => core.cramerVonMises(x, normal)],
  ['`andersonDarling`', 20_000, normal, (x) => core.andersonDarling(x, normal)],
  [
    '`andersonDarling`, misused on a fitted normal',
    5000,
    normal,
    (x) => core.andersonDarling(x, fitNormal(x)),
  ],
  [
    '`goodnessOfFit`, fitted normal',
    2000,
    normal,
    (x) => core.goodnessOfFit(x, fitNormal, quick).andersonDarling,
  ],
  ['`goodnessOfFit`, fitted t(4)', 1000, t, (x) => core.goodnessOfFit(x, fitT, quick).andersonDarling],
];
const sizes = [20, 100, 2000];
console.log();
printRow('Test', 'Samples', ...sizes.map((n) => `n = ${n}`));
for (const [name, samples, truth, test] of tests) {
  const rates = sizes.map((n) => {
    let rejected = 0;
    for (let k = 0; k < samples; k++) rejected += Number(test(truth.sample(n, rng)).pValue <= 0.05);
    return `${((100 * rejected) / samples).toFixed(1)}%`;
  });
  printRow(name, samples, ...rates);
}
