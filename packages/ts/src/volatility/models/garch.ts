import type { VolatilityModel } from './model.ts';

/** σ²ₜ = omega + Σ alpha e² + Σ beta σ². Without variance terms it is ARCH. */
export const garch: VolatilityModel = {
  title: 'GARCH',
  power: 2,
  bounds: { omega: { lower: 1e-9 }, alpha: { lower: 0 }, beta: { lower: 0, upper: 1 } },
  react(day) {
    day.size = day.shock * day.shock;
    day.sizeByShock = 2 * day.shock;
    day.logVolatilityByState = 0.5 / day.state;
  },
  expectedNews: () => ({ size: 1, sign: 0 }),
  start: (alpha, beta) => ({ omega: 1 - alpha - beta, alpha, gamma: 0, beta }),
};
