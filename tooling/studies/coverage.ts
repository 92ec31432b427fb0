// How often each kind of 95% interval covers the true 100-year level.
// Usage, after a build: npx tsx tooling/studies/coverage.ts [RUNS] [KIND...]
import { createRng, isRaError, type IntervalMethod } from '@ra/core';
import { fitGev, gev, returnLevel } from '@ra/evt';

const [runsText = '2000', ...named] = process.argv.slice(2);
const runs = Number(runsText);
const kinds = (
  named.length > 0 ? named : ['profile', 'calibrated', 'delta', 'bootstrap', 'simulation']
) as IntervalMethod[];

function coverages(n: number, shape: number): string[] {
  const truth = gev({ location: 0, scale: 1, shape });
  const level = truth.upperQuantile(0.01);
  const covered = kinds.map(() => 0);
  let warned = 0;
  for (let run = 0; run < runs; run++) {
    const fit = fitGev(truth.sample(n, createRng(n).stream(run)));
    if (fit.findings.some(({ code }) => code === 'low-coverage')) warned++;
    kinds.forEach((interval, k) => {
      try {
        const { lower, upper } = returnLevel(fit, 100, {
          interval,
          resamples: interval === 'simulation' ? 999 : 119,
          seed: run,
        });
        if (lower <= level && level <= upper) covered[k]++;
      } catch (error) {
        // A fit or an interval that fails covers nothing.
        if (!isRaError(error) || error.code !== 'not-converged') throw error;
      }
    });
  }
  return [...covered, warned].map((count) => `${((100 * count) / runs).toFixed(1)}%`);
}

console.log(`| Maxima | Shape | ${kinds.join(' | ')} | Fits that warn |`);
console.log(`|${' --- |'.repeat(kinds.length + 3)}`);
for (const n of [15, 30, 50, 100]) {
  for (const shape of [-0.2, 0, 0.3]) console.log(`| ${n} | ${shape} | ${coverages(n, shape).join(' | ')} |`);
}
