// How often the 95% intervals of a fit to peaks hold the truth, with the rate's error counted and with it held,
// and how often the penalized GEV says that its prior is wrong.
// Usage, after a build: npx tsx tooling/studies/peak-intervals.ts [RUNS]
import { createRng, type Estimate, type Rng } from '@ra/core';
import { fitGpd, fitMaxima, gev, gpd, returnLevel, tailProbability, tailRisk } from '@ra/evt';

const runs = Number(process.argv[2] ?? 1000);
const percent = (count: number): string => `${((100 * count) / runs).toFixed(1)}%`;
const holds = ({ lower, upper }: Estimate, truth: number): boolean => lower <= truth && truth <= upper;

function printTable(head: readonly string[], rows: readonly (readonly (string | number)[])[]): void {
  for (const row of [head, head.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`);
  console.log();
}

/** Each count is of the runs in which one of `checks` is true. */
function counts(seed: number, checks: (rng: Rng) => boolean[]): number[] {
  const results = Array.from({ length: runs }, (_, run) => checks(createRng(seed).stream(run)));
  return results[0].map((_, k) => results.filter((result) => result[k]).length);
}

/** One value in 20 passes the threshold on average, and 100 values make a year. */
function peakRow(peaks: number, shape: number): (string | number)[] {
  const truth = gpd({ scale: 1, shape });
  const [threshold, value] = [0.05, 0.025].map((chance) => truth.upperQuantile(chance));
  const covered = counts(peaks, (rng) => {
    const fit = fitGpd(truth.sample(20 * peaks, rng), { threshold, observationsPerYear: 100 });
    return [false, true].flatMap((holdRate) => {
      const options = { holdRate };
      const figures = [
        () => holds(tailRisk(fit, 0.975, options).valueAtRisk, value),
        () => holds(tailProbability(fit, value, options), 0.025),
        () => holds(tailRisk(fit, 0.99, options).valueAtRisk, truth.quantile(0.99)),
        () => holds(tailRisk(fit, 0.99, options).expectedShortfall, truth.expectedShortfall(0.99)),
        () => holds(returnLevel(fit, 100, options), truth.upperQuantile(1e-4)),
      ];
      // A fit that fails, or whose threshold lies beyond a level, covers nothing.
      return figures.map((figure) => fit.converged && 2 * fit.exceedances >= peaks + 1 && figure());
    });
  });
  return [
    peaks,
    shape,
    ...covered.slice(0, 5).map((count, k) => `${percent(count)} (${percent(covered[k + 5])})`),
  ];
}

function priorRow(n: number, shape: number): (string | number)[] {
  const truth = gev({ location: 0, scale: 1, shape });
  const found = counts(n, (rng) => {
    const fit = fitMaxima(truth.sample(n, rng), { method: 'penalized' });
    const covers = fit.converged && holds(returnLevel(fit, 100), truth.upperQuantile(0.01));
    const warns = fit.findings.some(({ code }) => code === 'prior-conflict');
    return [covers, warns, !covers && !warns];
  });
  return [n, shape, ...found.map(percent)];
}

printTable(
  ['Peaks', 'Shape', '97.5% VaR', 'Chance of passing it', '99% VaR', '99% ES', '100-year level'],
  [30, 100].flatMap((peaks) => [-0.2, 0, 0.3].map((shape) => peakRow(peaks, shape))),
);
printTable(
  ['Maxima', 'Shape', 'Covers', 'Warns', 'Misses without warning'],
  [25, 60].flatMap((n) => [-0.4, -0.2, 0.1, 0.3, 0.5].map((shape) => priorRow(n, shape))),
);
