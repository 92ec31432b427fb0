import { garch } from './garch.ts';
import type { VolatilityModel } from './model.ts';

/** GARCH whose alphas and betas sum to 1, so that a shock to the variance never fades. */
export const igarch: VolatilityModel = {
  title: 'IGARCH',
  power: 2,
  bounds: { omega: { lower: 1e-9 }, alpha: { lower: 0, upper: 1 }, beta: { lower: 0, upper: 1 } },
  integrated: true,
  react: (day) => garch.react(day),
  expectedNews: (moments) => garch.expectedNews(moments),
  toCoefficients(values, { alpha, beta: [first, ...later] }) {
    values[first] = [...alpha, ...later].reduce((rest, i) => rest - values[i], 1);
  },
  start: (alpha, beta) => ({ omega: 0.3 * (1 - alpha - beta), alpha, gamma: 0, beta: 1 - alpha }),
};
