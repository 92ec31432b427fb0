/** The Hessian, its expectation, or the sum of the outer products of each day's gradient. */
export type Curvature = 'hessian' | 'expected' | 'outer';

/** A negative log-likelihood in a model's own parameters. Matrices are row-major, and are overwritten. */
export interface Likelihood {
  /** Whether it has every kind of `Curvature`. If not, it has only the outer product. */
  readonly hasHessian: boolean;
  evaluate(
    values: readonly number[],
    gradient: Float64Array,
    matrix: Float64Array | null,
    kind: Curvature,
  ): number;
}

/**
 * Days are added a block at a time. V8 compiles one long loop while it runs, and can then stay with code that
 * is several times slower. Within a block, terms are multiplied and logged once.
 */
export const BLOCK = 128;

/** Whether a product of variances has neared the limits of a double, and must be logged now. */
export const isExtreme = (product: number): boolean => !(product > 1e-150 && product < 1e150);
