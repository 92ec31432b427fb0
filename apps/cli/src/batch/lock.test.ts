import { mkdtempSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { lockOutput } from './lock.ts';

let folder: string;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'ra-lock-'))));
afterEach(() => rmSync(folder, { recursive: true }));

const lock = (name = 'out.csv') => lockOutput(join(folder, name));

/** Leaves a lock like this process's, but for one part of its name, counted from the end. */
async function leaveLock(part: number, value: string) {
  const held = await lock();
  const path = join(folder, readdirSync(folder)[0].split('-').with(part, value).join('-'));
  held.release();
  writeFileSync(path, '');
  return path;
}

it('lets one of many through, and leaves nothing behind', async () => {
  const results = await Promise.allSettled([lock(), lock(), lock(), lock('other.csv')]);
  const held = results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []));
  expect([held.length, results[3].status]).toEqual([2, 'fulfilled']);
  for (const one of held) one.release();
  expect(readdirSync(folder)).toEqual([]);
});

it('respects a lock from another machine until it is no longer touched', async () => {
  const path = await leaveLock(-4, 'elsewhere');
  await expect(lock()).rejects.toThrow(/another machine/);
  utimesSync(path, new Date(0), new Date(0));
  (await lock()).release();
  expect(readdirSync(folder)).toEqual([]);
});

it.runIf(process.platform === 'linux')('clears a lock whose process id now belongs to another', async () => {
  await leaveLock(-2, '1');
  (await lock()).release();
  expect(readdirSync(folder)).toEqual([]);
});

it('knows when it has been taken over', async () => {
  const held = await lock();
  held.confirm();
  rmSync(join(folder, readdirSync(folder)[0]));
  expect(() => held.confirm()).toThrow(/no longer holds/);
  held.release();
});
