import { studentT } from '../distributions/student-t.ts';
import { digamma, logBeta, trigamma } from '../numerics/gamma.ts';
import { sampleMoments } from '../numerics/moments.ts';
import { orderStatistic } from '../numerics/order.ts';
import { formatNumber } from '../report/format.ts';
import type { Family } from './family.ts';

/** With z = (x - μ) / σ, each term is log σ + log B(ν/2, ½) + ½ log ν + ½ (ν + 1) log(1 + z²/ν). */
const fastLikelihood: Family['fastLikelihood'] = (x) => (theta, gradient, hessian) => {
  const n = x.length;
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
};

export const studentTFamily: Family = {
  id: 't',
  title: 'Student t',
  parameters: [
    { name: 'location', role: 'location' },
    { name: 'scale', role: 'scale' },
    {
      name: 'df',
      role: 'shape',
      lower: 0,
      // Beyond this, no sample tells t from normal.
      upper: 1e4,
      capped: true,
      // With fewer, the fit is a spike on a heap of nearly equal values, and its VaR is absurd.
      degenerate: (df) =>
        df < 0.5 ? 'Look for many equal values, or use more data or a simpler model.' : undefined,
    },
  ],
  distribution: ({ location, scale, df }) => studentT({ location, scale, df }),
  reversible: true,
  standardize(values) {
    // Quartiles, since one outlier can make the standard deviation any size. A thousand values fix them well enough.
    const stride = Math.ceil(values.length / 1000);
    const some = stride > 1 ? values.filter((_, i) => i % stride === 0) : values;
    const [low, center, high] = [0.25, 0.5, 0.75].map((p) =>
      orderStatistic(some, Math.floor(p * some.length)),
    );
    return { center, spread: (high - low) / 1.45 || sampleMoments(values).sd };
  },
  starts: () => [5, 30, 1].map((df) => [0, 1, df]),
  tailShape: ({ df }) => 1 / df,
  findings({ df }) {
    if (df > 2) return [];
    const message = `With ${formatNumber(df)} degrees of freedom, the fitted distribution has no ${df <= 1 ? 'mean' : 'variance'}.`;
    const hint =
      'Check the largest values for errors. Expected shortfall is then infinite or very uncertain.';
    return [{ code: 'very-heavy-tail', severity: 'warning', message, hint }];
  },
  fastLikelihood,
};
