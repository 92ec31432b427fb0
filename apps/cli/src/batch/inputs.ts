import { readdirSync, statSync, type Stats } from 'node:fs';
import { join, resolve } from 'node:path';
import { RaError } from '@ra/core';
import manifest from '../../package.json' with { type: 'json' };
import { onFile } from '../files.ts';
import type { Job } from './schedule.ts';

/** A file that cannot be looked at gets its error in its own row, when it is read. */
function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** The files named. A folder stands for the files in it by name, without hidden ones and the batch's own. */
export function listFiles(operands: readonly string[], out: string | undefined): string[] {
  const own = new Set(
    out === undefined ? [] : ['', '.partial', '.partial.tmp'].map((end) => resolve(out + end)),
  );
  return operands.flatMap((operand) => {
    if (operand === '-') throw new RaError('usage', 'A batch cannot read standard input. Save it as a file.');
    if (!statsOf(operand)?.isDirectory()) return operand;
    const files = onFile('read', operand, () => readdirSync(operand))
      .filter((name) => !name.startsWith('.'))
      .sort()
      .map((name) => join(operand, name))
      .filter((path) => !own.has(resolve(path)) && !statsOf(path)?.isDirectory());
    if (files.length === 0)
      throw new RaError('usage', `The folder ${JSON.stringify(operand)} holds no files.`);
    return files;
  });
}

/** Changes with anything that could change a row, so that a resumed batch never mixes two jobs. */
export async function fingerprint({ files, task }: Job, settings: object): Promise<string> {
  // A static import would be loaded at every start of the bundle, batch or not.
  const { createHash } = await import('node:crypto');
  const hash = createHash('sha256').update(JSON.stringify([manifest.version, task, settings]));
  for (const file of files) {
    const stats = statsOf(file);
    hash.update(JSON.stringify([file, stats?.size, stats?.mtimeMs]));
  }
  return hash.digest('hex');
}
