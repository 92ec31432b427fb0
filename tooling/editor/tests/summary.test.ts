import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ra } from '../harness/commands.ts';
import { useEditor } from '../harness/use-editor.ts';

const editor = useEditor();
const reportOf = (analysis, file, ...flags) =>
  JSON.parse(ra(analysis, join(editor().session.folder, file), ...flags, '--json'));

it('opens on the summary, with its verdict above the plots, and leads to the method behind it', async () => {
  const preview = await editor().openPreview('rainfall-simulated.csv');
  const { answers, verdict, source } = reportOf('summary', 'rainfall-simulated.csv');
  expect((await preview.tabs())[0]).toBe('summary');
  expect(await preview.frame.locator('.verdict').innerText()).toContain(verdict.text);
  await editor().screenshot('summary');
  await preview.boxOf(preview.figure('methods'));
  await preview.figure('methods').locator('.picture > svg').waitFor();
  await editor().screenshot('summary-methods');

  await preview.press(/^Open in /);
  expect(await preview.selectedTab()).toBe(source.analysis);
  expect(await preview.answers()).toContain(answers[0].text);
  expect(await preview.frame.locator('.relation').innerText()).toContain("this is the summary's headline");
});

it('relates another tab to the headline, also after a change, and ticks only what is sound', async () => {
  const preview = await editor().openPreview('bmw-returns.csv');
  await preview.selectTab('peaks');
  const relation = () => preview.frame.locator('.relation').innerText();
  expect(await relation()).toBe(reportOf('peaks', 'bmw-returns.csv').headline.text);
  await preview.type('Threshold', '1.5');
  const { headline, verdict } = reportOf('peaks', 'bmw-returns.csv', '--threshold', '1.5');
  expect(await relation()).toBe(headline.text);
  expect(await preview.frame.locator('.verdict').getAttribute('data-grade')).toBe(verdict.grade);
  expect(await preview.text()).not.toContain('✓');
  await editor().screenshot('relation');
});

it('returns to the summary when a button leaves data that the tab does not suit', async () => {
  const preview = await editor().openPreview('port-pirie.csv');
  await preview.selectTab('maxima');
  await preview.frame
    .locator('.doubts details')
    .last()
    .evaluate((notes) => (notes.open = true));
  await preview.press('Study as measurements');
  await expect.poll(() => preview.selectedTab()).toBe('summary');
  expect(await preview.text()).toContain('no longer suits');
});
