import { log1pExp } from '@ra/core/internal/numerics';
import type { Copula } from '../contract/copula.ts';
import { createCopula, type DeclaredFamily } from '../families/declared.ts';
import { logOneMinusDecay } from '../numerics/logarithms.ts';
import type { BbParameters } from './bb1.ts';
import { claytonGenerator } from './clayton.ts';
import { drawLogGamma, gammaFrailty } from './frailties.ts';
import type { Frailty, Generator } from './generator.ts';
import { joeGenerator } from './joe.ts';
import { archimedeanKernel } from './kernel.ts';
import { logPolynomials } from './polynomials.ts';

/** A gamma variable whose shape is Joe's frailty over δ. One of a huge shape is as good as that shape itself. */
function bb7Frailty(count: Frailty, logDelta: number): Frailty {
  return {
    drawLog(rng) {
      const logShape = count.drawLog(rng) - logDelta;
      return logShape > 70 ? logShape : drawLogGamma(Math.exp(logShape), rng);
    },
    logMean(f, start) {
      const given = (logShape: number): number =>
        logShape > 25 ? f(logShape) : gammaFrailty(Math.exp(logShape)).logMean(f, start);
      return count.logMean((logCount) => given(logCount - logDelta), start + logDelta);
    },
  };
}

/**
 * ψ(t) = 1 - y^α with α = 1/θ and y = 1 - (1 + t)^(-1/δ), which is Joe's generator at s = log(1 + t) / δ.
 * |ψ⁽ᵏ⁾| = (α/δ) y^α (1 + t)⁻ᵏ w Pₖ₋₁(w) with w = (1 - y) / y.
 */
function bb7Generator(theta: number, delta: number): Generator {
  if (theta === 1) return claytonGenerator(delta);
  const joe = joeGenerator(theta);
  if (delta < 1e-18) return joe;
  const alpha = 1 / theta;
  const logDelta = Math.log(delta);
  const logFactor = Math.log(alpha / delta);
  const polynomial = logPolynomials(
    (order, power) => order + 1 + (power + 1) / delta,
    (_, power) => (power - alpha) / delta,
  );
  return {
    logInverse(u, v) {
      // t = eˣ - 1 with x = δ s.
      const logX = logDelta + joe.logInverse(u, v);
      return Math.exp(logX) + logOneMinusDecay(logX);
    },
    logDerivative(order, logT) {
      const logRise = log1pExp(logT);
      const logS = (logT < -37 ? logT : Math.log(logRise)) - logDelta;
      if (order === 0) return joe.logDerivative(0, logS);
      const logY = logOneMinusDecay(logS);
      const logW = -Math.exp(logS) - logY;
      return logFactor + alpha * logY - order * logRise + logW + polynomial(order - 1, logW);
    },
    frailty: joe.frailty && bb7Frailty(joe.frailty, logDelta),
    tailDependence: { lower: 2 ** (-1 / delta), upper: 2 - 2 ** alpha },
  };
}

export const bb7Family: DeclaredFamily<'theta' | 'delta'> = {
  id: 'bb7',
  title: 'BB7',
  parameters: [
    { name: 'theta', independence: 1 },
    { name: 'delta', independence: 0 },
  ],
  kernel: ({ theta, delta }, dimension) => archimedeanKernel('bb7', bb7Generator(theta, delta), dimension),
};

/**
 * The BB7 or Joe-Clayton copula, in which `theta` sets the upper tail dependence and `delta` the lower;
 * VineCopula's family 9. `theta` is at least 1, where it is the Clayton copula of `delta`. `delta` is at least 0,
 * where it is the Joe copula of `theta`.
 *
 * @example bb7Copula({ theta: 2, delta: 1 }).tailDependence() // { lower: 0.5, upper: 0.586 }
 */
export function bb7Copula(parameters: BbParameters): Copula {
  return createCopula(bb7Family, parameters);
}
