import type { Distribution, Estimate, Fit, IntervalOptions } from '@ra/core';
import { checkChoice, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import {
  INTERVAL_OPTIONS,
  intervalOptionsFor,
  Intervals,
  intervalsOfParameters,
  parameterQuantity,
} from '@ra/core/internal/likelihood';
import { stateOf } from '../fits/common.ts';
import type { ExtremeFit, MaximaFit } from '../fits/types.ts';
import { inferenceOf } from '../model/resample.ts';
import type { ConditionOptions } from './conditions.ts';
import { figuresOf } from './question.ts';

/**
 * An interval for each parameter, by profile likelihood unless asked otherwise; evd's `confint(profile(fit))`.
 *
 * @example parameterIntervals(fitGev(annualMaxima)).shape // { estimate: -0.05, lower: -0.22, upper: 0.17 }
 */
export function parameterIntervals(
  fit: ExtremeFit | MaximaFit,
  options: IntervalOptions = {},
): Record<string, Estimate> {
  checkOptions(options, INTERVAL_OPTIONS);
  return intervalsOfParameters<string>(
    fit,
    inferenceOf(stateOf(fit)),
    intervalOptionsFor(fit.method, options),
  );
}

/**
 * The distribution that a fit found, in the data's units and sign: that of a block's maximum or minimum, or for
 * a GPD fit that of a value given that it is beyond the threshold.
 *
 * @example fittedDistribution(fitGev(levels, { location: { year } }), { at: { year: 2030 } }).survival(2)
 */
export function fittedDistribution(
  fit: ExtremeFit | MaximaFit,
  options: ConditionOptions = {},
): Distribution {
  checkOptions(options, ['at']);
  const figures = figuresOf(stateOf(fit), options.at);
  if (figures.count > 1) throw invalidArgument('at', options.at, 'a value for each covariate');
  return figures.distribution();
}

export function shapeInterval(fit: ExtremeFit | MaximaFit, options: IntervalOptions): Estimate {
  return parameterInterval(fit, 'shape', options);
}

/** One of `parameterIntervals`, without the work of the others. */
export function parameterInterval(
  fit: ExtremeFit | MaximaFit,
  name: string,
  options: IntervalOptions,
): Estimate {
  checkChoice('name', name, Object.keys(fit.params));
  const inference = inferenceOf(stateOf(fit));
  const quantity = parameterQuantity(inference.model, Object.keys(fit.params).indexOf(name));
  return {
    ...new Intervals(inference, intervalOptionsFor(fit.method, options)).of(quantity),
    estimate: (fit as Fit).params[name],
  };
}
