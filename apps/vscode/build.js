// Bundles the extension into out/extension, and packs that folder as out/ra.vsix.
import { rmSync, writeFileSync } from 'node:fs';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import { notices } from '../../tooling/config/notices.js';
import { bundlesOf, copyAssets } from './stage.js';

process.chdir(import.meta.dirname);
const STAGE = 'out/extension';
rmSync('out', { recursive: true, force: true });

const bundles = await Promise.all(
  bundlesOf(STAGE).map((bundle) => build({ ...bundle, minify: true, metafile: true, logLevel: 'warning' })),
);

const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
copyAssets(STAGE);
writeFileSync(`${STAGE}/NOTICES.txt`, notices(inputs));
writeFileSync(`${STAGE}/.vscodeignore`, '');

await createVSIX({
  cwd: STAGE,
  packagePath: 'out/ra.vsix',
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
