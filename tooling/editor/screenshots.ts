// Takes the screenshots of the extension's README. Run after a build: npx tsx tooling/editor/screenshots.ts
import { join } from 'node:path';
import { Editor } from './harness/editor.ts';
import { launch, ROOT } from './harness/launch.ts';

const editor = new Editor(await launch());
const { page } = editor;

async function save(name: string): Promise<void> {
  await page.mouse.move(0, 0);
  await page.screenshot({ path: join(ROOT, 'apps/vscode/media', name) });
}

try {
  const rainfall = await editor.openPreview('rainfall-simulated.csv');
  await save('first-screen.png');
  await editor.setTheme('light', rainfall);
  await editor.closeAll();

  await editor.menu('danish.csv', 'Open Risk Preview');
  const losses = await editor.preview('danish.csv');
  await losses.selectTab('peaks');
  await losses.type('Threshold', '10');
  await losses.press('Pin this fit');
  await losses.type('Threshold', '20');
  await losses.frame.evaluate(() => scrollTo(0, 0));
  await save('comparison.png');
} finally {
  await editor.session.close();
}
