import type { OptionValue } from '@ra/core';

/** An option's value for reading, not for typing back: rounded, and with spaces for the hyphens of an id. */
export function describeValue(value: OptionValue): string {
  if (typeof value === 'object') return value.map(describeValue).join(', ');
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'number')
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
  return value.replace(/(?<=[a-z])-(?=[a-z])/g, ' ');
}
