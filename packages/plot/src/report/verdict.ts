import type { Finding } from '@ra/core';
import type { Grade } from '@ra/core/plugin';

/**
 * Whether a finding is a warning that the file may have to be read in another way, as with another column or kind.
 * Every number depends on the answer, so hosts put it above them.
 */
export function isQuestion({ severity, actions = [] }: Finding): boolean {
  return severity === 'warning' && actions.some(({ dataOptions }) => dataOptions !== undefined);
}

/** How every host names a grade. Each has a mark of its own, so that none is told by colour alone. */
export const GRADE_NAMES: Readonly<Record<Grade, string>> = {
  sound: '✓ Sound',
  caution: '⚠ Caution',
  unreliable: '✗ Unreliable',
};
