import type { Distribution, Finding } from '@ra/core';
import { checkLevel } from '@ra/core/internal/checks';
import { checkDistribution } from '@ra/core/internal/distributions';
import { formatNumber, formatPercent } from '@ra/core/plugin';
import { total as sumOf } from '@ra/multivariate/internal';
import { checkNotEmpty } from '../positions/portfolio.ts';
import type { Diversification, RiskPair } from './contract.ts';

export function riskOf(distribution: Distribution, level: number): RiskPair {
  checkLevel('level', level);
  return {
    valueAtRisk: distribution.quantile(level),
    expectedShortfall: distribution.expectedShortfall(level),
  };
}

export function pairOf(measure: (name: keyof RiskPair) => number): RiskPair {
  return { valueAtRisk: measure('valueAtRisk'), expectedShortfall: measure('expectedShortfall') };
}

export function compareWithSum(
  total: RiskPair,
  standalone: readonly RiskPair[],
  level: number,
): Diversification {
  const comonotone = pairOf((name) => sumOf(standalone.map((part) => part[name])));
  const benefit = pairOf((name) => {
    const gap = comonotone[name] - total[name];
    const rounding = 1e-12 * sumOf(standalone.map((part) => Math.abs(part[name])));
    return Math.abs(gap) < rounding ? 0 : gap;
  });
  const superadditive: Finding = {
    code: 'superadditive-var',
    severity: 'warning',
    message: `The ${formatPercent(level)} VaR of the whole, ${formatNumber(total.valueAtRisk)}, is above the sum of its parts' VaRs, ${formatNumber(comonotone.valueAtRisk)}, so VaR penalises diversification here.`,
    hint: 'Set limits and share out capital by expected shortfall, which never does.',
  };
  return { total, standalone, comonotone, benefit, findings: benefit.valueAtRisk < 0 ? [superadditive] : [] };
}

/**
 * Compares the risk of a sum with that of its parts, given any distributions for them. A portfolio's loss
 * distribution does the same for its positions with `diversification(level)`.
 *
 * @example diversificationBenefit(normal({ sd: 5 }), [normal({ sd: 3 }), normal({ sd: 4 })], 0.99).benefit
 */
export function diversificationBenefit(
  total: Distribution,
  parts: readonly Distribution[],
  level: number,
): Diversification {
  checkNotEmpty('parts', parts);
  const standalone = parts.map((part, i) => riskOf(checkDistribution(part, `parts[${i}]`), level));
  return compareWithSum(riskOf(checkDistribution(total, 'total'), level), standalone, level);
}
