import { checkFinite, checkOptions, checkPositive, invalidArgument } from '@ra/core/internal/checks';
import { buildSymmetric, buildVector } from '@ra/multivariate/internal';
import type { Named, Valuation } from './valuation.ts';

/** A position that your own function values. */
export interface CustomPosition extends Named {
  readonly type: 'custom';
  readonly factors: readonly string[];
  /** Its value once `factors` have moved by `changes` and `elapsed` years have passed. It must not keep `changes`. */
  readonly valuation: (changes: readonly number[], elapsed: number) => number;
  /** The change by which sensitivities are measured; 1e-4 by default, which suits returns and rates. */
  readonly bump?: number;
}

/** A small part of a day, in years. */
const MOMENT = 1e-5;

export function valueCustom(position: CustomPosition): Valuation {
  checkOptions(position, ['type', 'name', 'factors', 'valuation', 'bump']);
  const { factors, valuation } = position;
  if (!Array.isArray(factors)) throw invalidArgument('factors', factors, 'an array of names');
  if (typeof valuation !== 'function') throw invalidArgument('valuation', valuation, 'a function');
  const bump = checkPositive('bump', position.bump ?? 1e-4);
  const size = factors.length;
  const valueAt = (changes: number[], elapsed: number): number =>
    checkFinite('Its value', valuation(changes, elapsed));
  const bumped = (i: number, a: number, j: number = i, b: number = 0): number =>
    valueAt(
      buildVector(size, (k) => bump * ((k === i ? a : 0) + (k === j ? b : 0))),
      0,
    );
  const aged = (years: number): number =>
    valueAt(
      buildVector(size, () => 0),
      years,
    );
  const value = aged(0);
  return {
    value,
    inputs: factors.map((factor) => [factor, 'custom']),
    revalue(changes, elapsed, losses) {
      const row = buildVector(size, () => 0);
      for (let t = 0; t < losses.length; t++) {
        for (let k = 0; k < size; k++) row[k] = changes[k][t];
        losses[t] = value - valueAt(row, elapsed);
      }
    },
    derivatives: () => ({
      theta: (4 * (aged(MOMENT) - value) - (aged(2 * MOMENT) - value)) / (2 * MOMENT),
      gradient: buildVector(size, (i) => (bumped(i, 1) - bumped(i, -1)) / (2 * bump)),
      hessian: buildSymmetric(
        size,
        (i, j) =>
          (bumped(i, 1, j, 1) - bumped(i, 1, j, -1) - bumped(i, -1, j, 1) + bumped(i, -1, j, -1)) /
          (4 * bump * bump),
      ),
    }),
  };
}
