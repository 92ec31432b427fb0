import type { VolatilityModel } from './model.ts';

const [ALPHA, GAMMA, BETA] = [1, 2, 3];

/** σ²ₜ = omega + Σ (alpha + gamma [e < 0]) e² + Σ beta σ² (Glosten, Jagannathan and Runkle). */
export const gjr: VolatilityModel = {
  title: 'GJR-GARCH',
  power: 2,
  parameters: [
    { name: 'omega', role: 'intercept', lower: 1e-9, valid: { above: 0 } },
    { name: 'alpha', role: 'news', lower: 0, valid: { atLeast: 0 } },
    // It is the weight of a fall, alpha + gamma, that must not be below 0.
    { name: 'gamma', role: 'news', addedTo: 'alpha', lower: 0, valid: { atLeast: 0 } },
    { name: 'beta', role: 'memory', lower: 0, upper: 1, valid: { atLeast: 0 } },
  ],
  carry(day, { alpha, gamma, beta }) {
    const { shock, state, byParameter } = day;
    const fall = 0.5 * (shock - Math.abs(shock));
    day.carried = alpha * (shock * shock) + gamma * (fall * fall) + beta * state;
    day.byState = beta;
    day.byShock = 2 * (alpha * shock + gamma * fall);
    byParameter[ALPHA] = shock * shock;
    byParameter[GAMMA] = fall * fall;
    byParameter[BETA] = state;
  },
  persistence: ({ alpha, gamma, beta }, moments) => alpha + gamma * moments.negativeShare() + beta,
  start: (alpha, beta) => ({ omega: 1 - alpha - beta, alpha, gamma: alpha, beta }),
};
