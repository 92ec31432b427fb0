import { kernelLikelihood } from '../likelihood/kernel.ts';
import type { VolatilityModel } from './model.ts';

const [ALPHA, BETA] = [1, 2];

/** σ²ₜ = omega + Σ alpha e² + Σ beta σ². Without variance terms it is ARCH. */
export const garch: VolatilityModel = {
  title: 'GARCH',
  titleWithoutMemory: 'ARCH',
  power: 2,
  parameters: [
    { name: 'omega', role: 'intercept', lower: 1e-9, valid: { above: 0 } },
    { name: 'alpha', role: 'news', lower: 0, valid: { atLeast: 0 } },
    { name: 'beta', role: 'memory', lower: 0, upper: 1, valid: { atLeast: 0 } },
  ],
  carry(day, { alpha, beta }) {
    const { shock, state, byParameter } = day;
    day.carried = alpha * (shock * shock) + beta * state;
    day.byState = beta;
    day.byShock = 2 * alpha * shock;
    byParameter[ALPHA] = shock * shock;
    byParameter[BETA] = state;
  },
  persistence: ({ alpha, beta }) => alpha + beta,
  start: (alpha, beta) => ({ omega: 1 - alpha - beta, alpha, beta }),
  fastLikelihood: kernelLikelihood,
};
