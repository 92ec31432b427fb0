import { gamma, type Data, type Estimate, type TailRisk } from '@ra/core';
import { checkInteger, checkLevel, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { noiseAt, withOpenEnds } from '@ra/core/internal/likelihood';
import { normalCdf, normalQuantile } from '@ra/core/internal/numerics';
import { checkEnough, checkVaries } from '@ra/core/internal/series';
import { recordOf, type RecordOptions } from '../clusters/record.ts';
import { rateErrorOf, type RateOptions } from '../risk/rate.ts';
import { mapEstimate } from '../risk/return-levels.ts';
import { topValues } from '../thresholds/top.ts';

/** Options of `hill`. */
export interface HillOptions extends RecordOptions {
  /** How many of the most extreme values to use. They must all be above 0, or for the lower tail below it. */
  readonly k: number;
  /** 0.95 by default. */
  readonly confidence?: number;
}

/** A power-law tail: P(X > x) = (k / n) (x / threshold)^-tailIndex. */
export interface HillEstimate {
  readonly model: 'hill';
  readonly tailIndex: number;
  /** 1 / tailIndex, with the interval that is exact for a Pareto tail. */
  readonly shape: Estimate;
  readonly confidence: number;
  /** The k-th most extreme value. */
  readonly threshold: number;
  readonly k: number;
  readonly n: number;
}

/** The mean of log(value / k-th value) over the first `k` of the decreasing values. */
export function hillShape(top: Float64Array, k: number): number {
  let sum = 0;
  for (let i = 0; i < k - 1; i++) sum += Math.log(top[i] / top[k - 1]);
  return sum / k;
}

/** For a Pareto tail, k × estimate / shape is gamma with k - 1 degrees. */
export function hillInterval(estimate: number, k: number, confidence: number): Estimate {
  const pivot = gamma({ shape: k - 1 });
  const tail = (1 - confidence) / 2;
  return {
    estimate,
    lower: (k * estimate) / pivot.upperQuantile(tail),
    upper: (k * estimate) / pivot.quantile(tail),
  };
}

/**
 * Hill's estimator of a heavy tail, measured from the k-th largest value as in McNeil, Frey and Embrechts;
 * evir's `hill`. `tailRisk` and `tailProbability` take the result.
 *
 * @example hill(claims, { k: 100 }).tailIndex // 1.62
 */
export function hill(data: Data, options: HillOptions): HillEstimate {
  checkOptions(options, ['k', 'confidence', 'tail', 'missing']);
  const record = recordOf(data, options);
  const { observations: n, sign } = record;
  checkEnough({ length: n }, 5, "Hill's estimator");
  const k = checkInteger('k', options.k, 3, n);
  const confidence = checkLevel('confidence', options.confidence ?? 0.95);
  const top = topValues(record, k);
  if (top[k - 1] <= 0) {
    const side = sign > 0 ? 'above' : 'below';
    throw invalidArgument(
      'k',
      k,
      `at most ${top.findIndex((value) => value <= 0)}, the number of values ${side} 0`,
    );
  }
  checkVaries(top, "Hill's estimator");
  const shape = hillInterval(hillShape(top, k), k, confidence);
  return {
    model: 'hill',
    tailIndex: 1 / shape.estimate,
    shape,
    confidence,
    threshold: sign * top[k - 1],
    k,
    n,
  };
}

/**
 * A figure that rises with the shape and with the log of the share of values beyond the threshold. Each end is
 * its extreme over the pairs whose two normal scores lie on the circle that a profile interval would have.
 */
function powerLawFigure(
  { k, n, shape }: HillEstimate,
  confidence: number,
  options: RateOptions,
  figure: (shape: number, logShare: number) => number,
): Estimate {
  const rate = rateErrorOf({ count: k, share: k / n }, options);
  const pivot = gamma({ shape: k - 1 });
  const z = -normalQuantile((1 - confidence) / 2);
  const at = (ofShape: number, ofRate: number): number =>
    figure(
      (k * shape.estimate) / pivot.upperQuantile(normalCdf(ofShape)),
      Math.log(k / n) + (rate ? rate.error * noiseAt(rate.cost, ofRate) : 0),
    );
  // The extreme is flat, so steps of 4 degrees find it to within 0.1% of the interval's width.
  const angles = Array.from({ length: rate ? 31 : 1 }, (_, i) => (i * Math.PI) / 45);
  const ends = [-z, z].flatMap((score) => angles.map((a) => at(score * Math.cos(a), score * Math.sin(a))));
  return {
    estimate: figure(shape.estimate, Math.log(k / n)),
    lower: Math.min(...ends),
    upper: Math.max(...ends),
  };
}

export function hillRisk(
  fit: HillEstimate,
  level: number,
  confidence: number,
  options: RateOptions,
): TailRisk {
  const { threshold, k, n } = fit;
  if (k / (n * (1 - level)) < 1 - 1e-12)
    throw invalidArgument('level', level, `at least 1 - k / n = ${1 - k / n}`);
  const ratio = (shape: number, logShare: number): number =>
    Math.exp(shape * (logShare - Math.log1p(-level)));
  const inData = (figure: typeof ratio): Estimate =>
    mapEstimate(withOpenEnds(powerLawFigure(fit, confidence, options, figure)), (value) => threshold * value);
  return {
    valueAtRisk: inData(ratio),
    expectedShortfall: inData((shape, logShare) => ratio(shape, logShare) / Math.max(0, 1 - shape)),
    findings: [],
  };
}

export function hillProbability(
  fit: HillEstimate,
  value: number,
  confidence: number,
  options: RateOptions,
): Estimate {
  const { threshold } = fit;
  if (value / threshold < 1)
    throw invalidArgument('value', value, `at or beyond the threshold, ${threshold}`);
  return powerLawFigure(fit, confidence, options, (shape, logShare) =>
    Math.exp(logShare - Math.log(value / threshold) / shape),
  );
}
