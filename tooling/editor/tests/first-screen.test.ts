import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ra } from '../harness/commands.ts';
import { example } from '../harness/data.ts';
import { VSIX } from '../harness/launch.ts';
import { useEditor } from '../harness/use-editor.ts';

const editor = useEditor();

it('fits the tail of the Danish losses above 10', async () => {
  const preview = await editor().openPreview('danish.csv');
  await preview.selectTab('peaks');
  await preview.type('Threshold', '10');
  // R's evd::fpot gives 109 exceedances and a shape of 0.50.
  expect(await preview.answer('shape')).toMatch(/\b0\.50\b/);
  expect(await preview.answer('value-at-risk-0.99')).toMatch(/\b27\.3\b/);
  for (const theme of ['light', 'dark'] as const) {
    await editor().setTheme(theme, preview);
    await editor().screenshot(`danish-${theme}`);
  }
});

it.each(['port-pirie.csv', 'eu-indices.csv', 'rainfall-simulated.csv'])(
  'opens %s from the Explorer on the summary, with the answers of the command',
  async (file) => {
    await editor().menu(file, 'Open Risk Preview');
    const preview = await editor().preview(file);
    const report = JSON.parse(ra('summary', join(editor().session.folder, file), '--json'));
    expect(await preview.selectedTab()).toBe('summary');
    expect(await preview.answers()).toEqual(report.answers.map(({ text }) => text));
    expect(await preview.text()).toContain(report.data.description);
  },
);

it('corrects the column, the kind of data and the bad end', async () => {
  const preview = await editor().openPreview('eu-indices.csv');
  const reading = preview.frame.locator('.reading > p');
  await preview.field('Column').selectOption('FTSE');
  await expect.poll(() => reading.innerText()).toMatch(/prices.*FTSE.*Falls are/s);
  await preview.press('Study rises');
  expect(await reading.innerText()).toContain('Rises are');
  await preview.field('Kind of data').selectOption('measurements');
  await expect.poll(() => reading.innerText()).not.toContain('prices');
});

it('says why an analysis does not suit, and offers one that does', async () => {
  const preview = await editor().openPreview('port-pirie.csv');
  await preview.press(/^\d+ more…$/);
  await preview.selectTab('volatility');
  expect(await preview.frame.locator('[data-problem=unsuitable-data] p').innerText()).toMatch(/\w+ .*\./);
  expect(await preview.answers()).toEqual([]);
  await preview.press('Open Summary');
  expect(await preview.selectedTab()).toBe('summary');
});

it('opens from the palette, and follows unsaved edits', async () => {
  await editor().openText('port-pirie.csv');
  await editor().run('ra: Open Risk Preview');
  const preview = await editor().preview('port-pirie.csv');
  const description = () => preview.frame.locator('.reading strong').innerText();
  expect(await description()).toMatch(/^65 /);
  await editor().goTo('port-pirie.csv', 67);
  await editor().page.keyboard.type('1988,5.2');
  await expect.poll(description).toMatch(/^66 /);
  expect(readFileSync(join(editor().session.folder, 'port-pirie.csv'), 'utf8')).toBe(
    example('port-pirie.csv'),
  );
});

it('has a walkthrough that opens the bundled example', async () => {
  await editor().run('Welcome: Open Walkthrough...');
  await editor().pick('Find out how bad it can get').click();
  await editor().page.getByRole('button', { name: 'Open an Example', exact: true }).click();
  const preview = await editor().preview('rainfall-simulated.csv');
  expect((await preview.answers())[0]).toContain('mm');
});

it('is under 3 MB', () => {
  expect(statSync(VSIX).size).toBeLessThan(3e6);
});
