import { afterAll, afterEach, beforeAll } from 'vitest';
import { Editor } from './editor.ts';
import { launch, WINDOW, type LaunchOptions } from './launch.ts';

/** One VS Code for a file of tests. Each test starts with no editor open, and a failure leaves a screenshot. */
export function useEditor(options: LaunchOptions = {}): () => Editor {
  let editor: Editor;
  beforeAll(async () => {
    editor = new Editor(await launch(options));
  });
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') await editor.screenshot(`failed-${task.name}`);
    await editor.page.setViewportSize(WINDOW);
    await editor.closeAll();
  });
  afterAll(() => editor?.session.close());
  return () => editor;
}
