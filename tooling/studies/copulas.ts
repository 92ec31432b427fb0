// How often the 95% intervals of BB1 and BB7 fits hold the truth, in simulated pairs.
// From the repository's root, after a build: npx tsx tooling/studies/copulas.ts
import { bb1Copula, bb7Copula, fitCopula, pseudoObservations } from '@ra/copula';
import { plugin } from '@ra/copula/plugin';
import { createRng, parameterIntervals, type Estimate } from '@ra/core';
import { runAnalysis } from '@ra/core/plugin';
import { datasetOfColumns } from '../testing/datasets.ts';

const ROWS = 250;
const FITS = 300;
const REPORTS = 50;
const CASES = [
  ['bb1', bb1Copula, { theta: 0.3, delta: 1.2 }],
  ['bb1', bb1Copula, { theta: 1, delta: 2 }],
  ['bb7', bb7Copula, { theta: 1.2, delta: 0.3 }],
  ['bb7', bb7Copula, { theta: 2.5, delta: 1.5 }],
] as const;

/** An interval that is missing counts as a miss. */
const holds = (interval: Partial<Estimate> | undefined, truth: number): number =>
  Number((interval?.lower ?? NaN) <= truth && truth <= (interval?.upper ?? NaN));

const [dependence] = plugin.analyses ?? [];
for (const [k, [family, create, params]] of CASES.entries()) {
  const copula = create(params);
  const rng = createRng(k + 1);
  const held = { theta: 0, delta: 0, together: 0 };
  for (let round = 0; round < FITS; round++) {
    const draws = copula.sample(ROWS, rng);
    const intervals = parameterIntervals(fitCopula(pseudoObservations(draws), { family }), {
      interval: 'delta',
    });
    for (const name of ['theta', 'delta'] as const) held[name] += holds(intervals[name], params[name]) / FITS;
    if (round >= REPORTS) continue;
    const dataset = datasetOfColumns(
      draws.map((values, j) => ({ name: `x${j}`, values })),
      'losses',
    );
    const { answers } = await runAnalysis(dependence, dataset, { family }, { answersOnly: true });
    held.together +=
      holds(
        answers.find(({ id }) => id === 'together'),
        1 / copula.survival([0.99, 0.99]),
      ) / REPORTS;
  }
  console.log(
    family,
    params,
    Object.entries(held)
      .map(([name, share]) => `${name} ${(100 * share).toFixed(1)}%`)
      .join(', '),
  );
}
