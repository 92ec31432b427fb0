import { LOG_ROOT_TWO_PI, normalCdf, normalLogCdf } from '@ra/core/internal/numerics';
import type { Copula } from '../contract/copula.ts';
import { createCopula, type DeclaredFamily } from './declared.ts';
import { extremeValueKernel } from './extreme-value.ts';
import type { StrengthParameters } from './galambos.ts';

export const huslerReissFamily: DeclaredFamily<'theta'> = {
  id: 'husler-reiss',
  title: 'Hüsler-Reiss',
  parameters: [{ name: 'theta', independence: 0 }],
  pairsOnly: true,
  kernel({ theta }) {
    // ℓ(x, y) = x Φ(score(x, y)) + y Φ(score(y, x)).
    const score = (x: number, y: number): number => 1 / theta + 0.5 * theta * (Math.log(x) - Math.log(y));
    return extremeValueKernel('husler-reiss', {
      overlap: (x, y) => x * normalCdf(-score(x, y)) + y * normalCdf(-score(y, x)),
      logSlopes: (x, y) => [normalLogCdf(score(x, y)), normalLogCdf(score(y, x))],
      logBend: (x, y) => Math.log(theta / 2) - Math.log(y) - 0.5 * score(x, y) ** 2 - LOG_ROOT_TWO_PI,
    });
  },
};

/**
 * The Hüsler-Reiss extreme-value copula, the limit of maxima of ever more correlated normal variables; R's
 * `huslerReissCopula`, and evd's model `"hr"`.
 *
 * @example huslerReissCopula({ theta: 1 }).tailDependence().upper // 0.317
 */
export function huslerReissCopula(parameters: StrengthParameters): Copula {
  return createCopula(huslerReissFamily, parameters);
}
