import {
  chmodSync,
  linkSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { Writer } from '../internal.ts';

let folder: string;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'ra-writer-'))));
afterEach(() => rmSync(folder, { recursive: true }));

const path = (name: string) => join(folder, name);
const read = (name: string) => readFileSync(path(name), 'utf8');
const forced = new Writer({ inputs: [], force: true });
const onPosix = it.skipIf(process.platform === 'win32');

it("replaces a user's file only when forced", () => {
  writeFileSync(path('mine'), 'mine');
  expect(() => new Writer({ inputs: [] }).write(path('mine'), ['new'])).toThrow(/add --force/);
  expect(read('mine')).toBe('mine');
  forced.write(path('mine'), ['ne', Buffer.from('w')]);
  expect([read('mine'), readdirSync(folder)]).toEqual(['new', ['mine']]);
});

onPosix('never replaces an input, under any name', () => {
  mkdirSync(path('deep/er'), { recursive: true });
  writeFileSync(path('deep/data'), 'data');
  symlinkSync('deep/data', path('soft'));
  linkSync(path('deep/data'), path('hard'));
  symlinkSync('deep/er', path('door'));
  const names = [
    path('deep/data'),
    path('soft'),
    path('hard'),
    `${folder}/door/../data`,
    relative('.', path('soft')),
  ];
  for (const input of names) {
    const writer = new Writer({ inputs: [input], force: true });
    for (const output of names) expect(() => writer.write(output, ['new'])).toThrow(/overwrite the input/);
  }
  expect(read('deep/data')).toBe('data');
});

it('leaves the earlier file, and nothing else, when a write fails half way', () => {
  writeFileSync(path('out'), 'earlier');
  function* blocks() {
    yield 'half';
    expect(read('out')).toBe('earlier');
    throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC', syscall: 'write' });
  }
  expect(() => forced.write(path('out'), blocks())).toThrow(/the disk is full/);
  expect([read('out'), readdirSync(folder)]).toEqual(['earlier', ['out']]);
});

onPosix.each([0o600, 0o666, 0o750])('keeps the mode %d', (mode) => {
  writeFileSync(path('out'), '');
  chmodSync(path('out'), mode);
  forced.write(path('out'), ['new']);
  expect(statSync(path('out')).mode & 0o777).toBe(mode);
});

it.skipIf(process.getuid?.() === 0)('leaves a read-only file', () => {
  writeFileSync(path('out'), 'earlier', { mode: 0o444 });
  expect(() => forced.write(path('out'), ['new'])).toThrow(/permission is denied/);
});

onPosix('writes through links, also to a file that is not there yet', () => {
  mkdirSync(path('site/deep'), { recursive: true });
  symlinkSync('site/deep', path('door'));
  symlinkSync('door/../real', path('first'));
  symlinkSync(path('first'), path('second'));
  for (const text of ['one', 'two']) {
    forced.write(path('second'), [text]);
    expect(read('site/real')).toBe(text);
  }
  expect(['first', 'second'].map((name) => lstatSync(path(name)).isSymbolicLink())).toEqual([true, true]);
});

onPosix('names a folder, a missing folder and a circle of links', () => {
  symlinkSync('circle', path('circle'));
  expect(() => forced.check(folder)).toThrow(/it is a folder/);
  expect(() => forced.check(`${path('new')}/`)).toThrow(/it is a folder/);
  expect(() => forced.check(path('absent/out'))).toThrow(/no such file or folder/);
  expect(() => forced.check(path('circle'))).toThrow(/in a circle/);
});
