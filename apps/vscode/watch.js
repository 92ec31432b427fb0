// Keeps .cache/extension built from the sources, with source maps. F5 runs this, and starts the extension there.
// .vscode/tasks.json reads what it prints.
import { rmSync } from 'node:fs';
import { context } from 'esbuild';
import { bundlesOf, copyAssets } from './stage.js';

process.chdir(import.meta.dirname);
const STAGE = '.cache/extension';
rmSync(STAGE, { recursive: true, force: true });
copyAssets(STAGE);

const bundles = bundlesOf(STAGE);
/** The bundles that are not up to date. */
const pending = new Set(bundles);
/** @type {Map<object, string[]>} */
const problems = new Map();

/** @param {import('esbuild').Message} message */
const describe = ({ location, text }) =>
  `${location?.file ?? 'stage.js'}:${location?.line ?? 1}:${(location?.column ?? 0) + 1}: error: ${text}`;

console.log('Building the extension.');
for (const bundle of bundles) {
  /** @type {import('esbuild').Plugin} */
  const progress = {
    name: 'progress',
    setup({ onStart, onEnd }) {
      onStart(() => {
        if (pending.size === 0) console.log('Building the extension.');
        pending.add(bundle);
      });
      onEnd(({ errors }) => {
        problems.set(bundle, errors.map(describe));
        pending.delete(bundle);
        if (pending.size > 0) return;
        for (const line of new Set([...problems.values()].flat())) console.log(line);
        console.log('Watching for changes.');
      });
    },
  };
  // The page's script is put in the page itself, from where no other file can be fetched.
  const sourcemap = bundle.platform === 'node' ? 'linked' : 'inline';
  await (await context({ ...bundle, sourcemap, logLevel: 'silent', plugins: [progress] })).watch();
}
