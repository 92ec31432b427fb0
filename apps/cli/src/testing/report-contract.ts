import type { Figure, Report } from '@ra/core/plugin';
import { expect } from 'vitest';

/** What shows that a sentence was put together from something missing. */
const BROKEN = /\bNaN\b|\bundefined\b|\bInfinity\b|\[object|\$\{(?!x\})/;

function expectPlain(value: unknown, path: string): void {
  if (ArrayBuffer.isView(value) || value === null) return;
  if (typeof value === 'function' || typeof value === 'symbol') expect.fail(`${path} is not data.`);
  if (typeof value !== 'object') return;
  if (![Object.prototype, Array.prototype, null].includes(Object.getPrototypeOf(value)))
    expect.fail(`${path} is an instance of a class.`);
  for (const [key, item] of Object.entries(value))
    if (typeof item !== 'number') expectPlain(item, `${path}.${key}`);
}

function expectUnique(items: readonly { id: string }[]): void {
  const ids = items.map(({ id }) => id);
  expect(ids).toEqual([...new Set(ids)]);
}

function expectWords(text: string, where: string): void {
  expect(text, where).toMatch(/\S/);
  expect(text, where).not.toMatch(BROKEN);
}

function expectSoundFigure({ id, title, caption, x, y, layers }: Figure): void {
  for (const text of [title, caption]) expectWords(text, `the words of figure ${id}`);
  for (const axis of [x, y]) {
    if (axis.scale === 'category') expect(axis.categories?.length, id).toBeGreaterThan(0);
    else expectWords(axis.label, `an axis of figure ${id}`);
  }
  expect(layers.length, id).toBeGreaterThan(0);
  for (const layer of layers) {
    if (layer.type === 'rule') continue;
    if (layer.type === 'cells') {
      expect([layer.values[0].length, layer.values.length], id).toEqual([
        x.categories?.length,
        y.categories?.length,
      ]);
      continue;
    }
    const beside =
      layer.type === 'band' ? [layer.lower, layer.upper] : [layer.y, 'lines' in layer && layer.lines];
    for (const values of beside) if (values) expect(values.length, id).toBe(layer.x.length);
  }
}

/** What every host counts on in a report. */
export function expectSoundReport(report: Report): void {
  expectPlain(report, 'report');
  expectWords(report.summary, 'the summary');
  [report.answers, report.tables, report.figures].forEach(expectUnique);
  for (const { id, label, text, estimate, lower, upper } of report.answers) {
    for (const words of [label, text]) expectWords(words, `answer ${id}`);
    if (estimate === undefined) continue;
    expect(estimate, id).not.toBeNaN();
    expect(Number(lower) > Number(upper), `the interval of ${id} is reversed`).toBe(false);
  }
  for (const { code, message } of report.findings) {
    expect(code).toMatch(/^[a-z\d]+(-[a-z\d]+)*$/);
    expectWords(message, `finding ${code}`);
  }
  for (const { id, title, columns, rows } of report.tables) {
    expectWords(title, `table ${id}`);
    expectUnique(columns);
    for (const cell of rows.flatMap((row) => columns.map((column) => row[column.id])))
      expect(cell === null || !['object', 'function'].includes(typeof cell), `a cell of table ${id}`).toBe(
        true,
      );
  }
  report.figures.forEach(expectSoundFigure);
}
