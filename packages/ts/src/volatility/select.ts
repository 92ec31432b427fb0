import { RaError, type CancelSignal, type Data, type MissingOptions } from '@ra/core';
import { checkChoice, checkOptions, invalidArgument, observedSeries } from '@ra/core/internal';
import { throwIfCancelled } from '@ra/core/plugin';
import { fitGarch, type GarchFit } from './fit.ts';
import { innovationsNames } from './innovations/list.ts';
import { volatilityNames } from './models/list.ts';
import {
  SPECIFICATION_OPTIONS,
  specify,
  titleOf,
  type GarchOptions,
  type GarchSpecification,
} from './specification.ts';

export interface SelectGarchOptions extends MissingOptions, Pick<GarchOptions, 'mean' | 'order'> {
  /**
   * The models to compare. By default every volatility model with every kind of innovations. `mean` and `order`
   * serve those that do not have their own.
   */
  readonly candidates?: readonly GarchOptions[];
  /** `'bic'` by default. */
  readonly criterion?: 'aic' | 'bic';
  readonly signal?: CancelSignal;
}

/** One line of a comparison. The figures of a fit that failed are NaN. */
export interface GarchCandidate extends Pick<
  GarchFit,
  'specification' | 'converged' | 'freeParameters' | 'logLik' | 'aic' | 'bic' | 'persistence'
> {
  /** "GJR-GARCH(1,1) with t innovations". */
  readonly title: string;
}

export interface GarchSelection {
  readonly best: GarchFit;
  /** Every model that was tried, best first. */
  readonly candidates: readonly GarchCandidate[];
}

export function candidateOf(fit: GarchFit): GarchCandidate {
  const { specification, converged, freeParameters, logLik, aic, bic, persistence } = fit;
  return {
    title: titleOf(specification),
    specification,
    converged,
    freeParameters,
    logLik,
    aic,
    bic,
    persistence,
  };
}

/** Sorts the best first, and failures last. */
export const byCriterion =
  (criterion: 'aic' | 'bic') =>
  (a: Pick<GarchFit, 'aic' | 'bic' | 'converged'>, b: typeof a): number =>
    Number(b.converged) - Number(a.converged) || a[criterion] - b[criterion] || 0;

/** Each volatility model that can have this order, with each kind of innovations. */
export function everyModel({ mean, order }: Pick<GarchOptions, 'mean' | 'order'>): GarchSpecification[] {
  return volatilityNames()
    .filter((volatility) => volatility !== 'igarch' || order?.[1] !== 0)
    .flatMap((volatility) =>
      innovationsNames().map((innovations) => specify({ mean, order, volatility, innovations })),
    );
}

/**
 * Fits several models to the same data, and picks the one with the lowest BIC or AIC.
 *
 * @example
 * const { best, candidates } = selectGarch(returns, { mean: { ar: 1 } });
 * selectGarch(returns, { candidates: [{ order: [1, 1] }, { order: [2, 1] }], criterion: 'aic' });
 */
export function selectGarch(data: Data, options: SelectGarchOptions = {}): GarchSelection {
  checkOptions(options, ['candidates', 'mean', 'order', 'criterion', 'missing', 'signal']);
  const { mean, order, candidates: given = everyModel({ mean, order }) } = options;
  const compare = byCriterion(checkChoice('criterion', options.criterion ?? 'bic', ['aic', 'bic']));
  if (!Array.isArray(given) || given.length === 0) {
    throw invalidArgument(
      'candidates',
      given,
      "a list of at least one model, such as [{ volatility: 'gjr' }]",
    );
  }
  const specifications = given.map((candidate: GarchOptions) => {
    checkOptions(candidate, SPECIFICATION_OPTIONS);
    return specify({ mean, order, ...candidate });
  });
  const series = observedSeries(data, options.missing);
  let best: GarchFit | undefined;
  const candidates = specifications.map((specification) => {
    throwIfCancelled(options.signal);
    const fit = fitGarch(series, specification);
    if (!best || compare(fit, best) < 0) best = fit;
    return candidateOf(fit);
  });
  if (best?.converged) return { best, candidates: candidates.sort(compare) };
  throw new RaError(
    'not-converged',
    'None of the models could be fitted. Look for many equal values, or use more data.',
  );
}
