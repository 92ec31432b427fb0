import { RaError, type Rng } from '@ra/core';
import { findIncreasingRoot, integrate } from '@ra/core/internal/numerics';
import { normalGrid, normalLevel, rhoByConditioning, sampleConditionally } from '../contract/generic.ts';
import { emptyColumns, logLevel, type Kernel, type Level, type Points } from '../contract/kernel.ts';
import { logAdd } from '../numerics/logarithms.ts';
import type { Frailty, Generator } from './generator.ts';
import { archimedeanOrthant } from './orthant.ts';

/** c(u) = ψ⁽ᵈ⁾(Σ t) / Π ψ′(t). */
function logDensities(generator: Generator, { u, v, cells }: Points): Float64Array {
  const logT = u.map((level, k) => generator.logInverse(level, v[k]));
  const logSlope = logT.map((value) => generator.logDerivative(1, value));
  const result = new Float64Array(cells[0].length);
  for (let i = 0; i < result.length; i++) {
    let top = -Infinity;
    let slopes = 0;
    for (let j = 0; j < cells.length; j++) {
      top = Math.max(top, logT[cells[j][i]]);
      slopes += logSlope[cells[j][i]];
    }
    let sum = 0;
    for (let j = 0; j < cells.length; j++) sum += Math.exp(logT[cells[j][i]] - top);
    const logTop = generator.logDerivative(cells.length, top + Math.log(sum));
    result[i] = logTop === -Infinity ? logTop : logTop - slopes;
  }
  return result;
}

/** Marshall and Olkin's method: U = ψ(E / V) for independent exponentials E. */
function sampleByFrailty(
  generator: Generator,
  frailty: Frailty,
  columns: Float64Array[],
  rng: Rng,
): Float64Array[] {
  for (let i = 0; i < columns[0].length; i++) {
    const logV = frailty.drawLog(rng);
    for (const column of columns) {
      column[i] = Math.exp(generator.logDerivative(0, Math.log(rng.exponential()) - logV));
    }
  }
  return columns;
}

/** 1 - 4 ∫ t |ψ′(t)| du. Under strong dependence the integrand bends within a thin layer at each end. */
function tauByIntegral(generator: Generator): number {
  const ratio = (u: number, v: number): number => {
    const logT = generator.logInverse(u, v);
    return Math.exp(logT + generator.logDerivative(1, logT));
  };
  const ends = (root: number): number =>
    4 * root ** 3 * (ratio(root ** 4, 1 - root ** 4) + ratio(1 - root ** 4, root ** 4));
  return 1 - 4 * integrate(ends, 0, 0.5 ** 0.25, { tolerance: 1e-13 });
}

/**
 * 12 E[(U - ½)(V - ½)] without a root search: U = ψ(S t) and V = ψ((1 - S) t), where S is uniform and ψ(t) has
 * the density t ψ″ / |ψ′|.
 */
function rhoByLevelCurves({ logInverse, logDerivative }: Generator): number {
  const nodes = normalGrid(1 / 8).map(({ z, weight }) => ({ ...normalLevel(z), weight }));
  let sum = 0;
  for (const curve of nodes) {
    const logT = logInverse(curve.u, curve.v);
    const density = Math.exp(logT + logDerivative(2, logT) - logDerivative(1, logT));
    // The grid is symmetric, so V at one node is U at its mirror image.
    const centred = nodes.map(({ u }) => Math.exp(logDerivative(0, logT + Math.log(u))) - 0.5);
    nodes.forEach(
      ({ weight }, k) =>
        (sum += curve.weight * density * weight * centred[k] * centred[nodes.length - 1 - k]),
    );
  }
  return 12 * sum;
}

/** Everything about an Archimedean copula follows from its generator. */
export function archimedeanKernel(family: string, generator: Generator, dimension: number): Kernel {
  const { frailty, tailDependence } = generator;

  function logWeight(order: number, logSum: number): number {
    const weight = generator.logDerivative(order, logSum);
    if (weight > -Infinity) return weight;
    throw new RaError('invalid-argument', `The given values are too near 0 for this ${family} copula.`);
  }

  function conditionalQuantile(p: Level, given: readonly Level[]): number {
    const order = given.length;
    const logSum = given.reduce((sum, { u, v }) => logAdd(sum, generator.logInverse(u, v)), -Infinity);
    const target = logWeight(order, logSum) + logLevel(p.u, p.v);
    const excess = (logT: number): number => target - generator.logDerivative(order, logAdd(logSum, logT));
    const logT = findIncreasingRoot(excess, logSum, 1, 1e-15);
    return logT === -Infinity ? 1 : Math.exp(generator.logDerivative(0, logT));
  }

  return {
    family,
    dimension,
    orthant: (bounds) => archimedeanOrthant(generator, bounds),
    logDensities: (points) => logDensities(generator, points),
    conditionals(point) {
      let logSum = -Infinity;
      return point.map(({ u, v }, order) => {
        const before = logSum;
        logSum = logAdd(logSum, generator.logInverse(u, v));
        return order === 0 ? u : Math.exp(generator.logDerivative(order, logSum) - logWeight(order, before));
      });
    },
    conditionalQuantile,
    sample: (n, rng) =>
      frailty
        ? sampleByFrailty(generator, frailty, emptyColumns(dimension, n), rng)
        : sampleConditionally(conditionalQuantile, n, rng),
    kendallTau: () => generator.kendallTau ?? tauByIntegral(generator),
    spearmanRho: () => (frailty ? rhoByLevelCurves(generator) : rhoByConditioning(conditionalQuantile)),
    cornerDependence: (_i, _j, highI, highJ) =>
      highI !== highJ ? 0 : highI ? tailDependence.upper : tailDependence.lower,
  };
}
