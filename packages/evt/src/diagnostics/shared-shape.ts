import { RaError, type TestResult } from '@ra/core';
import { invalidArgument } from '@ra/core/internal/checks';
import { heldAt } from '@ra/core/internal/likelihood';
import { incompleteGamma, minimizeScalar } from '@ra/core/internal/numerics';
import { stateOf } from '../fits/common.ts';
import type { ExtremeFit } from '../fits/types.ts';
import { solve } from '../model/solve.ts';

/** A test of whether two records have one shape, with its estimate if they do. */
export interface SharedShapeTest extends Required<TestResult> {
  /** The best shape for both. */
  readonly shape: number;
}

/**
 * The deviance test of one shape for two independent series against a shape for each. A small p-value says that
 * their tails differ.
 *
 * @example sharedShapeTest(fitGev(upstream), fitGev(downstream)).pValue
 */
export function sharedShapeTest(first: ExtremeFit, second: ExtremeFit): SharedShapeTest {
  const states = [first, second].map((fit) => {
    const state = stateOf(fit);
    if (
      state.route === 'kernel' &&
      fit.method === 'maximum-likelihood' &&
      !fit.fixed.includes('shape') &&
      !state.sample.terms?.shape.length
    )
      return state;
    throw invalidArgument(
      'fit',
      fit,
      'a maximum-likelihood fit of a GEV or a GPD with a free and constant shape, and without limits',
    );
  });
  const loss = (shape: number): number =>
    states.reduce((sum, { sample, optimum }) => {
      const held = solve(sample, heldAt(optimum).with(-1, shape), optimum.theta).optimum;
      return sum + (held.converged ? held.value - optimum.value : Infinity);
    }, 0);
  const [low, high] = [first.params.shape, second.params.shape].sort((a, b) => a - b);
  const { x: shape, value } =
    high > low ? minimizeScalar(loss, low, high, { tolerance: 1e-7 }) : { x: low, value: 0 };
  if (!(value < Infinity))
    throw new RaError('not-converged', 'The two series could not be fitted with one shape.');
  const statistic = 2 * Math.max(0, value);
  return { statistic, df: 1, pValue: incompleteGamma(0.5, statistic / 2, true), shape };
}
