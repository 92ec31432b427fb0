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

const reader = (rest: string) =>
  source('x', `readers: [{ id: 'r', title: '', extensions: ['r'], recognises() {}, read() {}, ${rest} }]`);
const family = (parameters: string, rest = '') =>
  source('x', `families: [{ id: 'f', title: '', distribution() {}, parameters: [${parameters}], ${rest} }]`);
const SCALE = '{ name: "s", role: "scale", lower: 0 }';

it('takes a sound reader and a sound family', async () => {
  const files = [write('reader.mjs', reader('')), write('family.mjs', family(SCALE))];
  const [first, second] = await loadPlugins(files, { directory });
  expect([first.readers[0].id, second.families[0].id]).toEqual(['r', 'f']);
});

it.each([
  [write('dot.mjs', reader('extensions: [".LOG"]')), /reader "r", it needs extensions/],
  [write('spelling.mjs', reader('recognises: undefined')), /functions recognises and read/],
  [write('id.mjs', reader('id: "My Format"')), /lower case with hyphens/],
  [write('starts.mjs', family(SCALE, 'starts: [1]')), /family "f", starts must be a function/],
  [write('law.mjs', family(SCALE, 'distribution: 1')), /needs the function distribution/],
  [write('use.mjs', family(SCALE, 'use: "floods"')), /use must be/],
  [write('moments.mjs', family(SCALE, 'fromLMoments: true')), /fromLMoments must be a function/],
  [write('none.mjs', family('')), /a list of parameters/],
  [write('role.mjs', family('{ name: "s", role: "rate" }')), /"s" needs a role/],
  [write('bounds.mjs', family('{ name: "s", role: "shape", lower: 1, upper: 0 }')), /lower below upper/],
  [write('twice.mjs', family(`${SCALE}, ${SCALE}`)), /have one name/],
  [write('guess.mjs', analysis('{}, guess: {}')), /guess must be a function/],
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
