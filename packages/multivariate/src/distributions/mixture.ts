import { discrete, type Distribution, type Fit, type Rng } from '@ra/core';
import { checkFinite, checkInteger, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { checkConverged } from '@ra/core/internal/likelihood';
import { applyMatrix, buildSymmetric, dot, mapScatter, submatrix, type Matrix } from '../matrix/algebra.ts';
import { checkMatrix, checkSymmetric, checkVector, isList } from '../matrix/checks.ts';
import { cholesky, whiten } from '../matrix/positive-definite.ts';
import { mixingVariance, mixtureMean, term, type MixingLaw } from '../mixing/law.ts';
import type { MultivariateDistribution } from './contract.ts';
import { sampleAffine } from './sampling.ts';

/** The parameters that a linear map changes. */
export interface Geometry {
  readonly location: number[];
  readonly scatter: number[][];
  readonly skew: number[];
}

/** Checked copies. The location and the skew are 0 by default. */
export function checkGeometry(
  given: { location?: ArrayLike<number>; scatter: Matrix; skew?: ArrayLike<number> },
  [locationName, scatterName]: readonly [string, string] = ['location', 'scatter'],
): Geometry {
  const scatter = checkSymmetric(scatterName, given.scatter);
  const vector = (name: string, value?: ArrayLike<number>): number[] =>
    checkVector(name, value ?? scatter.map(() => 0), scatter.length);
  return { location: vector(locationName, given.location), scatter, skew: vector('skew', given.skew) };
}

/** Whether a constructor was given a fit. Throws on another model's fit, a failed one or an unknown parameter. */
export function isFitOf<T extends Fit>(
  given: object,
  model: T['model'],
  parameters: readonly string[],
): given is T {
  if (typeof given !== 'object' || given === null || !('converged' in given)) {
    checkOptions(given, parameters);
    return false;
  }
  const fit = given as Fit;
  if (fit.model !== model) throw invalidArgument("The fit's model", fit.model, `"${model}"`);
  checkConverged(fit);
  return true;
}

/** What all mixtures share. `rebuild` makes a member of the same family with another geometry. */
export function mixtureOf<Self extends MultivariateDistribution>(
  law: MixingLaw,
  { location, scatter, skew }: Geometry,
  rebuild: (geometry: Geometry) => Self,
  scatterName: string = 'scatter',
): Omit<MultivariateDistribution, 'margins' | 'linearMap'> & {
  margins(indices: ArrayLike<number>): Self;
  linearMap(matrix: Matrix, shift?: ArrayLike<number>): Self;
} {
  const dimension = location.length;
  const factor = cholesky(scatter, scatterName);
  const whiteSkew = Float64Array.from(skew);
  const kernel = law.kernel(dimension, whiten(factor, whiteSkew));
  const point = new Float64Array(dimension);
  const posterior = new Float64Array(2);

  function logPdf(x: ArrayLike<number>): number {
    let ordinary = isList(x) && x.length === dimension;
    for (let i = 0; ordinary && i < dimension; i++) {
      ordinary = Number.isFinite(x[i]);
      point[i] = x[i] - location[i];
    }
    if (!ordinary) checkVector('x', x, dimension, true);
    const distance = ordinary ? whiten(factor, point) : Infinity;
    if (!(distance < Infinity)) return -Infinity;
    return kernel(distance, dot(point, whiteSkew), posterior) - 0.5 * factor.logDeterminant;
  }

  function draw(z: Float64Array, rng: Rng): number {
    const w = law.draw(rng);
    // With very few degrees of freedom W can overflow, and infinities of both signs would make NaN.
    const root = Math.sqrt(Math.min(w, Number.MAX_VALUE));
    for (let k = 0; k < z.length; k++) z[k] = root * rng.normal();
    return w;
  }

  function linearCombination(given: ArrayLike<number>, shift: number = 0): Distribution {
    const weights = checkVector('weights', given, dimension);
    const centre = dot(weights, location) + checkFinite('shift', shift);
    const variance = dot(weights, applyMatrix(scatter, weights));
    if (variance === 0) return discrete({ values: [centre], probabilities: [1] });
    return law.univariate(centre, Math.sqrt(variance), dot(weights, skew));
  }

  return {
    dimension,
    location,
    scatter,
    skew,
    logPdf,
    pdf: (x) => Math.exp(logPdf(x)),
    sample: (n, rng) => sampleAffine(n, rng, draw, factor, location, skew),
    mean: () => location.map((centre, i) => mixtureMean(law, centre, skew[i])),
    covariance() {
      const [mean, variance] = [law.moment(1), mixingVariance(law)];
      return buildSymmetric(dimension, (i, j) => mean * scatter[i][j] + term(skew[i] * skew[j], variance));
    },
    margin(index) {
      const i = checkInteger('index', index, 0, dimension - 1);
      return law.univariate(location[i], Math.sqrt(scatter[i][i]), skew[i]);
    },
    margins(given) {
      const indices = checkVector('indices', given);
      indices.forEach((index, k) => {
        checkInteger(`indices[${k}]`, index, 0, dimension - 1);
        if (indices.indexOf(index) < k) throw invalidArgument(`indices[${k}]`, index, 'unlike the others');
      });
      const pick = (vector: number[]): number[] => indices.map((i) => vector[i]);
      return rebuild({ location: pick(location), scatter: submatrix(scatter, indices), skew: pick(skew) });
    },
    linearCombination,
    linearMap(matrix, given) {
      const map = checkMatrix('matrix', matrix, dimension);
      const shift = checkVector('shift', given ?? map.map(() => 0), map.length);
      const mapped = mapScatter(map, scatter);
      cholesky(
        mapped,
        'The map',
        map.map((_, i) => `row ${i}`),
      );
      const centre = applyMatrix(map, location).map((value, i) => value + shift[i]);
      return rebuild({ location: centre, scatter: mapped, skew: applyMatrix(map, skew) });
    },
  };
}

/** A family with nothing beyond what all mixtures share. */
export function plainMixture(law: MixingLaw, geometry: Geometry): MultivariateDistribution {
  return mixtureOf(law, geometry, (next) => plainMixture(law, next));
}
