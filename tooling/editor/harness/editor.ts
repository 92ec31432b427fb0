import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Frame, Locator, Page } from 'playwright-core';
import { PATIENCE_MS, type Session } from './launch.ts';
import { Preview } from './preview.ts';

const SCREENSHOTS = fileURLToPath(new URL('../out/screenshots/', import.meta.url));

export const THEMES = {
  dark: 'Default Dark Modern',
  light: 'Default Light Modern',
  'high-contrast': 'Default High Contrast',
  'high-contrast-light': 'Default High Contrast Light',
} as const;

/** Tries until `attempt` gives something. One that throws is tried again. */
async function until<Value>(what: string, attempt: () => Promise<Value | false | undefined>): Promise<Value> {
  let cause: unknown;
  for (const start = Date.now(); Date.now() - start < PATIENCE_MS;) {
    const value = await attempt().catch((error: unknown) => void (cause = error));
    if (value) return value;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  throw new Error(`Gave up waiting for ${what}.`, { cause });
}

/** For one try within `until`. */
const BRIEFLY = { timeout: 4000 };

/** VS Code, worked as a person would. */
export class Editor {
  readonly session: Session;
  readonly page: Page;

  constructor(session: Session) {
    this.session = session;
    this.page = session.page;
  }

  /** The input of the palette, and of the dialogs that open and save files. */
  get input(): Locator {
    return this.page.locator('.quick-input-widget input[type=text]');
  }

  /** The entry of a quick pick that has exactly this title. */
  pick(title: string | RegExp): Locator {
    const label = this.page.locator('.label-name').getByText(title, { exact: true });
    return this.page.locator('.quick-input-list .monaco-list-row').filter({ has: label }).first();
  }

  /** Finds a command in the palette, ready to be clicked. An extension's commands take a moment to appear. */
  findCommand(title: string): Promise<Locator> {
    return until(`the command ${title}`, async () => {
      await this.page.keyboard.press('F1');
      await this.input.fill(`>${title}`, BRIEFLY);
      await this.pick(title).waitFor(BRIEFLY);
      return this.pick(title);
    });
  }

  async run(title: string): Promise<void> {
    await until(`${title} to run`, async () => {
      await (await this.findCommand(title)).click(BRIEFLY);
      return true;
    });
  }

  file(name: string): Locator {
    return this.page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true });
  }

  /** The Explorer deals its rows out anew when a file appears, so a click can land on another file's. */
  async #hits(name: string): Promise<void> {
    await this.file(name).and(this.page.locator('.focused')).waitFor(BRIEFLY);
  }

  async openText(name: string): Promise<void> {
    await until(`a click on ${name}`, async () => {
      await this.file(name).dblclick();
      await this.#hits(name);
      return true;
    });
    await this.text(name).locator('.view-line').first().waitFor();
  }

  /** The text editor of a file. */
  text(name: string): Locator {
    return this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${encodeURIComponent(name)}"]`);
  }

  /** Chooses from a file's menu in the Explorer. */
  async menu(name: string, item: string): Promise<void> {
    await until(`${item} in the menu of ${name}`, async () => {
      await this.page.keyboard.press('Escape');
      await this.file(name).click({ button: 'right' });
      // A menu ignores clicks in its first moments, but not the keyboard.
      await this.page.getByRole('menuitem', { name: item }).hover(BRIEFLY);
      await this.#hits(name);
      await this.page.keyboard.press('Enter');
      return true;
    });
  }

  /** Opens a file's text, and its preview by the button in the title bar. */
  async openPreview(name: string): Promise<Preview> {
    await this.openText(name);
    const group = this.page.locator('.editor-group-container').filter({ has: this.text(name) });
    await group.getByRole('button', { name: 'Open Risk Preview' }).click();
    return this.preview(name);
  }

  /** The page of a file's preview, as soon as it exists. */
  previewFrame(name: string): Promise<Frame> {
    return until(`the preview of ${name}`, async () => {
      for (const frame of this.page.frames().filter((other) => other.parentFrame()?.parentFrame())) {
        const uri = await frame.evaluate(() => document.querySelector('main') && document.body.dataset.uri);
        const isShown = (await (await frame.frameElement()).getAttribute('id')) === 'active-frame';
        if (isShown && uri && decodeURIComponent(uri).split(/[/:]/).at(-1) === name) return frame;
      }
      return undefined;
    });
  }

  /** A file's preview, once it has done its work. */
  async preview(name: string): Promise<Preview> {
    const preview = new Preview(await this.previewFrame(name));
    await preview.settled();
    return preview;
  }

  /** Puts the cursor at a place in a file's text. */
  async goTo(name: string, line: number, column = 1): Promise<void> {
    await this.text(name)
      .locator('.view-lines')
      .click({ position: { x: 5, y: 5 }, force: true });
    await this.run('Go to Line/Column...');
    await this.input.fill(`:${line}:${column}`);
    await this.page.keyboard.press('Enter');
    await until('the cursor to move', async () => (await this.cursor()).startsWith(`Ln ${line},`));
  }

  cursor(): Promise<string> {
    return this.page.locator('[id="status.editor.selection"]').innerText();
  }

  /** Accepts the name that the dialog for saving suggests, and gives that path. */
  async acceptDialog(extension: string): Promise<string> {
    const path = await until('the dialog', async () => {
      const suggested = await this.input.inputValue(BRIEFLY);
      return suggested.endsWith(extension) && (await this.input.isVisible()) && suggested;
    });
    await until('the dialog to close', async () => {
      if (await this.input.isVisible()) await this.input.press('Enter', BRIEFLY);
      await this.input.waitFor({ state: 'hidden', ...BRIEFLY });
      return true;
    });
    return path;
  }

  async reload(): Promise<void> {
    const command = await this.findCommand('Developer: Reload Window');
    await Promise.all([this.page.waitForEvent('load'), command.click()]);
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Closes every editor, and drops unsaved edits. */
  async closeAll(): Promise<void> {
    const tabs = this.page.locator('.tabs-container .tab');
    await until('the editors to close', async () => {
      const before = await tabs.count();
      if (before === 0) return true;
      const dirty = tabs.and(this.page.locator('.dirty'));
      if ((await dirty.count()) > 0) {
        await dirty.first().click(BRIEFLY);
        await this.run('View: Revert and Close Editor');
      } else await this.run('View: Close All Editor Groups');
      await tabs.nth(before - 1).waitFor({ state: 'detached', ...BRIEFLY });
      return false;
    });
  }

  async setTheme(theme: keyof typeof THEMES, preview: Preview): Promise<void> {
    await until(`the ${theme} theme`, async () => {
      this.session.configure({ 'workbench.colorTheme': THEMES[theme] });
      await preview.frame.locator(`body[data-ra-theme="${theme}"]`).waitFor(BRIEFLY);
      return true;
    });
  }

  /** Sizes the window so that a preview, alone in the editor area, has this many pixels. */
  async resize(preview: Preview, width: number, height: number): Promise<void> {
    await until('the preview to take its size', async () => {
      const inner = await preview.frame.evaluate(() => innerWidth);
      const outer = this.page.viewportSize()?.width ?? 0;
      await this.page.setViewportSize({ width: outer + width - inner, height });
      await preview.frame.waitForFunction((wanted) => innerWidth === wanted, width, BRIEFLY);
      return true;
    });
  }

  async screenshot(name: string): Promise<void> {
    mkdirSync(SCREENSHOTS, { recursive: true });
    await this.page.screenshot({ path: `${SCREENSHOTS}${name.replace(/[^\w-]+/g, '-')}.png` });
  }
}
