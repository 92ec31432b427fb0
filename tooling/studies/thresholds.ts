// The error of a far quantile with the automatic threshold, the average over thresholds, and a fixed 90% one.
// Usage, after a build: npx tsx tooling/studies/thresholds.ts [RUNS]
import { createRng, empirical, logNormal, studentT, type Distribution, type Estimate } from '@ra/core';
import { chooseThreshold, fitGpd, fitThresholdAverage, gpd, tailRisk } from '@ra/evt';

const runs = Number(process.argv[2] ?? 200);

/** Uniform up to 1, which is the quantile at `point`, and exactly GPD from there. */
function gpdAbove(point: number): Pick<Distribution, 'quantile'> {
  const tail = gpd({ threshold: 1, scale: 0.5, shape: 0.1 });
  return { quantile: (p) => (p <= point ? p / point : tail.upperQuantile((1 - p) / (1 - point))) };
}

const SOURCES = {
  't(4)': studentT({ df: 4 }),
  Lognormal: logNormal(),
  'GPD above its 80% point': gpdAbove(0.8),
  'GPD above its 95% point': gpdAbove(0.95),
};

const percent = (fraction: number): string => `${(100 * fraction).toFixed(0)}%`;

function summarize(estimates: readonly Estimate[], truth: number): string {
  const mean = (of: (estimate: Estimate) => number): number =>
    estimates.reduce((sum, each) => sum + of(each), 0) / runs;
  const error = Math.sqrt(mean(({ estimate }) => (estimate / truth - 1) ** 2));
  return `${percent(error)}, ${percent(mean(({ lower, upper }) => Number(lower <= truth && truth <= upper)))}`;
}

console.log('| Data | Values | Automatic | Averaged | Fixed at 90% |\n| --- | --- | --- | --- | --- |');
for (const [name, source] of Object.entries(SOURCES)) {
  for (const n of [1000, 10_000]) {
    const level = 1 - 1 / n;
    const results: Estimate[][] = [[], [], []];
    for (let run = 0; run < runs; run++) {
      const rng = createRng(n).stream(run);
      const x = new Float64Array(n).map(() => source.quantile(rng.uniform()));
      const fits = [
        fitGpd(x, { threshold: chooseThreshold(x).threshold }),
        fitThresholdAverage(x),
        fitGpd(x, { threshold: empirical(x).quantile(0.9) }),
      ];
      fits.forEach((fit, k) => results[k].push(tailRisk(fit, level).valueAtRisk));
    }
    const cells = results.map((estimates) => summarize(estimates, source.quantile(level)));
    console.log(`| ${name} | ${n.toLocaleString('en')} | ${cells.join(' | ')} |`);
  }
}
