import { RaError } from '@ra/core';
import { checkInteger, checkProbability, checkRng, invalidArgument } from '@ra/core/internal/checks';
import { toFloats } from '@ra/core/internal/series';
import type { Copula } from './copula.ts';
import { inside, levelOf, singlePoint, type Kernel, type Level } from './kernel.ts';

// A registered symbol, so that a copula from another copy of this package is understood too.
const KERNEL = '@ra/copula/kernel';

/** The formulas behind a copula. Refuses what is not one, such as a fit. */
export function kernelOf(copula: Copula): Kernel {
  const kernel = (copula as unknown as Record<symbol, Kernel | undefined> | undefined)?.[Symbol.for(KERNEL)];
  if (kernel) return kernel;
  const rule = 'a copula, such as gumbelCopula({ theta: 2 }) or fittedCopula(fit)';
  throw invalidArgument('copula', copula, rule);
}

export function checkDimension(dimension: number = 2): number {
  return checkInteger('dimension', dimension, 2, 10_000);
}

/** Throws unless there is a value for each variable. */
export function checkPointSize(name: string, point: ArrayLike<number>, dimension: number): Float64Array {
  const values = toFloats(point, name);
  if (values.length === dimension) return values;
  const message = `${name} must have a value for each of the ${dimension} variables, but has ${values.length}.`;
  throw new RaError('invalid-argument', message, { option: name });
}

function interiorLevels(name: string, values: Float64Array): Level[] {
  return Array.from(values, (u, j) => {
    if (u > 0 && u < 1) return levelOf(u);
    throw invalidArgument(`${name}[${j}]`, u, 'strictly between 0 and 1');
  });
}

/** The chance that every variable is above its level, or that none is. Levels may be 0 and 1. */
export function jointProbability(
  kernel: Kernel,
  point: readonly Level[],
  above: boolean,
  tolerance?: number,
): number {
  const chance = ({ u, v }: Level): number => (above ? v : u);
  const bounds = point
    .map(({ u, v }, index) => ({ u, v, index, above }))
    .filter(({ u, v }) => (above ? u : v) > 0);
  const least = bounds.reduce((low, bound) => Math.min(low, chance(bound)), 1);
  return least === 0 || bounds.length < 2
    ? least
    : Math.max(0, Math.min(least, kernel.orthant(bounds, tolerance)));
}

export function logDensityAt({ logDensities, family }: Kernel, point: readonly Level[]): number {
  if (logDensities) return logDensities(singlePoint(point))[0];
  throw new RaError('no-density', `This ${family} copula has no density. Use cdf, survival or sample.`);
}

/** Completes a family's formulas with argument checks and the edges of the unit cube. */
export function defineCopula(kernel: Kernel): Copula {
  const { family, dimension } = kernel;

  const probability = (above: boolean) => (u: ArrayLike<number>) => {
    const point = Array.from(checkPointSize('u', u, dimension), (value, j) =>
      levelOf(checkProbability(`u[${j}]`, value)),
    );
    return jointProbability(kernel, point, above);
  };
  const logPdf = (u: ArrayLike<number>): number =>
    logDensityAt(kernel, interiorLevels('u', checkPointSize('u', u, dimension)));

  function conditions(given: ArrayLike<number>): Level[] {
    const values = toFloats(given, 'given');
    if (values.length < dimension) return interiorLevels('given', values);
    throw invalidArgument('given.length', values.length, `less than the dimension, ${dimension}`);
  }

  const ofPair =
    (measure: (i: number, j: number) => number) =>
    (i = 0, j = 1): number =>
      checkInteger('i', i, 0, dimension - 1) === checkInteger('j', j, 0, dimension - 1) ? 1 : measure(i, j);
  const lower = ofPair((i, j) => kernel.cornerDependence(i, j, false, false));
  const upper = ofPair((i, j) => kernel.cornerDependence(i, j, true, true));

  const copula: Copula = {
    family,
    dimension,
    hasDensity: kernel.logDensities !== undefined,
    cdf: probability(false),
    survival: probability(true),
    pdf: (u) => Math.exp(logPdf(u)),
    logPdf,
    conditionalCdf(u, given) {
      const before = conditions(given);
      if (checkProbability('u', u) === 0 || u === 1 || before.length === 0) return u;
      return Math.max(0, Math.min(1, kernel.conditionals([...before, levelOf(u)])[before.length]));
    },
    conditionalQuantile(p, given) {
      const before = conditions(given);
      if (checkProbability('p', p) === 0 || p === 1 || before.length === 0) return p;
      return inside(kernel.conditionalQuantile(levelOf(p), before));
    },
    sample(n, rng) {
      const columns = kernel.sample(checkInteger('n', n, 0, 2 ** 31 - 1), checkRng(rng));
      for (const column of columns) for (let i = 0; i < n; i++) column[i] = inside(column[i]);
      return columns;
    },
    kendallTau: ofPair((i, j) => kernel.kendallTau(i, j)),
    spearmanRho: ofPair((i, j) => kernel.spearmanRho(i, j)),
    tailDependence: (i, j) => ({ lower: lower(i, j), upper: upper(i, j) }),
  };
  return Object.assign(copula, { [Symbol.for(KERNEL)]: kernel });
}
