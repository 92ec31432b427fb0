import { expect, it } from 'vitest';
import { useEditor } from '../harness/use-editor.ts';

const rows = Array.from({ length: 60 }, (_, i) =>
  [1950 + i, (50 + 9 * Math.sin(i * i)).toFixed(2), (20 + 4 * Math.cos(i * i)).toFixed(2)].join(),
);
const editor = useEditor({ files: { 'open.csv': `year,alpha,beta\n${rows.join('\n')}\n` } });

it('puts an open choice of column above the numbers, with a button that settles it', async () => {
  const preview = await editor().openPreview('open.csv');
  const question = preview.frame.locator('.questions');
  const [above, below] = await Promise.all(
    [question, preview.frame.locator('.answer').first()].map((part) => part.boundingBox()),
  );
  expect(above.y + above.height).toBeLessThanOrEqual(below.y);
  expect(await preview.frame.locator('.verdict').innerText()).toMatch(/^(⚠ Caution|✗ Unreliable)/);
  await editor().screenshot('question');
  await question.getByRole('button', { name: /beta/ }).click();
  await expect.poll(() => preview.frame.locator('.reading strong').innerText()).toContain('beta');
  await preview.settled();
  expect(await question.getByRole('button', { name: /alpha/ }).count()).toBe(0);
});
