// The one file that imports jstat. jstat.test.ts measures each of these against ra's own special functions, and
// shows why the distributions' tails do not come from it. jstat is 21 KB gzipped and cannot be bundled in part, so
// nothing that a fit to extremes needs may import this file.
// @ts-expect-error -- jstat has no types.
import untyped from 'jstat';

interface JStat {
  gammaln(x: number): number;
  gammapinv(p: number, shape: number): number;
}

const jStat = untyped as JStat;

/** Γ(x) for x from 1 to 150, to nine digits. */
export const gammaFunction = (x: number): number => Math.exp(jStat.gammaln(x));

/** The quantile of a gamma distribution with a scale of 1, to eight digits. NaN where jstat is less good, or slow. */
export function gammaQuantileGuess(p: number, shape: number): number {
  return shape >= 0.1 && shape <= 1000 && p >= 1e-12 && p <= 1 - 1e-6 ? jStat.gammapinv(p, shape) : NaN;
}
