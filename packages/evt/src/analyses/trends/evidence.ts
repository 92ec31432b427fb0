// How strongly the data speaks for a model, given that records are short and that several models were tried.
import { incompleteGamma } from '@ra/core/internal/numerics';
import { isSound } from '../shared/checks.ts';
import { PLAIN, STEADY, type Cause, type Change } from './changes.ts';
import { uses } from './formulas.ts';
import type { TrendModel, TrendModels } from './model.ts';

function modelOf(models: readonly TrendModel[], change: Change): TrendModel | undefined {
  return models.find((model) => model.change === change);
}

/**
 * The deviance test; NaN without both models. On n steady maxima, the deviance of a model with k parameters
 * averages about n / (n - k - 2) times its degrees of freedom, so it is divided by that, as Bartlett would.
 */
function pValueOf(smaller?: TrendModel, larger?: TrendModel): number {
  if (!smaller || !larger) return NaN;
  const { n, freeParameters, logLik } = larger.fit;
  const gain = (Math.max(0, logLik - smaller.fit.logLik) * (n - freeParameters - 2)) / n;
  return incompleteGamma((freeParameters - smaller.fit.freeParameters) / 2, gain, true);
}

/**
 * The same, allowing for the search among `models` by Šidák's rule: the plain forms share half of
 * the chance of a false alarm, and the elaborate ones the other half.
 */
function searchedPValue(
  models: readonly TrendModel[],
  cause: Cause,
  smaller?: TrendModel,
  larger?: TrendModel,
): number {
  const elaborate = larger?.change.tests === cause ? larger.change.elaborate : undefined;
  const tried = models.filter(
    ({ change }) => change.tests === cause && change.elaborate === elaborate,
  ).length;
  return -Math.expm1(2 * Math.max(1, tried) * Math.log1p(-pValueOf(smaller, larger)));
}

/** Whether there are enough values for a model's parameters: 15 for a linear trend in maxima. */
export const bears = ({ fit }: TrendModel): boolean => fit.n >= 3.75 * fit.freeParameters;

/**
 * Whether a model may be chosen unasked. BIC alone takes a curve or a changing scale for a fifth of all steady
 * records of 20 maxima, so these must clearly beat no change, and the plain form if they contain it.
 */
export function isSupported(models: readonly TrendModel[], model: TrendModel): boolean {
  const { tests: cause, elaborate, parts } = model.change;
  if (cause && !bears(model)) return false;
  if (!cause || !elaborate) return true;
  const plain = parts.includes('location') ? modelOf(models, PLAIN[cause]) : undefined;
  return !(
    searchedPValue(models, cause, modelOf(models, STEADY), model) >= 0.05 || pValueOf(plain, model) >= 0.05
  );
}

/** The p-values of each kind of change; NaN for one that could not be tested. */
export interface Evidence {
  /** The model whose change over time was tested. */
  readonly trend: TrendModel | undefined;
  readonly ofTime: number;
  readonly ofCovariate: number;
  readonly ofShape: number;
}

/** A covariate is in both models of the test of time, since it is no such change. */
export function checkChange({ models, used, searched }: TrendModels): Evidence {
  const { base = used } = used;
  const find = (change: Change): TrendModel | undefined => modelOf(models, change);
  const test = (cause: Cause, smaller?: TrendModel, larger?: TrendModel): number =>
    searched ? searchedPValue(models, cause, smaller, larger) : pValueOf(smaller, larger);
  const covariate = uses(base.formula, 'covariate');
  const moves = uses(base.formula, 'year');
  const steady = find(covariate ? PLAIN.covariate : STEADY);
  // A search that kept the steady model may still have met a clear change that BIC found too small.
  const clearest = models
    .filter(({ formula, fit }) => uses(formula, 'year') && !uses(formula, 'covariate') && isSound(fit))
    .filter((model) => searched && !covariate && !model.formula.shape && test('year', steady, model) < 0.05)
    .sort((a, b) => test('year', steady, a) - test('year', steady, b))
    .at(0);
  const trend = moves ? base : covariate ? find(PLAIN.both) : (clearest ?? find(PLAIN.year));
  return {
    trend,
    ofTime: test('year', steady, trend),
    ofCovariate: moves
      ? test('covariate', find(PLAIN.year), find(PLAIN.both))
      : test('covariate', find(STEADY), covariate ? base : find(PLAIN.covariate)),
    ofShape: pValueOf(used.base, used),
  };
}
