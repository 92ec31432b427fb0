import { log1mExp, log1pExp } from '@ra/core/internal/numerics';
import type { Copula } from '../contract/copula.ts';
import { createCopula, type DeclaredFamily } from './declared.ts';
import { extremeValueKernel } from './extreme-value.ts';

/** The strength of an extreme-value copula of two variables: 0 is independence. */
export interface StrengthParameters {
  readonly theta: number;
}

export const galambosFamily: DeclaredFamily<'theta'> = {
  id: 'galambos',
  title: 'Galambos',
  parameters: [{ name: 'theta', independence: 0 }],
  pairsOnly: true,
  kernel({ theta }) {
    // The logarithm of the overlap as a share of x.
    const logShare = (x: number, y: number): number => -log1pExp(theta * (Math.log(x) - Math.log(y))) / theta;
    const logSlope = (x: number, y: number): number => {
      const power = theta * (Math.log(x) - Math.log(y));
      return power < -40 ? Math.log1p(1 / theta) + power : log1mExp((1 + theta) * logShare(x, y));
    };
    return extremeValueKernel('galambos', {
      overlap: (x, y) => x * Math.exp(logShare(x, y)),
      logSlopes: (x, y) => [logSlope(x, y), logSlope(y, x)],
      logBend: (x, y) =>
        Math.log1p(theta) + theta * logShare(x, y) + (1 + theta) * logShare(y, x) - Math.log(x),
    });
  },
};

/**
 * The Galambos extreme-value copula, A(t) = 1 - (t^-θ + (1 - t)^-θ)^(-1/θ); R's `galambosCopula`.
 *
 * @example galambosCopula({ theta: 1 }).tailDependence().upper // 0.5
 */
export function galambosCopula(parameters: StrengthParameters): Copula {
  return createCopula(galambosFamily, parameters);
}
