import type { LikelihoodModel } from '../likelihood/model.ts';
import { digamma, logBeta, trigamma } from '../numerics/gamma.ts';
import { sampleMoments } from '../numerics/moments.ts';
import { LOG_ROOT_TWO_PI } from '../numerics/normal.ts';

/** Data as a location-scale family sees it: each value, or its logarithm, is center + spread × x. */
export interface StandardSample {
  readonly family: 'normal' | 'log-normal' | 't';
  readonly x: Float64Array;
  readonly center: number;
  readonly spread: number;
}

function normalModel({ family, x, center, spread }: StandardSample): LikelihoodModel {
  const { n, mean, variance } = sampleMoments(x);
  const meanSquare = (variance * (n - 1)) / n;
  const logs = family === 'log-normal';
  return {
    id: family,
    n,
    parameters: [
      { name: logs ? 'meanLog' : 'mean', offset: center, scale: spread },
      { name: logs ? 'sdLog' : 'sd', scale: spread, link: 'log' },
    ],
    logJacobian: -n * (Math.log(spread) + (logs ? center + spread * mean : 0)),
    derivatives: 'hessian',
    starts: () => [[mean, 0.5 * Math.log(meanSquare)]],
    evaluate(theta, gradient, hessian) {
      const precision = n * Math.exp(-2 * theta[1]);
      const miss = theta[0] - mean;
      const squares = precision * (meanSquare + miss * miss);
      gradient?.set([precision * miss, n - squares]);
      hessian?.set([precision, -2 * precision * miss, -2 * precision * miss, 2 * squares]);
      return n * (theta[1] + LOG_ROOT_TWO_PI) + 0.5 * squares;
    },
  };
}

/** Beyond this many degrees of freedom, no sample tells t from normal. */
const MOST_DF = 1e4;

/** With z = (x - μ) / σ, each term is log σ + log B(ν/2, ½) + ½ log ν + ½ (ν + 1) log(1 + z²/ν). */
function studentTModel({ x, center, spread }: StandardSample): LikelihoodModel {
  const n = x.length;
  return {
    id: 't',
    n,
    parameters: [
      { name: 'location', offset: center, scale: spread },
      { name: 'scale', scale: spread, link: 'log' },
      { name: 'df', link: 'log', upper: Math.log(MOST_DF), capped: true },
    ],
    logJacobian: -n * Math.log(spread),
    derivatives: 'hessian',
    starts: () => [5, 30, 1].map((df) => [0, 0, Math.log(df)]),
    evaluate(theta, gradient, hessian) {
      const location = theta[0];
      const inverse = Math.exp(-theta[1]);
      const df = Math.exp(theta[2]);
      // With w = 1 / (ν + z²), the sums of log(1 + z²/ν), z w, z² w, and w² times z⁰ to z³.
      let [logs, zw, zzw, ww, zww, zzww, zzzww] = [0, 0, 0, 0, 0, 0, 0];
      let product = 1;
      for (let i = 0; i < n; i++) {
        const z = (x[i] - location) * inverse;
        const w = 1 / (df + z * z);
        product *= df * w;
        if (product < 1e-100) {
          logs -= Math.log(product);
          product = 1;
        }
        const a = z * w;
        zw += a;
        zzw += z * a;
        ww += w * w;
        zww += a * w;
        zzww += a * a;
        zzzww += z * a * a;
      }
      logs -= Math.log(product);
      const value = n * (theta[1] + logBeta(df / 2, 0.5) + 0.5 * theta[2]) + 0.5 * (df + 1) * logs;
      if (!Number.isFinite(value)) return Infinity;
      if (!gradient) return value;
      const weight = df + 1;
      const byDf = 0.5 * (n * (1 + df * (digamma(df / 2) - digamma(weight / 2))) + df * logs - weight * zzw);
      gradient.set([-weight * zw * inverse, n - weight * zzw, byDf]);
      if (!hessian) return value;
      const constant = 0.25 * df * df * (trigamma(df / 2) - trigamma(weight / 2)) - 0.5;
      hessian[0] = weight * (df * ww - zzww) * inverse * inverse;
      hessian[1] = hessian[3] = 2 * weight * df * zww * inverse;
      hessian[2] = hessian[6] = df * (zww - zzzww) * inverse;
      hessian[4] = 2 * weight * df * zzww;
      hessian[5] = hessian[7] = df * (weight * zzww - zzw);
      hessian[8] = byDf + n * constant + 0.5 * ((1 - df) * zzw + df * weight * zzww);
      return value;
    },
  };
}

export function locationScaleModel(sample: StandardSample): LikelihoodModel {
  return sample.family === 't' ? studentTModel(sample) : normalModel(sample);
}
