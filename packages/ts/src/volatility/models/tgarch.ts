import { gjr } from './gjr.ts';
import type { VolatilityModel } from './model.ts';

/** σₜ = omega + Σ (alpha + gamma [e < 0]) |e| + Σ beta σ: Zakoian's threshold GARCH. */
export const tgarch: VolatilityModel = {
  title: 'TGARCH',
  power: 1,
  bounds: { omega: { lower: 1e-6 }, alpha: { lower: 0 }, gamma: { lower: 0 }, beta: { lower: 0, upper: 1 } },
  hasCorner: true,
  react(day) {
    day.size = day.absolute;
    day.sizeByShock = day.absoluteByShock;
    day.sign = 0.5 * (day.absolute - day.shock);
    day.signByShock = 0.5 * (day.absoluteByShock - 1);
    day.logVolatilityByState = 1 / day.state;
  },
  // With mean 0, negative innovations carry half of E|z| however skewed they are.
  expectedNews: (moments) => ({ size: moments.absoluteMean(), sign: 0.5 * moments.absoluteMean() }),
  toCoefficients: (values, at) => gjr.toCoefficients?.(values, at),
  start: (alpha, beta) => ({ omega: 1 - 0.8 * alpha - beta, alpha, gamma: alpha, beta }),
};
