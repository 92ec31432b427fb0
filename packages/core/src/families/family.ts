import type { Distribution } from '../distributions/distribution.ts';
import type { CodeExpression } from '../forecasting/contract.ts';
import type { Finding } from '../problems/finding.ts';
import type { LMoments } from '../statistics/l-moments.ts';

/** The parameters of a family, by name. */
export type FamilyParams = Readonly<Record<string, number>>;

/** How a family is estimated. */
export type FamilyMethod = 'maximum-likelihood' | 'l-moments' | 'penalized';

/** One parameter of a family. */
export interface FamilyParameter {
  readonly name: string;
  /** A location follows the data's origin and unit, a scale only its unit, and a shape neither. */
  readonly role: 'location' | 'scale' | 'shape';
  /**
   * Where the search for a shape or a scale stops. A scale's bounds are multiples of the data's spread. With a
   * `lower` of 0 or more, the search is in the logarithm, and never reaches 0.
   */
  readonly lower?: number;
  readonly upper?: number;
  /** Whether `upper` stands in for infinity, where the family becomes a simpler one. */
  readonly capped?: boolean;
  /** Why an estimate of this value is no true maximum of the likelihood, if it is not. The fit then fails. */
  degenerate?(value: number): string | undefined;
  /** For `method: 'penalized'`: the log density of a shape, which is added to the log-likelihood. */
  penalty?(value: number): number;
}

/**
 * A family of distributions, declared so that one fitter can estimate it and give its intervals. `id`, `title`,
 * `parameters` and `distribution` are enough.
 */
export interface Family {
  /** Lower case with hyphens. It becomes the `model` of a fit. */
  readonly id: string;
  readonly title: string;
  /** The title inside a sentence, where that differs: "lognormal". */
  readonly name?: string;
  /** Which analysis offers it; `'amounts'` by default. */
  readonly use?: 'maxima' | 'amounts';
  /** How generated code names a plug-in's family. */
  readonly expression?: CodeExpression;
  readonly parameters: readonly FamilyParameter[];
  /** The distribution of the values. `continuousDistribution` makes one from three formulas. */
  distribution(params: FamilyParams): Distribution;
  /** Whether only values above 0 can be fitted. */
  readonly positive?: boolean;
  /**
   * For a `positive` family whose location and scale are those of the values' logarithms: their base. The
   * standardized values and the L-moments below are then those of the logarithms too.
   */
  readonly logBase?: number;
  /** Whether it holds the mirror image of each of its members, so that minima are fitted as they are. */
  readonly reversible?: boolean;
  /** The fewest values that it can be fitted to; by default two more than it has parameters. */
  readonly fewest?: number;
  /** What the values are standardized by. By default their median and the distance between their quartiles. */
  standardize?(values: Float64Array): { center: number; spread: number };
  /**
   * Where the search may begin, best first, each in the order of `parameters`. Without a location, the values
   * have only been divided by their median.
   */
  starts?(standardized: Float64Array): number[][];
  /** The member with these L-moments and any `fixed` shapes. A parameter is NaN if there is none. */
  fromLMoments?(moments: LMoments, fixed: Partial<FamilyParams>): FamilyParams;
  /** One over the power with which the upper tail falls. From 1 on, it has no mean. Leave it out for light tails. */
  tailShape?(params: FamilyParams): number;
  /** Doubts about the estimates. If it has none, the fitter still warns of a `tailShape` of 1 or more. */
  findings?(params: FamilyParams, method: FamilyMethod): Finding[];
  /**
   * The negative log-likelihood of exact values, which also fills in its gradient and its Hessian (row by row)
   * when given them. `theta` follows `parameters`, with the logarithm of a scale and of a shape above 0.
   */
  fastLikelihood?(
    standardized: Float64Array,
  ): (theta: Float64Array, gradient: Float64Array | null, hessian: Float64Array | null) => number;
}
