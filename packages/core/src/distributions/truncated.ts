import { integrate } from '../numerics/integrate.ts';
import { log1mExp } from '../numerics/logarithms.ts';
import { checkFinite, checkOptions, invalidArgument } from '../problems/checks.ts';
import { atomsOf } from './atoms.ts';
import { checkDistribution, defineDistribution } from './define.ts';
import type { Distribution } from './distribution.ts';

/** Options of `truncated`. */
export interface TruncationOptions {
  readonly below: number;
}

/**
 * The distribution of a continuous value that is known to lie above `below`, such as a claim above its deductible.
 *
 * @example truncated(exponential({ rate: 1 }), { below: 2 }).mean() // 3
 */
export function truncated(distribution: Distribution, options: TruncationOptions): Distribution {
  const base = checkDistribution(distribution);
  if (atomsOf(base)) throw invalidArgument('distribution', base, 'continuous');
  checkOptions(options, ['below']);
  const below = checkFinite('below', options.below);
  const logShare = base.logSurvival(below);
  const share = Math.exp(logShare);
  if (share === 1) return base;
  if (!(share > 0)) throw invalidArgument('below', below, 'a value that the distribution can pass');
  const logSurvival = (x: number): number => Math.min(0, base.logSurvival(x) - logShare);
  const upperQuantile = (p: number): number => Math.max(below, base.upperQuantile(p * share));
  function meanBeyond(level: number): number {
    const from = upperQuantile(1 - level);
    const chance = (1 - level) * share;
    // The level 1 - chance is rounded, which the ratio makes good until hardly a digit of the chance is left.
    const rounded = 1 - (1 - chance);
    if (chance > 1e-11) return from + ((base.expectedShortfall(1 - rounded) - from) * rounded) / chance;
    if (base.expectedShortfall(0.5) === Infinity) return Infinity;
    const scale = upperQuantile((1 - level) / 10) - from;
    // In the logarithm of the distance, a heavy tail falls exponentially.
    const term = (u: number): number => Math.exp(u + logSurvival(from + scale * Math.expm1(u)));
    return from + (scale * integrate(term, 0, Infinity, { scale: 5, tolerance: 1e-8 })) / (1 - level);
  }
  return defineDistribution({
    support: [below, base.quantile(1)],
    logPdf: (x) => base.logPdf(x) - logShare,
    logCdf: (x) => log1mExp(logSurvival(x)),
    logSurvival,
    quantile: (p) => upperQuantile(1 - p),
    upperQuantile,
    expectedShortfall: meanBeyond,
    mean: () => meanBeyond(0),
  });
}
