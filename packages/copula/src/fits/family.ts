import type { Copula } from '../contract/copula.ts';
import type { CopulaFit, CopulaMethod, CopulaModel, Estimates } from './results.ts';
import type { RankSample } from './sample.ts';

export interface FitRequest extends Pick<CopulaModel, 'fixed' | 'groups'> {
  readonly method: CopulaMethod;
  /** Resampling needs only the estimates, and leaves the standard errors NaN. */
  readonly errors: boolean;
}

/** How a family is fitted, and rebuilt from its fit. */
export interface FittableFamily {
  readonly title: string;
  readonly methods: readonly CopulaMethod[];
  readonly pairsOnly?: boolean;
  readonly hasCorrelation?: boolean;
  /** The values of `theta` that a likelihood may search, in a family that has it. */
  thetaRange?(dimension: number): readonly [number, number];
  /** The names of the parameters that may be held. */
  holdable(request: FitRequest): string[];
  fit(sample: RankSample, request: FitRequest): Estimates;
  create(fit: Pick<CopulaFit, 'params' | 'dimension' | 'correlation' | 'groups'>): Copula;
}
