import { isRaError, type Estimate, type IntervalOptions } from '@ra/core';
import { checkLevel } from '@ra/core/internal/checks';
import { findRoot, normalCdf, normalQuantile } from '@ra/core/internal/numerics';
import type { GpdFit, ThresholdAverage } from '../fits/types.ts';

/** Each fit's intervals are found at these multiples of the normal score that is asked for. */
const MULTIPLES = [0.4, 0.75, 1, 1.25, 1.7];

export function isAverage(fit: { readonly model: string }): fit is ThresholdAverage {
  return fit?.model === 'threshold-average' && 'fits' in fit;
}

/** Piecewise linear between the knots, and level beyond them. Towards an infinite knot it stays level too. */
function interpolate(knots: readonly number[], scores: readonly number[], value: number): number {
  const next = knots.findIndex((knot) => knot > value);
  if (next <= 0) return next === 0 ? scores[0] : scores[scores.length - 1];
  if (knots[next - 1] === -Infinity) return scores[next];
  return (
    scores[next - 1] +
    ((scores[next] - scores[next - 1]) * (value - knots[next - 1])) / (knots[next] - knots[next - 1])
  );
}

/**
 * The weighted mean of a figure over the thresholds. Its interval averages tail areas: an end is where the
 * weighted mean of the fits' one-sided p-values is (1 - confidence) / 2, so it widens as they disagree.
 * A threshold that lies beyond the figure has nothing to say of it, and is left out.
 */
export function averageFigure(
  { fits, weights }: ThresholdAverage,
  options: IntervalOptions,
  figure: (fit: GpdFit, confidence: number) => Estimate,
): Estimate {
  const tail = (1 - checkLevel('confidence', options.confidence ?? 0.95)) / 2;
  const scores = MULTIPLES.map((multiple) => Math.min(-multiple * normalQuantile(tail), multiple + 6));
  let refusal: unknown;
  const members = fits.flatMap((fit, i) => {
    try {
      const all = scores.map((score) => figure(fit, 1 - 2 * normalCdf(-score)));
      const knots = [
        ...all.map(({ lower }) => lower).reverse(),
        all[0].estimate,
        ...all.map(({ upper }) => upper),
      ];
      return [{ weight: weights[i], estimate: all[0].estimate, knots }];
    } catch (error) {
      if (!isRaError(error) || error.code !== 'invalid-argument') throw error;
      refusal ??= error;
      return [];
    }
  });
  const total = members.reduce((sum, { weight }) => sum + weight, 0);
  if (total < 0.5) throw refusal;
  const mean = (of: (member: (typeof members)[number]) => number): number =>
    members.reduce((sum, member) => sum + member.weight * of(member), 0) / total;
  const estimate = mean((member) => member.estimate);

  const knots = members.flatMap((member) => member.knots);
  const finite = knots.filter(Number.isFinite);
  if (knots.some(Number.isNaN)) return { estimate, lower: NaN, upper: NaN };
  if (finite.length === 0) return { estimate, lower: Math.min(...knots), upper: Math.max(...knots) };
  const signed = [...scores.map((score) => -score).reverse(), 0, ...scores];
  const end = (p: number): number => {
    const miss = (value: number): number =>
      mean((member) => normalCdf(interpolate(member.knots, signed, value))) - p;
    const [least, most] = [Math.min(...finite), Math.max(...finite)];
    if (miss(most) < -1e-12) return Infinity;
    if (miss(least) >= 0) return knots.includes(-Infinity) ? -Infinity : least;
    return miss(most) <= 0 ? most : findRoot(miss, least, most);
  };
  return { estimate, lower: Math.min(end(tail), estimate), upper: Math.max(end(1 - tail), estimate) };
}
