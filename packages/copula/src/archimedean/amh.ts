import { log1pExp } from '@ra/core/internal/numerics';
import type { Copula } from '../contract/copula.ts';
import { createCopula, type DeclaredFamily } from '../families/declared.ts';
import { claytonGenerator } from './clayton.ts';
import { countFrailty } from './frailties.ts';
import type { ArchimedeanParameters, Generator } from './generator.ts';
import { archimedeanKernel } from './kernel.ts';
import { eulerianPolynomials } from './polynomials.ts';

/** ψ(t) = (1 - θ) / (eᵗ - θ), and |ψ⁽ᵏ⁾| = (1 - θ) e^-t Aₖ(z) / (1 - z)ᵏ⁺¹ with z = θ e^-t. */
function amhGenerator(theta: number): Generator {
  const logChance = Math.log1p(-theta);
  const logTheta = Math.log(theta);
  const eulerian = eulerianPolynomials();
  return {
    logInverse: (u, v) => Math.log(log1pExp(logChance + Math.log(v) - Math.log(u))),
    logDerivative(order, logT) {
      const t = Math.exp(logT);
      const fall = theta * Math.expm1(-t);
      // A negative theta has two dimensions at most, and A₂(z) = 1 + z.
      const logTop = order < 2 ? 0 : theta > 0 ? eulerian(order, logTheta - t) : Math.log(1 + theta + fall);
      return logChance - t + logTop - (order + 1) * Math.log(1 - theta - fall);
    },
    frailty:
      theta > 0
        ? countFrailty(
            () => logChance,
            (logCount) => logChance + Math.expm1(logCount) * logTheta,
          )
        : undefined,
    tailDependence: { lower: 0, upper: 0 },
  };
}

export const amhFamily: DeclaredFamily<'theta'> = {
  id: 'amh',
  title: 'Ali-Mikhail-Haq',
  parameters: [{ name: 'theta', independence: 0, lowest: -1, highest: 1 }],
  kernel: ({ theta }, dimension) =>
    archimedeanKernel('amh', theta === 1 ? claytonGenerator(1) : amhGenerator(theta), dimension),
};

/**
 * The Ali-Mikhail-Haq copula, for weak dependence: its tau is at most 1/3. R's `amhCopula`. `theta` runs from
 * 0, independence, to 1, and in two dimensions down to -1.
 *
 * @example amhCopula({ theta: 0.7 }).kendallTau() // 0.195
 */
export function amhCopula(parameters: ArchimedeanParameters): Copula {
  return createCopula(amhFamily, parameters);
}
