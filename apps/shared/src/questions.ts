import type { Finding } from '@ra/core';

/**
 * Whether a finding is a warning that the file may have to be read in another way, as with another column or kind.
 * Every number depends on the answer, so hosts put it above them.
 */
export function isQuestion({ severity, actions = [] }: Finding): boolean {
  return severity === 'warning' && actions.some(({ dataOptions }) => dataOptions !== undefined);
}
