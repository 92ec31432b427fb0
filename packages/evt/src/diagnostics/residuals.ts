import { stateOf } from '../fits/common.ts';
import type { ExtremeFit } from '../fits/types.ts';
import { reducedPoints } from '../model/resample.ts';
import type { FitState } from '../model/sample.ts';

export function residualsOf(state: FitState): Float64Array {
  const { family, observed, floors = new Int32Array(0) } = state.sample;
  const reduced = reducedPoints(state);
  if (family === 'gev' || family === 'gpd') return reduced;
  if (family === 'point-process') return reduced.subarray(0, observed).map((y, i) => y - reduced[floors[i]]);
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
 * standard Gumbel for a GEV fit and standard exponential for the others, whatever the covariates and the tail.
 *
 * @example standardizedResiduals(fitGev(levels, { location: { year } }))
 */
export function standardizedResiduals(fit: ExtremeFit): Float64Array {
  return residualsOf(stateOf(fit));
}
