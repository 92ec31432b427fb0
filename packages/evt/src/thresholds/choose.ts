import { RaError, type Data, type RandomOptions, type Rng } from '@ra/core';
import { checkFinite, checkInteger, checkOptions, resolveRng } from '@ra/core/internal/checks';
import { checkVaries, toFloats } from '@ra/core/internal/series';
import { exceedancesOf, recordOf, type ObservedRecord, type RecordOptions } from '../clusters/record.ts';
import { expand } from '../distributions/shape.ts';
import { excessSample } from '../fits/gpd.ts';

import { solve } from '../model/solve.ts';
import { quickGpdFit } from './quick-fit.ts';
import { countAbove, thresholdGrid, topValues } from './top.ts';

/** Options of `chooseThreshold`. */
export interface ThresholdChoiceOptions extends RecordOptions, RandomOptions {
  /**
   * The thresholds to choose from. By default 16, with from 20 to 4 √n values beyond them, but never more than
   * half the data, or than 3,000, which bounds the cost.
   */
  readonly candidates?: ArrayLike<number>;
  /** 100 by default. */
  readonly resamples?: number;
}

/** One threshold that was tried, and how well the tail above it fits. */
export interface ThresholdCandidate {
  readonly threshold: number;
  readonly exceedances: number;
  /** The shape of the GPD that is fitted to them. */
  readonly shape: number;
  /** The expected distance between the data's quantiles and the GPD's, in the data's units. */
  readonly discrepancy: number;
  /** How plausible it is: the share of resamples in which it did best. */
  readonly weight: number;
}

/** The threshold that `chooseThreshold` picked, and all that it tried. */
export interface ThresholdChoice {
  readonly threshold: number;
  /** From the least extreme to the most. */
  readonly candidates: readonly ThresholdCandidate[];
}

export const CHOICE_OPTIONS: readonly string[] = ['candidates', 'resamples', 'seed', 'rng'];
/** The fewest observations from which a threshold is chosen. */
export const FEWEST_TO_CHOOSE = 30;
const QUANTILES = 200;

/** A bootstrap sample of sorted values, already in their order. */
function resampleSorted(top: Float64Array, counts: Int32Array, into: Float64Array, rng: Rng): void {
  counts.fill(0);
  for (let i = 0; i < into.length; i++) counts[rng.integer(into.length)]++;
  for (let i = 0, k = 0; i < into.length; i++)
    for (let copy = counts[i]; copy > 0; copy--) into[k++] = top[i];
}

/** The mean distance between the quantiles of decreasing excesses and those of a GPD. */
function quantileDistance(
  x: Float64Array,
  count: number,
  fitted: Float64Array,
  reduced: Float64Array,
): number {
  const scale = fitted[0];
  const shape = fitted[1];
  let sum = 0;
  for (let j = 0; j < QUANTILES; j++) {
    const place = (count - 1) * (1 - (j + 1) / (QUANTILES + 1));
    const index = Math.floor(place);
    sum += Math.abs(
      scale * expand(reduced[j], shape) - x[index] - (place - index) * (x[index + 1] - x[index]),
    );
  }
  return sum / QUANTILES;
}

/** For one threshold: its fitted shape, and a function that fits a resample and gives its distance, or NaN if it cannot. */
function scorer(
  top: Float64Array,
  threshold: number,
  reduced: Float64Array,
): { shape: number; score: (sample: Float64Array) => number } | undefined {
  const excesses = top.subarray(0, countAbove(top, threshold)).map((value) => value - threshold);
  const spread = excesses.reduce((sum, excess) => sum + excess, 0) / excesses.length;
  if (excesses.length < 5 || excesses[0] === excesses[excesses.length - 1]) return undefined;
  const { optimum } = solve(
    excessSample(
      excesses.map((excess) => excess / spread),
      spread,
    ),
    [NaN, NaN],
  );
  if (!optimum.converged) return undefined;
  const x = new Float64Array(top.length);
  const fitted = new Float64Array(2);
  // No resampled value exceeds the data's largest, so the data's own fit is always a valid start.
  const start = optimum.theta[1] * Math.exp(-optimum.theta[0]);
  const score = (sample: Float64Array): number => {
    const count = countAbove(sample, threshold);
    if (count < 3) return NaN;
    for (let i = 0; i < count; i++) x[i] = (sample[i] - threshold) / spread;
    quickGpdFit(x, count, start, fitted);
    return spread * quantileDistance(x, count, fitted, reduced);
  };
  return { shape: optimum.theta[1], score };
}

