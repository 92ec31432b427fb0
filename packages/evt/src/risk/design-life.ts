import { binomial, poisson } from '@ra/core';
import {
  checkChoice,
  checkInteger,
  checkOptions,
  checkPositive,
  invalidArgument,
} from '@ra/core/internal/checks';

/** Options of `designLifeRisk`. */
export interface DesignLifeOptions {
  /** The return period of the level. */
  readonly period: number;
  /** The design life, in the same unit. */
  readonly life: number;
  /** 1 by default. */
  readonly atLeast?: number;
  /**
   * `'blocks'` (the default) counts the years in which the level is passed, and goes with a GEV's return period.
   * `'events'` counts every passing, as a Poisson process, and goes with a GPD's.
   */
  readonly count?: 'blocks' | 'events';
}

/**
 * The chance that a return level is passed at least so many times in a design life.
 *
 * @example designLifeRisk({ period: 100, life: 50 }) // 0.395
 */
export function designLifeRisk(options: DesignLifeOptions): number {
  checkOptions(options, ['period', 'life', 'atLeast', 'count']);
  const { period, life } = options;
  const atLeast = checkInteger('atLeast', options.atLeast ?? 1, 1);
  const count = checkChoice('count', options.count ?? 'blocks', ['blocks', 'events']);
  checkPositive('life', life);
  if (period === Infinity) return 0;
  checkPositive('period', period);
  if (count === 'events') return poisson({ mean: life / period }).survival(atLeast - 1);
  if (period < 1)
    throw invalidArgument('period', period, 'at least 1, since it is one over the chance in a block');
  return binomial({ size: checkInteger('life', life, 1), probability: 1 / period }).survival(atLeast - 1);
}
