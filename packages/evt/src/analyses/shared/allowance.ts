// Intervals that allow for a model or a threshold having been chosen from the same data.
import type { Estimate } from '@ra/core';
import { normalQuantile } from '@ra/core/internal/numerics';
import type { Recorder } from '@ra/core/plugin';
import type { Traced } from './record.ts';

/** Defines a function in the code, unless it is there already. */
function defineOnce(code: Recorder, name: string, expression: string): string {
  const defined = code.snippet().lines.some((line) => line.startsWith(`const ${name} =`));
  return defined ? name : code.define(name, expression);
}

/** An estimate whose interval also holds those of its rivals. */
export function hull<T extends Estimate>(
  own: Traced<T>,
  rivals: readonly Traced<Estimate>[],
  code: Recorder,
): Traced<T> {
  const all = [own, ...rivals.filter(({ lower, upper }) => lower <= upper)];
  if (all.length === 1) return own;
  const name = defineOnce(
    code,
    'hull',
    '(...all) => ({ ...all[0], lower: Math.min(...all.map((each) => each.lower)), upper: Math.max(...all.map((each) => each.upper)) })',
  );
  return {
    ...own,
    lower: Math.min(...all.map(({ lower }) => lower)),
    upper: Math.max(...all.map(({ upper }) => upper)),
    code: `${name}(${all.map((each) => each.code).join(', ')})`,
  };
}

/** The margins below and above an estimate that the choice of a threshold adds. */
export type Spread = readonly [number, number];

/** From the estimates at the plausible thresholds, whose weights add up to at most 1. */
export function spreadOf(
  estimate: number,
  others: readonly { readonly estimate: number; readonly weight: number }[],
  confidence: number,
): Spread {
  const margin = (side: number): number => {
    const squares = others
      .filter((other) => Number.isFinite(other.estimate - estimate))
      .reduce((sum, other) => sum + other.weight * Math.max(0, side * (other.estimate - estimate)) ** 2, 0);
    return Number((-normalQuantile((1 - confidence) / 2) * Math.sqrt(squares)).toPrecision(3));
  };
  return [margin(-1), margin(1)];
}

/** Adds a spread to an interval's margins, as independent errors add. */
export function widened<T extends Estimate>(own: T, [below, above]: Spread): T {
  const { estimate, lower, upper } = own;
  if (below + above === 0) return own;
  return {
    ...own,
    lower: estimate - Math.hypot(estimate - lower, below),
    upper: estimate + Math.hypot(upper - estimate, above),
  };
}

/** `widened` in source text. */
export function widenedCode(call: string, [below, above]: Spread, code: Recorder): string {
  if (below + above === 0) return call;
  const name = defineOnce(
    code,
    'withThresholdError',
    '({ estimate, lower, upper }, below, above) => ({ estimate, lower: estimate - Math.hypot(estimate - lower, below), upper: estimate + Math.hypot(upper - estimate, above) })',
  );
  return `${name}(${call}, ${below}, ${above})`;
}
