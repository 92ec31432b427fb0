import { checkFinite, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import type { Copula } from '../contract/copula.ts';
import { checkDimension, defineCopula } from '../contract/define.ts';
import type { Kernel } from '../contract/kernel.ts';
import { independenceKernel } from './fundamental.ts';

/** One parameter of a family. Dependence grows with it. */
export interface CopulaParameter<Name extends string = string> {
  readonly name: Name;
  /** Its value under independence, which is also its least above two dimensions. */
  readonly independence: number;
  /** Its least value in two dimensions, where the family has negative dependence. */
  readonly lowest?: number;
  /** Below this the density is unbounded, and so is the likelihood. */
  readonly lowestRegular?: number;
  readonly highest?: number;
}

/** All that has to be said of a family. Its argument checks, fits, rotations and tests follow from this. */
export interface DeclaredFamily<Name extends string = string> {
  readonly id: string;
  readonly title: string;
  readonly parameters: readonly CopulaParameter<Name>[];
  readonly pairsOnly?: boolean;
  /** Whether it is its own survival copula, so that no rotation is worth trying. */
  readonly symmetric?: boolean;
  /** Whether it is among the default candidates of a selection. Setting this changes users' results. */
  readonly usual?: boolean;
  /** The parameters are within their ranges, and not all at independence. */
  kernel(params: Readonly<Record<Name, number>>, dimension: number): Kernel;
}

/** The kernel at `values`, which are in the order of the parameters and within their ranges. */
export function kernelAt(family: DeclaredFamily, values: readonly number[], dimension: number): Kernel {
  const { id, parameters } = family;
  if (parameters.every(({ independence }, k) => Math.abs(values[k] - independence) < 1e-18))
    return independenceKernel(dimension, id);
  const params = Object.fromEntries(parameters.map(({ name }, k) => [name, values[k]]));
  return { ...family.kernel(params, dimension), family: id };
}

/** A family's copula, from a user's parameters and `dimension`. */
export function createCopula<Name extends string>(
  family: DeclaredFamily<Name>,
  given: Readonly<Record<NoInfer<Name>, number>> & { readonly dimension?: number },
): Copula {
  checkOptions(given, [
    ...family.parameters.map(({ name }) => name),
    ...(family.pairsOnly ? [] : ['dimension']),
  ]);
  const dimension = checkDimension(given.dimension);
  const values = family.parameters.map(
    ({ name, independence, lowest = independence, highest = Infinity }) => {
      const value = checkFinite(name, given[name]);
      const least = dimension === 2 ? lowest : independence;
      if (value >= least && value <= highest) return value;
      const why =
        value >= lowest && value < least ? 'This family has negative dependence only in two dimensions.' : '';
      throw invalidArgument(
        name,
        value,
        highest < Infinity ? `from ${least} to ${highest}` : `at least ${least}`,
        why,
      );
    },
  );
  return defineCopula(kernelAt(family, values, dimension));
}

export const independenceFamily: DeclaredFamily = {
  id: 'independence',
  title: 'independence',
  parameters: [],
  symmetric: true,
  usual: true,
  kernel: (_, dimension) => independenceKernel(dimension),
};
