import { log1mExp } from '@ra/core/internal/numerics';
import type { Copula } from '../contract/copula.ts';
import { createCopula, type DeclaredFamily } from '../families/declared.ts';
import { logAdd, logDecayOf, logOneMinusDecay } from '../numerics/logarithms.ts';
import { reflectKernel } from '../families/rotated.ts';
import { countFrailty } from './frailties.ts';
import type { ArchimedeanParameters, Generator } from './generator.ts';
import { archimedeanKernel } from './kernel.ts';
import { eulerianPolynomials } from './polynomials.ts';

/** ψ(t) = -log(1 - z) / θ for θ > 0, where z = (1 - e^-θ) e^-t = exp(-r - t). */
function frankGenerator(theta: number): Generator {
  const logTheta = Math.log(theta);
  const logMost = log1mExp(-theta);
  const logR = logDecayOf(-theta);
  const eulerian = eulerianPolynomials();
  return {
    logInverse(u, v) {
      const logRatio = log1mExp(-theta * u) - logMost;
      return logRatio < -0.5 ? Math.log(-logRatio) : logDecayOf(log1mExp(-theta * v) - theta * u - logMost);
    },
    logDerivative(order, logT) {
      const logZ = logMost - Math.exp(logT);
      const logRest = logOneMinusDecay(logAdd(logT, logR));
      if (order === 0) return (logZ < -0.5 ? logDecayOf(logZ) : Math.log(-logRest)) - logTheta;
      return logZ + eulerian(order - 1, logZ) - order * logRest - logTheta;
    },
    // The logarithmic series, drawn by Kemp's method.
    frailty: countFrailty(
      (rng) => -theta * rng.uniform(),
      (logCount) => -Math.exp(logCount + logR) - logCount - logTheta,
    ),
    tailDependence: { lower: 0, upper: 0 },
  };
}

export const frankFamily: DeclaredFamily<'theta'> = {
  id: 'frank',
  title: 'Frank',
  parameters: [{ name: 'theta', independence: 0, lowest: -Infinity }],
  symmetric: true,
  usual: true,
  kernel({ theta }, dimension) {
    const kernel = archimedeanKernel('frank', frankGenerator(Math.abs(theta)), dimension);
    // Changing the sign of theta is the same as turning one variable over.
    return theta > 0 ? kernel : reflectKernel(kernel, [true, false], 'frank');
  },
};

/**
 * The Frank copula, which has no tail dependence; R's `frankCopula`. `theta` is 0 for independence, and in
 * two dimensions may be negative.
 *
 * @example frankCopula({ theta: -2.5 }).kendallTau() // -0.262
 */
export function frankCopula(parameters: ArchimedeanParameters): Copula {
  return createCopula(frankFamily, parameters);
}
