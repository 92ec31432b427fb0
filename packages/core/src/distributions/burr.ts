import { logBeta } from '../numerics/gamma.ts';
import { incompleteBeta } from '../numerics/incomplete-beta.ts';
import { log1mExp, log1pExp } from '../numerics/logarithms.ts';
import { checkPositive } from '../problems/checks.ts';
import { defineDistribution } from './define.ts';
import type { Distribution } from './distribution.ts';

/**
 * Survival (1 + (x / scale)^inner)^-outer; `dburr` in R's actuar. It is the log-logistic at an `outer` of 1, and
 * the Pareto of type II at an `inner` of 1.
 */
export function burr(outer: number, inner: number, scale: number): Distribution {
  const logScale = Math.log(checkPositive('scale', scale));
  const logPeak = Math.log(checkPositive('shape', outer) * checkPositive('shape', inner)) - logScale;
  const logSurvival = (x: number): number => -outer * log1pExp(inner * (Math.log(x) - logScale));
  const atHazard = (h: number): number => Math.exp(logScale + (h / outer + log1mExp(-h / outer)) / inner);
  // 1 / (1 + (X / scale)^inner) is a beta variable, and weighting by X gives the beta(a, b).
  const [a, b] = [outer - 1 / inner, 1 + 1 / inner];
  const mean = (): number => (a > 0 ? outer * Math.exp(logScale + logBeta(a, b)) : Infinity);
  return defineDistribution({
    support: [0, Infinity],
    logPdf(x) {
      const z = Math.log(x) - logScale;
      return logPeak + (inner === 1 ? 0 : (inner - 1) * z) - (outer + 1) * log1pExp(inner * z);
    },
    logCdf: (x) => log1mExp(logSurvival(x)),
    logSurvival,
    quantile: (p) => atHazard(-Math.log1p(-p)),
    upperQuantile: (p) => atHazard(-Math.log(p)),
    expectedShortfall(level) {
      if (a <= 0) return Infinity;
      const hazard = -Math.log1p(-level);
      // So far out, the tail is a pure power.
      if (hazard > 40 * outer) return (atHazard(hazard) * outer) / a;
      return (
        (mean() * incompleteBeta(a, b, Math.exp(-hazard / outer), -Math.expm1(-hazard / outer))) / (1 - level)
      );
    },
    mean,
  });
}
