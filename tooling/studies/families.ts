// How often each family's default 95% interval covers the true 99% quantile, which for maxima is the 100-year level.
// Usage, after a build: npx tsx tooling/studies/families.ts [RUNS]
import {
  createRng,
  distributionFamilies,
  fitDistribution,
  isRaError,
  tailRisk,
  type Distribution,
  type Estimate,
  type FamilyParams,
  type Rng,
} from '@ra/core';
import { fitGpd, fitMaxima, gpd, maximaFamilies, returnLevel, tailRisk as peakRisk } from '@ra/evt';

const runs = Number(process.argv[2] ?? 400);

const TRUTHS: Record<string, FamilyParams> = {
  gev: { location: 10, scale: 2, shape: 0.1 },
  gumbel: { location: 10, scale: 2 },
  'generalized-logistic': { location: 10, scale: 2, shape: 0.2 },
  'generalized-normal': { location: 10, scale: 2, shape: 0.4 },
  pearson3: { mean: 10, sd: 2, skew: 0.8 },
  'log-pearson3': { mean: 3, sd: 0.25, skew: 0.2 },
  normal: { mean: 10, sd: 2 },
  'log-normal': { meanLog: 1, sdLog: 1 },
  t: { location: 10, scale: 2, df: 4 },
  gamma: { shape: 2, scale: 3 },
  weibull: { shape: 0.8, scale: 3 },
  'log-logistic': { shape: 2.5, scale: 3 },
  burr: { shape1: 1.5, shape2: 2, scale: 3 },
  pareto: { shape: 2.5, scale: 3 },
};

/** The share of all runs that cover, in which a failed fit covers nothing, and the share that failed if any did. */
function coverage(truth: Distribution, interval: (rng: Rng) => Estimate, count: number = runs): string {
  let [covered, failed] = [0, 0];
  for (let run = 0; run < count; run++) {
    try {
      const { lower, upper } = interval(createRng(1).stream(run));
      if (lower <= truth.quantile(0.99) && truth.quantile(0.99) <= upper) covered++;
    } catch (error) {
      if (!isRaError(error) || error.code !== 'not-converged') throw error;
      failed++;
    }
  }
  const percent = (part: number): string => `${((100 * part) / count).toFixed(1)}%`;
  return percent(covered) + (failed > 0 ? ` (${percent(failed)} failed)` : '');
}

const row = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

row('Maxima', 'Likelihood, 30 values', 'Likelihood, 60 values', `L-moments, 60 values, ${runs / 4} runs`);
row('---', '---', '---', '---');
for (const family of maximaFamilies) {
  const truth = family.distribution(TRUTHS[family.id]);
  const level = (n: number, method?: 'l-moments') => (rng: Rng) =>
    returnLevel(fitMaxima(truth.sample(n, rng), { family, method }), 100);
  row(
    family.title,
    coverage(truth, level(30)),
    coverage(truth, level(60)),
    coverage(truth, level(60, 'l-moments'), runs / 4),
  );
}
for (const shape of [-0.2, 0.1, 0.3]) {
  const truth = maximaFamilies[0].distribution({ ...TRUTHS.gev, shape });
  const level = (n: number) => (rng: Rng) =>
    returnLevel(fitMaxima(truth.sample(n, rng), { method: 'penalized' }), 100);
  row(`Penalized GEV, shape ${shape}`, coverage(truth, level(30)), coverage(truth, level(60)), '');
}

console.log();
row('Amounts', '100 values', '100 values, truncated at the 20% quantile and censored at the 95%');
row('---', '---', '---');
for (const family of distributionFamilies) {
  const truth = family.distribution(TRUTHS[family.id]);
  const limits = { truncatedBelow: truth.quantile(0.2), censoredAbove: truth.quantile(0.95) };
  const passing = (rng: Rng): Float64Array =>
    new Float64Array(100).map(() => truth.upperQuantile(0.8 * rng.uniform()));
  row(
    family.title,
    coverage(truth, (rng) => tailRisk(fitDistribution(truth.sample(100, rng), { family }), 0.99).valueAtRisk),
    coverage(
      truth,
      (rng) => tailRisk(fitDistribution(passing(rng), { family, ...limits }), 0.99).valueAtRisk,
    ),
  );
}
const tail = gpd({ scale: 1, shape: 0.3 });
const censored = { threshold: 0, censoredAbove: tail.quantile(0.95) };
row(
  'GPD, censored only',
  '',
  coverage(tail, (rng) => peakRisk(fitGpd(tail.sample(100, rng), censored), 0.99).valueAtRisk),
);
