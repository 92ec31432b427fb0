import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loggedNumbers } from '../testing/programs.ts';

const pages = execFileSync('git', ['ls-files', '*.md'], { encoding: 'utf8' }).trim().split('\n');

describe.each(pages)('%s', (page) => {
  const text = readFileSync(page, 'utf8');
  const samples = Array.from(text.matchAll(/^```ts\n(.*?)^```/gms), ([, code]) => code);

  it('links only to files that exist', () => {
    const targets = Array.from(text.matchAll(/\]\(([^)#:\s]+)(?:#[^)]*)?\)/g), ([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
  });

  it.each(samples.map((code, i) => [i + 1, code]))(
    'has a sample %i that runs and logs no NaN',
    async (_, code) => {
      expect(await loggedNumbers(code)).not.toContain(NaN);
    },
  );
});
