import type { Finding } from '@ra/core';
import { checkOptions } from '@ra/core/internal/checks';
import {
  findIncreasingRoot,
  LOG_ROOT_TWO_PI,
  normalLogCdf,
  normalQuantile,
  sampleMean,
} from '@ra/core/internal/numerics';
import { formatInteger } from '@ra/core/plugin';
import { chiSquaredTest } from '../record/p-values.ts';
import { checkRecord, checkRiskLevel, requireColumn, type TrackRecord } from '../record/record.ts';
import { countOf, type BacktestResult } from '../record/violations.ts';

/** The options of `berkowitzTest`. */
export interface BerkowitzOptions {
  /** Where the tail begins; by default at the record's level. `violations` counts the losses in it. */
  readonly level?: number;
}

/** What `berkowitzTest` found. */
export interface BerkowitzTest extends BacktestResult {
  /** Of the normal distribution that fits the tail's normal scores: 0 and 1 for right forecasts, NaN without a fit. */
  readonly mean: number;
  readonly sd: number;
}

/**
 * Fits a normal distribution to `excesses` over `cut` and to `censored` values below it. With a = (cut - mean) / sd
 * and g = 1 / sd the log-likelihood, m log Φ(a) + k log g - Σ (g x + a)² / 2, is concave, and the best g for each
 * a solves a quadratic.
 */
function fitCensored(
  excesses: Float64Array,
  censored: number,
  cut: number,
): Pick<BerkowitzTest, 'statistic' | 'mean' | 'sd'> {
  const k = excesses.length;
  const sum = k * sampleMean(excesses);
  const squares = excesses.reduce((total, x) => total + x * x, 0);
  const logLik = (a: number, g: number): number =>
    censored * normalLogCdf(a) + k * Math.log(g) - (g * g * squares + 2 * g * a * sum + k * a * a) / 2;
  const bestG = (a: number): number =>
    (Math.sqrt((a * sum) ** 2 + 4 * k * squares) - a * sum) / (2 * squares);
  const hazard = (a: number): number => Math.exp(-0.5 * a * a - LOG_ROOT_TWO_PI - normalLogCdf(a));
  const a = findIncreasingRoot((a) => bestG(a) * sum + k * a - censored * hazard(a), cut, 1, 1e-12);
  const g = bestG(a);
  return { statistic: 2 * (logLik(a, g) - logLik(cut, 1)), mean: cut - a / g, sd: 1 / g };
}

function impossibleFinding(count: number): Finding {
  return {
    code: 'impossible-losses',
    severity: 'warning',
    message: `The forecasts gave no chance at all to ${formatInteger(count)} of the losses, which refutes them as whole distributions.`,
    hint: 'A tail with an upper end does so, such as a GPD of negative shape. Its VaR and ES may still hold.',
  };
}

/**
 * Berkowitz's likelihood-ratio test of the whole tail beyond a level. Right forecasts make the losses' normal
 * scores standard normal, and those short of the tail count only by their number. It is rugarch's `BerkowitzTest`
 * with `tail.test = TRUE`. A loss that its forecast ruled out makes the statistic infinite.
 *
 * @example berkowitzTest(record, { level: 0.95 }).sd // above 1: the forecast tail is too thin
 */
export function berkowitzTest(record: TrackRecord, options: BerkowitzOptions = {}): BerkowitzTest {
  checkOptions(options, ['level']);
  const checked = checkRecord(record);
  const level = checkRiskLevel(options.level ?? checked.level);
  const cut = normalQuantile(level);
  // The margin keeps out a probability that equals 1 - level but for rounding.
  const tail = requireColumn(checked, 'tailProbability', 'The Berkowitz test').filter(
    (p) => p < (1 - level) * (1 - 1e-9),
  );
  const count = countOf({ ...checked, level }, tail.length);
  const unfitted = (statistic: number): BerkowitzTest => ({
    ...chiSquaredTest(statistic, 2),
    mean: NaN,
    sd: NaN,
    ...count,
  });
  if (tail.length === 0) return unfitted(-2 * count.n * Math.log(level));
  const impossible = tail.filter((p) => p === 0).length;
  if (impossible > 0)
    return { ...unfitted(Infinity), findings: [...count.findings, impossibleFinding(impossible)] };
  if (tail.length === count.n && tail.every((p) => p === tail[0])) return unfitted(Infinity);
  const { statistic, mean, sd } = fitCensored(
    tail.map((p) => -normalQuantile(p) - cut),
    count.n - tail.length,
    cut,
  );
  return { ...chiSquaredTest(statistic, 2), mean, sd, ...count };
}
