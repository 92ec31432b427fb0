import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { dataOptions } from '@ra/io';
import { flagName } from '@ra/node/internal';
import { beforeAll, describe, expect, it } from 'vitest';
import { loadRegistry } from './registry.ts';
import { progressBar } from './terminal/progress.ts';
import { wantsColour } from './terminal/terminal.ts';
import { example, PROBE, workbench } from './testing/command.ts';

const { ra, json, write, path, bundle, script } = workbench();
beforeAll(bundle);

const danish = example('danish.csv');
const pirie = example('port-pirie.csv');
const probe = ['probe', pirie, '--plugin', PROBE];

describe('ra FILE', () => {
  it('chooses among the analyses that have the options given', async () => {
    const report = await json([danish, '--threshold', '10']);
    expect(report).toMatchObject({ analysis: 'peaks', options: { threshold: 10 } });
    expect(await json([pirie, '--plugin', PROBE, '--no-tidy'])).toMatchObject({ analysis: 'probe' });
  });

  it('reads standard input, packed or not', async () => {
    const { answers } = await json([pirie]);
    const bytes = readFileSync(pirie);
    expect(JSON.parse((await ra(['--json'], { input: bytes })).out).answers).toEqual(answers);
    expect(JSON.parse((await ra(['-', '--json'], { input: gzipSync(bytes) })).out).answers).toEqual(answers);
  });

  it('writes a page, and never over the data', async () => {
    expect((await ra([pirie, '--html', path('report.html')])).out).toContain(path('report.html'));
    expect(readFileSync(path('report.html'), 'utf8')).toMatch(/^<!doctype html>[^]*<svg[^]*<\/html>\n$/);
    const data = write('data', readFileSync(pirie));
    expect(await ra([data, '--html', data])).toMatchObject({
      code: 2,
      error: expect.stringMatching(/overwrite/),
    });
    expect(readFileSync(data)).toEqual(readFileSync(pirie));
  });

  it.each([[], ['--json'], ['--code'], ['--column', 'absent']])(
    'disarms control characters with %j',
    async (...flags) => {
      const name = 'x\u001b]0;owned\u0007\u009b2J\u202e';
      const file = write('control.csv', readFileSync(pirie, 'utf8').replace('sea level', name));
      const { out, error } = await ra([file, ...flags]);
      expect(out + error).toContain('owned');
      expect(out + error).not.toMatch(/(?!\n)\p{Cc}|\u202e/u);
    },
  );
});

describe('options', () => {
  it('come from the declarations, in every type', async () => {
    const notes = write('notes.txt', Buffer.from('\ufeffå,1', 'utf16le'));
    const wide = write('wide.csv', `"a,b",c,d\n${'1.5,2.5,3.5\n2.5,3.1,1.2\n'.repeat(9)}`);
    const flags = `--shift -2 --return-period 5,50 --return-period 500 --no-tidy --others a,b --others c,d --probe-unit km --unit m`;
    const report = await json(['probe', wide, '--plugin', PROBE, '--notes', notes, ...flags.split(' ')]);
    expect(report.options).toEqual({
      ...{ shift: -2, pause: 0, returnPeriod: [5, 50, 500], tidy: false, method: 'plain' },
      ...{ others: ['a,b', 'c', 'd'], notes: 'å,1', unit: 'km' },
    });
    expect(report.command).toContain(`--notes ${notes}`);
  });

  it('may come before the analysis', async () => {
    expect((await json(['--plugin', PROBE, '--tail', 'lower', 'probe', pirie])).data.tail).toBe('lower');
  });

  it('are all in the help', async () => {
    const general = (await ra([])).out;
    for (const { id, options } of (await loadRegistry([])).analyses) {
      expect(general).toContain(`  ${id} `);
      const { out, code } = await ra(['help', id]);
      expect(code).toBe(0);
      for (const key of Object.keys({ ...options, ...dataOptions }))
        expect(out).toContain(`-${flagName(key)}`);
    }
  });

  it("print a finding's actions as commands", async () => {
    const { out } = await ra([...probe, '--pause', '1']);
    expect(out).toContain(`Shift it: ra probe ${pirie} --pause 1 --shift=-1.5 --no-tidy --plugin ${PROBE}\n`);
    expect(out).toContain(`Look: ra overview ${pirie} --tail lower`);
    expect(out).not.toContain('Absent');
  });
});

