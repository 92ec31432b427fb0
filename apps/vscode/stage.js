// What makes up the extension's folder, for build.js and watch.js. Paths are from this folder.
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';

/**
 * The options of each of esbuild's runs.
 * @param {string} stage
 * @returns {import('esbuild').BuildOptions[]}
 */
export function bundlesOf(stage) {
  const common = {
    absWorkingDir: import.meta.dirname,
    bundle: true,
    conditions: ['@ra/source'],
    outdir: `${stage}/dist`,
  };
  const node = { ...common, platform: /** @type {const} */ ('node'), target: 'node20' };
  return [
    {
      ...node,
      entryPoints: { client: 'src/client/main.ts', server: 'src/server/main.ts' },
      outExtension: { '.js': '.cjs' },
      external: ['vscode'],
    },
    // Only ES modules can be split. What is imported on demand, such as a heavy reader, is then a file of its own,
    // which an engine does not read when it starts.
    {
      ...node,
      entryPoints: { engine: 'src/engine/main.ts' },
      format: 'esm',
      splitting: true,
      chunkNames: 'engine/[name]-[hash]',
      outExtension: { '.js': '.mjs' },
      banner: {
        js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
      },
    },
    {
      ...common,
      entryPoints: [
        { in: 'src/webview/main.tsx', out: 'webview' },
        { in: 'src/webview/styles/main.css', out: 'webview' },
      ],
      target: 'chrome130',
    },
  ];
}

/**
 * Copies all that is not bundled.
 * @param {string} stage
 */
export function copyAssets(stage) {
  cpSync('media', `${stage}/media`, { recursive: true });
  const { scripts, devDependencies, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
  writeFileSync(`${stage}/package.json`, JSON.stringify(manifest, null, 2));
  for (const file of ['README.md', 'CHANGELOG.md'].filter(existsSync)) cpSync(file, `${stage}/${file}`);
  cpSync('../../LICENSE', `${stage}/LICENSE`);
  cpSync('../../examples/rainfall-simulated.csv', `${stage}/examples/rainfall-simulated.csv`);
}
