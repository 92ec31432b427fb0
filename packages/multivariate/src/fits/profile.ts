import type { Finding } from '@ra/core';
import { fitModel, type LikelihoodModel } from '@ra/core/internal/likelihood';
import { checkRows, type CheckedColumns } from '../data/columns.ts';
import type { MixingLaw } from '../mixing/law.ts';
import { MixtureEm } from './em.ts';
import type { MultivariateFit } from './results.ts';
import { standardize } from './standardize.ts';

/** A family of mixing laws, with the few parameters that set the shape of its tails. */
export interface MixtureFamily<Name extends string> extends Pick<
  LikelihoodModel<Name>,
  'id' | 'parameters' | 'report' | 'tryAllStarts'
> {
  /** For messages: "A multivariate t fit". */
  readonly title: string;
  readonly starts: readonly (readonly number[])[];
  readonly fixed?: Readonly<Partial<Record<Name, number>>>;
  lawAt(theta: ArrayLike<number>): MixingLaw;
}

/** The fields of a fit that depend on how many parameters it has, and a warning where the data is too thin for them. */
export function countParameters(
  logLik: number,
  freeParameters: number,
  { n, dimension }: CheckedColumns,
): Pick<MultivariateFit, 'freeParameters' | 'aic' | 'bic' | 'findings'> {
  const thin: Finding = {
    code: 'few-observations',
    severity: 'warning',
    message: `${n} observations are few for ${dimension} ${dimension === 1 ? 'variable' : 'variables'}, so the scatter matrix is poorly known.`,
    hint: 'Use more data, fewer variables or a factor model.',
  };
  return {
    freeParameters,
    aic: 2 * freeParameters - 2 * logLik,
    bic: Math.log(n) * freeParameters - 2 * logLik,
    findings: n < Math.max(20, 5 * dimension) ? [thin] : [],
  };
}

const SPIKE: Finding = {
  code: 'not-converged',
  severity: 'error',
  message:
    'The likelihood grows without limit as the density forms a spike on an observation, so there are no estimates.',
  hint: 'Leave out repeated rows, such as the zero returns of holidays, or fit the NIG or the t.',
};

const ALL_SKEW: Finding = {
  code: 'boundary-estimate',
  severity: 'warning',
  message:
    'In one direction the skew explains nearly all the variation, so the scatter matrix is all but singular.',
  hint: 'The data may be bounded on one side, which this family cannot be. Try a symmetric fit.',
};

const SLOPE_STEP = 1e-4;
const CURVATURE_STEP = 1e-3;
/** EM fails where the likelihood has no maximum, and each failure is slow. */
const MOST_FAILURES = 6;

/**
 * Maximum likelihood in two layers: EM finds the location, scatter and skew for a given shape, and Newton steps
 * move the shape along that profile. Plain EM crawls when the tails are nearly normal, and this does not.
 */
export function fitMixture<Name extends string>(
  data: CheckedColumns,
  family: MixtureFamily<Name>,
  symmetric: boolean,
): MultivariateFit<Name> {
  const { n, dimension } = data;
  checkRows(data, dimension + (symmetric ? 3 : 5), family.title);
  const { columns, start, logJacobian, restore } = standardize(data, family.title);
  const em = new MixtureEm(columns, symmetric);
  const size = family.parameters.length;
  const free = family.parameters.flatMap(({ name }, i) => (family.fixed?.[name] === undefined ? [i] : []));
  let best = { value: Infinity, point: start };
  let failures = 0;
  let metSpike = false;

  /** The geometry is at its optimum, so the profile's slope is the slope with the geometry held. */
  function profile(
    theta: Float64Array,
    from: Float64Array,
    gradient: Float64Array | null,
  ): typeof best | undefined {
    const law = family.lawAt(theta);
    const point = failures < MOST_FAILURES ? em.solve(law, from) : undefined;
    const isSpike = point !== undefined && em.isOnSpike(law);
    metSpike ||= isSpike;
    if (!point || isSpike) return void failures++;
    const at = (i: number, step: number): number =>
      em.logLikelihood(family.lawAt(theta.with(i, theta[i] + step)));
    gradient?.fill(0);
    if (gradient)
      for (const i of free) gradient[i] = (at(i, -SLOPE_STEP) - at(i, SLOPE_STEP)) / (2 * SLOPE_STEP);
    return { value: -em.logLikelihood(law), point };
  }

  const solved = new Map<string, Float64Array>();
  function evaluate(
    theta: Float64Array,
    gradient: Float64Array | null,
    hessian: Float64Array | null,
  ): number {
    const here = profile(theta, best.point, gradient);
    if (!here) return Infinity;
    solved.set(theta.join(), here.point);
    if (here.value < best.value) best = here;
    if (!gradient || !hessian) return here.value;
    hessian.fill(0);
    const moved = new Float64Array(size);
    for (const i of free) {
      if (!profile(theta.with(i, theta[i] + CURVATURE_STEP), here.point, moved)) return Infinity;
      for (const j of free) {
        const half = (moved[j] - gradient[j]) / (2 * CURVATURE_STEP);
        hessian[i * size + j] += half;
        hessian[j * size + i] += half;
      }
    }
    return here.value;
  }

  function* starts(): Iterable<readonly number[]> {
    for (const theta of family.starts) {
      [best, failures] = [{ value: Infinity, point: start }, 0];
      yield theta;
    }
  }
  const { fit, optimum } = fitModel(
    { ...family, n, logJacobian, derivatives: 'hessian', evaluate, starts },
    { fixed: family.fixed, tolerance: 1e-8, maxIterations: 60 },
  );
  const point = fit.converged ? solved.get(optimum.theta.join()) : undefined;
  const geometric = (dimension * (dimension + (symmetric ? 3 : 5))) / 2;
  const counts = countParameters(fit.logLik, fit.freeParameters + geometric, data);
  const findings = [...(!point && metSpike ? [SPIKE] : fit.findings), ...counts.findings];
  if (point && em.isAllSkew(family.lawAt(optimum.theta), point)) findings.push(ALL_SKEW);
  return {
    ...fit,
    ...counts,
    findings,
    ...restore(point ?? start.map(() => NaN)),
  };
}
