import { integrate } from '@ra/core/internal/numerics';
import { sampleConditionally, solveConditional } from '../contract/generic.ts';
import { logLevel, type Bound, type Kernel } from '../contract/kernel.ts';
import { logAdd } from '../numerics/logarithms.ts';

/** The function ℓ in C(u, v) = exp(-ℓ(x, y)), where x = -log u and y = -log v. ℓ(x, y) = (x + y) A(y / (x + y)). */
export interface Exponent {
  /** x + y - ℓ, which is 0 under independence. */
  overlap(x: number, y: number): number;
  /** log ∂ℓ/∂x and log ∂ℓ/∂y. */
  logSlopes(x: number, y: number): readonly [number, number];
  /** log(-∂²ℓ/∂x∂y); absent where there is no density. */
  readonly logBend?: (x: number, y: number) => number;
}

/** Each quadrant is what independence gives it, plus or minus C(u, v) - uv. */
export function extremeOrthant(overlap: Exponent['overlap'], [first, second]: readonly Bound[]): number {
  const [x, y] = [-logLevel(first.u, first.v), -logLevel(second.u, second.v)];
  const shared = overlap(x, y);
  const excess = -Math.exp(shared - x - y) * Math.expm1(-shared);
  const independent = (first.above ? first.v : first.u) * (second.above ? second.v : second.u);
  return first.above === second.above ? independent + excess : independent - excess;
}

/** The integral of f(1 - t, t) from 0 to 1. Under strong dependence it changes within a thin layer at ½. */
function overSimplex(f: (x: number, y: number) => number): number {
  const folded = (root: number): number => {
    const offset = 0.5 * root ** 3;
    return 1.5 * root ** 2 * (f(0.5 - offset, 0.5 + offset) + f(0.5 + offset, 0.5 - offset));
  };
  return integrate(folded, 0, 1, { tolerance: 1e-10, absoluteTolerance: 1e-13 });
}

export function extremeValueKernel(family: string, { overlap, logSlopes, logBend }: Exponent): Kernel {
  const conditionals: Kernel['conditionals'] = ([first, second]) => {
    const [x, y] = [-logLevel(first.u, first.v), -logLevel(second.u, second.v)];
    return [first.u, Math.exp(overlap(x, y) - y + logSlopes(x, y)[0])];
  };
  const conditionalQuantile: Kernel['conditionalQuantile'] = (p, given) =>
    solveConditional((level) => conditionals([given[0], level])[1], p);
  return {
    family,
    dimension: 2,
    orthant: (bounds) => extremeOrthant(overlap, bounds),
    logDensities:
      logBend &&
      (({ u, v, cells: [first, second] }) => {
        const hazards = u.map((level, k) => -logLevel(level, v[k]));
        return new Float64Array(first.length).map((_, i) => {
          const [x, y] = [hazards[first[i]], hazards[second[i]]];
          const [alongX, alongY] = logSlopes(x, y);
          return overlap(x, y) + logAdd(alongX + alongY, logBend(x, y));
        });
      }),
    conditionals,
    conditionalQuantile,
    sample: (n, rng) => sampleConditionally(conditionalQuantile, n, rng),
    // 1 - 4 ∫∫ ∂C/∂u ∂C/∂v, which needs no second derivative.
    kendallTau: () =>
      overSimplex((x, y) => {
        const [alongX, alongY] = logSlopes(x, y);
        return 1 - Math.exp(alongX + alongY) / (1 - overlap(x, y)) ** 2;
      }),
    spearmanRho: () => overSimplex((x, y) => 12 / (2 - overlap(x, y)) ** 2 - 3),
    cornerDependence(_i, _j, highI, highJ) {
      const upper = overlap(1, 1);
      return highI !== highJ ? 0 : highI ? upper : Number(upper === 1);
    },
  };
}
