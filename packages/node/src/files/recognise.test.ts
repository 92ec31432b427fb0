import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { isReplaceable } from '../internal.ts';

/** Outputs of ra 0.1.0, byte for byte. */
const RELEASE = join(import.meta.dirname, '../testing/first-release');
const EXAMPLES = join(import.meta.dirname, '../../../../examples');
const released = (name: string) => readFileSync(join(RELEASE, `${name}.txt`), 'utf8');

const folder = mkdtempSync(join(tmpdir(), 'ra-recognise-'));
afterAll(() => rmSync(folder, { recursive: true }));

function judge(content: string | Uint8Array) {
  writeFileSync(join(folder, 'file'), content);
  return isReplaceable(join(folder, 'file'));
}

it.each(['report.html', 'index.html', 'figure.svg', 'rows.csv', 'rows.jsonl', 'report.json'])(
  'knows the %s of the first release, but not once something is added to it',
  (name) => {
    expect(judge(released(name))).toBe(true);
    expect(judge(`${released(name)}Checked against the gauge book.\n`)).toBe(false);
    expect(judge(`Draft\n${released(name)}`)).toBe(false);
  },
);

it('knows rows whichever of them comes first', () => {
  const rows = released('rows.jsonl').trimEnd().split('\n');
  expect(judge(`${rows.toReversed().join('\n')}\n`)).toBe(true);
});

it('takes an empty file for replaceable, and neither a folder nor a blank line', () => {
  expect([judge(''), isReplaceable(folder), judge('\n')]).toEqual([true, false, false]);
});

it.each([
  ['a table with like names', 'file,group,column,status,kind,count\na.csv,north,flow,ok,peak,1\n'],
  ['rows with a column of notes', released('rows.csv').replaceAll('\n', ',note\n')],
  ['rows that a spreadsheet has saved', `\ufeff${released('rows.csv').replaceAll('\n', '\r\n')}`],
  ['versioned JSON', '{"version":1,"analysis":"mine","title":"Notes"}\n'],
  ['a log of jobs', '{"version":1,"analysis":"maxima","file":"a.csv","status":"ok","by":{"name":"x"}}\n'],
  [
    'a page',
    '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">\n<title>ra</title></head><body><main></main></body></html>\n',
  ],
  ['a page around a figure', `<!doctype html>\n<main>${released('figure.svg')}</main></body></html>\n`],
  ['a drawing', '<svg xmlns="http://www.w3.org/2000/svg" class="logo" ></svg>'],
  ['an archive', Uint8Array.of(0x50, 0x4b, 3, 4, 0, 0)],
])("does not take %s for ra's own", (_, content) => {
  expect(judge(content)).toBe(false);
});

it('takes no example for an output', () => {
  expect(readdirSync(EXAMPLES).filter((name) => isReplaceable(join(EXAMPLES, name)))).toEqual([]);
});
