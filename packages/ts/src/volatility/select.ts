import { RaError, type CancelSignal, type Data, type MissingOptions } from '@ra/core';
import { checkChoice, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { observedSeries } from '@ra/core/internal/series';
import { formatInteger, throwIfCancelled } from '@ra/core/plugin';
import { Budget, tooSlow } from '../steps/budget.ts';
import { dataFindings } from './findings.ts';
import { fitGarch, type GarchFit } from './fit.ts';
import { innovationsNames } from './innovations/list.ts';
import { layOut } from './layout.ts';
import { estimateQuickly, usualWork, WORK_FOR_EACH_VALUE } from './likelihood/estimate.ts';
import { VOLATILITY_MODELS, volatilityNames, type VolatilityName } from './models/list.ts';
import { describeProcess, toProcess, type GarchModel } from './process.ts';
import {
  SPECIFICATION_OPTIONS,
  specify,
  titleOf,
  type GarchOptions,
  type GarchSpecification,
} from './specification.ts';

/** Options of `selectGarch`. */
export interface GarchSelectionOptions extends MissingOptions, Pick<GarchOptions, 'mean' | 'order'> {
  /**
   * The models to compare. By default every volatility model but APARCH, with every kind of innovations. `mean`
   * and `order` serve those that do not have their own.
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

/** The model that `selectGarch` chose, with all that it tried. */
export interface GarchSelection {
  readonly best: GarchFit;
  /** Every model that was tried, best first. */
  readonly candidates: readonly GarchCandidate[];
}

/** A candidate with its rough estimates, unless it failed. */
export interface Trial extends GarchCandidate {
  readonly model?: GarchModel;
}

/** Fits a model only as far as ranking it needs. */
export function tryCandidate(data: Float64Array, specification: GarchSpecification): Trial {
  const layout = layOut(specification);
  const found = estimateQuickly(layout, data, { tolerance: 1e-5 });
  const freeParameters = layout.names.length - (layout.model.integrated ? 1 : 0);
  const model = found && describeProcess(toProcess(layout, found.values));
  const logLik = found?.logLik ?? NaN;
  return {
    title: titleOf(specification),
    specification,
    converged: found !== undefined,
    freeParameters,
    logLik,
    aic: 2 * freeParameters - 2 * logLik,
    bic: Math.log(data.length) * freeParameters - 2 * logLik,
    persistence: model?.persistence ?? NaN,
    model,
  };
}

/** The full fit of the first candidate that has one. Throws `not-converged` if none has. */
export function fitFirst(data: Data, candidates: readonly GarchSpecification[]): GarchFit {
  let causes = '';
  for (const specification of candidates) {
    const fit = fitGarch(data, specification);
    if (fit.converged) return fit;
    causes = dataFindings(fit.series.values)
      .map(({ message, hint }) => `${message} ${hint}`)
      .join(' ');
  }
  const what = candidates.length === 1 ? titleOf(candidates[0]) : `any of ${candidates.length} models`;
  throw new RaError(
    'not-converged',
    `No maximum of the likelihood was found for ${what}. ${causes || 'Look for many equal values, or use more data or another model.'}`,
  );
}

/** Refuses a comparison whose orders make it too slow. `remedy` and `option` go into the refusal. */
export function checkAffordable(
  specifications: readonly GarchSpecification[],
  n: number,
  remedy: string,
  option: string,
): void {
  const task = `Comparing ${specifications.length} models of such high orders on ${formatInteger(n)} values`;
  // However many there are, models of low orders are allowed.
  const budget = new Budget(0.1 * WORK_FOR_EACH_VALUE * n * specifications.length, () =>
    tooSlow(task, remedy, option),
  );
  if (specifications.length > 1) for (const each of specifications) budget.spend(usualWork(layOut(each), n));
}

/** Sorts the best first, and failures last. */
export const byCriterion =
  (criterion: 'aic' | 'bic') =>
  (a: Pick<GarchFit, 'aic' | 'bic' | 'converged'>, b: typeof a): number =>
    Number(b.converged) - Number(a.converged) || a[criterion] - b[criterion] || 0;

/** Each usual or `requested` volatility model that can have this order, with each kind of innovations. */
export function everyModel(
  { mean, order }: Pick<GarchOptions, 'mean' | 'order'>,
  requested: readonly VolatilityName[] = [],
): GarchSpecification[] {
  return volatilityNames()
    .filter((name) => !VOLATILITY_MODELS[name].onRequest || requested.includes(name))
    .filter((name) => !VOLATILITY_MODELS[name].integrated || order?.[1] !== 0)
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
export function selectGarch(data: Data, options: GarchSelectionOptions = {}): GarchSelection {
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
  checkAffordable(specifications, series.values.length, 'Use lower orders, or fewer candidates.', 'order');
  const candidates = specifications.map((specification) => {
    throwIfCancelled(options.signal);
    const { model: _model, ...candidate } = tryCandidate(series.values, specification);
    return candidate;
  });
  const ranked = candidates.sort(compare).map(({ specification }) => specification);
  return { best: fitFirst(series, ranked), candidates };
}
