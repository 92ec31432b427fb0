import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { changedReports, writeReports } from './compare.ts';
import { reportEntries } from './declarations.ts';
import { shapeOf } from './shape.ts';

const folder = mkdtempSync(join(tmpdir(), 'ra-api-'));
afterAll(() => rmSync(folder, { recursive: true }));

function report({ hidden = 'number', body = '1', comment = '/** Fits. */' } = {}) {
  writeFileSync(join(folder, 'hidden.ts'), `export interface Hidden { level: ${hidden} }`);
  writeFileSync(
    join(folder, 'index.ts'),
    `import type { Hidden } from './hidden.ts';\n${comment}\nexport function fit(options: Hidden): number { return ${body}; }`,
  );
  return reportEntries([{ specifier: 'sample', source: join(folder, 'index.ts') }])[0];
}

it('reports a change to a type that is not exported, but none to a body or a comment', () => {
  const { text } = report();
  expect(text).toContain('export function fit(options: Hidden): number;');
  expect(report({ hidden: 'string' }).text).not.toBe(text);
  expect(report({ body: '2', comment: '/** Other words. */' }).text).toBe(text);
});

it('names an export without a doc comment', () => {
  expect(report().undocumented).toEqual([]);
  expect(report({ comment: '// Fits.' }).undocumented).toEqual(['fit']);
});

it('finds reports that are new, changed or gone', () => {
  const stored = join(folder, 'reports');
  writeReports(stored, { same: 'a', changed: 'b', gone: 'c' });
  expect(changedReports(stored, { same: 'a', changed: 'B', added: 'd' })).toEqual([
    'added',
    'changed',
    'gone',
  ]);
});

it('describes JSON by its paths and types, not its values', () => {
  expect(
    shapeOf([{ answers: [{ upper: 1 }, { upper: 'Infinity' }, { upper: null }] }, { chosen: { a: 1 } }]),
  ).toEqual(['answers: array', 'answers[].upper: null | number', 'answers[]: object', 'chosen: object']);
});
