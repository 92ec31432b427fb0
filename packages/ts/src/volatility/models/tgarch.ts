import type { VolatilityModel } from './model.ts';

const [ALPHA, GAMMA, BETA] = [1, 2, 3];

/** σₜ = omega + Σ (alpha + gamma [e < 0]) |e| + Σ beta σ: Zakoian's threshold GARCH. */
export const tgarch: VolatilityModel = {
  title: 'TGARCH',
  power: 1,
  parameters: [
    { name: 'omega', role: 'intercept', lower: 1e-6, valid: { above: 0 } },
    { name: 'alpha', role: 'news', lower: 0, valid: { atLeast: 0 } },
    { name: 'gamma', role: 'news', addedTo: 'alpha', lower: 0, valid: { atLeast: 0 } },
    { name: 'beta', role: 'memory', lower: 0, upper: 1, valid: { atLeast: 0 } },
  ],
  carry(day, { alpha, gamma, beta }) {
    const { absolute, absoluteByShock, state, byParameter } = day;
    const fall = 0.5 * (absolute - day.shock);
    day.carried = alpha * absolute + gamma * fall + beta * state;
    day.byState = beta;
    day.byShock = alpha * absoluteByShock + gamma * 0.5 * (absoluteByShock - 1);
    byParameter[ALPHA] = absolute;
    byParameter[GAMMA] = fall;
    byParameter[BETA] = state;
  },
  // With mean 0, negative innovations carry half of E|z| however skewed they are.
  persistence: ({ alpha, gamma, beta }, moments) => (alpha + 0.5 * gamma) * moments.absoluteMean() + beta,
  start: (alpha, beta) => ({ omega: 1 - 0.8 * alpha - beta, alpha, gamma: alpha, beta }),
  hasCorner: true,
};
