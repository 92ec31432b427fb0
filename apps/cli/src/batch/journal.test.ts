import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Journal } from './journal.ts';

test('rows come back whole, whether they straddle a block or outgrow it', () => {
  const folder = mkdtempSync(join(tmpdir(), 'ra-journal-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const texts = [5, 30_000, 1, 200_000, 21_845, 65_536, 7].map((n) =>
    JSON.stringify({ text: '€'.repeat(n) }),
  );
  const job = { current: 'new', firstRelease: 'old' };
  const journal = new Journal(join(folder, 'journal'), job, false);
  const rows = texts.map((json) => ({ json, failed: false }));
  journal.append({ position: { file: 0, series: 0 }, total: rows.length, rows });
  journal.close();

  const resumed = new Journal(journal.path, job, true);
  onTestFinished(() => resumed.close());
  expect(resumed.next).toEqual({ file: 0, series: rows.length });
  expect([...resumed.entries()].map(({ json }) => json)).toEqual(texts);
});
