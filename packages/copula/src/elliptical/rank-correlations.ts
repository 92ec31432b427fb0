// Given their mixing variables, the differences between draws are normal, so rank correlations are averages of
// normal orthant probabilities.
import { chiSquared } from '@ra/core';
import { normalCdf } from '@ra/core/internal/numerics';
import { normalGrid } from '../contract/generic.ts';

/** W = df / χ² at the normal score `z`, so that equal scores make mixing variables comonotone. */
export function mixingAt(df: number): (z: number) => number {
  const law = chiSquared({ df });
  return (z) => Math.min(1e300, df / (z > 0 ? law.quantile(normalCdf(-z)) : law.upperQuantile(normalCdf(z))));
}

function nodesFor(dfs: readonly number[]): { weights: number[]; mixing: number[][] } {
  const grid = normalGrid(Math.min(0.25, Math.max(0.06, Math.min(...dfs) / 8)));
  return {
    weights: grid.map(({ weight }) => weight),
    mixing: dfs.map((df) => grid.map(({ z }) => z).map(mixingAt(df))),
  };
}

/** Kendall's tau of a grouped t pair, as a function of the correlation. */
export function mixedTau(dfI: number, dfJ: number): (rho: number) => number {
  const { weights, mixing } = nodesFor([dfI, dfJ]);
  const terms = weights.flatMap((first, a) =>
    weights.map((second, b) => {
      const [angleI, angleJ] = mixing.map((w) => Math.atan(Math.sqrt(w[a] / w[b])));
      return { weight: first * second, share: Math.cos(angleI - angleJ) };
    }),
  );
  return (rho) =>
    (2 / Math.PI) * terms.reduce((sum, { weight, share }) => sum + weight * Math.asin(rho * share), 0);
}

/**
 * Spearman's rho of a t or grouped t pair, as a function of the correlation: (6/π) E asin(ρ Sᵢ Sⱼ), where
 * S² = W / (W + W′) and the two W′ are independent.
 */
export function mixedRho(dfI: number, dfJ: number): (rho: number) => number {
  const { weights, mixing } = nodesFor([dfI, dfJ]);
  // The products are gathered in narrow bins of their angle, each with its mean, so that a root search is cheap.
  const BINS = 20_000;
  const mass = new Float64Array(BINS + 1);
  const moment = new Float64Array(BINS + 1);
  weights.forEach((weight, a) => {
    const [first, second] = mixing.map((w) => w.map((other) => Math.sqrt(1 / (1 + other / w[a]))));
    for (let b = 0; b < weights.length; b++) {
      for (let c = 0; c < weights.length; c++) {
        const product = first[b] * second[c];
        const bin = Math.floor(BINS * Math.sqrt(1 - product));
        mass[bin] += weight * weights[b] * weights[c];
        moment[bin] += weight * weights[b] * weights[c] * product;
      }
    }
  });
  return (rho) =>
    (6 / Math.PI) *
    mass.reduce((sum, m, bin) => (m > 0 ? sum + m * Math.asin(rho * (moment[bin] / m)) : sum), 0);
}
