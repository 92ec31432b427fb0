import type { Finding } from '@ra/core';
import { formatInteger } from '@ra/core/plugin';

/** No loss can show an infinite expected shortfall to be too low, so the tests pass over such periods. */
export function unboundedFindings(shortfall: Float64Array): Finding[] {
  const count = shortfall.filter((value) => value === Infinity).length;
  if (count === 0) return [];
  return [
    {
      code: 'infinite-shortfall',
      severity: 'warning',
      message: `Expected shortfall is infinite in ${formatInteger(count)} of ${formatInteger(shortfall.length)} forecasts, which the test leaves out.`,
      hint: 'The fitted tail has no mean there. A longer window steadies it.',
    },
  ];
}
