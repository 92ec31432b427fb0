import { checkOptions, invalidArgument } from '@ra/core/internal/checks';
import type { Copula } from '../contract/copula.ts';
import { checkDimension, defineCopula } from '../contract/define.ts';
import { emptyColumns, type Kernel } from '../contract/kernel.ts';
import { reflectKernel } from './rotated.ts';

/** The number of variables of a copula without parameters. */
export interface DimensionOptions {
  /** 2 by default. */
  readonly dimension?: number;
}

export function independenceKernel(dimension: number, family: string = 'independence'): Kernel {
  return {
    family,
    dimension,
    orthant: (bounds) => bounds.reduce((product, { u, v, above }) => product * (above ? v : u), 1),
    logDensities: ({ cells }) => new Float64Array(cells[0].length),
    conditionals: (point) => point.map(({ u }) => u),
    conditionalQuantile: (p) => p.u,
    sample: (n, rng) => emptyColumns(dimension, n).map((column) => column.map(() => rng.uniform())),
    kendallTau: () => 0,
    spearmanRho: () => 0,
    cornerDependence: () => 0,
  };
}

export function comonotoneKernel(dimension: number, family: string = 'comonotone'): Kernel {
  return {
    family,
    dimension,
    orthant(bounds) {
      let [floor, ceiling] = [
        { u: 0, v: 1 },
        { u: 1, v: 0 },
      ];
      for (const bound of bounds) {
        if (bound.above && (bound.u > floor.u || bound.v < floor.v)) floor = bound;
        if (!bound.above && (bound.u < ceiling.u || bound.v > ceiling.v)) ceiling = bound;
      }
      return Math.max(0, floor.u < 0.5 ? ceiling.u - floor.u : floor.v - ceiling.v);
    },
    conditionals: (point) => point.map(({ u }, j) => (j === 0 ? u : Number(u >= point[0].u))),
    conditionalQuantile: (_, given) => given[0].u,
    sample(n, rng) {
      const common = new Float64Array(n).map(() => rng.uniform());
      return Array.from({ length: dimension }, () => common.slice());
    },
    kendallTau: () => 1,
    spearmanRho: () => 1,
    cornerDependence: (_i, _j, highI, highJ) => Number(highI === highJ),
  };
}

export function countermonotoneKernel(family: string = 'countermonotone'): Kernel {
  return reflectKernel(comonotoneKernel(2), [true, false], family);
}

function dimensionOf(options: DimensionOptions): number {
  checkOptions(options, ['dimension']);
  return checkDimension(options.dimension);
}

/**
 * Independent variables; R's `indepCopula`.
 *
 * @example independenceCopula({ dimension: 3 }).cdf([0.5, 0.5, 0.5]) // 0.125
 */
export function independenceCopula(options: DimensionOptions = {}): Copula {
  return defineCopula(independenceKernel(dimensionOf(options)));
}

/**
 * Variables that rise and fall as one: the upper Fréchet bound, R's `upfhCopula`. It has no density.
 *
 * @example comonotoneCopula().cdf([0.3, 0.8]) // 0.3
 */
export function comonotoneCopula(options: DimensionOptions = {}): Copula {
  return defineCopula(comonotoneKernel(dimensionOf(options)));
}

/**
 * Two variables of which one falls as the other rises: the lower Fréchet bound, R's `lowfhCopula`. It has no
 * density.
 *
 * @example countermonotoneCopula().cdf([0.3, 0.8]) // 0.1
 */
export function countermonotoneCopula(options: DimensionOptions = {}): Copula {
  if (dimensionOf(options) === 2) return defineCopula(countermonotoneKernel());
  throw invalidArgument('dimension', options.dimension, '2', 'Three variables cannot all oppose each other.');
}
