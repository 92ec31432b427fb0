import { log1pExp } from '@ra/core/internal/numerics';
import type { Copula } from '../contract/copula.ts';
import { createCopula, type DeclaredFamily } from '../families/declared.ts';
import { tabulate } from '../numerics/tabulate.ts';
import { claytonGenerator } from './clayton.ts';
import { gammaFrailty, stableFrailty } from './frailties.ts';
import type { ArchimedeanParameters, Generator } from './generator.ts';
import { gumbelGenerator } from './gumbel.ts';
import { archimedeanKernel } from './kernel.ts';
import { logPolynomials } from './polynomials.ts';

/** The two parameters of a BB1 or BB7 copula, named as in Joe (1997), and its number of variables. */
export interface BbParameters extends ArchimedeanParameters {
  readonly delta: number;
}

/**
 * ψ(t) = (1 + t^α)^(-1/θ) with α = 1/δ, which is Clayton's generator at t^α. |ψ⁽ᵏ⁾| = (α/θ) ψ t⁻ᵏ x Pₖ₋₁(x) with
 * x = t^α / (1 + t^α).
 */
function bb1Generator(theta: number, delta: number): Generator {
  const clayton = claytonGenerator(theta);
  if (delta === 1) return clayton;
  if (theta < 1e-18) return gumbelGenerator(delta);
  const alpha = 1 / delta;
  const logFactor = Math.log(alpha / theta);
  const polynomial = logPolynomials(
    (order, power) => order + 1 - alpha * (power + 1),
    (_, power) => alpha * (1 / theta + power),
  );
  const [gamma, stable] = [gammaFrailty(1 / theta), stableFrailty(alpha)];
  return {
    logInverse: (u, v) => delta * clayton.logInverse(u, v),
    logDerivative(order, logT) {
      const logRise = log1pExp(alpha * logT);
      if (order === 0) return -logRise / theta;
      const logX = alpha * logT - logRise;
      return logFactor - logRise / theta - order * logT + logX + polynomial(order - 1, logX);
    },
    // A stable variable times a gamma variable to the power δ.
    frailty: {
      drawLog: (rng) => stable.drawLog(rng) + delta * gamma.drawLog(rng),
      logMean(f, start) {
        const given = tabulate((x) => gamma.logMean((logG) => f(delta * (x + logG)), 0));
        return stable.logMean((logS) => given(alpha * logS), start + delta * Math.log(theta));
      },
    },
    kendallTau: 1 - 2 / (delta * (theta + 2)),
    tailDependence: { lower: 2 ** (-alpha / theta), upper: 2 - 2 ** alpha },
  };
}

export const bb1Family: DeclaredFamily<'theta' | 'delta'> = {
  id: 'bb1',
  title: 'BB1',
  parameters: [
    { name: 'theta', independence: 0 },
    { name: 'delta', independence: 1 },
  ],
  kernel: ({ theta, delta }, dimension) => archimedeanKernel('bb1', bb1Generator(theta, delta), dimension),
};

/**
 * The BB1 or Clayton-Gumbel copula, with its own dependence in each tail; VineCopula's family 7. `theta` is at
 * least 0, where it is the Gumbel copula of `delta`. `delta` is at least 1, where it is the Clayton copula of `theta`.
 *
 * @example bb1Copula({ theta: 0.5, delta: 2 }).tailDependence() // { lower: 0.5, upper: 0.586 }
 */
export function bb1Copula(parameters: BbParameters): Copula {
  return createCopula(bb1Family, parameters);
}
