import axe from 'axe-core';
import type { Preview } from './preview.ts';

/** What axe finds serious or critical in a preview, a line for each element. */
export async function seriousViolations({ frame }: Preview): Promise<string[]> {
  await frame.evaluate(`globalThis.axe ?? void function () { ${axe.source} }()`);
  const { violations } = await frame.evaluate<axe.AxeResults>(
    "axe.run(document, { resultTypes: ['violations'], preload: false })",
  );
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html.slice(0, 120)} ${node.failureSummary}`),
    );
}

/** The elements that reach past the page's right edge, other than inside a table that scrolls. */
export function overflowing({ frame }: Preview): Promise<string[]> {
  return frame.evaluate(() =>
    [...document.querySelectorAll('main *:not(.scroll *, svg *)')]
      .filter((element) => element.getBoundingClientRect().right > document.documentElement.clientWidth + 1)
      .map((element) => element.outerHTML.slice(0, 120)),
  );
}
