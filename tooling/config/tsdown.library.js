import { existsSync } from 'node:fs';
import { defineConfig } from 'tsdown';

/** Builds the library in the current folder, from whichever of the usual entries it has. */
export default defineConfig({
  cwd: process.cwd(),
  entry: ['src/index.ts', 'src/plugin.ts', 'src/internal.ts'].filter((entry) => existsSync(entry)),
  platform: 'neutral',
  target: 'es2023',
  dts: true,
  logLevel: 'warn',
});
