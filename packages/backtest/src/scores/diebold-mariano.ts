import { RaError, studentT, type Estimate, type Finding, type TestResult } from '@ra/core';
import { checkChoice, checkInteger, checkLevel, checkOptions } from '@ra/core/internal/checks';
import { sampleMean } from '@ra/core/internal/numerics';
import { checkEnough } from '@ra/core/internal/series';
import { checkRecord, pickRows, type TrackRecord, type TypedTrackRecord } from '../record/record.ts';
import { scoresOf, type ScoreName, type ScoreOptions } from './scores.ts';

/** The options of `dieboldMarianoTest`. */
export interface DieboldMarianoOptions extends ScoreOptions {
  /** `'less'` asks whether the first record is better, and `'greater'` the second. `'two-sided'` by default. */
  readonly alternative?: 'two-sided' | 'less' | 'greater';
  /** How many autocovariances enter the standard error. By default it grows with their strength and the length. */
  readonly lags?: number;
  /** The coverage of the difference's two-sided interval; 0.95 by default. */
  readonly confidence?: number;
}

/** What `dieboldMarianoTest` found. */
export interface DieboldMarianoTest extends TestResult {
  /** The first record's mean score less the second's: negative when the first is better. */
  readonly difference: Estimate;
  readonly standardError: number;
  readonly lags: number;
  /** The number of periods that both records cover. */
  readonly n: number;
  readonly findings: readonly Finding[];
}

function onSharedTimes(first: TypedTrackRecord, second: TypedTrackRecord): TypedTrackRecord[] {
  const [a, b] = [first.time, second.time];
  if (!a || !b) return [first, second];
  const rows: [number[], number[]] = [[], []];
  // From the end, so that records which begin within a run of equal times still pair off.
  for (let i = a.length - 1, j = b.length - 1; i >= 0 && j >= 0;) {
    if (a[i] > b[j]) i--;
    else if (a[i] < b[j]) j--;
    else {
      rows[0].push(i--);
      rows[1].push(j--);
    }
  }
  return [pickRows(first, rows[0].reverse()), pickRows(second, rows[1].reverse())];
}

function checkComparable(first: TypedTrackRecord, second: TypedTrackRecord): void {
  const refuse = (why: string): never => {
    throw new RaError(
      'invalid-argument',
      `The records must forecast the same losses at the same level, but ${why}.`,
    );
  };
  const [a, b] = [first.losses, second.losses];
  if (first.level !== second.level) refuse(`their levels are ${first.level} and ${second.level}`);
  if (a.length !== b.length)
    refuse(`they have ${a.length} and ${b.length}. With times, the shared ones are used`);
  const row = a.findIndex((loss, i) => Math.abs(loss - b[i]) > 1e-9 * Math.abs(loss));
  if (row >= 0) refuse(`one has a loss of ${a[row]} where the other has ${b[row]}`);
}

function autocovariance(centred: Float64Array, lag: number): number {
  let sum = 0;
  for (let t = lag; t < centred.length; t++) sum += centred[t] * centred[t - lag];
  return sum / centred.length;
}

/** Andrews's choice for a first-order autoregression, but no fewer than Newey and West's rule of thumb. */
function automaticLags(centred: Float64Array): number {
  const n = centred.length;
  const rho = Math.min(0.97, Math.abs(autocovariance(centred, 1) / autocovariance(centred, 0)) || 0);
  const andrews = 1.1447 * Math.cbrt(n * ((2 * rho) / (1 - rho * rho)) ** 2);
  return Math.floor(Math.min(n / 4, Math.max(andrews, 4 * (n / 100) ** (2 / 9))));
}

/** With fewer violations than this, the spread of the scores cannot be read from the sample. */
const ENOUGH_VIOLATIONS = 10;

/**
 * The variance of a score difference, if the records are equally good. The lower VaR gains g in a quiet period, so it
 * must lose g / (1 - level) at a violation, which makes g² level / (1 - level). A sample without them shows none of it.
 */
