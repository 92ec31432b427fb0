import type { Copula } from '../contract/copula.ts';
import { createCopula, type DeclaredFamily } from '../families/declared.ts';
import { logLevel } from '../contract/kernel.ts';
import { stableFrailty } from './frailties.ts';
import type { ArchimedeanParameters, Generator } from './generator.ts';
import { archimedeanKernel } from './kernel.ts';
import { logPolynomials } from './polynomials.ts';

/** ψ(t) = exp(-t^α) with α = 1/θ, and |ψ⁽ᵏ⁾| = α t^(α - k) ψ Pₖ₋₁(t^α). */
export function gumbelGenerator(theta: number): Generator {
  const alpha = 1 / theta;
  const logAlpha = Math.log(alpha);
  const polynomial = logPolynomials(
    (order, power) => order + 1 - alpha * (power + 1),
    () => alpha,
  );
  return {
    logInverse: (u, v) => theta * Math.log(-logLevel(u, v)),
    logDerivative(order, logT) {
      const logValue = -Math.exp(alpha * logT);
      if (order === 0 || logValue === -Infinity) return logValue;
      return logValue + logAlpha + (alpha - order) * logT + polynomial(order - 1, alpha * logT);
    },
    frailty: stableFrailty(alpha),
    kendallTau: 1 - alpha,
    tailDependence: { lower: 0, upper: 2 - 2 ** alpha },
  };
}

export const gumbelFamily: DeclaredFamily<'theta'> = {
  id: 'gumbel',
  title: 'Gumbel',
  parameters: [{ name: 'theta', independence: 1 }],
  usual: true,
  kernel: ({ theta }, dimension) => archimedeanKernel('gumbel', gumbelGenerator(theta), dimension),
};

/**
 * The Gumbel copula, whose high values strike together; R's `gumbelCopula`. `theta` is at least 1, which is
 * independence.
 *
 * @example gumbelCopula({ theta: 2 }).survival([0.99, 0.99]) // 0.00589
 */
export function gumbelCopula(parameters: ArchimedeanParameters): Copula {
  return createCopula(gumbelFamily, parameters);
}
