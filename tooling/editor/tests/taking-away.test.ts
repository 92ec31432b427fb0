import { existsSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { inShell, runProgram } from '../harness/commands.ts';
import { example } from '../harness/data.ts';
import { useEditor } from '../harness/use-editor.ts';

const HOSTILE = `=1+1<img src=x onerror="document.title='ran'"></svg><b>$(touch ran)\`\${x}`;
const FILE = "it's $(a) <b>.csv";
const rows = example('danish.csv')
  .trim()
  .split('\n')
  .slice(1)
  .map((line, i) => line.replace(',', `,${1 + (i % 17) / 8},`));
const editor = useEditor({
  files: { [FILE]: [`date,other,"${HOSTILE.replaceAll('"', '""')}"`, ...rows].join('\n') },
});

/** The preview of the column with the hostile name. */
async function open() {
  await editor().menu(FILE, 'Open Risk Preview');
  const preview = await editor().preview(FILE);
  await preview.field('Column').selectOption({ index: 2 });
  await preview.selectTab('peaks');
  await preview.type('Threshold', '10');
  return preview;
}

async function copy(preview, button, notice) {
  await preview.press(button);
  await preview.frame.getByText(notice).waitFor();
  return editor().clipboard();
}

async function save(preview, button, extension) {
  await preview.button(button).first().click();
  const path = await editor().acceptDialog(extension);
  await preview.frame.getByText(`Saved ${basename(path)}.`).waitFor();
  return readFileSync(path);
}

it('shows a hostile column name as text, under a policy that runs no other script', async () => {
  const preview = await open();
  expect(await preview.frame.locator('.reading strong').innerText()).toContain(HOSTILE);
  expect(await preview.frame.locator('.picture').first().textContent()).toContain('=1+1<img');
  expect(await preview.frame.locator('main img, main b').count()).toBe(0);
  const policy = await preview.frame
    .locator('meta[http-equiv=Content-Security-Policy]')
    .getAttribute('content');
  expect(policy).toMatch(/^default-src 'none';/);
  expect(policy).not.toMatch(/unsafe|connect-src/);
  await preview.frame.evaluate(() => {
    document.body.append(Object.assign(document.createElement('script'), { text: "document.title = 'ran'" }));
  });
  expect(await preview.frame.title()).toBe('Risk Preview');
  await editor().screenshot('hostile');
});

it('copies a command and a program that give the same numbers', async () => {
  const { folder } = editor().session;
  const preview = await open();
  const { answers } = JSON.parse(
    inShell(`${await copy(preview, 'Copy as command', 'Copied a command')} --json`, folder),
  );
  expect(answers.map(({ text }) => text)).toEqual(await preview.answers());
  expect(existsSync(join(folder, 'ran'))).toBe(false);
  const printed = runProgram(await copy(preview, 'Copy as TypeScript', 'Copied a program'));
  expect(answers.length).toBeGreaterThan(2);
  for (const { estimate = '' } of answers) expect(printed).toContain(String(estimate));
});

it('exports the report, a figure as SVG and PNG, and a table without formulas', async () => {
  const preview = await open();
  const html = String(await save(preview, 'Export report', '.html'));
  expect(html).toContain('27.3');
  expect(html).not.toMatch(/<img|<script/);
  const svg = String(await save(preview, /as SVG$/, '.svg'));
  expect(svg).toMatch(/^<svg xmlns=.*=1\+1&lt;img/s);
  const png = await save(preview, /as PNG$/, '.png');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 1600]);
  await preview.selectTab('overview');
  const csv = String(await save(preview, /highest.* as CSV$/i, '.csv'));
  expect(csv).toContain("'=1+1");
  expect(csv).not.toMatch(/(^|,)"?=/m);
});

it('asks before it replaces a file, and never replaces the data, under any name', async () => {
  const { page, session } = editor();
  const [data, link, mine] = ['port-pirie.csv', 'link.html', 'mine.html'].map((name) =>
    join(session.folder, name),
  );
  symlinkSync(data, link);
  writeFileSync(mine, 'mine', { mode: 0o600 });
  const preview = await editor().openPreview('port-pirie.csv');
  async function exportOver(path) {
    await preview.button('Export report').click();
    await expect.poll(() => editor().input.inputValue()).toMatch(/port-pirie-.*\.html$/);
    await editor().input.fill(path);
    await editor().pick(basename(path)).waitFor();
    await editor().input.press('Enter');
    await page
      .getByText(/already exists/)
      .first()
      .waitFor();
    await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  }
  await exportOver(link);
  await preview.frame.getByText(/would overwrite the input/).waitFor();
  expect(readFileSync(data, 'utf8')).toBe(example('port-pirie.csv'));
  await exportOver(mine);
  await preview.frame.getByText('Saved mine.html.').waitFor();
  expect([readFileSync(mine, 'utf8').slice(0, 9), statSync(mine).mode & 0o777]).toEqual(['<!doctype', 0o600]);
});

it('takes a second file from a dialog, names it in the command, and follows it', async () => {
  await editor().menu('eu-indices.csv', 'Open Risk Preview');
  const preview = await editor().preview('eu-indices.csv');
  await preview.selectTab('portfolio');
  const before = await preview.answers();
  await preview.field('Positions file').click();
  await editor().pick('eu-positions.json').click();
  await expect.poll(() => preview.answers()).not.toEqual(before);
  await preview.settled();
  const command = await copy(preview, 'Copy as command', 'Copied a command');
  expect(command).toMatch(/--positions .*eu-positions\.json/);
  const { answers } = JSON.parse(inShell(`${command} --json`, editor().session.folder));
  const held = await preview.answers();
  expect(answers.map(({ text }) => text)).toEqual(held);
  const edited = example('eu-positions.json').replace('500000', '900000');
  writeFileSync(join(editor().session.folder, 'eu-positions.json'), edited);
  await expect.poll(() => preview.answers()).not.toEqual(held);
});
