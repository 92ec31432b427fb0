import { exponentialResiduals, readingOf } from '@ra/core/internal/likelihood';
import { stateOf } from '../fits/common.ts';
import type { ExtremeFit, MaximaFit } from '../fits/types.ts';
import { reducedPoints } from '../model/resample.ts';
import type { DeclaredState, FitState } from '../model/sample.ts';

function declaredResiduals(state: DeclaredState): Float64Array {
  const { layout, values, sign } = state.sample;
  if (layout === 'excesses') return exponentialResiduals(state);
  const reading = readingOf(state, state.tail);
  const distribution = reading.distribution(state.optimum.theta);
  return values.map((value) => -Math.log(-distribution.logCdf(reading.sign * sign * value)));
}

export function residualsOf(state: FitState): Float64Array {
  if (state.route === 'declared') return declaredResiduals(state);
  const { layout, observed, floors = new Int32Array(0) } = state.sample;
  const reduced = reducedPoints(state);
  if (layout === 'maxima' || layout === 'excesses') return reduced;
  if (layout === 'point-process') return reduced.subarray(0, observed).map((y, i) => y - reduced[floors[i]]);
  // exp(-y) of a block's values, from the largest down, are the arrivals of a unit Poisson process.
  const previous = new Float64Array(observed);
  const gaps = reduced.map((y, i) => {
    const block = floors[i] ?? i;
    return -previous[block] + (previous[block] = Math.exp(-y));
  });
  const order = Array.from(gaps.keys()).sort((a, b) => (floors[a] ?? a) - (floors[b] ?? b));
  return Float64Array.from(order, (i) => gaps[i]);
}

/**
 * The fitted values with the model taken out, in the data's order. If it holds they are independent, and
 * standard Gumbel for a fit to maxima and standard exponential for the others, whatever the covariates and the tail.
 * Censored peaks are spread beyond their limits as the model expects.
 *
 * @example standardizedResiduals(fitGev(levels, { location: { year } }))
 */
export function standardizedResiduals(fit: ExtremeFit | MaximaFit): Float64Array {
  return residualsOf(stateOf(fit));
}