function impliedVariance(first: TypedTrackRecord, second: TypedTrackRecord, score?: ScoreName): number {
  const losses = first.valueAtRisk.map((risk, row) => Math.min(risk, second.valueAtRisk[row]));
  const [a, b] = [first, second].map((record) => scoresOf({ ...record, losses }, score));
  return (sampleMean(a.map((value, row) => (value - b[row]) ** 2)) * first.level) / (1 - first.level);
}

function fewViolationsFinding(count: number): Finding {
  return {
    code: 'few-violations',
    severity: 'warning',
    message: `Either VaR was violated in ${count === 0 ? 'none' : `only ${count}`} of the periods, so the lower one can score better by luck. The standard error allows for that.`,
    hint: 'Use a longer record, or a lower level.',
  };
}

/**
 * Diebold and Mariano's test that two forecasters of the same losses have the same expected score. The standard
 * error is Newey and West's, which allows for autocorrelation, and the p-value is from Student's t, as in
 * forecast's `dm.test` with the Bartlett estimator. Dated records are compared on the times that they share.
 * With fewer than 10 violations, the standard error is at least what violations at the stated rate would make it.
 *
 * @example dieboldMarianoTest(garch, historical, { score: 'fissler-ziegel' }).difference
 */
export function dieboldMarianoTest(
  first: TrackRecord,
  second: TrackRecord,
  options: DieboldMarianoOptions = {},
): DieboldMarianoTest {
  checkOptions(options, ['score', 'alternative', 'lags', 'confidence']);
  const alternative = checkChoice('alternative', options.alternative ?? 'two-sided', [
    'two-sided',
    'less',
    'greater',
  ]);
  const confidence = checkLevel('confidence', options.confidence ?? 0.95);
  const [a, b] = onSharedTimes(checkRecord(first), checkRecord(second));
  checkComparable(a, b);
  checkEnough(a.losses, 2, 'A comparison on the periods that both records cover');
  const others = scoresOf(b, options.score);
  const differences = scoresOf(a, options.score).map((score, row) => score - others[row]);
  if (!differences.every(Number.isFinite)) {
    const message = "An infinite expected shortfall has an infinite score. Compare with score: 'quantile'.";
    throw new RaError('unsuitable-data', message, { option: 'score' });
  }
  const n = differences.length;
  const estimate = sampleMean(differences);
  const centred = differences.map((difference) => difference - estimate);
  const lags = checkInteger('lags', options.lags ?? automaticLags(centred), 0, n - 2);
  let variance = autocovariance(centred, 0);
  for (let lag = 1; lag <= lags; lag++) variance += 2 * (1 - lag / (lags + 1)) * autocovariance(centred, lag);
  const violations = a.losses.filter(
    (loss, row) => loss > Math.min(a.valueAtRisk[row], b.valueAtRisk[row]),
  ).length;
  const areFew = violations < ENOUGH_VIOLATIONS;
  if (areFew) variance = Math.max(variance, impliedVariance(a, b, options.score));
  // The divisor is Harvey, Leybourne and Newbold's correction for small samples.
  const standardError = Math.sqrt((Math.max(0, variance) * n) / ((n - lags) * (n - lags - 1)));
  const statistic = estimate / standardError || 0;
  const law = studentT({ df: n - 1 });
  const oneSided = law.survival(alternative === 'less' ? -statistic : statistic);
  const margin = law.upperQuantile((1 - confidence) / 2) * standardError;
  return {
    statistic,
    pValue: alternative === 'two-sided' ? 2 * law.survival(Math.abs(statistic)) : oneSided,
    df: n - 1,
    difference: { estimate, lower: estimate - margin, upper: estimate + margin },
    standardError,
    lags,
    n,
    findings: areFew ? [fewViolationsFinding(violations)] : [],
  };
}
