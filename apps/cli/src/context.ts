import type { Registry } from '@ra/core/plugin';
import type { LoadPluginsOptions } from '@ra/node';
import type { Terminal } from './terminal/terminal.ts';

/** What the script that starts the bundle lends it. */
export interface Launcher extends Pick<LoadPluginsOptions, 'importModule'> {
  /** The script of a worker thread. */
  readonly workerEntry: string;
}

/** What every command is given. */
export interface Context extends Launcher {
  readonly terminal: Terminal;
  readonly registry: Registry;
  /** As given with `--plugin`. */
  readonly plugins: readonly string[];
}

/** The exit codes. */
export const EXIT = {
  success: 0,
  /** The data gives no answer. */
  failure: 1,
  /** The command line is wrong. */
  usage: 2,
  /** The work is done, but `check` found problems or some series of a batch failed. */
  problems: 3,
  /** A fault in ra or in a plug-in. */
  bug: 70,
  interrupted: 130,
} as const;
