import { checkConverged } from '../likelihood/fit.ts';
import { incompleteGamma } from '../numerics/incomplete-gamma.ts';
import { invalidArgument } from '../problems/checks.ts';
import { RaError } from '../problems/error.ts';
import type { Fit, TestResult } from '../results.ts';

/** What some fits say of the values that they took. */
type AnyFit = Fit &
  Partial<Record<'threshold' | 'censored' | 'truncated', number>> & { readonly tail?: string };

function checkComparable(name: string, fit: AnyFit, first: AnyFit): void {
  if (typeof fit?.logLik !== 'number') throw invalidArgument(name, fit, 'a fitted model');
  checkConverged(fit);
  if ('method' in fit && (fit.method === 'l-moments' || fit.method === 'penalized')) {
    throw new RaError(
      'invalid-argument',
      `${name} was fitted by ${fit.method === 'penalized' ? 'penalized likelihood' : 'L-moments'}. Compare maximum-likelihood fits.`,
    );
  }
  const peaks = fit.threshold !== undefined && first.threshold !== undefined;
  if (peaks && (fit.model !== first.model || !Object.is(fit.threshold, first.threshold))) {
    throw new RaError(
      'invalid-argument',
      `The likelihoods of a ${first.model} fit at the threshold ${first.threshold} and a ${fit.model} fit at ${fit.threshold} are of different data. Use one model and one threshold.`,
    );
  }
  if ((fit.censored ?? 0) !== (first.censored ?? 0) || (fit.truncated ?? 0) !== (first.truncated ?? 0)) {
    throw new RaError(
      'invalid-argument',
      'The fits censor or truncate the data differently, so their likelihoods do not compare. Give each the same limits.',
    );
  }
  if (fit.n !== first.n) {
    throw new RaError(
      'invalid-argument',
      `The fits must be to the same data, but have ${first.n} and ${fit.n} values.`,
    );
  }
}

/** False where an extreme-value fit meets another family, or the other tail. Other families may nest, as the normal in the t. */
function isSameFamily(a: AnyFit, b: AnyFit): boolean {
  return a.tail === b.tail && (a.tail === undefined || a.model === b.model);
}

/**
 * The deviance test of a model against a larger one that contains it, fitted to the same data; R's `anova`
 * on two `evd` fits, or `lmtest::lrtest`. A small p-value favours the larger.
 *
 * @example likelihoodRatioTest(fitStudentT(x, { fixed: { df: 4 } }), fitStudentT(x)).pValue
 */
export function likelihoodRatioTest(smaller: Fit, larger: Fit): Required<TestResult> {
  checkComparable('smaller', smaller, smaller);
  checkComparable('larger', larger, smaller);
  if (!isSameFamily(smaller, larger)) {
    throw new RaError(
      'invalid-argument',
      'The fits are of different families or tails, so neither contains the other. Compare their AIC.',
    );
  }
  const df = larger.freeParameters - smaller.freeParameters;
  if (df <= 0) {
    throw new RaError(
      'invalid-argument',
      `The second fit must have more free parameters than the first, but they have ${larger.freeParameters} and ${smaller.freeParameters}. Give the smaller model first.`,
    );
  }
  const gain = larger.logLik - smaller.logLik;
  if (gain < -1e-4) {
    throw new RaError(
      'invalid-argument',
      'The larger model fits worse than the smaller, so it does not contain it. Compare their AIC.',
    );
  }
  const statistic = 2 * Math.max(0, gain);
  return { statistic, df, pValue: incompleteGamma(df / 2, statistic / 2, true) };
}

/** One model in the table of `compareFits`. */
export interface ComparedFit extends Pick<Fit, 'freeParameters' | 'logLik' | 'aic' | 'bic'> {
  readonly name: string;
  /** How far its AIC is above the lowest. */
  readonly aicDifference: number;
  /** The largest of the other models that it contains, and the deviance test against that. */
  readonly contains?: string;
  readonly test?: Required<TestResult>;
}

/** Whether `smaller` is `larger` with some parameters held. A constant `scale` is a special `logScale`. */
function isNested(smaller: Fit, larger: Fit): boolean {
  const counterpart = (name: string): string =>
    name === 'scale' && !(name in larger.params) ? 'logScale' : name;
  return (
    smaller.model === larger.model &&
    isSameFamily(smaller, larger) &&
    smaller.freeParameters < larger.freeParameters &&
    smaller.logLik <= larger.logLik + 1e-4 &&
    Object.keys(smaller.params).every((name) => counterpart(name) in larger.params) &&
    larger.fixed.every((name) => (smaller.params[name] ?? 0) === larger.params[name])
  );
}

/**
 * A table of models of the same data, in the order given. Nesting is read from the names of their parameters.
 *
 * @example compareFits({ normal: fitNormal(x), 't(4)': fitStudentT(x, { fixed: { df: 4 } }), t: fitStudentT(x) })
 */
export function compareFits(fits: Readonly<Record<string, Fit>>): ComparedFit[] {
  const entries = Object.entries(fits ?? {});
  if (entries.length === 0) throw invalidArgument('fits', fits, 'an object of named fits');
  for (const [name, fit] of entries) checkComparable(name, fit, entries[0][1]);
  const lowest = Math.min(...entries.map(([, fit]) => fit.aic));
  return entries.map(([name, fit]) => {
    const [inner] = entries
      .filter(([, other]) => isNested(other, fit))
      .sort(([, a], [, b]) => b.freeParameters - a.freeParameters || b.logLik - a.logLik);
    const { freeParameters, logLik, aic, bic } = fit;
    const nesting = inner && { contains: inner[0], test: likelihoodRatioTest(inner[1], fit) };
    return { name, freeParameters, logLik, aic, bic, aicDifference: aic - lowest, ...nesting };
  });
}
