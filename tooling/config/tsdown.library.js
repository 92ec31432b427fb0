import { existsSync } from 'node:fs';
import { defineConfig } from 'tsdown';

/** Builds the library in the current folder, from whichever of the usual entries it has. */
export default defineConfig({
  cwd: process.cwd(),
  entry: [
    ...['src/index.ts', 'src/plugin.ts', 'src/internal.ts'].filter((entry) => existsSync(entry)),
    ...(existsSync('src/internal') ? ['src/internal/*.ts'] : []),
  ],
  platform: 'neutral',
  target: 'es2023',
  // One file for each module, so that a user's bundler can leave out every module that it does not need.
  unbundle: true,
  dts: true,
  logLevel: 'warn',
  checks: { pluginTimings: false },
});
