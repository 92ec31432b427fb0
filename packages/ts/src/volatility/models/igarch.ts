import { garch } from './garch.ts';
import type { VolatilityModel } from './model.ts';

/** GARCH whose alphas and betas sum to 1, so that a shock to the variance never fades. */
export const igarch: VolatilityModel = {
  ...garch,
  title: 'IGARCH',
  parameters: [
    { name: 'omega', role: 'intercept', lower: 1e-9, valid: { atLeast: 0 } },
    { name: 'alpha', role: 'news', lower: 0, upper: 1, valid: { atLeast: 0 } },
    { name: 'beta', role: 'memory', lower: 0, upper: 1, valid: { atLeast: 0 } },
  ],
  start: (alpha, beta) => ({ omega: 0.3 * (1 - alpha - beta), alpha, beta: 1 - alpha }),
  integrated: true,
  caveat: 'whose volatility never settles',
};
