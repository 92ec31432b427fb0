import type { Distribution } from '../distributions/distribution.ts';

/** One parameter of a family. Its role tells the fitter how it follows the data's origin and unit. */
export interface FamilyParameter {
  readonly name: string;
  readonly role: 'location' | 'scale' | 'shape';
  readonly lower?: number;
  readonly upper?: number;
}

/** A family of distributions, declared so that one fitter can estimate it and give its intervals. */
export interface Family {
  /** Lower case with hyphens. */
  readonly id: string;
  readonly title: string;
  readonly parameters: readonly FamilyParameter[];
  distribution(params: Readonly<Record<string, number>>): Distribution;
  /** Where the search may begin, for data that have been standardized. */
  starts(standardized: Float64Array): number[][];
}
