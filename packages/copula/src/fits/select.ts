import type { MissingOptions } from '@ra/core';
import { checkChoice, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { checkConverged } from '@ra/core/internal/likelihood';
import type { Columns } from '@ra/multivariate';
import type { Rotation } from '../families/rotated.ts';
import { tauCounter } from '../measures/concordance.ts';
import type { FittableFamily } from './family.ts';
import { fitSample, columnsToFit, MODEL_OPTIONS } from './fit.ts';
import { fittableFamilies } from './list.ts';
import type { CopulaFamily, CopulaFit, CopulaModel, ModelName } from './results.ts';
import { rankSample, type RankSample } from './sample.ts';

/** Which copulas to compare, and by what. */
export interface CopulaSelectionOptions extends MissingOptions {
  /**
   * By default independence, Gauss, t and Frank, and Clayton, Gumbel and Joe with their survival forms, or
   * with their quarter turns for a pair whose tau is negative.
   */
  readonly candidates?: readonly (CopulaFamily | CopulaModel)[];
  /** `'aic'` by default. */
  readonly criterion?: 'aic' | 'bic';
}

/** Fits of several copulas to the same data. */
export interface CopulaSelection {
  readonly best: CopulaFit;
  /** Every candidate, best first. Those that did not converge come last. */
  readonly candidates: readonly CopulaFit[];
}

/** The families that `wanted` keeps: the symmetric ones, and then the others in each of `rotations`. */
export function modelsOf(
  wanted: (family: FittableFamily) => unknown,
  rotations: readonly Rotation[],
): ModelName[] {
  const kept = (Object.entries(fittableFamilies()) as [CopulaFamily, FittableFamily][]).filter(([, each]) =>
    wanted(each),
  );
  return [
    ...kept.flatMap(([family, { symmetric }]) => (symmetric ? [{ family }] : [])),
    ...kept.flatMap(([family, { symmetric }]) =>
      symmetric ? [] : rotations.map((rotation) => ({ family, rotation })),
    ),
  ];
}

/** The default candidates for a sample, or `all` the families with a closed likelihood that have its dimension. */
export function candidateModels({ orderings, dimension, n }: RankSample, all: boolean = false): ModelName[] {
  const opposed = dimension === 2 && tauCounter(n)(orderings[0], orderings[1]) < 0;
  return modelsOf(
    ({ usual, searched, pairsOnly }) => usual || (all && searched && (dimension === 2 || !pairsOnly)),
    opposed ? [90, 270] : [0, 180],
  );
}

export function bestFirst(fits: readonly CopulaFit[], criterion: 'aic' | 'bic'): CopulaFit[] {
  const score = (fit: CopulaFit): number =>
    Number.isFinite(fit[criterion]) ? fit[criterion] : Number.MAX_VALUE;
  return fits.toSorted((a, b) => score(a) - score(b));
}

/**
 * Fits several families to pseudo-observations and orders them by AIC; VineCopula's `BiCopSelect`, in any
 * dimension. The best of them may still fit badly: see `copulaGoodnessOfFit`.
 *
 * @example selectCopula(u, { candidates: ['t', { family: 'gumbel', rotation: 180 }] }).best.family
 */
export function selectCopula(u: Columns, options: CopulaSelectionOptions = {}): CopulaSelection {
  checkOptions(options, ['candidates', 'criterion', 'missing']);
  const criterion = checkChoice('criterion', options.criterion ?? 'aic', ['aic', 'bic']);
  const data = columnsToFit(u, options.missing);
  const sample = rankSample(data);
  const { candidates = candidateModels(sample) } = options;
  if (!Array.isArray(candidates) || candidates.length === 0)
    throw invalidArgument('candidates', candidates, 'an array of at least one family');
  const fits = candidates.map((candidate: CopulaFamily | CopulaModel) => {
    const model = typeof candidate === 'string' ? { family: candidate } : candidate;
    checkOptions(model, MODEL_OPTIONS);
    return fitSample(data, sample, model, true);
  });
  const ordered = bestFirst(fits, criterion);
  checkConverged(ordered[0]);
  return { best: ordered[0], candidates: ordered };
}
