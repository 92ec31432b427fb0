import {
  copyFileSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, transform } from 'esbuild';
import { chromium } from 'playwright-core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { findProgram } from '../../editor/harness/install.ts';
import { libraries, published, readPackage, root, type Package } from '../workspace.ts';
import { installInto, run } from './programs.ts';
import { startRegistry, type Registry } from './registry.ts';

const scratch = mkdtempSync(join(tmpdir(), 'ra-release-'));
const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const shortName = (name: string): string => name.replace('@ra/', '');
const tarball = ({ name, version }: Package): string => join(scratch, `ra-${shortName(name)}-${version}.tgz`);
let registry: Registry;
let together: string;

const install = (folder: string, ...names: string[]): Promise<string> =>
  installInto(join(scratch, folder), ...registry.flags, ...names);

function allowedWith(name: string): string[] {
  if (name === '@ra/core' || name === '@ra/cli') return [name];
  return [name, '@ra/core', ...(['@ra/copula', '@ra/portfolio'].includes(name) ? ['@ra/multivariate'] : [])];
}

function examplesOf(project: string, name: string): string[] {
  const readme = readFileSync(join(project, 'node_modules', name, 'README.md'), 'utf8');
  return [...readme.matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => code);
}

beforeAll(async () => {
  registry = await startRegistry(scratch);
  // pnpm packs, as in a release: it replaces workspace ranges, applies publishConfig and adds the licence.
  await run(root, 'npx', '--yes', packageManager, '--filter', '@ra/*', 'pack', '--pack-destination', scratch);
  const target = [`--registry=${registry.url}`, ...registry.flags, '--provenance=false', '--tag=latest'];
  await Promise.all(published().map((item) => run(scratch, 'npm', 'publish', tarball(item), ...target)));
  together = await install('together', ...libraries().map(({ name }) => name));
});

afterAll(() => {
  registry?.close();
  rmSync(scratch, { recursive: true });
});

describe.concurrent.each(published())('$name', (item) => {
  const { name } = item;

  it('installs alone, and works', async () => {
    const project = await install(shortName(name), name);
    const lock = JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8'));
    const pulledIn = Object.keys(lock.packages).flatMap((path) => /@ra\/[^/]+$/.exec(path) ?? []);
    expect(pulledIn.sort()).toEqual(allowedWith(name).sort());

    const folder = join(project, 'node_modules', name);
    expect(readdirSync(folder)).toEqual(expect.arrayContaining(['LICENSE', 'README.md']));
    expect(readFileSync(join(folder, 'package.json'), 'utf8')).not.toMatch(/workspace:|@ra\/source/);
    expect(Object.keys(readPackage(folder).exports ?? {})).toEqual(Object.keys(item.exports ?? {}));

    if (name === '@ra/cli') {
      expect(existsSync(join(folder, 'dist/NOTICES.txt'))).toBe(true);
      copyFileSync(join(root, 'examples/port-pirie.csv'), join(project, 'levels.csv'));
      expect(await run(project, 'node_modules/.bin/ra', 'levels.csv', '--html', 'levels.html')).toContain(
        '4.69',
      );
      expect(readFileSync(join(project, 'levels.html'), 'utf8')).toContain('<svg');
      return;
    }
    const examples = examplesOf(project, name);
    expect(examples).not.toEqual([]);
    for (const example of examples) {
      writeFileSync(join(project, 'example.js'), (await transform(example, { loader: 'ts' })).code);
      expect(await run(project, process.execPath, 'example.js')).not.toBe('');
    }
  });

  it('passes publint', async () => {
    const bytes = new Uint8Array(readFileSync(tarball(item))).buffer;
    const { messages, pkg } = await publint({ pack: { tarball: bytes }, level: 'warning' });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });
});

it.concurrent.each(libraries())('$name passes attw', async (item) => {
  const attw = join(root, 'tooling/release/node_modules/.bin/attw');
  const output = await run(scratch, attw, tarball(item), '--profile', 'esm-only', '--no-definitely-typed');
  // attw also succeeds on a package that has no types at all.
  expect(output).not.toContain('does not contain types');
});

/** An entry of `exports`, or all that an installed package has for a pattern such as `./internal/*`. */
function expanded(name: string, path: string): string[] {
  if (!path.endsWith('/*')) return [path];
  const files = readdirSync(join(together, 'node_modules', name, 'dist', path.slice(0, -2)));
  return files.filter((file) => file.endsWith('.js')).map((file) => path.replace('*', file.slice(0, -3)));
}

it.concurrent.each([
  ['nodenext', 'nodenext'],
  ['bundler', 'preserve'],
])('every entry and example type-checks under %s resolution', async (moduleResolution, module) => {
  const sources = libraries().flatMap(({ name, exports = {} }) => [
    ...Object.keys(exports)
      .flatMap((path) => expanded(name, path))
      .map((path) => `export * from '${name}${path.slice(1)}';`),
    ...examplesOf(together, name),
  ]);
  const files = sources.map((_, i) => `${moduleResolution}-${i}.ts`);
  files.forEach((file, i) => writeFileSync(join(together, file), sources[i]));
  const compilerOptions = {
    ...{ module, moduleResolution, target: 'es2023', lib: ['es2023'], strict: true, noEmit: true },
    ...{ skipLibCheck: false, types: ['node'], typeRoots: [join(root, 'node_modules/@types')] },
  };
  writeFileSync(join(together, `${moduleResolution}.json`), JSON.stringify({ compilerOptions, files }));
  expect(await run(together, join(root, 'node_modules/.bin/tsc'), '-p', `${moduleResolution}.json`)).toBe('');
});

it('fitGev with returnLevel is under 40 KB gzipped, and runs in Chromium', async () => {
  const contents = `import { fitGev, returnLevel } from '@ra/evt';
    globalThis.hundredYearLevel = (maxima) => returnLevel(fitGev(maxima), 100).estimate;`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: together },
    ...{ bundle: true, minify: true, platform: 'browser', write: false },
  });
  const size = gzipSync(outputFiles[0].contents).length;
  console.log(`fitGev with returnLevel: ${size} bytes gzipped.`);
  expect(size).toBeLessThan(40_000);

  const rows = readFileSync(join(root, 'examples/port-pirie.csv'), 'utf8').trim().split('\n').slice(1);
  const browser = await chromium.launch({
    executablePath: findProgram('chromium', 'chromium-browser', 'google-chrome'),
    args: ['--host-resolver-rules=MAP * ~NOTFOUND'],
  });
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: outputFiles[0].text });
    // The level that R's evd gives for this record.
    expect(await page.evaluate(`hundredYearLevel([${rows.map((row) => row.split(',')[1])}])`)).toBeCloseTo(
      4.69,
      2,
    );
  } finally {
    await browser.close();
  }
});
