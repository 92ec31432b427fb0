// The likelihood of any family, from its distribution. The search is in working coordinates θ: the parameters of
// the standardized values, with the logarithm of those that are above 0.
import type { Distribution } from '../distributions/distribution.ts';
import type { Family, FamilyMethod, FamilyParameter, FamilyParams } from '../families/family.ts';
import type { LikelihoodModel, ParameterSpec } from '../likelihood/model.ts';
import { isRaError } from '../problems/error.ts';
import { indicesOf, isCensored, standardizedOf, type FamilySample } from './sample.ts';

type Evaluate = LikelihoodModel['evaluate'];

const isLogged = ({ role, lower = -Infinity }: FamilyParameter): boolean => role === 'scale' || lower >= 0;

/** θ for parameters of the standardized values, given in the family's order. */
export function coordinatesOf({ parameters }: Family, standard: readonly number[]): number[] {
  return parameters.map((parameter, i) => (isLogged(parameter) ? Math.log(standard[i]) : standard[i]));
}

/** The parameters of the standardized values at θ. For those of the working values, give the sample. */
export function paramsAt(
  { parameters }: Family,
  theta: ArrayLike<number>,
  sample?: FamilySample,
): FamilyParams {
  const unit = sample?.logarithms?.spread ?? 1;
  const params: Record<string, number> = {};
  parameters.forEach((parameter, i) => {
    const value = isLogged(parameter) ? Math.exp(theta[i]) : theta[i];
    params[parameter.name] = parameter.role === 'shape' ? value : unit * value;
  });
  return params;
}

/** `measure` of the working values' distribution at θ. NaN where the family refuses θ, as a search may ask. */
export function measureAt(
  family: Family,
  sample: FamilySample,
  theta: ArrayLike<number>,
  measure: (distribution: Distribution) => number,
): number {
  const params = paramsAt(family, theta, sample);
  for (const name in params) if (!(Math.abs(params[name]) < 1e130)) return NaN;
  try {
    return measure(family.distribution(params));
  } catch (error) {
    if (isRaError(error)) return NaN;
    throw error;
  }
}

/** Above a point of truncation, a heavy tail draws a location down and its scale up without end, but for this. */
const MOST_TRUNCATED_SCALE = 20;

function specsOf(family: Family, sample: FamilySample): ParameterSpec[] {
  const { sign, logarithms, truncatedBelow } = sample;
  const { center, spread } = logarithms ?? sample;
  const slides = truncatedBelow !== undefined && indicesOf(family, 'location').length > 0;
  return family.parameters.map((parameter): ParameterSpec => {
    const { name, role, lower, upper, capped } = parameter;
    if (role === 'location') return { name, offset: sign * center, scale: sign * spread };
    if (!isLogged(parameter)) return { name, lower, upper, capped };
    const isHeldBack = slides && role === 'scale' && upper === undefined;
    return {
      name,
      link: 'log',
      scale: role === 'scale' ? spread : 1,
      lower: Math.log(lower ?? 0),
      upper: Math.log(isHeldBack ? MOST_TRUNCATED_SCALE : (upper ?? Infinity)),
      capped: capped || isHeldBack,
    };
  });
}

/**
 * The log-likelihood of a sample under a distribution. An exact value adds its log density, a censored one the
 * log survival at its limit, and a truncated one takes away the log survival at its point of truncation.
 */
function logLikelihoodOf(sample: FamilySample, exact: Float64Array): (distribution: Distribution) => number {
  const survivals = new Map<number, number>();
  const add = (point: number, count: number): unknown =>
    survivals.set(point, (survivals.get(point) ?? 0) + count);
  sample.censoredAbove?.forEach((limit, i) => isCensored(sample, i) && add(limit, 1));
  sample.truncatedBelow?.forEach((least) => add(least, -1));
  return (distribution) => {
    let sum = 0;
    for (let i = 0; i < exact.length; i++) sum += distribution.logPdf(exact[i]);
    for (const [point, count] of survivals) sum += count * distribution.logSurvival(point);
    return sum;
  };
}

/** Takes each parameter's penalty from a negative log-likelihood, with its derivatives by differences. */
function penalized(evaluate: Evaluate, { parameters }: Family): Evaluate {
  const step = 1e-5;
  return (theta, gradient, hessian) => {
    let value = evaluate(theta, gradient, hessian);
    parameters.forEach((parameter, i) => {
      const at = (t: number): number => parameter.penalty?.(isLogged(parameter) ? Math.exp(t) : t) ?? 0;
      const [below, middle, above] = [at(theta[i] - step), at(theta[i]), at(theta[i] + step)];
      value = Number.isFinite(below + above) ? value - middle : Infinity;
      if (gradient) gradient[i] -= (above - below) / (2 * step);
      if (hessian) hessian[i * theta.length + i] -= (above - 2 * middle + below) / step ** 2;
    });
    return value;
  };
}

/** The family's starts with the `held` coordinates in place, and again widened if one rules out a value. */
function* startsOf(
  family: Family,
  x: Float64Array,
  held: readonly number[],
  evaluate: Evaluate,
): Generator<Float64Array> {
  const plain = family.parameters.map((parameter) =>
    isLogged(parameter) ? 1 : parameter.role === 'shape' ? 0.1 : 0,
  );
  const scales = indicesOf(family, 'scale').filter((i) => Number.isNaN(held[i]));
  for (const start of family.starts?.(x) ?? [plain]) {
    const theta = Float64Array.from(coordinatesOf(family, start), (value, i) =>
      Number.isNaN(held[i]) ? value : held[i],
    );
    yield theta;
    let rounds = 0;
    for (; rounds < 40 && evaluate(theta, null, null) === Infinity; rounds++)
      for (const i of scales) theta[i] += Math.LN2;
    if (rounds > 0) yield theta;
  }
}

/** `held` has the working value of each fixed parameter and NaN for the rest. Only a search needs it. */
export function familyModel(
  family: Family,
  sample: FamilySample,
  method: FamilyMethod,
  held: readonly number[] = [],
): LikelihoodModel {
  const { values, censoredAbove, truncatedBelow, logarithms } = sample;
  const exact = censoredAbove ? values.filter((_, i) => !isCensored(sample, i)) : values;
  const standardized = standardizedOf(family, sample);
  const fast = censoredAbove || truncatedBelow ? undefined : family.fastLikelihood?.(standardized);
  const logLikelihood = logLikelihoodOf(sample, exact);
  const evaluate: Evaluate =
    fast ??
    ((theta) => {
      const value = -measureAt(family, sample, theta, logLikelihood);
      return Number.isFinite(value) ? value : Infinity;
    });
  let logJacobian = -exact.length * Math.log(sample.spread);
  if (fast && logarithms && family.logBase) {
    const unit = Math.log(family.logBase) * logarithms.spread;
    for (const z of standardized) logJacobian -= unit * z;
    logJacobian -= values.length * Math.log(unit);
  }
  const specs = specsOf(family, sample);
  return {
    id: family.id,
    n: values.length,
    // The bounds are there for the likelihood's sake, and L-moments do not need them.
    parameters:
      method === 'l-moments' ? specs.map((spec) => ({ ...spec, lower: undefined, upper: undefined })) : specs,
    logJacobian,
    derivatives: fast ? 'hessian' : 'none',
    evaluate: method === 'penalized' ? penalized(evaluate, family) : evaluate,
    starts: () => startsOf(family, standardized, held, evaluate),
    tryAllStarts: !fast && values.length <= 1000,
    // At a cap lies a simpler family, which may well be the best. Towards another bound the likelihood can rise without end.
    preferInterior: !specs.some(({ capped }) => capped),
  };
}
