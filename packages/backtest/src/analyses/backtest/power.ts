import { binomial } from '@ra/core';
import { twoSidedPValue } from '../../coverage/binomial.ts';

/** A record with less power than this is too short to tell. */
export const ENOUGH_POWER = 0.8;

/** The chance that the binomial test finds too many violations in `n` forecasts whose true rate is twice the stated one. */
export function powerAgainstDouble(n: number, level: number, significance: number): number {
  const rate = 1 - level;
  let critical = Math.max(
    Math.ceil(n * rate),
    binomial({ size: n, probability: rate }).upperQuantile(significance),
  );
  while (critical <= n && twoSidedPValue(critical, n, rate) >= significance) critical++;
  return binomial({ size: n, probability: Math.min(1, 2 * rate) }).survival(critical - 1);
}
