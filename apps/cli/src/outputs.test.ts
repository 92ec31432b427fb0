// Each way in which a run could cost its user a file.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { example, PROBE, workbench } from './testing/command.ts';

const { ra, write, path, bundle, script } = workbench();
beforeAll(bundle);

const pirie = example('port-pirie.csv');
const DATA = fs.readFileSync(pirie, 'utf8');
const batch = ['batch', 'probe', '--plugin', PROBE, '--threads', '1'];
const read = (name: string) => fs.readFileSync(path(name), 'utf8');
const listing = (name: string) => fs.readdirSync(path(name)).sort();
const refusal = (message: RegExp) => ({ out: '', error: expect.stringMatching(message) });
const onPosix = describe.skipIf(process.platform === 'win32');

function folder(name: string, ...files: string[]) {
  fs.mkdirSync(path(name));
  return files.map((file) => write(`${name}/${file}`, DATA));
}

/** Runs a line of shell in the folder, with `ra` as the built command and `$DATA` as a data file. */
const shell = (line: string) =>
  spawnSync('bash', ['-c', `ra() { "$NODE" "$RA" "$@"; }; ${line}`], {
    cwd: path(''),
    encoding: 'utf8',
    env: { ...process.env, NODE: process.execPath, RA: script, DATA: pirie },
  });

describe("a user's file", () => {
  it('survives --out with a pattern, which the shell turns into the first data file', async () => {
    const files = folder('glob', 'a.csv', 'b.csv');
    expect(await ra([...batch, '--out', ...files])).toMatchObject({ code: 1, ...refusal(/add --force/) });
    expect([read('glob/a.csv'), listing('glob')]).toEqual([DATA, ['a.csv', 'b.csv']]);
    expect((await ra([...batch, '--force', '--out', ...files])).code).toBe(0);
    expect(read('glob/a.csv')).toMatch(/^file,group/);
  });

  it.each(['a.zip', 'a.bin', 'a.html'])('survives as %s after --html', async (name) => {
    expect((await ra(['--html', write(name, 'mine'), pirie])).code).toBeGreaterThan(0);
    expect(read(name)).toBe('mine');
  });

  it("is replaced by a page with --force, and ra's own page without", async () => {
    const page = write('forced.html', 'mine');
    expect((await ra(['--force', 'overview', pirie, '--html', page])).code).toBe(0);
    expect((await ra(['maxima', pirie, '--html', page])).code).toBe(0);
    expect(read('forced.html')).toContain('ra maxima');
  });

  it.each(['index.html', '00001-port-pirie-csv-sea-level.html'])('survives as %s of a site', async (name) => {
    const site = `site-${name}`;
    folder(site, name);
    const words = [...batch, pirie, '--html', path(site), '--out', path(`${site}.csv`)];
    expect(await ra(words)).toMatchObject({ code: 1, ...refusal(/add --force/) });
    expect([read(`${site}/${name}`), listing(site)]).toEqual([DATA, [name]]);
    expect((await ra([...words, '--force'])).code).toBe(0);
    expect(read(`${site}/${name}`)).toMatch(/^<!doctype/);
  });

  it.each(['one line', 'two\nlines\n'])("survives under the journal's name, holding %j", async (text) => {
    write('taken.csv.partial', text);
    const words = [...batch, pirie, '--out', path('taken.csv'), '--force', '--resume'];
    expect(await ra(words)).toMatchObject(refusal(/another file has that name/));
    expect(read('taken.csv.partial')).toBe(text);
  });
});

onPosix('an input, even with --force,', () => {
  const refused = { code: 2, ...refusal(/overwrite the input/) };

  it('survives in a folder of data, also behind a link', async () => {
    const [a, index] = folder('data', 'a.csv', 'index.html');
    fs.symlinkSync(a, path('soft.csv'));
    fs.linkSync(a, path('hard.csv'));
    for (const out of [a, path('soft.csv'), path('hard.csv')])
      expect(await ra([...batch, path('data'), '--out', out, '--force'])).toMatchObject(refused);
    expect(await ra([...batch, path('data'), '--html', path('data'), '--force'])).toMatchObject(refused);
    expect([a, index].map((file) => fs.readFileSync(file, 'utf8'))).toEqual([DATA, DATA]);
  });

  it("survives as an option's file, or as a plug-in", async () => {
    const notes = write('notes.csv', 'mine');
    expect(await ra([...batch, pirie, '--notes', notes, '--out', notes, '--force'])).toMatchObject(refused);
    const positions = write('positions', fs.readFileSync(example('eu-positions.json')));
    const words = [example('eu-indices.csv'), '--positions', positions, '--force', '--html', positions];
    expect(await ra(words)).toMatchObject(refused);
    const plugin = write('own.mjs', "export const plugin = { name: 'own', contract: 1 };");
    expect(await ra([pirie, '--plugin', plugin, '--html', plugin, '--force'])).toMatchObject(refused);
  });

  it('survives behind standard input', () => {
    write('piped', DATA);
    expect(shell('ra --force --html piped < piped').status).toBe(2);
    expect(read('piped')).toBe(DATA);
  });
});

