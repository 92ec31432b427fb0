import { RaError, type Finding, type MissingOptions } from '@ra/core';
import { checkChoice, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { checkConverged } from '@ra/core/internal/likelihood';
import { formatPercent } from '@ra/core/plugin';
import type { Columns } from '@ra/multivariate';
import { checkRows, type CheckedColumns } from '@ra/multivariate/internal';
import type { Copula } from '../contract/copula.ts';
import { rotatedCopula, turnedBy } from '../families/rotated.ts';
import { checkUniform, dependentColumns } from '../measures/columns.ts';
import { tiedPairs } from '../measures/ordering.ts';
import type { FittableFamily } from './family.ts';
import { fittableFamilies } from './list.ts';
import type { CopulaFamily, CopulaFit, CopulaFitOptions, ModelName } from './results.ts';
import { rankSample, reflectSample, type RankSample } from './sample.ts';

export const MODEL_OPTIONS: readonly string[] = ['family', 'rotation', 'groups', 'fixed', 'method'];

export function familyOf(id: CopulaFamily, option: string = 'family'): FittableFamily {
  const families = fittableFamilies();
  return families[checkChoice(option, id, Object.keys(families) as CopulaFamily[])];
}

/** Checked pseudo-observations, with enough rows for a fit. */
export function columnsToFit(u: Columns, missing: MissingOptions['missing']): CheckedColumns {
  return checkUniform(dependentColumns(u, missing, 'A copula fit', 5));
}

/** Average ranks put tied values at one point, which a density takes literally. */
function tieFindings({ orderings, n }: RankSample, labels: readonly string[]): Finding[] {
  // The chance that two observations are tied.
  const shares = orderings.map((ordering) => tiedPairs(ordering) / (n * (n - 1)));
  const most = Math.max(...shares);
  if (most < 0.05) return [];
  const message = `In ${labels[shares.indexOf(most)]}, ${formatPercent(most, 2)} of all pairs of values are tied. A copula is for continuous data, so the estimates may be biased.`;
  return [
    {
      code: 'many-ties',
      severity: 'warning',
      message,
      hint: 'Use unrounded values, or leave out the rows where nothing happened.',
    },
  ];
}

/** Fits checked data. `sample` is shared between the fits of one selection. */
export function fitSample(
  data: CheckedColumns,
  sample: RankSample,
  options: CopulaFitOptions,
  errors: boolean,
): CopulaFit {
  const { family } = options;
  const { methods, pairsOnly, hasCorrelation, grouped, title, holdable, fit } = familyOf(family);
  const { n, dimension } = sample;
  const { rotation = 0, fixed, groups } = options;
  const method = checkChoice('method', options.method ?? methods[0], methods);
  if (pairsOnly && dimension > 2) {
    throw new RaError(
      'invalid-argument',
      `The ${title} copula has 2 variables, but the data has ${dimension}.`,
      { option: 'family' },
    );
  }
  if (groups !== undefined && (!grouped || !Array.isArray(groups))) {
    throw invalidArgument(
      'groups',
      groups,
      grouped ? 'an array' : "left out unless the family is 'grouped-t'",
    );
  }
  if (hasCorrelation) checkRows(data, dimension + 2, `A ${title} copula`);
  const request = { method, fixed, groups, errors };
  if (fixed !== undefined) checkOptions(fixed, holdable(request));
  const estimates = fit(reflectSample(sample, turnedBy(rotation, dimension)), request);
  const { freeParameters, logLik } = estimates;
  return {
    ...estimates,
    model: 'copula',
    family,
    rotation,
    method,
    dimension,
    n,
    aic: 2 * freeParameters - 2 * logLik,
    bic: Math.log(n) * freeParameters - 2 * logLik,
    findings: [...estimates.findings, ...tieFindings(sample, data.labels)],
  };
}

/**
 * Fits a copula to pseudo-observations, one column for each variable. The standard errors allow for the margins
 * having been estimated by ranks. R's `fitCopula`, with methods `"mpl"`, `"itau"`, `"irho"` and `"itau.mpl"`.
 *
 * @example fitCopula(pseudoObservations([dax, cac, ftse]), { family: 't' }).params.df
 */
export function fitCopula(u: Columns, options: CopulaFitOptions): CopulaFit {
  checkOptions(options, [...MODEL_OPTIONS, 'missing']);
  const data = columnsToFit(u, options.missing);
  return fitSample(data, rankSample(data), options, true);
}

/**
 * The copula that a fit found. A failed fit throws `not-converged`.
 *
 * @example fittedCopula(fitCopula(u, { family: 'gumbel' })).survival([0.99, 0.99])
 */
export function fittedCopula(fit: CopulaFit): Copula {
  if (fit?.model !== 'copula') throw invalidArgument('fit', fit, 'a result of fitCopula');
  checkConverged(fit);
  return copulaOf(fit);
}

export function copulaOf(
  fit: Pick<CopulaFit, 'family' | 'rotation' | 'dimension' | 'params' | 'correlation' | 'groups'>,
): Copula {
  return rotatedCopula(familyOf(fit.family, 'fit.family').create(fit), { rotation: fit.rotation });
}

/** "survival Gumbel", for a sentence. */
export function modelTitle({ family, rotation = 0 }: ModelName): string {
  const { title } = familyOf(family);
  return rotation === 0 ? title : rotation === 180 ? `survival ${title}` : `${title} (turned ${rotation}°)`;
}
