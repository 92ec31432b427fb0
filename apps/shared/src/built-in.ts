import { plugin as backtest } from '@ra/backtest/plugin';
import { plugin as copula } from '@ra/copula/plugin';
import { plugin as core, type Plugin } from '@ra/core/plugin';
import { plugin as evt } from '@ra/evt/plugin';
import { plugin as multivariate } from '@ra/multivariate/plugin';
import { plugin as portfolio } from '@ra/portfolio/plugin';
import { plugin as ts } from '@ra/ts/plugin';

/** The plug-ins that come with ra. Of analyses that suit the data equally, the earlier is chosen. */
export const builtInPlugins: readonly Plugin[] = [core, evt, ts, multivariate, copula, portfolio, backtest];
