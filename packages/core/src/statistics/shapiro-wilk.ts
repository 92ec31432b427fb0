import { sampleMoments } from '../numerics/moments.ts';
import { normalCdf, normalQuantile } from '../numerics/normal.ts';
import { sortedCopy } from '../numerics/order.ts';
import { checkOptions } from '../problems/checks.ts';
import { RaError } from '../problems/error.ts';
import type { TestResult } from '../results.ts';
import { checkEnough, checkVaries, observedValues } from '../series/observed.ts';
import type { Data, MissingOptions } from '../series/series.ts';

/** Royston's approximations, which give all the constants here, were fitted up to this sample size. */
export const SHAPIRO_WILK_LIMIT = 5000;

const polynomial = (x: number, ...coefficients: number[]): number =>
  coefficients.reduceRight((sum, coefficient) => sum * x + coefficient, 0);

/** The weights of the upper half of the sorted sample, largest first. Those of the lower half mirror them. */
function weights(n: number): number[] {
  if (n === 3) return [Math.SQRT1_2];
  const scores = Array.from({ length: n >> 1 }, (_, i) => -normalQuantile((i + 0.625) / (n + 0.25)));
  const squares = (half: number[]): number => 2 * half.reduce((sum, value) => sum + value * value, 0);
  const length = Math.sqrt(squares(scores));
  const u = 1 / Math.sqrt(n);
  const outer = [
    polynomial(u, scores[0] / length, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056),
    polynomial(u, scores[1] / length, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633),
  ].slice(0, n > 5 ? 2 : 1);
  const inner = scores.slice(outer.length);
  const factor = Math.sqrt((1 - squares(outer)) / squares(inner));
  return [...outer, ...inner.map((score) => factor * score)];
}

function pValueOf(w: number, n: number): number {
  if (n === 3) return Math.min(1, Math.max(0, (6 / Math.PI) * Math.asin(Math.sqrt(w)) - 2));
  const y = Math.log1p(-w);
  if (n > 11) {
    const mean = polynomial(Math.log(n), -1.5861, -0.31082, -0.083751, 0.0038915);
    return normalCdf((mean - y) / Math.exp(polynomial(Math.log(n), -0.4803, -0.082676, 0.0030302)));
  }
  const room = Math.max(0, 0.459 * n - 2.273 - y);
  const mean = polynomial(n, 0.544, -0.39978, 0.025054, -0.0006714);
  return normalCdf((mean + Math.log(room)) / Math.exp(polynomial(n, 1.3822, -0.77857, 0.062767, -0.0020322)));
}

/**
 * The Shapiro-Wilk test of normality, for 3 to 5,000 values; R's `shapiro.test`. The statistic is near 1 when
 * the normal Q-Q plot is straight.
 *
 * @example shapiroWilk([2.1, 2.4, 1.9, 2.2, 9.5]).pValue // below 0.01
 */
export function shapiroWilk(data: Data, options: MissingOptions = {}): TestResult {
  checkOptions(options, ['missing']);
  const values = observedValues(data, options.missing);
  const n = values.length;
  checkEnough(values, 3, 'The Shapiro-Wilk test');
  checkVaries(values, 'The Shapiro-Wilk test');
  if (n > SHAPIRO_WILK_LIMIT) {
    const message = `The Shapiro-Wilk test takes at most ${SHAPIRO_WILK_LIMIT} values, but the data has ${n}.`;
    throw new RaError('too-large', `${message} Use dAgostino or jarqueBera.`);
  }
  const sorted = sortedCopy(values);
  const slope = weights(n).reduce((sum, weight, i) => sum + weight * (sorted[n - 1 - i] - sorted[i]), 0);
  const statistic = Math.min(1, (slope / sampleMoments(sorted).sd) ** 2 / (n - 1));
  return { statistic, pValue: pValueOf(statistic, n) };
}
