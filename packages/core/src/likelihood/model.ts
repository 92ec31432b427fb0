import { checkOptions, invalidArgument } from '../problems/checks.ts';
import type { Objective } from './objective.ts';

/** Ties a working coordinate θ to a parameter in the user's units: offset + scale × θ, or × exp θ. */
export interface ParameterSpec<Name extends string = string> {
  readonly name: Name;
  readonly offset?: number;
  readonly scale?: number;
  readonly link?: 'log';
  /** Bounds on θ. */
  readonly lower?: number;
  readonly upper?: number;
  /** Whether `upper` only stands in for infinity, as it does for degrees of freedom. */
  readonly capped?: boolean;
}

/**
 * A likelihood of standardised data. `evaluate` gives its negative logarithm in working coordinates, one
 * for each of `parameters`, so the search is the same in any units.
 */
export interface LikelihoodModel<Name extends string = string> extends Pick<
  Objective,
  'derivatives' | 'evaluate'
> {
  /** Becomes the fit's `model`. */
  readonly id: string;
  readonly n: number;
  readonly parameters: readonly ParameterSpec<Name>[];
  /** Turns the log-likelihood of the standardised data into the user's: usually -n log(spread). */
  readonly logJacobian: number;
  /** Starting points, best first. Later ones are asked for only if needed, so a generator suits. */
  starts(): Iterable<ArrayLike<number>>;
  /** Try every start and keep the best, where there may be several maxima. */
  readonly tryAllStarts?: boolean;
  /** Take a maximum on a bound only if no start leads to one inside. */
  readonly preferInterior?: boolean;
  /**
   * Where a reported parameter depends on several coordinates: changes, in place, the values that
   * `parameters` give into those to report. A parameter that it changes cannot be fixed.
   */
  report?(values: number[]): void;
}

export function toUserValue({ offset = 0, scale = 1, link }: ParameterSpec, theta: number): number {
  return offset + scale * (link ? Math.exp(theta) : theta);
}

export function toWorkingValue({ offset = 0, scale = 1, link }: ParameterSpec, value: number): number {
  return link ? Math.log((value - offset) / scale) : (value - offset) / scale;
}

/** The parameters at `theta`, as they are reported. */
export function reportedValues(model: LikelihoodModel, theta: ArrayLike<number>): number[] {
  const values = model.parameters.map((spec, i) => toUserValue(spec, theta[i]));
  model.report?.(values);
  return values;
}

/** The model with its bounds, for `minimize`. */
export function objectiveOf(model: LikelihoodModel): Objective {
  return {
    derivatives: model.derivatives,
    evaluate: (theta, gradient, hessian) => model.evaluate(theta, gradient, hessian),
    lower: model.parameters.map((spec) => spec.lower ?? -Infinity),
    upper: model.parameters.map((spec) => spec.upper ?? Infinity),
  };
}

/** The working value of each fixed parameter, and NaN for the free ones. */
export function heldValues(
  { parameters }: LikelihoodModel,
  fixed: Readonly<Partial<Record<string, number>>> | undefined,
): number[] {
  if (fixed === undefined) return parameters.map(() => NaN);
  checkOptions(
    fixed,
    parameters.map((spec) => spec.name),
  );
  return parameters.map((spec) => {
    const value = Object.hasOwn(fixed, spec.name) ? fixed[spec.name] : undefined;
    if (value === undefined) return NaN;
    const { lower = -Infinity, upper = Infinity, capped } = spec;
    const theta = typeof value === 'number' ? toWorkingValue(spec, value) : NaN;
    if (Number.isFinite(theta) && theta >= lower && (capped || theta <= upper)) return theta;
    const ends = [lower, capped ? Infinity : upper].map((end) =>
      Number(toUserValue(spec, end).toPrecision(6)),
    );
    const rule = `a finite number between ${Math.min(...ends)} and ${Math.max(...ends)}`;
    throw invalidArgument(`fixed.${spec.name}`, value, rule);
  });
}
