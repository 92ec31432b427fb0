import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { loggedNumbers } from '../../../tooling/testing/programs.ts';
import { workbench } from './testing/command.ts';

const { write, path, bundle, script } = workbench();
beforeAll(bundle);

const source = join(import.meta.dirname, 'testing/loose.mjs');
const plugin = write('loose.mjs', readFileSync(source));
const dump = write(
  'gauge.lgr',
  `LOGGER ${Array.from({ length: 30 }, (_, i) => ((7 * i) % 30) + 0.25).join('/')}`,
);

const ra = (...words: string[]) =>
  spawnSync(process.execPath, [script, ...words, '--plugin', plugin], { encoding: 'utf8' });
const json = (...words: string[]) => JSON.parse(ra(...words, '--json').stdout);

it.each(['1', '2'])("gets the command's own library, with %s threads", (threads) => {
  expect(json('loose', dump, '--threads', threads).summary).toBe('The quantile is 1.96.');
});

it('reads its format for every command', () => {
  expect(json(dump).data).toMatchObject({ column: 'stage', count: 30 });
  expect(json('check', dump).rowCount).toBe(30);
  expect(json('list', dump).analyses.find(({ id }) => id === 'overview').suits).toBe(true);
  expect(json('batch', 'overview', dump)).toMatchObject({ status: 'ok', count: 30 });
  expect(ra('--help').stdout).toMatch(/Logger\s+dump/);
});

it("has its errors taken for ra's own", () => {
  const torn = write('torn.lgr', 'LOGGER 1/x');
  expect(ra(torn)).toMatchObject({ status: 1, stderr: 'ra: The dump is torn.\n' });
  expect(json('batch', 'overview', torn).error.code).toBe('damaged-file');
});

it('keeps a flag named --force', () => {
  const page = write('page.html', 'mine');
  expect(json('loose', dump, '--force').summary).toContain('by force');
  expect(ra('loose', dump, '--force', '--html', page).stderr).toContain('add --force-output');
  expect(ra('loose', dump, '--force-output', '--html', page).status).toBe(0);
});

it('is loaded by the code that reproduces a report of its format', async () => {
  const { code, answers } = json('maxima', dump, '--kind', 'maxima');
  // The test runner loads the program's plug-in, and finds @ra/core only from inside the workspace.
  expect(await loggedNumbers(code.replace(JSON.stringify(plugin), JSON.stringify(source)))).toContain(
    answers[0].estimate,
  );
  ra('batch', 'overview', dump, '--html', path('site'));
  expect(readFileSync(path('site/00001-gauge-lgr-stage.html'), 'utf8')).toContain('loadPlugins(');
});
