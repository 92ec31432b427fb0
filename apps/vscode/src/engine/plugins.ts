import type { Finding } from '@ra/core';
import { createRegistry, type Registry } from '@ra/core/plugin';
import { loadPlugins } from '@ra/node';
import { builtInPlugins } from 'ra-shared/built-in';
import type { PluginSettings } from '../protocol/engine.ts';
import { toProblem } from '../protocol/view.ts';

export interface Installed {
  readonly registry: Registry;
  /** The third-party plug-ins that loaded, as the setting names them. */
  readonly specifiers: readonly string[];
  readonly notices: readonly Finding[];
}

const UNTRUSTED: Finding = {
  code: 'untrusted-workspace',
  severity: 'info',
  message: 'The plug-ins in the setting ra.plugins were not loaded, because this workspace is not trusted.',
};

/** All the analyses. A plug-in that fails to load costs only its own tabs. */
export async function install({ plugins, untrustedPlugins, directory }: PluginSettings): Promise<Installed> {
  let loaded = builtInPlugins;
  let registry = createRegistry(loaded);
  const specifiers: string[] = [];
  const notices = untrustedPlugins ? [UNTRUSTED] : [];
  for (const specifier of plugins) {
    try {
      const extended = [...new Set([...loaded, ...(await loadPlugins([specifier], { directory }))])];
      registry = createRegistry(extended);
      loaded = extended;
      specifiers.push(specifier);
    } catch (error) {
      const { message } = toProblem(error);
      notices.push({
        code: 'invalid-plugin',
        severity: 'error',
        message,
        hint: 'See the setting ra.plugins.',
      });
    }
  }
  return { registry, specifiers, notices };
}
