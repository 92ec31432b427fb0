import {
  describeOptimum,
  heldValues,
  maximizeLikelihood,
  reportedValues,
  type LikelihoodModel,
  type ParameterSpec,
} from '@ra/core/internal/likelihood';
import { total } from '@ra/multivariate/internal';
import type { Kernel } from '../contract/kernel.ts';
import type { FitRequest } from './family.ts';
import { logDensitiesOf, sandwich, scoreInfluence, surfaceOf } from './influence.ts';
import type { Estimates } from './results.ts';
import type { RankSample } from './sample.ts';

/** A family with a few parameters, for the likelihood engine. */
export interface SmallModel {
  readonly parameters: readonly ParameterSpec[];
  /** In working coordinates. */
  starts(): Iterable<ArrayLike<number>>;
  readonly tryAllStarts?: boolean;
  kernelAt(values: readonly number[]): Kernel;
  /** Only where it is quicker than summing the kernel's log-densities. */
  logLikAt?(values: readonly number[]): number;
  /** A looser end to the search, where the likelihood is itself computed numerically. */
  readonly tolerance?: number;
}

/** Maximum pseudo-likelihood, with standard errors that allow for ranks. */
export function maximizePseudoLikelihood(
  sample: RankSample,
  small: SmallModel,
  request: FitRequest,
): Estimates {
  const { parameters, kernelAt, tolerance } = small;
  const { logLikAt = (values) => total(logDensitiesOf(kernelAt(values), sample.points)) } = small;
  const model: LikelihoodModel = {
    id: 'copula',
    n: sample.n,
    parameters,
    logJacobian: 0,
    derivatives: 'none',
    starts: small.starts,
    tryAllStarts: small.tryAllStarts,
    evaluate(theta) {
      const value = logLikAt(reportedValues(model, theta));
      return Number.isFinite(value) ? -value : Infinity;
    },
  };
  const optimum = maximizeLikelihood(model, heldValues(model, request.fixed), { tolerance });
  const { theta, free, onBound } = optimum;
  const fit = describeOptimum(model, optimum, request.fixed);
  if (!optimum.converged || Number.isNaN(optimum.covariance[0])) return fit;

  const scores = parameters.map(({ lower = -Infinity, upper = Infinity }, k) => {
    if (!free.includes(k) || onBound.includes(k)) return new Float64Array(sample.n);
    if (!request.errors) return new Float64Array(sample.n).fill(NaN);
    const step = (tolerance ? 1e-2 : 1e-4) * Math.max(1, Math.abs(theta[k]));
    const ends = [Math.max(lower, theta[k] - step), Math.min(upper, theta[k] + step)];
    const [below, above] = ends.map((end) =>
      surfaceOf(kernelAt(reportedValues(model, theta.with(k, end))), sample.points),
    );
    return scoreInfluence(sample, below, above, ends[1] - ends[0]);
  });
  const covariance = Float64Array.from(sandwich(optimum.covariance, scores).flat());
  return { ...describeOptimum(model, { ...optimum, covariance }, request.fixed), findings: fit.findings };
}
