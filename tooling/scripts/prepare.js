// Builds the command when npm installs this repository from git. npm cannot read `workspace:` ranges, so pnpm
// does the work; and pnpm runs this script after each of its own installs, where it must do nothing.
import { basename } from 'node:path';
import { INSTALL, pnpm } from './pnpm.js';

if (basename(process.env.npm_execpath ?? '').startsWith('npm')) {
  // These say where npm is putting ra. pnpm would take them for its own.
  for (const name of ['global', 'location', 'prefix'])
    Reflect.deleteProperty(process.env, `npm_config_${name}`);
  pnpm(`${INSTALL} --prod=false --ignore-scripts --filter ra-workspace --filter @ra/cli...`);
  pnpm('--filter @ra/cli run build');
}
