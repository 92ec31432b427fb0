import { plugin as backtest } from '@ra/backtest/plugin';
import { plugin as copula } from '@ra/copula/plugin';
import { createRegistry, plugin as core, type Registry } from '@ra/core/plugin';
import { plugin as evt } from '@ra/evt/plugin';
import { plugin as multivariate } from '@ra/multivariate/plugin';
import { loadPlugins, type LoadPluginsOptions } from '@ra/node';
import { plugin as portfolio } from '@ra/portfolio/plugin';
import { plugin as ts } from '@ra/ts/plugin';

/** The plug-ins that come with ra, and after them those named with `--plugin`. */
export async function loadRegistry(
  specifiers: readonly string[],
  importModule?: LoadPluginsOptions['importModule'],
): Promise<Registry> {
  const builtIn = [core, evt, ts, multivariate, copula, portfolio, backtest];
  return createRegistry([...builtIn, ...(await loadPlugins(specifiers, { importModule }))]);
}
