// Fernandez and Steel's skewed t. With T a t of variance 1, y is skew × |T| or -|T| / skew, in such shares
// that the density is continuous at 0. The innovation is z = (y - center) / spread.
import type { Distribution } from '@ra/core';
import { defineDistribution } from '@ra/core/internal/distributions';
import { integrate, studentTFunctions } from '@ra/core/internal/numerics';
import type { Density, Innovations } from './innovations.ts';
import { tInnovations, unitT } from './student-t.ts';

interface Shape {
  readonly center: number;
  readonly spread: number;
  /** P(y > 0) and P(y < 0). */
  readonly above: number;
  readonly below: number;
}

function shapeOf(df: number, skew: number): Shape {
  const center = unitT(df).absoluteMean * (skew - 1 / skew);
  const spread = Math.sqrt(skew ** 2 + skew ** -2 - 1 - center ** 2);
  return { center, spread, above: 1 / (1 + skew ** -2), below: 1 / (1 + skew ** 2) };
}

/** E[T; T > a]. */
function partialMean(df: number, a: number): number {
  return 0.5 * unitT(df).absoluteMean * (1 + (a * a) / (df - 2)) ** (-0.5 * (df - 1));
}

/** E[z; z > 0] and E[z²; z > 0], for a skew of at least 1. */
function positiveMoments(df: number, skew: number): [number, number] {
  const { center, spread, above } = shapeOf(df, skew);
  const a = center / skew;
  const tail = studentTFunctions(df).cdf(-a * Math.sqrt(df / (df - 2)));
  const first = partialMean(df, a);
  // By parts: as a function of a, the partial mean is the density of a t with df - 2.
  const second = a * first + studentTFunctions(df - 2).cdf(-a);
  const unit = skew / spread;
  return [
    2 * above * unit * (first - a * tail),
    2 * above * unit ** 2 * (second - 2 * a * first + a * a * tail),
  ];
}

/** E[z^power; z > 0], which has no closed form. */
function positiveMoment(df: number, skew: number, power: number): number {
  if (power >= df) return Infinity;
  const { logPdf } = skewedT(df, skew);
  const overLog = (logZ: number): number => Math.exp((power + 1) * logZ + logPdf(Math.exp(logZ)));
  // Beyond e^20 the density is a power of z. The rest is in pieces, so that the quadrature misses no peak.
  const ends = [-40, -3, 0, 3, 20];
  return ends
    .slice(1)
    .reduce(
      (sum, end, i) => sum + integrate(overLog, ends[i], end, { absoluteTolerance: 1e-13 }),
      overLog(20) / (df - power),
    );
}

function skewedT(df: number, skew: number): Distribution {
  const { center, spread, above, below } = shapeOf(df, skew);
  const t = studentTFunctions(df);
  const unit = Math.sqrt((df - 2) / df);
  const toT = (z: number): number => {
    const y = center + spread * z;
    return (y < 0 ? y * skew : y / skew) / unit;
  };
  const fromT = (value: number): number =>
    (unit * (value < 0 ? value / skew : value * skew) - center) / spread;
  const invert = (p: number, complement: number): number =>
    p < below ? t.quantile((0.5 * p) / below) : -t.quantile((0.5 * complement) / above);
  const logTail = (value: number, near: number, far: number): number =>
    value < 0 ? Math.log(2 * near) + t.logCdf(value) : Math.log1p(-2 * far * t.cdf(-value));
  const third = (): number =>
    ((2 * unitT(df).absoluteMean * (df - 2)) / (df - 3)) * (above * skew ** 3 - below / skew ** 3);
  const fourth = (): number => ((3 * (df - 2)) / (df - 4)) * (above * skew ** 4 + below / skew ** 4);
  return defineDistribution({
    logPdf: (z) => Math.log((2 * spread) / ((skew + 1 / skew) * unit)) + t.logPdf(toT(z)),
    logCdf: (z) => logTail(toT(z), below, above),
    logSurvival: (z) => logTail(-toT(z), above, below),
    quantile: (p) => fromT(invert(p, 1 - p)),
    upperQuantile: (p) => fromT(invert(1 - p, p)),
    expectedShortfall(level) {
      const partial = 2 * partialMean(df, unit * invert(level, 1 - level));
      const beyond = level < below ? center + (below * partial) / skew : above * skew * partial;
      return (beyond / (1 - level) - center) / spread;
    },
    mean: () => 0,
    variance: () => 1,
    skewness: () => (df > 3 ? (third() - 3 * center * spread ** 2 - center ** 3) / spread ** 3 : NaN),
    excessKurtosis: () =>
      df > 4
        ? (fourth() - 4 * center * third() + 6 * (center * spread) ** 2 + 3 * center ** 4) / spread ** 4 - 3
        : Infinity,
    draw(rng) {
      const size = Math.abs(rng.normal()) * Math.sqrt((0.5 * df) / rng.gamma(0.5 * df));
      return fromT(rng.uniform() < below ? -size : size);
    },
  });
}

function densityAt([df, skew]: readonly number[]): Density {
  const { logPeak, logPeakByDf, absoluteMean } = unitT(df);
  const { center, spread } = shapeOf(df, skew);
  const centerByDf = center * (logPeakByDf + 1 / (df - 2) - 1 / (df - 1));
  const centerBySkew = absoluteMean * (1 + skew ** -2);
  const spreadByDf = (-center * centerByDf) / spread;
  const spreadBySkew = (skew - skew ** -3 - center * centerBySkew) / spread;
  const constant = logPeak + Math.log((2 * spread) / (skew + 1 / skew));
  const constantByDf = logPeakByDf + spreadByDf / spread;
  const constantBySkew = spreadBySkew / spread - (1 - skew ** -2) / (skew + 1 / skew);
  // Inverting the skew mirrors the distribution.
  const longSide = (): [number, number] => positiveMoments(df, Math.max(skew, 1 / skew));
  return {
    score(point) {
      const { z, lossByParameter } = point;
      const y = center + spread * z;
      const stretch = y < 0 ? skew : 1 / skew;
      const ratio = (y * stretch * y * stretch) / (df - 2);
      const logKernel = Math.log(1 + ratio);
      const weight = (df + 1) / ((df - 2) * (1 + ratio));
      const lossByY = weight * y * stretch * stretch;
      point.loss = 0.5 * (df + 1) * logKernel - constant;
      point.lossByZ = lossByY * spread;
      lossByParameter[0] =
        0.5 * (logKernel - weight * ratio) + lossByY * (centerByDf + z * spreadByDf) - constantByDf;
      lossByParameter[1] = lossByY * (centerBySkew + z * spreadBySkew - Math.abs(y) / skew) - constantBySkew;
    },
    absoluteMean: () => 2 * longSide()[0],
    negativeShare: () => (skew >= 1 ? 1 - longSide()[1] : longSide()[1]),
    sideMoments: (power) => [positiveMoment(df, 1 / skew, power), positiveMoment(df, skew, power)],
    distribution: (sign) => skewedT(df, skew ** sign),
  };
}

export const skewTInnovations: Innovations = {
  title: 'skewed t',
  heavyTailed: true,
  parameters: [
    tInnovations.parameters[0],
    { name: 'skew', link: 'log', lower: -Math.LN10, upper: Math.LN10 },
  ],
  start: [6, 1],
  at: densityAt,
};
