import { log1mExp, log1pExp } from '@ra/core/internal/numerics';
import type { Copula } from '../contract/copula.ts';
import { createCopula, type DeclaredFamily } from '../families/declared.ts';
import { logLevel } from '../contract/kernel.ts';
import { logAbsExpm1 } from '../numerics/logarithms.ts';
import { countermonotoneKernel } from '../families/fundamental.ts';
import { gammaFrailty } from './frailties.ts';
import type { ArchimedeanParameters, Generator } from './generator.ts';
import { archimedeanKernel } from './kernel.ts';

/** ψ(t) = (1 + t)^(-1/θ), and (1 - t)₊^(-1/θ) for a negative θ. */
export function claytonGenerator(theta: number): Generator {
  const logFactors = [0];
  return {
    logInverse: (u, v) => logAbsExpm1(-theta * logLevel(u, v)),
    logDerivative(order, logT) {
      if (theta < 0 && logT >= 0) return -Infinity;
      for (let k = logFactors.length - 1; k < order; k++) {
        logFactors.push(logFactors[k] + Math.log(Math.abs(1 / theta + k)));
      }
      return logFactors[order] - (1 / theta + order) * (theta > 0 ? log1pExp(logT) : log1mExp(logT));
    },
    frailty: theta > 0 ? gammaFrailty(1 / theta) : undefined,
    kendallTau: theta / (theta + 2),
    tailDependence: { lower: theta > 0 ? 2 ** (-1 / theta) : 0, upper: 0 },
  };
}

export const claytonFamily: DeclaredFamily<'theta'> = {
  id: 'clayton',
  title: 'Clayton',
  parameters: [{ name: 'theta', independence: 0, lowest: -1, lowestRegular: -0.5 }],
  usual: true,
  kernel: ({ theta }, dimension) =>
    theta === -1 ? countermonotoneKernel() : archimedeanKernel('clayton', claytonGenerator(theta), dimension),
};

/**
 * The Clayton copula, whose low values strike together; R's `claytonCopula`. `theta` is 0 for independence,
 * and in two dimensions may go down to -1.
 *
 * @example claytonCopula({ theta: 2, dimension: 3 }).cdf([0.01, 0.01, 0.01]) // 0.00577
 */
export function claytonCopula(parameters: ArchimedeanParameters): Copula {
  return createCopula(claytonFamily, parameters);
}
