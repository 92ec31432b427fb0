import type { Output } from './terminal.ts';
import { printable } from './text.ts';

export interface ProgressBar {
  update(fraction: number, message?: string): void;
  clear(): void;
}

const BAR = 24;
const FIRST_MILLISECONDS = 400;
const REDRAW_MILLISECONDS = 100;
const ERASE_LINE = '\r\u001b[K';

/** A bar that appears only on a terminal, and only once the work has taken a moment. */
export function progressBar(output: Output, now: () => number = Date.now): ProgressBar {
  let next = now() + FIRST_MILLISECONDS;
  let shown = false;
  return {
    update(fraction, message = '') {
      if (!output.columns || now() < next) return;
      next = now() + REDRAW_MILLISECONDS;
      shown = true;
      const done = Math.max(0, Math.min(1, fraction || 0));
      const bar = '█'.repeat(Math.round(done * BAR)).padEnd(BAR, '░');
      const line = `${bar} ${String(Math.floor(100 * done)).padStart(3)}% ${printable(message)}`;
      void output.write(ERASE_LINE + line.slice(0, output.columns - 1));
    },
    clear() {
      if (shown) void output.write(ERASE_LINE);
      shown = false;
    },
  };
}
