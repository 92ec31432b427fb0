import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { build } from 'tsdown';
import { afterAll } from 'vitest';
import { main } from '../main.ts';

export const example = (name: string) => join(import.meta.dirname, '../../../../examples', name);

/** A plug-in with every type of option, and analyses that misbehave on request. */
export const PROBE = join(import.meta.dirname, 'probe.js');

export const importModule: (url: string) => Promise<object> = createRequire(import.meta.url)(
  './import-module.cjs',
);

/** A folder that lasts as long as the test file, and the command, to run in this process or to build there. */
export function workbench() {
  const folder = mkdtempSync(join(tmpdir(), 'ra-cli-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const path = (name: string) => join(folder, name);

  function write(name: string, content: string | Uint8Array) {
    writeFileSync(path(name), content);
    return path(name);
  }

  /** Bundles the command as it ships. Threads need this, as they cannot run TypeScript. */
  async function bundle() {
    await build({ cwd: join(import.meta.dirname, '../..'), outDir: path('dist'), logLevel: 'error' });
  }

  async function ra(
    words: string[],
    { input, columns }: { input?: string | Uint8Array; columns?: number } = {},
  ) {
    const seen = { out: '', error: '' };
    const output = (name: keyof typeof seen) => ({
      write: async (text: string) => void (seen[name] += text),
      colour: columns !== undefined,
      columns,
    });
    const stream = () => (input === undefined ? undefined : Readable.from([Buffer.from(input)]));
    const terminal = { out: output('out'), error: output('error'), input: stream };
    const code = await main(words, terminal, { workerEntry: path('dist/ra.js'), importModule });
    return { code, ...seen };
  }

  const json = async (words: string[]) => JSON.parse((await ra([...words, '--json'])).out);

  return { path, write, bundle, ra, json, script: path('dist/ra.js') };
}
