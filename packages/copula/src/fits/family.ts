import type { ParameterSpec } from '@ra/core/internal/likelihood';
import type { Copula } from '../contract/copula.ts';
import type { DeclaredFamily } from '../families/declared.ts';
import type { CopulaFit, CopulaMethod, CopulaModel, Estimates } from './results.ts';
import type { RankSample } from './sample.ts';

export interface FitRequest extends Pick<CopulaModel, 'fixed' | 'groups'> {
  readonly method: CopulaMethod;
  /** Resampling needs only the estimates, and leaves the standard errors NaN. */
  readonly errors: boolean;
}

/** A parameter with the range in which a likelihood may look for it. */
export type SearchedParameter = Pick<ParameterSpec, 'name' | 'capped'> & Record<'lower' | 'upper', number>;

/** How a family is fitted, and rebuilt from its fit. Only those with a correlation matrix write their own. */
export interface FittableFamily extends Pick<DeclaredFamily, 'title' | 'pairsOnly' | 'symmetric' | 'usual'> {
  readonly methods: readonly CopulaMethod[];
  readonly hasCorrelation?: boolean;
  /** Whether it takes the option `groups`. */
  readonly grouped?: boolean;
  /** Its parameters but for the correlations. Absent where the likelihood has no closed form to search. */
  searched?(dimension: number): SearchedParameter[];
  /** The names of the parameters that may be held. */
  holdable(request: FitRequest): string[];
  fit(sample: RankSample, request: FitRequest): Estimates;
  create(fit: Pick<CopulaFit, 'params' | 'dimension' | 'correlation' | 'groups'>): Copula;
}
