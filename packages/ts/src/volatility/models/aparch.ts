import type { VolatilityModel } from './model.ts';

const [ALPHA, GAMMA, BETA, POWER] = [1, 2, 3, 4];
/** At a gamma of 1 or -1 one side has no news at all, and a power below 1 has no slope there. */
const MOST_TILT = 0.9999;

/**
 * σₜ^power = omega + Σ alpha (|e| - gamma e)^power + Σ beta σ^power (Ding, Granger and Engle). It is GJR-GARCH at
 * a power of 2, and TGARCH at 1.
 */
export const aparch: VolatilityModel = {
  title: 'APARCH',
  parameters: [
    { name: 'omega', role: 'intercept', lower: 1e-9, valid: { above: 0 } },
    { name: 'alpha', role: 'news', lower: 0, valid: { atLeast: 0 } },
    { name: 'gamma', role: 'tilt', lower: -MOST_TILT, upper: MOST_TILT, valid: { atLeast: -1, atMost: 1 } },
    { name: 'beta', role: 'memory', lower: 0, upper: 1, valid: { atLeast: 0 } },
    { name: 'power', role: 'power', lower: 0.25, upper: 4, valid: { above: 0 } },
  ],
  carry(day, { alpha, gamma, beta, power }) {
    const { shock, state, byParameter } = day;
    const size = day.absolute - gamma * shock;
    const logSize = Math.log(size);
    const news = Math.exp(power * logSize);
    const bySize = (alpha * power * news) / size;
    day.carried = alpha * news + beta * state;
    day.byState = beta;
    day.byShock = bySize * (day.absoluteByShock - gamma);
    byParameter[ALPHA] = news;
    byParameter[GAMMA] = -bySize * shock;
    byParameter[BETA] = state;
    byParameter[POWER] = alpha * news * logSize;
  },
  persistence({ alpha, gamma, beta, power }, moments) {
    const [falls, rises] = moments.sideMoments(power);
    if (alpha === 0) return beta;
    return falls === Infinity
      ? Infinity
      : alpha * ((1 + gamma) ** power * falls + (1 - gamma) ** power * rises) + beta;
  },
  start: (alpha, beta) => ({ omega: 1 - 0.86 * alpha - beta, alpha, gamma: 0, beta, power: 1.5 }),
  hasCorner: true,
  onRequest: true,
};
