// Bundles the extension into out/extension, and packs that folder as out/ra.vsix.
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import { notices } from '../../tooling/config/notices.js';

process.chdir(import.meta.dirname);
const STAGE = 'out/extension';
rmSync('out', { recursive: true, force: true });

const common = {
  absWorkingDir: import.meta.dirname,
  bundle: true,
  minify: true,
  metafile: true,
  conditions: ['@ra/source'],
  outdir: `${STAGE}/dist`,
  logLevel: 'warning',
};
const bundles = await Promise.all([
  build({
    ...common,
    entryPoints: { client: 'src/client/main.ts', server: 'src/server/main.ts', engine: 'src/engine/main.ts' },
    platform: 'node',
    target: 'node20',
    outExtension: { '.js': '.cjs' },
    external: ['vscode'],
  }),
  build({
    ...common,
    entryPoints: [
      { in: 'src/webview/main.tsx', out: 'webview' },
      { in: 'src/webview/styles/main.css', out: 'webview' },
    ],
    target: 'chrome130',
  }),
]);

const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const { scripts, devDependencies, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
writeFileSync(`${STAGE}/package.json`, JSON.stringify(manifest, null, 2));
writeFileSync(`${STAGE}/NOTICES.txt`, notices(inputs));
writeFileSync(`${STAGE}/.vscodeignore`, '');
cpSync('media', `${STAGE}/media`, { recursive: true });
for (const file of ['README.md', 'CHANGELOG.md'].filter(existsSync)) cpSync(file, `${STAGE}/${file}`);
cpSync('../../LICENSE', `${STAGE}/LICENSE`);
cpSync('../../examples/rainfall-simulated.csv', `${STAGE}/examples/rainfall-simulated.csv`);

await createVSIX({
  cwd: STAGE,
  packagePath: 'out/ra.vsix',
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
