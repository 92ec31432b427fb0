import { log1mExp, log1pExp, logBeta, logGamma } from '@ra/core/internal/numerics';
import type { Copula } from '../contract/copula.ts';
import { createCopula, type DeclaredFamily } from '../families/declared.ts';
import { logLevel } from '../contract/kernel.ts';
import { logDecayOf, logOneMinusDecay } from '../numerics/logarithms.ts';
import { countFrailty, drawLogGamma } from './frailties.ts';
import type { ArchimedeanParameters, Generator } from './generator.ts';
import { archimedeanKernel } from './kernel.ts';
import { logPolynomials } from './polynomials.ts';

/** ψ(t) = 1 - y^α with α = 1/θ and y = 1 - e^-t, and |ψ⁽ᵏ⁾| = α y^α w Pₖ₋₁(w) with w = e^-t / y. */
export function joeGenerator(theta: number): Generator {
  const alpha = 1 / theta;
  const logAlpha = Math.log(alpha);
  const logSine = -logBeta(alpha, 1 - alpha);
  const polynomial = logPolynomials(
    (_, power) => power + 1,
    (_, power) => power - alpha,
  );
  return {
    logInverse: (u, v) => logDecayOf(theta * logLevel(v, u)),
    logDerivative(order, logT) {
      const logY = logOneMinusDecay(logT);
      if (order === 0) return log1mExp(alpha * logY);
      const logW = -Math.exp(logT) - logY;
      return logAlpha + alpha * logY + logW + polynomial(order - 1, logW);
    },
    // Sibuya's law: geometric, with a chance of success that is beta(α, 1 - α).
    frailty: countFrailty(
      (rng) => -log1pExp(drawLogGamma(1 - alpha, rng) - drawLogGamma(alpha, rng)),
      (logCount) =>
        logSine +
        (logCount > 40
          ? logGamma(1 + alpha) - (1 + alpha) * logCount
          : logBeta(1 + alpha, Math.exp(logCount) - alpha)),
    ),
    tailDependence: { lower: 0, upper: 2 - 2 ** alpha },
  };
}

export const joeFamily: DeclaredFamily<'theta'> = {
  id: 'joe',
  title: 'Joe',
  parameters: [{ name: 'theta', independence: 1 }],
  usual: true,
  kernel: ({ theta }, dimension) => archimedeanKernel('joe', joeGenerator(theta), dimension),
};

/**
 * The Joe copula, whose dependence lies almost wholly in the upper tail; R's `joeCopula`. `theta` is at least
 * 1, which is independence.
 *
 * @example joeCopula({ theta: 2 }).tailDependence() // { lower: 0, upper: 0.586 }
 */
export function joeCopula(parameters: ArchimedeanParameters): Copula {
  return createCopula(joeFamily, parameters);
}
