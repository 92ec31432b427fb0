// Rules that the ends of an interval keep, however they were found.
import type { Estimate, TailRisk } from '../results.ts';
import type { Tail } from '../series/series.ts';

/** An end that is this many times the size of its estimate away from it bounds nothing that anyone could use. */
export const ABSURD = 1000;

/** Makes such ends infinite. An estimate counts as no smaller than `unit`, a typical size. */
export function withOpenEnds({ estimate, lower, upper }: Estimate, unit: number = 1): Estimate {
  const furthest = ABSURD * Math.max(unit, Math.abs(estimate));
  return {
    estimate,
    lower: estimate - lower > furthest ? -Infinity : lower,
    upper: upper - estimate > furthest ? Infinity : upper,
  };
}

/** Expected shortfall is never milder than VaR, so neither end of its interval is milder than that of VaR's. */
export function orderedRisk(risk: TailRisk, tail: Tail): TailRisk {
  const { valueAtRisk, expectedShortfall } = risk;
  const sign = tail === 'upper' ? 1 : -1;
  const [lower, upper] = (['lower', 'upper'] as const).map((end) =>
    sign * valueAtRisk[end] > sign * expectedShortfall[end] ? valueAtRisk[end] : expectedShortfall[end],
  );
  return { ...risk, expectedShortfall: { estimate: expectedShortfall.estimate, lower, upper } };
}
