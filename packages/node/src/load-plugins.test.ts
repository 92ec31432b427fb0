import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { loadPlugins } from './index.ts';

const directory = mkdtempSync(join(tmpdir(), 'ra-plugins-'));
afterAll(() => rmSync(directory, { recursive: true }));

function write(path: string, text: string): string {
  mkdirSync(dirname(join(directory, path)), { recursive: true });
  writeFileSync(join(directory, path), text);
  return path;
}
const source = (name: string, rest = '') =>
  `export const plugin = { name: '${name}', contract: 1, ${rest} };`;

it('loads a file, a folder and an installed package, each once', async () => {
  write('file.mjs', source('file'));
  for (const [folder, name] of [
    ['folder', 'local'],
    ['node_modules/@acme/risk', '@acme/risk'],
  ]) {
    write(`${folder}/package.json`, JSON.stringify({ name, exports: { './plugin': { import: './p.mjs' } } }));
    write(`${folder}/p.mjs`, source(name));
  }
  const plugins = await loadPlugins(['file.mjs', './folder', '@acme/risk', './file.mjs'], { directory });
  expect(plugins.map(({ name }) => name)).toEqual(['file', 'local', '@acme/risk']);
});

const analysis = (options: string) =>
  source(
    'x',
    `analyses: [{ id: 'a', title: '', description: '', suits() {}, run() {}, options: ${options} }]`,
  );

it.each([
  ['absent', /was not found/],
  ['node:fs', /was not found/],
  [write('throws.mjs', 'throw new Error("boom")'), /failed to load: boom/],
  [write('empty.mjs', 'export {}'), /no object named "plugin"/],
  [write('later.mjs', source('x', 'contract: 2')), /contract 2, not 1/],
  [write('type.mjs', analysis('{ level: { type: "float" } }')), /"level" needs a type/],
  [
    write('default.mjs', analysis('{ level: { type: "number", label: "", help: "", max: 1, default: 99 } }')),
    /the default of level must be/,
  ],
])('says what is wrong with %s', async (specifier, message) => {
  await expect(loadPlugins([specifier], { directory })).rejects.toMatchObject({
    code: 'invalid-plugin',
    message: expect.stringMatching(message),
  });
});
