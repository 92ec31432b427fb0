import type { Finding } from '@ra/core';
import type { Grid } from '@ra/core/internal/series';
import { formatDate, formatInteger } from '@ra/core/plugin';

/** What was assumed in counting lags: where the gaps are, and whether the steps are even. */
export function stepFindings({ series: { values, time }, sampling }: Grid): Finding[] {
  const findings: Finding[] = [];
  let gaps = 0;
  for (let t = 0; t < values.length; t++) if (Number.isNaN(values[t])) gaps++;
  if (gaps > 0) {
    const first = values.findIndex(Number.isNaN);
    const where = time ? formatDate(time[first]) : `step ${formatInteger(first + 1)}`;
    findings.push({
      code: 'gaps-skipped',
      severity: gaps > 0.2 * values.length ? 'warning' : 'info',
      message:
        `Of ${formatInteger(values.length)} steps, ${formatInteger(gaps)} ${gaps === 1 ? 'has no value,' : 'have no value, the first'} ` +
        `at ${where}. A gap keeps its place, so no lag or season shifts.`,
      hint: 'The results hold if a value is not missing because of its size.',
    });
  }
  if (sampling?.record === 'events') {
    findings.push({
      code: 'uneven-steps',
      severity: 'warning',
      message: 'The times are not evenly spaced, so a lag counts rows and not a length of time.',
      hint: 'Add the values up by day or month. If they are a regular series with many gaps, set record to "regular".',
    });
  }
  return findings;
}
