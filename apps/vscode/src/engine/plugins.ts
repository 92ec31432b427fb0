import { plugin as backtest } from '@ra/backtest/plugin';
import { plugin as copula } from '@ra/copula/plugin';
import type { Finding } from '@ra/core';
import { createRegistry, plugin as core, type Plugin, type Registry } from '@ra/core/plugin';
import { plugin as evt } from '@ra/evt/plugin';
import { plugin as multivariate } from '@ra/multivariate/plugin';
import { loadPlugins } from '@ra/node';
import { plugin as portfolio } from '@ra/portfolio/plugin';
import { plugin as ts } from '@ra/ts/plugin';
import type { PluginSettings } from '../protocol/engine.ts';
import { toProblem } from '../protocol/view.ts';

const BUILT_IN: readonly Plugin[] = [core, evt, ts, multivariate, copula, portfolio, backtest];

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
  let loaded = BUILT_IN;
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