describe('an earlier output', () => {
  it.each(['csv', 'jsonl'])('as %s among the data is replaced, and is not taken for data', async (ending) => {
    folder(ending, 'a.csv');
    const out = `${ending}/out.${ending}`;
    const words = [...batch, path(ending), '--out', path(out), '--html', path(ending)];
    await ra(words);
    expect(await ra([...words, '--shift', '100'])).toMatchObject({ code: 0, ...refusal(/^1 series\./) });
    expect(read(out)).toContain('104.69');
    expect(listing(ending)).toEqual(['00001-a-csv-sea-level.html', 'a.csv', 'index.html', basename(out)]);
  });

  it('outlasts a batch in which nothing succeeds', async () => {
    const words = [...batch, pirie, '--out', path('good/out.csv'), '--html', path('good')];
    const contents = () => listing('good').map((name) => [name, read(`good/${name}`)]);
    await ra(words);
    const before = contents();
    for (const method of ['fatal', 'bug']) {
      const result = await ra([...words, '--method', method, '--force']);
      expect(result).toMatchObject({
        code: 3,
        ...refusal(/Nothing succeeded.*were kept. The first to fail/),
      });
      expect(contents()).toEqual(before);
    }
  });

  it('is not needed for the errors of such a batch to be written', async () => {
    await ra([...batch, pirie, '--method', 'bug', '--out', path('errors.csv')]);
    expect(read('errors.csv')).toContain(',failed,');
  });
});

onPosix('with little room', () => {
  it('an earlier page stays whole', () => {
    shell('mkdir room; ra "$DATA" --html room/page.html');
    const before = read('room/page.html');
    const { status, stderr } = shell('ulimit -f 8; ra overview "$DATA" --html room/page.html');
    expect([status, stderr]).toEqual([1, expect.stringContaining('Cannot write')]);
    expect([read('room/page.html'), listing('room')]).toEqual([before, ['page.html']]);
  });

  it('standard output that is cut short fails', () => {
    const { status, stderr } = shell('ulimit -f 1; ra "$DATA" --json > short.json');
    expect([status, stderr]).toEqual([1, expect.stringContaining('cannot be written')]);
  });
});

onPosix('a page goes to', () => {
  const pageThenText = /^<!doctype html>[^]*<\/html>\n[^]*The report is in/;

  it('/dev/stdout, whether that is a socket, a pipe or a file', () => {
    const line = 'ra "$DATA" --html /dev/stdout';
    for (const rest of ['', '| cat', '> both; cat both'])
      expect(shell(`${line} ${rest}`).stdout).toMatch(pageThenText);
  });

  it('/dev/null', () => {
    expect(shell('ra "$DATA" --html /dev/null').status).toBe(0);
    expect(fs.statSync('/dev/null').isCharacterDevice()).toBe(true);
  });

  it('a named pipe', () => {
    execFileSync('mkfifo', [path('fifo')]);
    expect(shell('cat fifo & ra "$DATA" --html fifo > /dev/null; wait').stdout).toMatch(/<\/html>\n$/);
    expect(fs.statSync(path('fifo')).isFIFO()).toBe(true);
  });
});

onPosix('a running batch', () => {
  it('keeps others from its rows and its site, until it is killed', async () => {
    folder('busy');
    fs.symlinkSync('busy/out.csv', path('alias.csv'));
    const [out, html] = [
      ['--out', path('busy/out.csv')],
      ['--html', path('busy/site')],
    ];
    const child = spawn(process.execPath, [script, ...batch, pirie, '--pause', '600000', ...out, ...html]);
    onTestFinished(() => void child.kill('SIGKILL'));
    await vi.waitFor(() => expect(read('busy/out.csv.partial')).toContain('job'), { timeout: 60_000 });
    for (const flags of [out, [...out, '--resume', '--force'], ['--out', path('alias.csv')], html]) {
      const { code, error } = await ra([...batch, pirie, ...flags]);
      expect([code, error]).toEqual([1, expect.stringContaining(`(process ${child.pid}). Wait`)]);
    }
    child.kill('SIGKILL');
    await once(child, 'exit');
    fs.rmSync(path('busy/out.csv.partial'));
    expect((await ra([...batch, pirie, ...out, ...html])).code).toBe(0);
    expect([listing('busy'), listing('busy/site').length]).toEqual([['out.csv', 'site'], 2]);
  });

  it('publishes its own rows, even if its journal is swapped for another', async () => {
    const running = ra([...batch, pirie, pirie, '--pause', '400', '--out', path('swapped.csv')]);
    await vi.waitFor(() => fs.rmSync(path('swapped.csv.partial')), { timeout: 60_000, interval: 2 });
    write('swapped.csv.partial', 'another');
    expect((await running).code).toBe(0);
    expect([read('swapped.csv').match(/,ok,/g).length, read('swapped.csv.partial')]).toEqual([2, 'another']);
  });
});

onPosix('a batch that ra 0.1.0 left unfinished', () => {
  function resume(name: string, edit = (journal: string) => journal) {
    fs.cpSync(join(import.meta.dirname, 'testing/first-release'), path(name), { recursive: true });
    // The journal knows its input by name, size and time.
    fs.utimesSync(path(`${name}/stations.csv`), 1_700_000_000, 1_700_000_000);
    write(`${name}/out.csv.partial`, edit(read(`${name}/out.csv.partial`)));
    return shell(`cd ${name}; ra batch overview stations.csv --out out.csv --resume`);
  }

  it('is finished', () => {
    expect(resume('old').stderr).toMatch(/^Resuming after 2 series. An earlier release.*\n3 series\./);
    expect(read('old/out.csv').match(/(?<=^stations.csv,)\w+/gm)).toEqual(['Aire', 'Bann', 'Cree']);
  });

  it('is refused if that release found other series in the file', () => {
    const { status, stderr } = resume('other', (journal) => journal.replace('"Bann"', '"Cree"'));
    expect([status, stderr]).toEqual([1, expect.stringContaining('found other series')]);
  });
});
