import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Checker } from './checker.ts';

const URI = 'file:///flow.csv';
const at = (column) => ({ line: 3, column });
const finding = {
  code: 'missing-code',
  severity: 'warning',
  message: 'Not data.',
  place: { ...at(6), length: 4 },
  fix: { label: 'Replace with NA', edits: [{ start: at(6), end: at(10), text: 'NA' }] },
};
const range = { start: { line: 2, character: 5 }, end: { line: 2, character: 9 } };

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

async function open(uri, diagnostics, previewed) {
  const published = [];
  const documents = new Map([[uri, { version: 7 }]]);
  const release = vi.fn();
  const checker = new Checker({
    connection: { sendDiagnostics: (params) => published.push(...params.diagnostics) },
    documents,
    release,
    hasPreview: () => false,
    settings: { diagnostics, previewed: previewed ? { [uri]: {} } : {} },
    engine: () => ({ run: async () => ({ result: [finding] }) }),
  });
  checker.schedule(uri);
  await vi.runAllTimersAsync();
  return { checker, published, documents, release };
}

it.each([
  ['previewed', URI, true, 1],
  ['previewed', URI, false, 0],
  ['always', URI, false, 1],
  ['always', 'file:///package.json', false, 0],
  ['never', URI, true, 0],
])('with the setting %s, %s (previewed: %s) has %i problems', async (setting, uri, previewed, count) => {
  expect((await open(uri, setting, previewed)).published).toHaveLength(count);
});

it('marks the cell, and offers its fix only for the text that was checked', async () => {
  const { checker, published } = await open(URI, 'previewed', true);
  expect(published[0].range).toEqual(range);
  const fixes = () => checker.quickFixes({ textDocument: { uri: URI }, range });
  expect(fixes()[0].edit.documentChanges).toEqual([
    { textDocument: { uri: URI, version: 7 }, edits: [{ range, newText: 'NA' }] },
  ]);
  checker.schedule(URI);
  expect(fixes()).toEqual([]);
});

it('lets go of its engine when the last checked file closes, and not before', async () => {
  const { checker, documents, release } = await open(URI, 'previewed', true);
  checker.schedule('file:///notes.txt');
  expect(release).not.toHaveBeenCalled();
  documents.delete(URI);
  checker.schedule(URI);
  expect(release).toHaveBeenCalledOnce();
});
