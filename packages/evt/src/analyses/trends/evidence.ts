// How strongly the data speaks for a model, given that records are short and that several models were tried.
import { incompleteGamma } from '@ra/core/internal/numerics';
import type { ModelId, Variable } from './formulas.ts';
import type { TrendModel } from './models.ts';

type Cause = Exclude<Variable, 'season'>;

/** The plain ways to depend on time or on the covariate, and those that a search might stumble on. */
const FORMS: Record<Cause, Record<'plain' | 'elaborate', readonly ModelId[]>> = {
  year: { plain: ['linear', 'step'], elaborate: ['quadratic', 'linear-scale', 'linear-both'] },
  covariate: { plain: ['covariate'], elaborate: ['covariate-scale', 'covariate-both'] },
};

export function modelOf(models: readonly TrendModel[], id: ModelId): TrendModel | undefined {
  return models.find((model) => model.id === id && model.harmonics === undefined);
}

/**
 * The deviance test; NaN without both models. On n steady maxima, the deviance of a model with k parameters
 * averages about n / (n - k - 2) times its degrees of freedom, so it is divided by that, as Bartlett would.
 */
export function pValueOf(smaller?: TrendModel, larger?: TrendModel): number {
  if (!smaller || !larger) return NaN;
  const { n, freeParameters, logLik } = larger.fit;
  const gain = (Math.max(0, logLik - smaller.fit.logLik) * (n - freeParameters - 2)) / n;
  return incompleteGamma((freeParameters - smaller.fit.freeParameters) / 2, gain, true);
}

/**
 * The same, allowing for the search among `models` by Šidák's rule: the plain forms share half of
 * the chance of a false alarm, and the elaborate ones the other half.
 */
export function searchedPValue(
  models: readonly TrendModel[],
  cause: Cause,
  smaller?: TrendModel,
  larger?: TrendModel,
): number {
  const { plain, elaborate } = FORMS[cause];
  const group = larger && elaborate.includes(larger.id) ? elaborate : plain;
  const tried = models.filter(({ id }) => group.includes(id)).length;
  return -Math.expm1(2 * Math.max(1, tried) * Math.log1p(-pValueOf(smaller, larger)));
}

/**
 * Whether a model may be chosen unasked. BIC alone takes a curve or a changing scale for a fifth of all steady
 * records of 20 maxima, so these must clearly beat no change, and the plain form if they contain it.
 */
export function isSupported(models: readonly TrendModel[], model: TrendModel): boolean {
  const cause = (['year', 'covariate'] as const).find((each) => FORMS[each].elaborate.includes(model.id));
  if (!cause) return true;
  const plain = model.id.endsWith('-scale') ? undefined : modelOf(models, FORMS[cause].plain[0]);
  return !(
    searchedPValue(models, cause, modelOf(models, 'constant'), model) >= 0.05 ||
    pValueOf(plain, model) >= 0.05
  );
}