describe('an open choice about the file', () => {
  const rows = Array.from({ length: 60 }, (_, i) => [
    1950 + i,
    50 + 9 * Math.sin(i * i),
    20 + 4 * Math.cos(i * i),
  ]);
  const file = write('open.csv', `year,alpha,beta\n${rows.map((row) => row.join()).join('\n')}\n`);

  it('stands above the numbers, with the command of each other reading', async () => {
    const { findings, answers } = await json(['summary', file]);
    const { message, actions } = findings.find(({ actions }) => actions?.[0].dataOptions?.column === 'beta');
    const { out } = await ra([file]);
    const places = [message, `${actions[0].label}: ra ${file} --column beta\n`, answers[0].text].map((text) =>
      out.indexOf(text),
    );
    expect(places).toEqual(places.filter((place) => place >= 0).toSorted((a, b) => a - b));
    expect(out.lastIndexOf(message)).toBe(places[0]);
  });

  it('is named when the guess does not suit the analysis', async () => {
    expect((await ra(['backtest', file])).error).toMatch(/Try --column beta/);
  });
});

describe('an error', () => {
  const dates = Array.from(
    { length: 12 },
    (_, i) => `0${(i % 3) + 1}/0${(i % 4) + 1}/${2000 + i},${i * i}.5`,
  );
  it.each([
    [[path('absent.csv')], 1, /Cannot read .*absent.csv.*no such file/],
    [[path('')], 1, /it is a folder/],
    [[write('empty.csv', '')], 1, /no data/],
    [
      [write('dates.csv', `date,x\n${dates.join('\n')}`)],
      1,
      /--date-order day-first or --date-order month-first/,
    ],
    [[danish, '--column', 'los'], 1, /"loss"/],
    [[danish, '--html', path('absent/x.html')], 1, /Cannot write/],
    [[danish, '--plugin', 'absent'], 1, /"absent" was not found/],
    [['overveiw', danish], 2, /no analysis, command or file "overveiw"/],
    [[danish, '--colum', 'x'], 2, /Did you mean --column/],
    [
      [danish, '--plugin', PROBE, '--shift', '1', '--threshold', '9'],
      2,
      /No analysis has all of --shift, --threshold/,
    ],
    [[danish, pirie], 2, /ra batch/],
    [['overview'], 2, /Name a data file/],
    [[...probe, '--return-period', '0'], 2, /--return-period must be a number that is at least 1/],
    [[...probe, '--return-period', '1,000'], 2, /thousands/],
    [[...probe, '--threads', '0'], 2, /--threads must be/],
    [[...probe, '--method', 'bug'], 70, /inside ra or a plug-in/],
  ])('is one line, for case %#', async (words, code, message) => {
    const result = await ra(words);
    expect(result).toMatchObject({ code, out: '', error: expect.stringMatching(/^ra: .*\n$/) });
    expect(result.error).toMatch(message);
  });

  it('is also JSON with --json', async () => {
    expect(await json([path('absent.csv')])).toMatchObject({
      version: 1,
      error: { code: 'unreadable-file' },
    });
  });

  it('in a report gives a failing exit code', async () => {
    expect(await ra([...probe, '--method', 'fatal'])).toMatchObject({
      code: 1,
      out: expect.stringContaining('error: Hm.'),
    });
  });
});

describe('ra check', () => {
  it('names the place of a problem, and tells by its exit code', async () => {
    const file = write('typo.csv', readFileSync(pirie, 'utf8').replace('1925,3.65', '1925,3.6S'));
    const { code, out } = await ra(['check', file]);
    expect(code).toBe(3);
    expect(out).toContain(`${file}:4:6: warning:`);
    expect((await json(['check', file])).findings).toContainEqual(
      expect.objectContaining({ place: expect.objectContaining({ line: 4 }) }),
    );
    expect((await ra([file])).out).toContain('line 4');
    expect(await ra(['check', pirie])).toMatchObject({
      code: 0,
      out: expect.stringContaining('65 rows, no problems'),
    });
  });
});

