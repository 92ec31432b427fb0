import type { MissingOptions } from '@ra/core';
import { checkInteger, checkOptions } from '@ra/core/internal/checks';
import type { ParameterSpec } from '@ra/core/internal/likelihood';
import { checkColumns, type Columns } from '../data/columns.ts';
import { buildVector, total } from '../matrix/algebra.ts';
import { finiteLaw } from '../mixing/finite.ts';
import { fitMixture } from './profile.ts';
import type { NormalVarianceMixtureFit } from './results.ts';

/** Options of `fitNormalVarianceMixture`. */
export interface NormalVarianceMixtureFitOptions extends MissingOptions {
  /** From 2 to 5; 2 by default. */
  readonly regimes?: number;
}

/** From each later regime's multiple of the one before it, and its odds against the first, in pairs. */
function regimesOf(pairs: ArrayLike<number>): { multipliers: number[]; probabilities: number[] } {
  const multipliers = [1];
  const odds = [1];
  for (let k = 0; k < pairs.length; k += 2) {
    multipliers.push(multipliers[k / 2] * pairs[k]);
    odds.push(pairs[k + 1]);
  }
  return { multipliers, probabilities: odds.map((value) => value / total(odds)) };
}

/**
 * Fits a finite normal variance mixture by EM. Give the fit to `normalVarianceMixture` for the distribution.
 *
 * @example fitNormalVarianceMixture([dax, ftse]).probabilities // the shares of calm and of stressed days
 */
export function fitNormalVarianceMixture(
  columns: Columns,
  options: NormalVarianceMixtureFitOptions = {},
): NormalVarianceMixtureFit {
  checkOptions(options, ['regimes', 'missing']);
  const later = buildVector(checkInteger('regimes', options.regimes ?? 2, 2, 5) - 1, (k) => k + 2);
  const model = 'normal-variance-mixture';
  const fit = fitMixture(
    checkColumns(columns, options.missing),
    {
      id: model,
      title: 'A normal variance mixture',
      parameters: later.flatMap((k): ParameterSpec[] => [
        { name: `multiplier${k}`, link: 'log', lower: 0.05, upper: 14 },
        { name: `probability${k}`, link: 'log', lower: -12, upper: 12 },
      ]),
      starts: [later.flatMap((k) => [1.2, 1 - k]), later.flatMap((k) => [2, 3 * (1 - k)])],
      tryAllStarts: true,
      lawAt(theta) {
        const { multipliers, probabilities } = regimesOf(Array.from(theta, Math.exp));
        return finiteLaw(multipliers, probabilities);
      },
      report(values) {
        const { multipliers, probabilities } = regimesOf(values);
        for (const k of later) values.splice(2 * (k - 2), 2, multipliers[k - 1], probabilities[k - 1]);
      },
    },
    true,
  );
  const shares = later.map((k) => fit.params[`probability${k}`]);
  const multipliers = [fit.converged ? 1 : NaN, ...later.map((k) => fit.params[`multiplier${k}`])];
  return { ...fit, model, multipliers, probabilities: [1 - total(shares), ...shares] };
}
