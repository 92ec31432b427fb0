// Usage: node scripts/write-code-cache.js FOLDER
// Runs the built command on some examples, and saves the bytecode that this compiled for later starts.
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = resolve(process.argv[2]);
const bundle = createRequire(import.meta.url)(join(folder, 'code-cache.js')).loadBundle(folder);
const silent = { write: async () => undefined, colour: false };
const terminal = {
  out: silent,
  error: { ...silent, write: async (text) => console.error(text) },
  input() {},
};

for (const name of ['eu-indices', 'rainfall-simulated', 'port-pirie', 'danish']) {
  const file = fileURLToPath(new URL(`../../../examples/${name}.csv`, import.meta.url));
  const code = await bundle.exports.main([file, '--threads', '1'], terminal, { workerEntry: '' });
  if (code !== 0) process.exit(code);
}
bundle.saveCache();
