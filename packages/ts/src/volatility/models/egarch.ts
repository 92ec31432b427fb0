import type { VolatilityModel } from './model.ts';

/** log σ²ₜ = omega + Σ (alpha (|z| - E|z|) + gamma z) + Σ beta log σ², where z = e / σ (Nelson). */
export const egarch: VolatilityModel = {
  title: 'EGARCH',
  power: 0,
  bounds: { omega: {}, alpha: {}, gamma: {}, beta: {} },
  hasCorner: true,
  react(day) {
    const inverse = 1 / day.volatility;
    day.size = day.absolute * inverse - day.absoluteMean;
    day.sizeByShock = day.absoluteByShock * inverse;
    day.sizeByState = -0.5 * day.absolute * inverse;
    day.sizeByAbsoluteMean = -1;
    day.sign = day.shock * inverse;
    day.signByShock = inverse;
    day.signByState = -0.5 * day.sign;
    day.logVolatilityByState = 0.5;
  },
  expectedNews: () => ({ size: 0, sign: 0 }),
  start: (alpha, beta) => ({ omega: 0, alpha: 2 * alpha, gamma: 0, beta: alpha + beta }),
};
