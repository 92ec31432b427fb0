import { mkdirSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { onFile, type Writer } from '@ra/node/internal';
import { lockOutput, type Lock } from './lock.ts';

/** Where a batch's results go: the file of rows, and the folder of reports. */
export interface Places {
  readonly out?: string;
  readonly html?: string;
}

/** A batch's outputs, checked and locked, and where it keeps its work until it is done. */
export interface Destination extends Lock {
  readonly journal: string;
  /** The folder in which reports wait. */
  readonly drafts: string;
}

export const indexIn = (folder: string): string => join(folder, 'index.html');

/** Whether there is an earlier output at `path`. */
export function holdsResults(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats !== undefined && stats.isFile() && stats.size > 0;
}

export async function claim({ out, html }: Places, writer: Writer): Promise<Destination> {
  // The rows may go in the reports' folder, so that is made first.
  if (html !== undefined) onFile('write', html, () => mkdirSync(html, { recursive: true }));
  const outputs = [out, html && indexIn(html)].filter((path) => path !== undefined);
  for (const path of outputs) writer.check(path);

  const locks: Lock[] = [];
  let scratch: string | undefined;
  function release(): void {
    process.off('exit', release);
    for (const lock of locks) lock.release();
    if (scratch) rmSync(scratch, { recursive: true, force: true });
  }
  // Also through an exit handler, as a reader that closes the pipe ends the process at once.
  process.once('exit', release);
  try {
    for (const path of outputs) locks.push(await lockOutput(path));
    const rows = out ?? join((scratch = mkdtempSync(join(tmpdir(), 'ra-batch-'))), 'rows');
    return {
      journal: `${rows}.partial`,
      drafts: join(dirname(rows), `.${basename(rows)}.ra-reports`),
      confirm: () => locks.forEach((lock) => lock.confirm()),
      release,
    };
  } catch (error) {
    release();
    throw error;
  }
}
