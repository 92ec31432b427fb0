import { readdirSync, statSync, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import { RaError } from '@ra/core';
import { identityOf, isReplaceable, onFile } from '@ra/node/internal';
import manifest from '../../package.json' with { type: 'json' };
import type { Places } from './destination.ts';
import type { JobIds } from './journal.ts';
import type { Job } from './schedule.ts';

const FIRST_RELEASE = '0.1.0';

/** A file that cannot be looked at gets its error in its own row, when it is read. */
function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/**
 * Tells the batch's own files, which an earlier run may have left among the data. Any other file in an output's
 * place is data, and so is never replaced.
 */
function ownFiles({ out, html }: Places): (path: string) => boolean {
  const identities = (paths: readonly string[]): Set<string | undefined> =>
    new Set(paths.flatMap((path) => identityOf(path) ?? []));
  const working = identities(out === undefined ? [] : [`${out}.partial`, `${out}.partial.tmp`]);
  const rows = identities(out === undefined ? [] : [out]);
  const site = identities(html === undefined ? [] : [html]);
  return (path) => {
    const identity = identityOf(path);
    const isPage = path.endsWith('.html') && site.has(identityOf(dirname(path)));
    return working.has(identity) || ((isPage || rows.has(identity)) && isReplaceable(path));
  };
}

/**
 * The files named. A folder stands for the files in it by name, without hidden ones and the batch's own. Their
 * endings play no part, since every reader knows its format by content.
 */
export function listFiles(operands: readonly string[], places: Places): string[] {
  const isOwn = ownFiles(places);
  return operands.flatMap((operand) => {
    if (operand === '-') throw new RaError('usage', 'A batch cannot read standard input. Save it as a file.');
    if (!statsOf(operand)?.isDirectory()) return operand;
    const files = onFile('read', operand, () => readdirSync(operand))
      .filter((name) => !name.startsWith('.'))
      .sort()
      .map((name) => join(operand, name))
      .filter((path) => !isOwn(path) && !statsOf(path)?.isDirectory());
    if (files.length === 0)
      throw new RaError('usage', `The folder ${JSON.stringify(operand)} holds no files.`);
    return files;
  });
}

/** Changes with anything that could change a row, so that a resumed batch never mixes two jobs. */
export async function fingerprint({ files, task }: Job, settings: object): Promise<JobIds> {
  // A static import would be loaded at every start of the bundle, batch or not.
  const { createHash } = await import('node:crypto');
  const hashes = [manifest.version, FIRST_RELEASE].map((version) =>
    createHash('sha256').update(JSON.stringify([version, task, settings])),
  );
  for (const file of files) {
    const stats = statsOf(file);
    for (const hash of hashes) hash.update(JSON.stringify([file, stats?.size, stats?.mtimeMs]));
  }
  const [current, firstRelease] = hashes.map((hash) => hash.digest('hex'));
  return { current, firstRelease };
}
