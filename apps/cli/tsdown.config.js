import { defineConfig } from 'tsdown';
import { notices } from '../../tooling/config/notices.js';

const common = {
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  dts: false,
  logLevel: 'warn',
  checks: { pluginTimings: false },
};

// ra.js is a launcher, which runs main.js from V8's code cache. That needs a classic script, and Node also starts
// sooner without its loader of ES modules.
export default defineConfig([
  {
    ...common,
    entry: ['src/ra.ts', 'src/code-cache.ts'],
    outExtensions: () => ({ js: '.js' }),
    plugins: [
      {
        name: 'commonjs-folder',
        generateBundle() {
          this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "commonjs" }\n' });
        },
      },
    ],
  },
  {
    ...common,
    entry: { main: 'src/start.ts' },
    outExtensions: () => ({ js: '.js' }),
    deps: { onlyBundle: false },
    plugins: [
      {
        name: 'notices',
        generateBundle() {
          this.emitFile({
            type: 'asset',
            fileName: 'NOTICES.txt',
            source: notices([...this.getModuleIds()]),
          });
        },
      },
    ],
    minify: { compress: true, mangle: false },
    inputOptions: { resolve: { conditionNames: ['@ra/source', 'node', 'import', 'default'] } },
    // What is imported on demand is in the same file, but is still set up only when it is first needed.
    outputOptions: { codeSplitting: false, dynamicImportInCjs: false },
  },
]);
