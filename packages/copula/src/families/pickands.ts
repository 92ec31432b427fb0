import { RaError } from '@ra/core';
import { checkOptions, invalidArgument } from '@ra/core/internal/checks';
import type { Copula } from '../contract/copula.ts';
import { defineCopula } from '../contract/define.ts';
import { extremeValueKernel } from './extreme-value.ts';

type Curve = (t: number) => number;

/** A Pickands function, with its derivatives where they are known. Otherwise they come from differences. */
export interface ExtremeValueCopulaParameters {
  /** A(t) on [0, 1]: convex, and between max(t, 1 - t) and 1. */
  readonly pickands: Curve;
  readonly derivative?: Curve;
  readonly secondDerivative?: Curve;
}

const GRID = 1000;

function checkPickands(pickands: Curve): void {
  const values = Array.from({ length: GRID + 1 }, (_, k) => pickands(k / GRID));
  values.forEach((value, k) => {
    const t = k / GRID;
    if (!(value <= 1 + 1e-12 && value >= Math.max(t, 1 - t) - 1e-12)) {
      throw invalidArgument(`pickands(${t})`, value, `from ${Math.max(k, GRID - k) / GRID} to 1`);
    }
    if (values[k - 1] + values[k + 1] < 2 * value - 1e-12) {
      throw new RaError('invalid-argument', `pickands must be convex, but bends down at ${t}.`, {
        option: 'pickands',
      });
    }
  });
}

/** Steps shrink towards the ends, where a Pickands function is often not smooth, until rounding would rule. */
function stencil(t: number, relative: number, least: number): { at: number; step: number } {
  const step = Math.max(least, relative * Math.min(t, 1 - t));
  return { at: Math.min(1 - step, Math.max(step, t)), step };
}

function slopeOf(curve: Curve): Curve {
  return (t) => {
    const { at, step } = stencil(t, 2e-5, 1e-8);
    return (curve(at + step) - curve(at - step)) / (2 * step);
  };
}

function bendOf(curve: Curve): Curve {
  return (t) => {
    const { at, step } = stencil(t, 5e-4, 1e-5);
    return (curve(at + step) - 2 * curve(at) + curve(at - step)) / step ** 2;
  };
}

/** Whether the slope jumps, which puts mass on a curve. Halving an interval closes in on a jump but not on a bend. */
function hasKink(pickands: Curve): boolean {
  const rise = (t: number, step: number): number =>
    (pickands(t + step) - 2 * pickands(t) + pickands(t - step)) / step;
  for (let k = 2; k < GRID - 1; k++) {
    let [t, step] = [k / GRID, 1 / GRID];
    while (step > 1e-8 && rise(t, step) > 1e-4) {
      step /= 2;
      t = [t - step, t, t + step].reduce((best, at) => (rise(at, step) > rise(best, step) ? at : best));
    }
    if (step <= 1e-8) return true;
  }
  return false;
}

/**
 * The extreme-value copula C(u, v) = (uv)^A(t), where t = log v / log(uv), as in R's `evCopula`. It has a
 * density unless A has a kink.
 *
 * @example extremeValueCopula({ pickands: (t) => 1 - 0.8 * t * (1 - t) }).tailDependence().upper // 0.4
 */
export function extremeValueCopula(parameters: ExtremeValueCopulaParameters): Copula {
  checkOptions(parameters, ['pickands', 'derivative', 'secondDerivative']);
  const { pickands, derivative = slopeOf(pickands) } = parameters;
  const { secondDerivative = parameters.derivative ? slopeOf(derivative) : bendOf(pickands) } = parameters;
  for (const [name, curve] of Object.entries({ pickands, derivative, secondDerivative })) {
    if (typeof curve !== 'function') throw invalidArgument(name, curve, 'a function of t from 0 to 1');
  }
  checkPickands(pickands);
  const logShare = (slope: number): number => Math.log(Math.max(0, Math.min(1, slope)));
  return defineCopula(
    extremeValueKernel('extreme-value', {
      overlap: (x, y) => Math.max(0, Math.min(x, y, (x + y) * (1 - pickands(y / (x + y))))),
      logSlopes(x, y) {
        const t = y / (x + y);
        const [value, slope] = [pickands(t), derivative(t)];
        return [logShare(value - t * slope), logShare(value + (1 - t) * slope)];
      },
      logBend: hasKink(pickands)
        ? undefined
        : (x, y) => Math.log((x * y * Math.max(0, secondDerivative(y / (x + y)))) / (x + y) ** 3),
    }),
  );
}
