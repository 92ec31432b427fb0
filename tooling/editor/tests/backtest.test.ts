import { expect, it } from 'vitest';
import { seriousViolations } from '../harness/accessibility.ts';
import { useEditor } from '../harness/use-editor.ts';

const editor = useEditor();

/** Notes each state that the page passes through, because a look from outside could miss one. */
const RECORD = `
  globalThis.states = [];
  new MutationObserver(() => {
    const main = document.querySelector('main');
    states.push({
      busy: main.ariaBusy === 'true',
      stale: main.classList.contains('stale'),
      summary: document.querySelector('.summary')?.textContent,
      rows: document.querySelector('[data-table] tbody')?.rows.length ?? 0,
      progress: document.querySelector('progress')?.position ?? -1,
      table: document.querySelector('[data-table] tbody')?.textContent,
    });
  }).observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });`;

it('shows rows as they finish, with progress, and a change of option cancels the run', async () => {
  await editor().menu('bmw-returns.csv', 'Open Risk Preview');
  const preview = await editor().preview('bmw-returns.csv');
  const { frame } = preview;
  const states = () => frame.evaluate('states');
  await frame.locator('#tab-backtest').click();
  await frame.evaluate(RECORD);
  await expect
    .poll(async () => (await states()).some(({ busy, rows, progress }) => busy && rows > 0 && progress > 0))
    .toBe(true);

  await preview.type('Most values to test on', '300');
  const all = await states();
  const change = all.findIndex(({ stale, rows }) => stale && rows > 0);
  const [before, after] = [all.slice(0, change), all.slice(change)];
  const last = all.at(-1);
  // The first run never finished, and nothing of it came after the change.
  expect(before.filter(({ busy, rows }) => !busy || rows === last.rows)).toEqual([]);
  expect(new Set(after.filter(({ stale }) => stale).map(({ table }) => table)).size).toBe(1);
  expect(last).toMatchObject({ busy: false, summary: expect.stringMatching(/\b300\b/) });
  const counts = after.filter(({ stale }) => !stale).map(({ rows }) => rows);
  expect(counts).toEqual(counts.toSorted((a, b) => a - b));
  expect(new Set(counts).size).toBeGreaterThan(2);
  expect(await seriousViolations(preview)).toEqual([]);
  await editor().screenshot('backtest');
});
