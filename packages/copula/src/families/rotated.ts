import { checkOptions, invalidArgument } from '@ra/core/internal/checks';
import type { Copula } from '../contract/copula.ts';
import { defineCopula, kernelOf } from '../contract/define.ts';
import type { Kernel, Level, Points } from '../contract/kernel.ts';

/** Degrees: 90 turns the first variable over, 270 the second, and 180 all of them. */
export type Rotation = 0 | 90 | 180 | 270;

/** How to turn a copula. */
export interface RotationOptions {
  /** 90 and 270 need two dimensions. */
  readonly rotation: Rotation;
}

export function reflectPoints({ u, v, cells }: Points, turned: readonly boolean[]): Points {
  if (turned.every(Boolean)) return { u: v, v: u, cells };
  const join = (first: Float64Array, second: Float64Array): Float64Array => {
    const both = new Float64Array(2 * first.length);
    both.set(first);
    both.set(second, first.length);
    return both;
  };
  const moved = cells.map((column, j) => (turned[j] ? column.map((cell) => cell + u.length) : column));
  return { u: join(u, v), v: join(v, u), cells: moved };
}

/** The copula of the variables after each `turned` one is replaced by one minus itself. */
export function reflectKernel(base: Kernel, turned: readonly boolean[], family: string): Kernel {
  const { dimension, logDensities } = base;
  const level = (at: Level, j: number): Level => (turned[j] ? { u: at.v, v: at.u } : at);
  const value = (u: number, j: number): number => (turned[j] ? 1 - u : u);
  const signed = (measure: number, i: number, j: number): number =>
    turned[i] === turned[j] ? measure : 0 - measure;
  return {
    family,
    dimension,
    orthant: (bounds) =>
      base.orthant(
        bounds.map((bound) => {
          const { index, above } = bound;
          return { ...level(bound, index), index, above: above !== turned[index] };
        }),
      ),
    logDensities: logDensities && ((points) => logDensities(reflectPoints(points, turned))),
    conditionals: (point) => base.conditionals(point.map(level)).map(value),
    conditionalQuantile: (p, given) =>
      value(base.conditionalQuantile(level(p, given.length), given.map(level)), given.length),
    sample: (n, rng) =>
      base.sample(n, rng).map((column, j) => (turned[j] ? column.map((u) => 1 - u) : column)),
    kendallTau: (i, j) => signed(base.kendallTau(i, j), i, j),
    spearmanRho: (i, j) => signed(base.spearmanRho(i, j), i, j),
    cornerDependence: (i, j, highI, highJ) =>
      base.cornerDependence(i, j, highI !== turned[i], highJ !== turned[j]),
  };
}

/** Which variables a rotation turns over. */
export function turnedBy(rotation: Rotation, dimension: number): boolean[] {
  if (rotation === 0 || rotation === 180) return new Array<boolean>(dimension).fill(rotation === 180);
  if (dimension === 2 && (rotation === 90 || rotation === 270)) return [rotation === 90, rotation === 270];
  throw invalidArgument(
    'rotation',
    rotation,
    dimension === 2 ? '0, 90, 180 or 270' : '0 or 180 above two dimensions',
  );
}

export function rotatedName(family: string, rotation: Rotation): string {
  return rotation === 0 ? family : rotation === 180 ? `survival-${family}` : `${family}-${rotation}`;
}

/**
 * The copula of (1 - U, V) for 90 degrees, of (U, 1 - V) for 270, and the survival copula for 180. Quarter
 * turns give a family negative dependence. R's `rotCopula`, with the angles of VineCopula.
 *
 * @example rotatedCopula(gumbelCopula({ theta: 2 }), { rotation: 90 }).kendallTau() // -0.5
 */
export function rotatedCopula(copula: Copula, options: RotationOptions): Copula {
  checkOptions(options, ['rotation']);
  const base = kernelOf(copula);
  const turned = turnedBy(options.rotation, base.dimension);
  if (options.rotation === 0) return copula;
  return defineCopula(reflectKernel(base, turned, rotatedName(base.family, options.rotation)));
}

/**
 * The copula of one minus each variable, so that the two tails change places; R's `rotCopula`.
 *
 * @example survivalCopula(claytonCopula({ theta: 2 })).tailDependence() // { lower: 0, upper: 0.707 }
 */
export function survivalCopula(copula: Copula): Copula {
  return rotatedCopula(copula, { rotation: 180 });
}
