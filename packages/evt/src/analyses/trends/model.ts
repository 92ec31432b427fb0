import type { ExtremeFit } from '../../fits/types.ts';
import type { Change } from './changes.ts';
import type { Formula } from './formulas.ts';

export interface Fitted {
  readonly formula: Formula;
  readonly fit: ExtremeFit;
}

export interface TrendModel extends Fitted {
  readonly change: Change;
  /** How many seasonal waves it has. */
  readonly harmonics: number;
  /** If its shape varies, the same with a constant one. */
  readonly base?: TrendModel;
}

export interface TrendModels {
  /** Those with the same seasons as the one that is used. */
  readonly models: readonly TrendModel[];
  /** Those, and the steady model with seasons if they have none, or the reverse. */
  readonly all: readonly TrendModel[];
  /** The one that gives the figures. */
  readonly used: TrendModel;
  /** Whether the data chose it, or its `base`. */
  readonly searched: boolean;
}
