import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { RaError } from '@ra/core';
import { checkOptions, show } from '@ra/core/internal/checks';
import type { Plugin } from '@ra/core/plugin';
import { lendCore } from './lend-core.ts';
import { moduleResolve } from 'import-meta-resolve';
import { faultOfPlugin } from './plugin-shape.ts';

/** Options of `loadPlugins`. */
export interface LoadPluginsOptions {
  /** Where relative paths and package names are looked up from; by default the working directory. */
  readonly directory?: string;
  /** Imports a module by its URL, for a host whose bundle cannot call `import()` itself. */
  readonly importModule?: (url: string) => Promise<object>;
}

/** The module of a plug-in: the file named, or the `/plugin` entry of a package, or else its main entry. */
async function locate(specifier: string, directory: string): Promise<string | undefined> {
  const path = resolve(directory, specifier);
  const found = statSync(path, { throwIfNoEntry: false });
  if (found?.isFile()) return pathToFileURL(path).href;

  let [candidates, from] = [[`${specifier}/plugin`, specifier], directory];
  if (found) {
    const manifest = join(path, 'package.json');
    const { name, exports, main }: Record<string, unknown> = existsSync(manifest)
      ? JSON.parse(readFileSync(manifest, 'utf8'))
      : {};
    // A package with `exports` can be imported by its own name from inside its folder.
    candidates = exports ? [`${name}/plugin`, `${name}`] : ['./plugin.js', `./${main ?? 'index.js'}`];
    from = path;
  }
  // Node 20 has no way to resolve an import as if from another folder.
  for (const candidate of candidates) {
    try {
      const url = moduleResolve(candidate, pathToFileURL(join(from, 'package.json')));
      if (url.protocol === 'file:') return url.href;
    } catch {
      // The next candidate may exist.
    }
  }
  return undefined;
}

async function loadPlugin(specifier: string, options: LoadPluginsOptions): Promise<Plugin> {
  const { directory = '.', importModule = (url) => import(url) } = options;
  const refuse = (why: string): RaError =>
    new RaError('invalid-plugin', `The plug-in ${show(specifier)} ${why}`, { option: 'plugin' });
  let module: { plugin?: unknown; default?: { plugin?: unknown } } | undefined;
  try {
    const url = await locate(specifier, resolve(directory));
    await lendCore();
    module = url === undefined ? undefined : await importModule(url);
  } catch (error) {
    throw refuse(`failed to load: ${error instanceof Error ? error.message : String(error)}`);
  }
  if (!module) throw refuse('was not found. Give the path of a file or a folder, or an installed package.');
  const plugin = module.plugin ?? module.default?.plugin;
  const fault = faultOfPlugin(plugin);
  if (fault) throw refuse(`cannot be used: ${fault}`);
  return plugin as Plugin;
}

/**
 * Imports plug-ins, each named by the path of a module, the path of a package's folder, or the name of an
 * installed package. This runs their code with all the user's rights. An ES module with no `@ra/core` installed
 * gets the caller's copy of it and of `@ra/core/plugin`. Throws `invalid-plugin`.
 *
 * @example const registry = createRegistry([...builtIn, ...(await loadPlugins(['./records.js']))]);
 */
export async function loadPlugins(
  specifiers: readonly string[],
  options: LoadPluginsOptions = {},
): Promise<Plugin[]> {
  checkOptions(options, ['directory', 'importModule']);
  const plugins = new Set<Plugin>();
  for (const specifier of specifiers) plugins.add(await loadPlugin(specifier, options));
  return [...plugins];
}
