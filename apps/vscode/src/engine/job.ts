import type { CancelSignal } from '@ra/core';
import type { RunContext } from '@ra/core/plugin';
import type { Update } from '../protocol/methods.ts';
import type { DataFile } from './data-file.ts';
import type { Installed } from './plugins.ts';

/** All that one request has to work with. */
export interface Job extends Installed {
  readonly file: DataFile;
  readonly signal: CancelSignal;
  readonly runTask?: RunContext['runTask'];
  update(update: Update): void;
}
