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
    // The whole of @ra/core is imported on demand, to be lent to plug-ins, and most of it is needed at the start.
    checks: { ...common.checks, ineffectiveDynamicImport: false },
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
    inputOptions: {
      preserveEntrySignatures: 'allow-extension',
      resolve: { conditionNames: ['@ra/source', 'node', 'import', 'default'] },
    },
    // What is imported on demand, such as a heavy reader, is in parts/, and is not even read until it is needed.
    // All the rest is in main.js, which alone is cached.
    outputOptions: {
      codeSplitting: { groups: [{ name: 'main', tags: ['$initial'] }] },
      chunkFileNames: 'parts/[name].js',
      dynamicImportInCjs: false,
    },
  },
]);
