import { chiSquared, RaError, type MissingOptions } from '@ra/core';
import { checkChoice, checkLevel, checkOptions, checkPositive } from '@ra/core/internal/checks';
import { checkColumns, checkRows, type CheckedColumns, type Columns } from '../data/columns.ts';
import { crossProducts } from '../data/moments.ts';
import { dot, toCorrelation, total } from '../matrix/algebra.ts';
import { gigLaw, studentMixing } from '../mixing/gig.ts';
import { fixedPoint } from './accelerate.ts';
import { MixtureEm, pack } from './em.ts';
import { standardize } from './standardize.ts';

/** Options of `robustScatter`. */
export interface RobustScatterOptions extends MissingOptions {
  /** `'t'`, the default, weights as a t distribution would. `'huber'` gives full weight up to a distance. */
  readonly method?: 't' | 'huber';
  /** For `'t'`: 5 by default. Fewer resist outliers more. */
  readonly df?: number;
  /** For `'huber'`: the share of normal data that gets full weight; 0.9 by default. */
  readonly coverage?: number;
}

/** A location and scatter that resist outliers, with the weight that each row got. */
export interface RobustScatter {
  readonly location: number[];
  /** For elliptical data, a multiple of the covariance. Huber's equals it for normal data. */
  readonly scatter: number[][];
  readonly correlation: number[][];
  /** The weight in the scatter of each observation that was used. Outliers have small ones. */
  readonly weights: Float64Array;
  readonly n: number;
}

/** Huber's weights: min(1, c/d) for the location, and their square, made consistent, for the scatter. */
function solveHuber(
  em: MixtureEm,
  columns: Float64Array[],
  start: Float64Array,
  coverage: number,
): Float64Array | undefined {
  const { distances, weights } = em;
  const df = columns.length;
  const cutoff = chiSquared({ df }).quantile(coverage);
  const consistency = chiSquared({ df: df + 2 }).cdf(cutoff) + (cutoff / df) * (1 - coverage);
  return fixedPoint((point) => {
    if (!em.moveTo(point)) return undefined;
    const roots = distances.map((distance) => Math.sqrt(Math.min(1, cutoff / distance)));
    weights.set(roots.map((root) => (root * root) / consistency));
    const location = columns.map((column) => dot(column, roots) / total(roots));
    const next = pack({
      location,
      skew: location.map(() => 0),
      scatter: crossProducts(columns, location, weights.length, weights),
    });
    // No likelihood lies behind these equations, so a leap is judged by how well it solves them.
    return { value: -total(next.map((value, i) => (value - point[i]) ** 2)), next };
  }, start);
}

export function robustEstimate(
  data: CheckedColumns,
  { method, ...options }: RobustScatterOptions,
): RobustScatter {
  const law = gigLaw(studentMixing(checkPositive('df', options.df ?? 5)));
  const coverage = checkLevel('coverage', options.coverage ?? 0.9);
  checkRows(data, data.dimension + 2, 'An M-estimate');
  const { columns: white, start, restore } = standardize(data, 'An M-estimate');
  const em = new MixtureEm(white, true);
  const point = method === 't' ? em.solve(law, start) : solveHuber(em, white, start, coverage);
  if (!point) {
    throw new RaError(
      'not-converged',
      `There is no M-estimate, as happens when most observations are equal or lie in a plane. Leave out stale values, or raise ${method === 't' ? 'df' : 'coverage'}.`,
    );
  }
  const { location, scatter } = restore(point);
  return { location, scatter, correlation: toCorrelation(scatter), weights: em.weights, n: data.n };
}

/**
 * An M-estimate of location and scatter, which a few outliers hardly move; R's `MASS::cov.trob`.
 *
 * @example robustScatter([dax, smi, ftse], { df: 4 }).correlation
 */
export function robustScatter(columns: Columns, options: RobustScatterOptions = {}): RobustScatter {
  const method = checkChoice('method', options?.method ?? 't', ['t', 'huber']);
  checkOptions(options, ['method', method === 't' ? 'df' : 'coverage', 'missing']);
  return robustEstimate(checkColumns(columns, options.missing), { ...options, method });
}
