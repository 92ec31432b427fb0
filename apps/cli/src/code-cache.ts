import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type * as Start from './start.ts';

export interface Bundle {
  readonly exports: typeof Start;
  /** Whether it came from the cache. */
  readonly cached: boolean;
  /** Saves the bytecode of every function that has run so far. */
  saveCache(): void;
}

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/**
 * Runs the bundle in `folder`. Parsing and compiling it would take longer than most analyses, so the build leaves
 * its bytecode beside it. On any other version of Node, that is passed over and the bundle compiles as usual.
 */
export function loadBundle(folder: string): Bundle {
  const filename = join(folder, 'main.js');
  const cache = join(folder, `main.${process.version}-${process.platform}-${process.arch}.cache`);
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  const script = new Script(source, { filename, cachedData: readIfThere(cache) });
  const load = createRequire(filename);
  // The parts that are loaded on demand require the bundle, and must get this copy of it.
  const module = (load.cache[filename] = Object.assign(new Module(filename), { filename, loaded: true }));
  script.runInThisContext()(module.exports, load, module, filename, folder);
  return {
    exports: module.exports as typeof Start,
    cached: script.cachedDataRejected === false,
    saveCache: () => writeFileSync(cache, script.createCachedData()),
  };
}
