import { createRegistry, type Registry } from '@ra/core/plugin';
import { loadPlugins, type LoadPluginsOptions } from '@ra/node';
import { builtInPlugins } from 'ra-shared/built-in';

/** The plug-ins that come with ra, and after them those named with `--plugin`. */
export async function loadRegistry(
  specifiers: readonly string[],
  importModule?: LoadPluginsOptions['importModule'],
): Promise<Registry> {
  return createRegistry([...builtInPlugins, ...(await loadPlugins(specifiers, { importModule }))]);
}
