import { studentT } from '@ra/core';
import { digamma, logBeta } from '@ra/core/internal/numerics';
import type { Innovations } from './innovations.ts';

/** The constants of the t with variance 1, whose density is peak × (1 + z² / (df - 2))^(-(df + 1) / 2). */
export interface UnitT {
  readonly logPeak: number;
  readonly logPeakByDf: number;
  /** E|z|. */
  readonly absoluteMean: number;
}

export function unitT(df: number): UnitT {
  const logPeak = -logBeta(0.5 * df, 0.5) - 0.5 * Math.log(df - 2);
  return {
    logPeak,
    logPeakByDf: 0.5 * (digamma(0.5 * (df + 1)) - digamma(0.5 * df) - 1 / (df - 2)),
    absoluteMean: (2 * Math.exp(logPeak) * (df - 2)) / (df - 1),
  };
}

export const tInnovations: Innovations = {
  title: 't',
  heavyTailed: true,
  // df runs from 2.05 to 500.
  parameters: [
    { name: 'df', offset: 2, link: 'log', lower: -2.995732273553991, upper: 6.210600077024653, capped: true },
  ],
  start: [6],
  at([df]) {
    const { logPeak, logPeakByDf, absoluteMean } = unitT(df);
    return {
      score(point) {
        const ratio = (point.z * point.z) / (df - 2);
        const logKernel = Math.log(1 + ratio);
        const weight = (df + 1) / ((df - 2) * (1 + ratio));
        point.loss = 0.5 * (df + 1) * logKernel - logPeak;
        point.lossByZ = weight * point.z;
        point.lossByParameter[0] = 0.5 * (logKernel - weight * ratio) - logPeakByDf;
      },
      absoluteMean: () => absoluteMean,
      negativeShare: () => 0.5,
      sideMoments(power) {
        if (power >= df) return [Infinity, Infinity];
        const logArea = 0.5 * (power + 1) * Math.log(df - 2) + logBeta(0.5 * (power + 1), 0.5 * (df - power));
        const side = 0.5 * Math.exp(logPeak + logArea);
        return [side, side];
      },
      distribution: () => studentT({ df, scale: Math.sqrt((df - 2) / df) }),
    };
  },
};
