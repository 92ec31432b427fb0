import type { Distribution, Estimate, IntervalOptions } from '@ra/core';
import { checkOptions, invalidArgument } from '@ra/core/internal/checks';
import {
  INTERVAL_OPTIONS,
  Intervals,
  intervalsOfParameters,
  parameterQuantity,
} from '@ra/core/internal/likelihood';
import { gev } from '../distributions/gev.ts';
import { gpd } from '../distributions/gpd.ts';
import { mirror } from '../distributions/mirror.ts';
import { stateOf } from '../fits/common.ts';
import type { ExtremeFit } from '../fits/types.ts';
import { conditionsOf, type ConditionOptions } from './conditions.ts';
import { inferenceOf, intervalOptionsOf } from './question.ts';

/**
 * An interval for each parameter, by profile likelihood unless asked otherwise; evd's `confint(profile(fit))`.
 *
 * @example parameterIntervals(fitGev(annualMaxima)).shape // { estimate: -0.05, lower: -0.22, upper: 0.17 }
 */
export function parameterIntervals(fit: ExtremeFit, options: IntervalOptions = {}): Record<string, Estimate> {
  checkOptions(options, INTERVAL_OPTIONS);
  return intervalsOfParameters<string>(fit, inferenceOf(fit), intervalOptionsOf(fit, options));
}

/**
 * The distribution that a fit found, in the data's units and sign: that of a block's maximum or minimum, or for
 * a GPD fit that of a value given that it is beyond the threshold.
 *
 * @example fittedDistribution(fitGev(levels, { location: { year } }), { at: { year: 2030 } }).survival(2)
 */
export function fittedDistribution(fit: ExtremeFit, options: ConditionOptions = {}): Distribution {
  checkOptions(options, ['at']);
  const { sample, optimum } = stateOf(fit);
  const { parameters, center, count } = conditionsOf(sample, options.at);
  if (count > 1) throw invalidArgument('at', options.at, 'a value for each covariate');
  const [working, logScale, shape] = parameters(optimum.theta).map((part) => part[0]);
  const location = center + sample.spread * working;
  const scale = sample.spread * Math.exp(logScale);
  const upper =
    fit.model === 'gpd' ? gpd({ threshold: location, scale, shape }) : gev({ location, scale, shape });
  return sample.sign > 0 ? upper : mirror(upper);
}

export function shapeInterval(fit: ExtremeFit, options: IntervalOptions): Estimate {
  return parameterInterval(fit, 'shape', options);
}

/** One of `parameterIntervals`, without the work of the others. */
export function parameterInterval(fit: ExtremeFit, name: string, options: IntervalOptions): Estimate {
  const inference = inferenceOf(fit);
  const quantity = parameterQuantity(inference.model, Object.keys(fit.params).indexOf(name));
  return {
    ...new Intervals(inference, intervalOptionsOf(fit, options)).of(quantity),
    estimate: fit.params[name],
  };
}
