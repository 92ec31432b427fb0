import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { example, rainfallCsv } from '../harness/data.ts';
import { toParquet, toWorkbook } from '../harness/formats.ts';
import { useEditor } from '../harness/use-editor.ts';

const levels = example('port-pirie.csv');
const editor = useEditor({
  files: {
    'levels.xlsx': toWorkbook({ Levels: levels, Indices: example('eu-indices.csv') }),
    'levels.parquet': toParquet(levels),
    'levels.csv.gz': gzipSync(levels),
    'latin.csv': Buffer.from(levels.replace('sea level', 'höhe'), 'latin1'),
    'passing.csv': levels,
    'typing.csv': levels,
    'before.csv': levels,
    // Over the 50 MB that VS Code hands to extensions.
    'large.csv': rainfallCsv(2_600_000),
  },
});

const description = (preview) => preview.frame.locator('.reading strong').innerText();

async function openFromMenu(name) {
  await editor().menu(name, 'Open Risk Preview');
  return editor().preview(name);
}

async function openWith(name) {
  await editor().menu(name, 'Open With...');
  await editor().pick('Risk Preview').click();
  return editor().preview(name);
}

it('gives the same answers for a workbook and a Parquet file through Open With, and for gzip', async () => {
  const expected = await (await openFromMenu('port-pirie.csv')).answers();
  expect(expected.length).toBeGreaterThan(1);
  expect(await (await openFromMenu('levels.csv.gz')).answers()).toEqual(expected);
  expect(await (await openWith('levels.parquet')).answers()).toEqual(expected);
  const workbook = await openWith('levels.xlsx');
  expect(await workbook.answers()).toEqual(expected);
  await workbook.field('Sheet').selectOption('Indices');
  await expect.poll(() => description(workbook)).toContain('DAX');
});

it('reads a file that the editor decodes wrongly from its bytes', async () => {
  const preview = await editor().openPreview('latin.csv');
  expect(await description(preview)).toContain('höhe');
  appendFileSync(join(editor().session.folder, 'latin.csv'), '1988,4.1\n');
  await expect.poll(() => description(preview)).toMatch(/^66 .*höhe/);
});

it('waits calmly for a deleted file, and returns with it', async () => {
  const path = join(editor().session.folder, 'passing.csv');
  const preview = await openFromMenu('passing.csv');
  rmSync(path);
  await expect.poll(() => preview.text()).toContain('moved or deleted');
  expect(await preview.answers()).toEqual([]);
  writeFileSync(path, `${levels}1988,4.1\n`);
  await expect.poll(() => preview.text()).toMatch(/\b66 /);
});

it('waits calmly for a half-typed file', async () => {
  const { keyboard } = editor().page;
  const preview = await editor().openPreview('typing.csv');
  const before = await preview.answers();
  await editor().goTo('typing.csv', 1);
  await keyboard.press('Control+A');
  await keyboard.insertText('year,le');
  await preview.frame.locator('[data-problem]').waitFor();
  expect(await preview.answers()).toEqual([]);
  await editor().screenshot('half-typed');
  await editor().run('File: Revert File');
  await expect.poll(() => preview.answers()).toEqual(before);
  expect(await editor().page.locator('.notification-toast .codicon-error').count()).toBe(0);
});

it("does not give a new untitled file the last one's choices", async () => {
  async function openUntitled() {
    await editor().run('File: New Untitled Text File');
    await editor().page.locator('.monaco-editor.focused[data-uri^="untitled:"]').waitFor();
    await editor().page.keyboard.insertText(levels);
    await editor().run('ra: Open Risk Preview');
    return editor().preview('Untitled-1');
  }
  await (await openUntitled()).selectTab('overview');
  await editor().closeAll();
  expect(await (await openUntitled()).selectedTab()).toBe('summary');
});

it('keeps the choices of a file that is renamed', async () => {
  const { page } = editor();
  await (await openFromMenu('before.csv')).selectTab('overview');
  await editor().closeAll();
  await editor().menu('before.csv', 'Rename...');
  await page.locator('.explorer-folders-view input').fill('after.csv');
  await page.keyboard.press('Enter');
  expect(await (await openFromMenu('after.csv')).selectedTab()).toBe('overview');
});

it('previews a file that is too big to be handed to extensions', async () => {
  const preview = await openFromMenu('large.csv');
  expect(await description(preview)).toContain('2,600,000');
  expect((await preview.answers()).length).toBeGreaterThan(1);
});

it('keeps several previews apart, and remembers their choices across a reload', async () => {
  const danish = await openFromMenu('danish.csv');
  await danish.selectTab('peaks');
  await danish.type('Threshold', '10');
  const answers = await danish.answers();
  const indices = await openFromMenu('eu-indices.csv');
  await indices.selectTab('overview');
  await indices.field('Column').selectOption('CAC');
  await expect.poll(() => description(indices)).toContain('CAC');
  expect(await danish.answers()).toEqual(answers);

  await editor().reload();
  const restored = await editor().preview('eu-indices.csv');
  expect(await description(restored)).toContain('CAC');
  expect(await restored.selectedTab()).toBe('overview');
  await editor().closeAll();
  expect(await (await openFromMenu('danish.csv')).answers()).toEqual(answers);
});
