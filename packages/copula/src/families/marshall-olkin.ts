import { checkOptions, checkProbability } from '@ra/core/internal/checks';
import type { Copula } from '../contract/copula.ts';
import { defineCopula } from '../contract/define.ts';
import { emptyColumns, logLevel, type Kernel, type Level } from '../contract/kernel.ts';
import { extremeOrthant } from './extreme-value.ts';
import { comonotoneKernel, independenceKernel } from './fundamental.ts';

/** The share of each variable's hazard that comes from the common shock, from 0 to 1. */
export interface MarshallOlkinParameters {
  readonly alpha1: number;
  readonly alpha2: number;
}

const FAMILY = 'marshall-olkin';

function shockKernel(a: number, b: number): Kernel {
  const hazard = ({ u, v }: Level): number => -logLevel(u, v);
  return {
    family: FAMILY,
    dimension: 2,
    orthant: (bounds) => extremeOrthant((x, y) => Math.min(a * x, b * y), bounds),
    conditionals([first, second]) {
      const [x, y] = [hazard(first), hazard(second)];
      return [first.u, b * y > a * x ? (1 - a) * Math.exp(a * x - y) : Math.exp((b - 1) * y)];
    },
    conditionalQuantile(p, [first]) {
      // The conditional distribution jumps where both variables were set by the common shock.
      const [shock, target] = [(a * hazard(first)) / b, hazard(p)];
      if (target < (1 - b) * shock) return Math.exp(-target / (1 - b));
      return Math.exp(-Math.max(shock, target + Math.log1p(-a) + b * shock));
    },
    sample(n, rng) {
      const [first, second] = emptyColumns(2, n);
      for (let i = 0; i < n; i++) {
        const shock = rng.exponential();
        first[i] = Math.exp(-Math.min(rng.exponential() / (1 - a), shock / a));
        second[i] = Math.exp(-Math.min(rng.exponential() / (1 - b), shock / b));
      }
      return [first, second];
    },
    kendallTau: () => (a * b) / (a + b - a * b),
    spearmanRho: () => (3 * a * b) / (2 * a + 2 * b - a * b),
    cornerDependence: (_i, _j, highI, highJ) => (highI && highJ ? Math.min(a, b) : 0),
  };
}

/**
 * min(u^(1 - α₁) v, u v^(1 - α₂)): two lifetimes that one shock can end together. It has no density. R's
 * `moCopula`.
 *
 * @example marshallOlkinCopula({ alpha1: 0.3, alpha2: 0.6 }).kendallTau() // 0.25
 */
export function marshallOlkinCopula(parameters: MarshallOlkinParameters): Copula {
  checkOptions(parameters, ['alpha1', 'alpha2']);
  const a = checkProbability('alpha1', parameters.alpha1);
  const b = checkProbability('alpha2', parameters.alpha2);
  if (a === 0 || b === 0) return defineCopula(independenceKernel(2, FAMILY));
  return defineCopula(a === 1 && b === 1 ? comonotoneKernel(2, FAMILY) : shockKernel(a, b));
}