function candidatesOf(
  record: ObservedRecord,
  given: ArrayLike<number> | undefined,
): { top: Float64Array; thresholds: number[] } {
  const { observations: n, sign } = record;
  if (given !== undefined) {
    const signed = Array.from(
      toFloats(given, 'candidates'),
      (value) => sign * checkFinite('Each candidate', value),
    );
    const thresholds = [...new Set(signed)].sort((a, b) => a - b);
    return { top: topValues(record, exceedancesOf(record, sign * thresholds[0]).length), thresholds };
  }
  if (n < FEWEST_TO_CHOOSE) {
    throw new RaError(
      'too-few-observations',
      `Choosing a threshold needs at least ${FEWEST_TO_CHOOSE} values, but the data has ${n}.`,
    );
  }
  // The discrepancy favours many exceedances, and cannot see a bias that is slight among them but large far out.
  const most = Math.floor(Math.min(3000, n / 2, 4 * Math.sqrt(n)));
  const top = topValues(record, most + 1);
  checkVaries(
    top.map((value) => sign * value),
    `Choosing a threshold, among the ${top.length} most extreme,`,
  );
  const thresholds = thresholdGrid(
    top,
    Math.min(most, Math.max(Math.min(20, most / 2), most / 30)),
    most,
    16,
  );
  return { top: top.subarray(0, countAbove(top, thresholds[0])), thresholds };
}

/** `chooseThreshold` on a record that has been checked. */
export function choiceOf(record: ObservedRecord, options: ThresholdChoiceOptions): ThresholdChoice {
  const resamples = checkInteger('resamples', options.resamples ?? 100, 10);
  const rng = resolveRng(options);
  const { top, thresholds } = candidatesOf(record, options.candidates);
  const reduced = new Float64Array(QUANTILES).map((_, j) => -Math.log1p(-(j + 1) / (QUANTILES + 1)));
  const entries = thresholds.flatMap((threshold) => {
    const fitted = scorer(top, threshold, reduced);
    return fitted ? [{ threshold, ...fitted, sum: 0, scored: 0, wins: 0 }] : [];
  });
  if (entries.length === 0) {
    throw new RaError(
      'too-few-observations',
      'No candidate threshold has at least 5 differing values beyond it.',
      { option: 'threshold' },
    );
  }
  // Every candidate sees the same resamples, so that they are compared with less noise.
  const sample = new Float64Array(top.length);
  const counts = new Int32Array(top.length);
  for (let round = 0; round < resamples; round++) {
    resampleSorted(top, counts, sample, rng);
    let winner = entries[0];
    let least = Infinity;
    for (const entry of entries) {
      const distance = entry.score(sample);
      if (Number.isNaN(distance)) continue;
      entry.sum += distance;
      entry.scored++;
      if (distance < least) [winner, least] = [entry, distance];
    }
    winner.wins++;
  }
  const candidates = entries.map(({ threshold, shape, sum, scored, wins }) => ({
    threshold: record.sign * threshold,
    exceedances: countAbove(top, threshold),
    shape,
    discrepancy: sum / scored,
    weight: wins / resamples,
  }));
  const best = candidates.reduce((a, b) => (b.discrepancy < a.discrepancy ? b : a));
  return { threshold: best.threshold, candidates };
}

/**
 * The threshold with the least expected quantile discrepancy (Murphy, Tawn and Varty, arXiv 2310.17999): the
 * mean distance, over bootstrap samples, between the quantiles of the excesses and those of their fitted GPD.
 *
 * @example fitGpd(claims, { threshold: chooseThreshold(claims).threshold })
 */
export function chooseThreshold(data: Data, options: ThresholdChoiceOptions = {}): ThresholdChoice {
  checkOptions(options, [...CHOICE_OPTIONS, 'tail', 'missing']);
  return choiceOf(recordOf(data, options), options);
}
