import { garch } from './garch.ts';
import type { VolatilityModel } from './model.ts';

/** σ²ₜ = omega + Σ (alpha + gamma [e < 0]) e² + Σ beta σ² (Glosten, Jagannathan and Runkle). */
export const gjr: VolatilityModel = {
  title: 'GJR-GARCH',
  power: 2,
  bounds: { omega: { lower: 1e-9 }, alpha: { lower: 0 }, gamma: { lower: 0 }, beta: { lower: 0, upper: 1 } },
  react(day) {
    garch.react(day);
    const negativePart = 0.5 * (day.shock - Math.abs(day.shock));
    day.sign = negativePart * negativePart;
    day.signByShock = 2 * negativePart;
  },
  expectedNews: (moments) => ({ size: 1, sign: moments.negativeShare() }),
  // The search moves alpha + gamma, the weight of a negative shock, because that is what must not be below 0.
  toCoefficients(values, { alpha, gamma }) {
    gamma.forEach((position, lag) => (values[position] -= values[alpha[lag]]));
  },
  start: (alpha, beta) => ({ omega: 1 - alpha - beta, alpha, gamma: alpha, beta }),
};
