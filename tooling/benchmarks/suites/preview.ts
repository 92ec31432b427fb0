import { statSync } from 'node:fs';
import { rainfallCsv } from '../../editor/harness/data.ts';
import { Editor } from '../../editor/harness/editor.ts';
import { launch, VSIX } from '../../editor/harness/launch.ts';
import type { Measurement, Row, Suite } from '../suite.ts';
import { formatSeconds, median } from '../timing.ts';

const FILE = 'rainfall.csv';

/** The time that a person takes between opening a file and asking for its preview. */
const LOOKING_MS = 5000;

const SESSIONS = 3;
const MOVES = 21;

/** Does `work` in a newly started VS Code that has the file open as text. */
async function inEditor<Result>(rows: number, work: (editor: Editor) => Promise<Result>): Promise<Result> {
  const editor = new Editor(await launch({ files: { [FILE]: rainfallCsv(rows) } }));
  try {
    await editor.openText(FILE);
    await editor.findCommand('ra: Open Risk Preview');
    await editor.page.waitForTimeout(LOOKING_MS);
    return await work(editor);
  } finally {
    await editor.session.close();
  }
}

/** From Enter in the palette until the summary's main plot has been painted. */
async function timeFirstPlot(editor: Editor): Promise<number> {
  const start = Date.now();
  await editor.page.keyboard.press('Enter');
  const frame = await editor.previewFrame(FILE);
  const painted = await frame.evaluate(async () => {
    while (!document.querySelector('.picture svg')) await new Promise(requestAnimationFrame);
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    return Date.now();
  });
  await frame.locator('#tab-summary[aria-selected=true]').waitFor();
  return (painted - start) / 1e3;
}

/** From a key press on the threshold's line until the new fit has been painted. Each threshold is new. */
async function timeMoves(editor: Editor): Promise<number[]> {
  await editor.page.keyboard.press('Enter');
  const preview = await editor.preview(FILE);
  await preview.selectTab('peaks');
  const slider = preview.frame.getByRole('slider').first();
  await preview.boxOf(slider);
  await editor.page.waitForTimeout(LOOKING_MS);
  const times: number[] = [];
  for (let move = 0; move < MOVES; move++) {
    const milliseconds = await slider.evaluate(async (element) => {
      const main = document.querySelector('main') as HTMLElement;
      const before = main.querySelector('.summary')?.textContent;
      const start = performance.now();
      element.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowUp' }));
      await new Promise((done) =>
        new MutationObserver(done).observe(main, { attributeFilter: ['aria-busy'] }),
      );
      await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
      const redrawn = main.querySelector('.answer') && main.querySelector('.summary')?.textContent !== before;
      if (!redrawn) throw new Error('The move gave no new fit.');
      return performance.now() - start;
    });
    times.push(milliseconds / 1e3);
  }
  return times;
}

function timed(seconds: readonly number[], target: number): Omit<Row, 'work'> {
  return {
    ours: formatSeconds(median(seconds)),
    peer: 'none',
    result: `median of ${seconds.length}, slowest ${formatSeconds(Math.max(...seconds))}`,
    target: formatSeconds(target),
    met: median(seconds) <= target,
  };
}

function firstPlot(values: string, rows: number, target: number): Measurement {
  return {
    work: `The summary's first plot of ${values}, from the command, with the file open in a new VS Code`,
    async measure() {
      const seconds: number[] = [];
      for (let i = 0; i < SESSIONS; i++) seconds.push(await inEditor(rows, timeFirstPlot));
      return timed(seconds, target);
    },
  };
}

export const suite: Suite = {
  title: 'The preview',
  entries: [
    firstPlot('36,500 daily values', 36_500, 1),
    firstPlot('a million hourly values', 1_000_000, 5),
    {
      work: 'From a threshold move to the redrawn fit, 36,500 daily values',
      async measure() {
        const seconds: number[] = [];
        for (let i = 0; i < SESSIONS; i++) seconds.push(...(await inEditor(36_500, timeMoves)));
        return timed(seconds, 0.1);
      },
    },
    {
      work: 'Size of the .vsix',
      async measure() {
        const megabytes = statSync(VSIX).size / 1e6;
        return {
          ours: `${megabytes.toFixed(2)} MB`,
          peer: 'none',
          result: 'packed',
          target: '3 MB',
          met: megabytes < 3,
        };
      },
    },
  ],
};
