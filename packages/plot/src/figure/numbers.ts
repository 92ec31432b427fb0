import { formatNumber } from '@ra/core/plugin';
import { formatLocale } from 'd3-format';

/** The same on every machine, and with the hyphen for a minus that reports use. */
const { format } = /* @__PURE__ */ formatLocale({
  decimal: '.',
  thousands: ',',
  grouping: [3],
  currency: ['', ''],
  minus: '-',
});

export const exponential = (value: number, digits: number = 15): string =>
  format(`.${digits - 1}~e`)(value).replace('e+', 'e');

/** At most `digits` significant digits, without idle zeros. Under 10,000 there is no separator, as it may be a year. */
export function shortest(value: number, digits: number = 15): string {
  if (!Number.isFinite(value)) return formatNumber(value);
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return exponential(value, digits);
  return format(`${size < 1e4 ? '' : ','}.${digits}~r`)(value);
}
