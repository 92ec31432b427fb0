import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { example } from '../harness/data.ts';
import { useEditor } from '../harness/use-editor.ts';

const clean = example('port-pirie.csv');
const coded = clean.replace('1925,3.65', '1925,-999');
const ambiguous = [
  'date,flow',
  ...Array.from(
    { length: 60 },
    (_, i) => `0${1 + (i % 9)}/0${1 + ((i * 4) % 7)}/${1950 + i},${20 + ((i * 37) % 53)}`,
  ),
];

const editor = useEditor({
  files: { 'coded.csv': coded, 'unseen.csv': coded, 'dates.csv': ambiguous.join('\n') },
});

const squiggles = (name) => editor().text(name).locator('[class*="squiggly-"]');

it('marks a missing-value code on its cell and in the Problems panel, and fixes it when asked', async () => {
  const { page, session } = editor();
  await editor().openPreview('coded.csv');
  await squiggles('coded.csv').first().waitFor();
  await editor().run('View: Focus Problems');
  const problem = page.locator('.markers-panel .monaco-list-row').filter({ hasText: '-999' });
  expect(await problem.innerText()).toMatch(/Ln 4, Col 6/);
  await editor().screenshot('problem');

  await editor().goTo('coded.csv', 4, 7);
  await editor().run('Quick Fix...');
  await page.locator('.action-widget .monaco-list-row').filter({ hasText: 'Replace with NA' }).waitFor();
  await page.keyboard.press('Enter');
  await expect.poll(() => editor().text('coded.csv').innerText()).toContain('1925,NA');
  await problem.waitFor({ state: 'detached' });
  expect(readFileSync(join(session.folder, 'coded.csv'), 'utf8')).toBe(coded);
  await editor().run('View: Toggle Panel Visibility');
});

it("shows a value's rank and return period on hover", async () => {
  await editor().openPreview('port-pirie.csv');
  // 1934 has the record, 4.69 m.
  await editor().goTo('port-pirie.csv', 13, 7);
  await editor().run('Show or Focus Hover');
  const hover = editor().text('port-pirie.csv').locator('.monaco-hover:not(.hidden)');
  await expect.poll(() => hover.innerText()).toMatch(/Rank\s1\sof\s65/);
  // R's evd::fgev gives 4.69 m as the 100-year level.
  expect(await hover.innerText()).toMatch(/\b10[01]\syears/);
  await editor().screenshot('hover');
});

it('asks which order ambiguous dates are in, with two buttons', async () => {
  const preview = await editor().openPreview('dates.csv');
  const question = preview.frame.locator('[data-problem=ambiguous-dates]');
  expect(await question.locator('button.primary').count()).toBe(2);
  await squiggles('dates.csv').first().waitFor();
  await editor().screenshot('question');
  await preview.press(/day/i);
  expect(await preview.frame.locator('.reading strong').innerText()).toMatch(/^60 /);
  await editor().text('dates.csv').locator('.squiggly-error').waitFor({ state: 'detached' });
});

it('speaks only about previewed files, unless set to always or never', async () => {
  await editor().openText('unseen.csv');
  await editor().openText('coded.csv');
  await editor().run('ra: Open Risk Preview');
  // Files are checked in turn, so by now the one that was opened first would have been.
  await squiggles('coded.csv').first().waitFor();
  const warnings = () => editor().page.locator('[id="status.problems"]').innerText();
  await expect.poll(warnings).toMatch(/0\s+1\b/);
  editor().session.configure({ 'ra.diagnostics': 'always' });
  await expect.poll(warnings).toMatch(/0\s+2\b/);
  editor().session.configure({ 'ra.diagnostics': 'never' });
  await expect.poll(warnings).toMatch(/0\s+0\s*$/);
});
