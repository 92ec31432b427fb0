// The interval of a decay's rate. Far from the estimate its slope shrinks by many powers of ten, where the general
// search stalls and ends the interval too soon. With the rate held, the curve is a plain covariate.
import type { Estimate, IntervalOptions } from '@ra/core';
import { optional } from '@ra/core/internal/kit';
import { findRoot, normalQuantile } from '@ra/core/internal/numerics';
import { PARTS } from '../../model/covariates.ts';
import { combine } from './formulas.ts';
import type { Fitted } from './model.ts';
import type { Subject } from './subject.ts';

/** With more e-foldings than this in the record, the whole change falls on its first or last point. */
const MOST_FOLDS = 1000;

/** The profile interval of the rate, under its parameter's name. Empty for another model or kind of interval. */
export function decayIntervals(
  subject: Subject,
  { formula, fit }: Fitted,
  { interval = 'profile', confidence = 0.95 }: IntervalOptions,
): Record<string, Estimate> {
  const part = PARTS.find((each) => {
    const form = formula[each]?.year;
    return typeof form === 'object' && 'from' in form;
  });
  if (!part || interval !== 'profile') return {};
  const name = `${part === 'scale' ? 'logScale' : part}:year:rate`;
  const estimate = fit.params[name];
  const [first, last] = [subject.year[0], subject.year[subject.year.length - 1]];
  const cutoff = normalQuantile((1 - confidence) / 2) ** 2;
  const miss = (rate: number): number => {
    const basis = (t: number): number => Math.expm1(-rate * (t - (rate > 0 ? first : last)));
    const held = optional(() => subject.fit(combine(formula, { [part]: { year: { basis } } })));
    // A fit that fails rules nothing out.
    return held?.converged ? 2 * (fit.logLik - held.logLik) - cutoff : -cutoff;
  };
  const [lower, upper] = [-1, 1].map((side) => {
    for (let near = estimate, folds = 0.5; folds < MOST_FOLDS; folds *= 2) {
      const far = estimate + (side * folds) / (last - first);
      if (miss(far) > 0) return findRoot(miss, near, far, { tolerance: 1e-5 * Math.abs(far - near) });
      near = far;
    }
    return side * Infinity;
  });
  return { [name]: { estimate, lower, upper } };
}
