import { expect, it } from 'vitest';
import { overflowing, seriousViolations } from '../harness/accessibility.ts';
import { THEMES } from '../harness/editor.ts';
import { useEditor } from '../harness/use-editor.ts';

const trials = Array.from({ length: 40 }, (_, i) => `${50 + i},${(i * 7) % 40 > i ? 1 : 0}`);
const editor = useEditor({ files: { 'trials.csv': ['temperature,failure', ...trials].join('\n') } });

async function openNarrow(name) {
  await editor().menu(name, 'Open Risk Preview');
  const preview = await editor().preview(name);
  await editor().resize(preview, 400, 1000);
  return preview;
}

it('fits 400 pixels with no serious accessibility fault, on the first screen of every analysis', async () => {
  const seen = new Set();
  for (const file of ['port-pirie.csv', 'danish.csv', 'air-passengers.csv', 'eu-indices.csv', 'trials.csv']) {
    const preview = await openNarrow(file);
    for (const analysis of await preview.tabs('[role=tab]:not(.unsuited)')) {
      if (seen.has(analysis)) continue;
      seen.add(analysis);
      await preview.selectTab(analysis);
      expect.soft(await preview.frame.locator('[data-problem]').allInnerTexts(), analysis).toEqual([]);
      await expect.poll(() => overflowing(preview), { message: analysis }).toEqual([]);
      expect.soft(await seriousViolations(preview), analysis).toEqual([]);
      await editor().screenshot(`narrow-${analysis}`);
    }
    await editor().closeAll();
  }
  await openNarrow('trials.csv').then(async (preview) => {
    await preview.press(/^\d+ more…$/);
    expect([...seen].sort()).toEqual((await preview.tabs()).sort());
  });
}, 900_000);

it.each(Object.keys(THEMES))('takes its colours from the %s theme, legibly', async (theme) => {
  const preview = await openNarrow('bmw-returns.csv');
  await preview.selectTab('peaks');
  await editor().setTheme(theme, preview);
  const label = preview.frame.locator('.picture text.ra-fill-text, .picture .ra-fill-text text').first();
  const editorText = await preview.frame.evaluate(() => getComputedStyle(document.body).color);
  expect(await label.evaluate((text) => getComputedStyle(text).fill)).toBe(editorText);
  await editor().screenshot(`theme-${theme}`);
  await preview.press('Pin this fit');
  await preview.press('More');
  expect(await seriousViolations(preview)).toEqual([]);
});
