import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { root } from '../workspace.ts';
import { installInto, run } from './programs.ts';

it('npm install from the git URL of the last commit gives a working ra', async () => {
  const project = mkdtempSync(join(tmpdir(), 'ra-git-'));
  onTestFinished(() => rmSync(project, { recursive: true }));
  const commit = (await run(root, 'git', 'rev-parse', 'HEAD')).trim();
  await installInto(project, `git+${pathToFileURL(root).href.replace(/\/$/, '')}#${commit}`);
  expect(await run(project, 'node_modules/.bin/ra', join(root, 'examples/port-pirie.csv'))).toContain('4.69');
});
