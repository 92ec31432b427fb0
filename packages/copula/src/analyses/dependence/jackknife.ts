import type { Estimate } from '@ra/core';
import { optional } from '@ra/core/internal/kit';
import { sampleVariance, studentTFunctions } from '@ra/core/internal/numerics';
import type { CheckedColumns } from '@ra/multivariate/internal';
import type { Copula } from '../../contract/copula.ts';
import { fitSample, fittedCopula } from '../../fits/fit.ts';
import type { ModelName } from '../../fits/results.ts';
import { rankSample } from '../../fits/sample.ts';
import { pseudoObservations } from '../../measures/ranks.ts';

/** Few and long, so that a spell of stormy days stays within one. */
export const BLOCKS = 10;

/** The model refitted with each stretch of the record left out in turn; none if any of those fits fails. */
export function leaveOutBlocks(
  data: CheckedColumns,
  { family, rotation }: ModelName,
  onStep: () => void,
): Copula[] {
  const refit = (): Copula[] =>
    Array.from({ length: BLOCKS }, (_, block) => {
      onStep();
      const [from, to] = [block, block + 1].map((k) => Math.round((k * data.n) / BLOCKS));
      const columns = pseudoObservations(
        data.columns.map((column) => column.filter((_, i) => i < from || i >= to)),
      );
      const rest = { ...data, columns, n: columns[0].length };
      return fittedCopula(fitSample(rest, rankSample(rest), { family, rotation }, false));
    });
  return optional(refit) ?? [];
}

/** The interval of a probability, on the log-odds scale. It is NaN where the refits give no measure of spread. */
export function jackknifeProbability(
  estimate: number,
  refits: readonly number[],
  confidence: number,
): Estimate {
  const logOdds = (p: number): number => Math.log(p) - Math.log1p(-p);
  const spread = refits.length > 1 ? Math.sqrt(sampleVariance(refits.map(logOdds))) : NaN;
  const error = spread > 1e-9 ? (spread * (BLOCKS - 1)) / Math.sqrt(BLOCKS) : NaN;
  const reach = error * studentTFunctions(BLOCKS - 1).quantile(0.5 + confidence / 2);
  const [lower, upper] = [-reach, reach].map((shift) => 1 / (1 + Math.exp(-logOdds(estimate) - shift)));
  return { estimate, lower, upper };
}
