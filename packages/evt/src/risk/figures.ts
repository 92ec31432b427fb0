import type { Distribution, Finding } from '@ra/core';
import type { Frame, Quantity } from '@ra/core/internal/likelihood';

/**
 * What the risk functions ask of a fit under given conditions, in working units where higher is worse. A chance is
 * given as a reduced variate y: a block's maximum stays below a level with probability exp(-exp(-y)), and the share
 * exp(-y) of peaks pass it. `rateError` is the standard error of the log rate of peaks.
 */
export interface Figures extends Frame {
  /** How many sets of covariates are mixed. */
  readonly count: number;
  /** The model says nothing below this working value. */
  readonly floor: number;
  readonly findings: readonly Finding[];
  level(y: number, rateError: number): Quantity;
  reduced(x: number, rateError: number): Quantity;
  /** The mean beyond `y` of one peak, or of one of the exp(`logSize`) independent values in a block. */
  shortfall(y: number, logSize: number, rateError: number): Quantity;
  /** The fitted distribution, in the data's units and sign. */
  distribution(): Distribution;
}
