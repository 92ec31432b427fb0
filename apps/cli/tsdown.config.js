import { defineConfig } from 'tsdown';

// One bundle starts several times sooner than the hundreds of modules it is made of. What few runs need
// (drawing, batches, workbooks) is imported on demand, and so lands in chunks of its own.
export default defineConfig({
  entry: ['src/ra.ts', 'src/worker.ts'],
  platform: 'node',
  target: 'node20',
  fixedExtension: false,
  dts: false,
  deps: { onlyBundle: false },
  minify: { compress: true, mangle: false },
  inputOptions: { resolve: { conditionNames: ['@ra/source', 'node', 'import', 'default'] } },
  logLevel: 'warn',
});
