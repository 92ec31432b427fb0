// Simulates the null distributions of the Dickey-Fuller t statistic, and writes their quantiles as a table.
// From the repository's root: npx tsx --conditions=@ra/source tooling/studies/dickey-fuller.ts, then format.
import { writeFileSync } from 'node:fs';
import { createRng } from '@ra/core';
import { leastSquares, normalCdf, quantileIndex } from '@ra/core/internal/numerics';

const WALKS = 1_000_000;
const SIZES = [8, 11, 15, 22, 35, 60, 120, 400];
const SCORES = Array.from({ length: 19 }, (_, i) => (4 * i - 36) / 10);
const TRENDS = ['none', 'constant', 'linear'];

/** For each trend, the sorted statistics of regressions with `n` rows. */
function simulate(n: number): Float64Array[] {
  const rng = createRng(n);
  const statistics = TRENDS.map(() => new Float64Array(WALKS));
  const timeSquares = (n * (n * n - 1)) / 12;
  for (let walk = 0; walk < WALKS; walk++) {
    // x is the level before a step, e the step, and t the time from the middle.
    let [x, xx, xe, ee, sumX, tx, te] = [0, 0, 0, 0, 0, 0, 0];
    for (let t = (1 - n) / 2; t < n / 2; t++) {
      const e = rng.normal();
      xx += x * x;
      xe += x * e;
      ee += e * e;
      sumX += x;
      tx += t * x;
      te += t * e;
      x += e;
    }
    for (let terms = 0; terms < 3; terms++) {
      const [ofX, ofE, squares] =
        terms === 0 ? [0, 0, 1] : terms === 1 ? [sumX, x, n] : [tx, te, timeSquares];
      xx -= (ofX * ofX) / squares;
      xe -= (ofX * ofE) / squares;
      ee -= (ofE * ofE) / squares;
      statistics[terms][walk] = xe / Math.sqrt((xx * ee - xe * xe) / (n - 1 - terms));
    }
  }
  return statistics.map((values) => values.sort());
}

const samples = SIZES.map(simulate);
const powers = [0, 1, 2, 3].map((power) => SIZES.map((n) => n ** -power));
const surfaces = TRENDS.map((trend, k) => {
  const rows = SCORES.map((score) => {
    const quantiles = samples.map((sample) => sample[k][quantileIndex(WALKS, normalCdf(score))]);
    return leastSquares(powers, quantiles).coefficients.map((value, power) =>
      Number(value.toFixed(4 - power)),
    );
  });
  return `${trend}: ${JSON.stringify(rows)},`;
});

writeFileSync(
  'packages/ts/src/stationarity/dickey-fuller-table.ts',
  `// Written by tooling/studies/dickey-fuller.ts.

/** The fewest rows that were simulated. */
export const FEWEST_ROWS = ${SIZES[0]};

/** The normal scores of the tabulated probabilities. */
export const SCORES: readonly number[] = ${JSON.stringify(SCORES)};

/** For each score, the quantile with n rows is a + b / n + c / n² + d / n³. */
export const SURFACES: Readonly<Record<'none' | 'constant' | 'linear', readonly (readonly number[])[]>> = {
${surfaces.join('\n')}
};
`,
);