describe('plug-ins', () => {
  it('add a subcommand with no change to the command', async () => {
    const plugin = ['--plugin', example('plugin')];
    expect((await ra(['list', ...plugin])).out).toContain('records');
    const file = write('records.csv', `x\n${[3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5].join('.5\n')}\n`);
    expect((await json(['records', file, ...plugin])).answers[0].estimate).toBe(4);
    const short = write('short.csv', 'x\n1.5\n2.5\n0.5\n');
    expect((await ra(['list', short, ...plugin])).out).toMatch(/records +\(Does not suit/);
  });

  it('run their tasks on threads of the bundled command', () => {
    const summary = (threads: string) =>
      JSON.parse(
        execFileSync(
          process.execPath,
          [script, ...probe, '--method', 'task', '--json', '--threads', threads],
          {
            encoding: 'utf8',
          },
        ),
      ).summary;
    expect([summary('1'), summary('2')]).toEqual(['main thread', 'worker thread']);
  });
});

describe('a terminal', () => {
  it('gets colour unless NO_COLOR is set', async () => {
    expect([true, false].map((isTerminal) => wantsColour(isTerminal, {}))).toEqual([true, false]);
    expect(wantsColour(true, { NO_COLOR: '1', FORCE_COLOR: '1' })).toBe(false);
    expect((await ra([pirie], { columns: 60 })).out).toContain('\u001b[1m');
  });

  it.each([
    [80, /█{12}░{12} {2}50% half/],
    [undefined, /^$/],
  ])('of width %s gets the right progress bar', (columns, expected) => {
    let [text, time] = ['', 0];
    const bar = progressBar(
      { write: async (part) => void (text += part), columns, colour: false },
      () => time,
    );
    bar.update(0.1, 'early');
    time = 1000;
    bar.update(0.5, 'half');
    expect(text).toMatch(expected);
    expect(text).not.toContain('early');
  });
});

it('studies rates as rises in basis points', async () => {
  const yields = Array.from({ length: 300 }, (_, i) => (i === 200 ? 4.5 : 4 + (i % 3) / 100).toFixed(2));
  const file = write('yields.csv', `x (%)\n${yields.join('\n')}\n`);
  const { answers, command } = await json(['overview', file, '--kind', 'rates']);
  // From 4.01% to 4.50%.
  expect(answers[0]).toMatchObject({ estimate: expect.closeTo(49, 6), unit: 'bp' });
  expect(command).toContain('--kind rates');
});

it('reads no part that is loaded on demand before it needs one', () => {
  const spy = write(
    'spy.cjs',
    "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));",
  );
  const parts = (...words: string[]) =>
    spawnSync(process.execPath, ['-r', spy, script, ...words], { encoding: 'utf8' }).stderr.match(
      /(?<=parts.)(?!rolldown).*/g,
    );
  expect(parts(danish)).toBeNull();
  expect(parts(danish, '--json')).toContain('drawing.js');
});

it('starts from its code cache, and without it if that is damaged', () => {
  const node = (...words: string[]) => execFileSync(process.execPath, words, { encoding: 'utf8' });
  const answer = () => node(script, 'records', pirie, '--plugin', example('plugin'));
  const uncached = answer();
  node(join(import.meta.dirname, '../scripts/write-code-cache.js'), path('dist'));
  expect(
    node(
      '-p',
      'require(process.argv[1]).loadBundle(process.argv[2]).cached',
      path('dist/code-cache.js'),
      path('dist'),
    ),
  ).toContain('true');
  expect(answer()).toBe(uncached);
  write(
    `dist/${readdirSync(path('dist')).find((name) => name.endsWith('.cache'))}`,
    'not bytecode '.repeat(99),
  );
  expect(answer()).toBe(uncached);
});
