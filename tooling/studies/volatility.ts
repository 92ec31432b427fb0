// How often do the 95% intervals of a GARCH fit hold the truth?
// Usage: npx tsx --conditions=@ra/source tooling/studies/volatility.ts [garch|aparch]
import { conditionalRisk, filterGarch, fitGarch, garchModel, simulateGarch } from '@ra/ts';

const SAMPLES = 200;
const DYNAMICS = {
  garch: { omega: 0.02, alpha1: 0.08, beta1: 0.9 },
  aparch: { omega: 0.025, alpha1: 0.08, gamma1: 0.4, beta1: 0.91, power: 1.4 },
};
const volatility = process.argv[2] === 'aparch' ? 'aparch' : 'garch';
const truth = garchModel({
  volatility,
  innovations: 't',
  params: { mean: 0.03, ...DYNAMICS[volatility], df: 6 },
});

console.log(
  '| Values | VaR, 1 step | ES, 1 step | VaR, 5 steps | ES, 5 steps |\n| --- | --- | --- | --- | --- |',
);
for (const n of [250, 1000, 4000]) {
  const held = [0, 0, 0, 0];
  for (let seed = 1; seed <= SAMPLES; seed++) {
    const { values } = simulateGarch(truth, n, { seed });
    const fit = fitGarch(values, truth.specification);
    // A fit that fails counts as a miss.
    if (!fit.converged) continue;
    [1, 5].forEach((horizon, i) => {
      const options = { horizon, paths: 10_000, seed: SAMPLES + seed, tail: 'lower' } as const;
      const known = conditionalRisk(filterGarch(truth, values), 0.99, {
        ...options,
        paths: 60_000,
        seed: 2 * SAMPLES + seed,
      });
      const found = conditionalRisk(fit, 0.99, options);
      (['valueAtRisk', 'expectedShortfall'] as const).forEach((measure, j) => {
        const { lower, upper } = found[measure];
        if (lower <= known[measure].estimate && known[measure].estimate <= upper) held[2 * i + j]++;
      });
    });
  }
  console.log(`| ${n} | ${held.map((count) => `${Math.round((100 * count) / SAMPLES)}%`).join(' | ')} |`);
}
