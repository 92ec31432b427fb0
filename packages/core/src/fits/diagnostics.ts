import { exponential } from '../distributions/exponential.ts';
import { distributionFamilies } from '../families/list.ts';
import { sortedCopy } from '../numerics/order.ts';
import { checkOptions } from '../problems/checks.ts';
import {
  distances,
  testBySimulation,
  type Distances,
  type GoodnessOfFit,
  type GoodnessOfFitOptions,
} from '../statistics/goodness-of-fit.ts';
import { refitFamily, workingDistribution, type Fitted } from './estimate.ts';
import { checkDistributionFit, type DistributionFit } from './fit.ts';
import { fittedOf, type FittedFamily } from './fitter.ts';
import { exponentialResiduals, spreadZeros } from './residuals.ts';

/**
 * The fitted values with the model and their limits taken out, in the data's order: standard exponential if the
 * model holds. Censored values are spread beyond their limits as the model expects.
 *
 * @example fitResiduals(fitDistribution(claims, { family: 'gamma', truncatedBelow: deductibles }))
 */
export function fitResiduals(fit: FittedFamily | DistributionFit): Float64Array {
  return exponentialResiduals(fittedOf(checkDistributionFit(fit), distributionFamilies));
}

function distancesOf(fitted: Fitted): Distances {
  const { values, truncatedBelow, censoredAbove } = fitted.sample;
  return truncatedBelow || censoredAbove
    ? distances(spreadZeros(sortedCopy(exponentialResiduals(fitted))), exponential())
    : distances(values, workingDistribution(fitted));
}

/**
 * `goodnessOfFit` for a fitted family. Each simulated sample is cut off and fitted as the data was.
 *
 * @example testFit(fitDistribution(claims, { family: 'weibull', censoredAbove: 20 })).andersonDarling.pValue
 */
export function testFit(
  fit: FittedFamily | DistributionFit,
  options: Omit<GoodnessOfFitOptions, 'missing'> = {},
): GoodnessOfFit {
  checkOptions(options, ['resamples', 'maxSampleSize', 'seed', 'rng', 'signal']);
  const fitted = fittedOf(checkDistributionFit(fit), distributionFamilies);
  return testBySimulation(distancesOf(fitted), options, (size, rng) => {
    const again = refitFamily(fitted, rng, size);
    return again.optimum.converged ? distancesOf(again) : undefined;
  });
}
