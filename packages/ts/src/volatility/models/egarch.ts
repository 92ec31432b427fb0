import type { VolatilityModel } from './model.ts';

const [ALPHA, GAMMA, BETA] = [1, 2, 3];

/** log σ²ₜ = omega + Σ (alpha (|z| - E|z|) + gamma z) + Σ beta log σ², where z = e / σ (Nelson). */
export const egarch: VolatilityModel = {
  title: 'EGARCH',
  power: 0,
  parameters: [
    { name: 'omega', role: 'intercept' },
    { name: 'alpha', role: 'news' },
    { name: 'gamma', role: 'news' },
    { name: 'beta', role: 'memory' },
  ],
  carry(day, { alpha, gamma, beta }) {
    const { state, absoluteMean, byParameter } = day;
    const inverse = 1 / day.volatility;
    const size = day.absolute * inverse;
    const z = day.shock * inverse;
    day.carried = alpha * (size - absoluteMean) + gamma * z + beta * state;
    day.byState = beta - 0.5 * alpha * size - 0.5 * gamma * z;
    day.byShock = (alpha * day.absoluteByShock + gamma) * inverse;
    day.byAbsoluteMean = -alpha;
    byParameter[ALPHA] = size - absoluteMean;
    byParameter[GAMMA] = z;
    byParameter[BETA] = state;
  },
  persistence: ({ beta }) => beta,
  start: (alpha, beta) => ({ omega: 0, alpha: 2 * alpha, gamma: 0, beta: alpha + beta }),
  hasCorner: true,
  // It also has spurious maxima in short samples.
  caveat: 'which with t innovations has no expected shortfall over several steps',
};
