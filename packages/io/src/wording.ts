import { show } from '@ra/core/internal/checks';
import { formatInteger } from '@ra/core/plugin';

/** "1 row", "2,167 rows". */
export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${formatInteger(count)} ${count === 1 ? noun : plural}`;
}

/** The first few names in quotes: `"A", "B" and 3 more`. */
export function listed(names: readonly string[], most: number = 8): string {
  const shown = names.slice(0, most).map(show).join(', ');
  return names.length > most ? `${shown} and ${formatInteger(names.length - most)} more` : shown;
}
