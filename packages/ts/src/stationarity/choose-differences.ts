import { lagDifference, withoutGaps } from '../steps/gaps.ts';
import { standardize } from '../steps/standardize.ts';
import { kpssStatistic, kpssSurvival } from './kpss.ts';
import { seasonalityTest } from './seasonality.ts';

const LEVEL = 0.05;

/** Whether there are `minimum` values, and they differ by more than the rounding of numbers of this size. */
function isTestable(values: Float64Array, minimum: number, size: number): boolean {
  const observed = withoutGaps(values);
  return observed.length >= minimum && observed.some((value) => Math.abs(value - observed[0]) > 1e-13 * size);
}

const sizeOf = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);

/** 1 if the season is significant and over half of the variation repeats, when a difference lowers the variance. */
export function chooseSeasonalDifferences(values: Float64Array, period: number): number {
  if (period < 2 || !isTestable(values, 2 * period + 6, sizeOf(values))) return 0;
  const { pValue, strength } = seasonalityTest(values, { period, missing: 'drop' });
  return pValue < LEVEL && strength > 0.5 ? 1 : 0;
}

/** Differences, at most `most` times, until the KPSS test no longer rejects a constant level. */
export function chooseDifferences(values: Float64Array, most: number): number {
  const size = sizeOf(values);
  let count = 0;
  for (let current = values; count < most && isTestable(current, 8, size); count++) {
    const { values: scaled, n } = standardize(current, 8, 'The KPSS test');
    const statistic = kpssStatistic(scaled, n, Math.floor((3 * Math.sqrt(n)) / 13), 'constant');
    if (kpssSurvival(statistic, 'constant') >= LEVEL) break;
    current = lagDifference(current);
  }
  return count;
}
