import type { Frame, Locator } from 'playwright-core';

/** One preview's page. */
export class Preview {
  readonly frame: Frame;

  constructor(frame: Frame) {
    this.frame = frame;
  }

  /** Waits until no work is running. */
  async settled(): Promise<void> {
    await this.frame.locator('main[aria-busy="false"]:not(:has(.pending))').waitFor();
  }

  text(): Promise<string> {
    return this.frame.locator('body').innerText();
  }

  button(name: string | RegExp): Locator {
    return this.frame.getByRole('button', { name, exact: true });
  }

  async press(name: string | RegExp): Promise<void> {
    await this.button(name).first().click();
    await this.settled();
  }

  field(label: string): Locator {
    return this.frame.locator('.fields').getByLabel(label, { exact: true });
  }

  async type(label: string, text: string): Promise<void> {
    await this.field(label).fill(text);
    await this.field(label).press('Enter');
    await this.settled();
  }

  /** The ids of the analyses, in the order of their tabs. */
  tabs(selector = '[role=tab]'): Promise<string[]> {
    return this.frame.locator(selector).evaluateAll((tabs) => tabs.map(({ id }) => id.replace('tab-', '')));
  }

  async selectedTab(): Promise<string> {
    return (await this.tabs('[role=tab][aria-selected=true]'))[0];
  }

  async selectTab(analysis: string): Promise<void> {
    await this.frame.locator(`#tab-${analysis}`).click();
    await this.settled();
  }

  /** The text of every answer. */
  answers(): Promise<string[]> {
    return this.frame.locator('.answer > p:last-child, .answers dd').allInnerTexts();
  }

  answer(id: string): Promise<string> {
    return this.frame.locator(`[data-answer="${id}"]`).innerText();
  }

  figure(id: string): Locator {
    return this.frame.locator(`[data-figure="${id}"]`);
  }

  /** Brings an element to the middle of the page, and gives its place in the window. */
  async boxOf(locator: Locator): Promise<{ x: number; y: number; width: number; height: number }> {
    await locator.evaluate((element) => element.scrollIntoView({ block: 'center' }));
    const box = await locator.boundingBox();
    if (!box) throw new Error('The element is not shown.');
    return box;
  }
}
