import { binomial } from '@ra/core';
import { checkInteger, checkOptions } from '@ra/core/internal/checks';
import { checkRecord, pickRows, type TrackRecord } from '../record/record.ts';
import { countOf, violationRows, type ViolationCount } from '../record/violations.ts';

/** The options of `trafficLight`. */
export interface TrafficLightOptions {
  /** Count only the latest so many forecasts. Supervisors count 250; by default the whole record counts. */
  readonly latest?: number;
}

/** What `trafficLight` found. */
export interface TrafficLight extends ViolationCount {
  readonly zone: 'green' | 'yellow' | 'red';
  /** The multiplier of VaR in the capital charge, from 3 to 4. */
  readonly multiplier: number;
  /** The chance that a right model has at most this many violations. */
  readonly cumulativeProbability: number;
}

/** The Basel Committee's multipliers of 1996 for 5 to 9 violations of 99% VaR in 250 days. */
const YELLOW = [3.4, 3.5, 3.65, 3.75, 3.85];

function yellowMultiplier(cumulativeProbability: number): number {
  const basel = binomial({ size: 250, probability: 0.01 });
  return YELLOW.findLast((_, step) => basel.cdf(5 + step) <= cumulativeProbability + 1e-12) ?? YELLOW[0];
}

/**
 * The Basel traffic light: yellow once a right model has at most this many violations with probability 95%, and
 * red from 99.99%. For 250 days at 99% that is from 5 and from 10 violations, with Basel's multipliers. Any
 * other record gets the multiplier of the row of that table whose probability it reaches.
 *
 * @example trafficLight(record, { latest: 250 }).multiplier
 */
export function trafficLight(record: TrackRecord, options: TrafficLightOptions = {}): TrafficLight {
  checkOptions(options, ['latest']);
  let checked = checkRecord(record);
  if (options.latest !== undefined) {
    const latest = checkInteger('latest', options.latest, 1, checked.losses.length);
    checked = pickRows(checked, [...checked.losses.keys()].slice(-latest));
  }
  const count = countOf(checked, violationRows(checked).length);
  const cumulativeProbability = binomial({ size: count.n, probability: 1 - checked.level }).cdf(
    count.violations,
  );
  const shared = { cumulativeProbability, ...count };
  // In a very short record even no violation at all has a probability above 95%.
  if (cumulativeProbability < 0.95 || count.violations === 0)
    return { zone: 'green', multiplier: 3, ...shared };
  if (cumulativeProbability >= 0.9999) return { zone: 'red', multiplier: 4, ...shared };
  return { zone: 'yellow', multiplier: yellowMultiplier(cumulativeProbability), ...shared };
}
