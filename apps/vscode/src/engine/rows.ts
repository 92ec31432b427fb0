import type { Figure, OptionValues } from '@ra/core/plugin';
import { selectRows } from '@ra/io';
import { splitDataOptions } from '@ra/io/internal';
import type { DataFile } from './data-file.ts';

type Range = readonly [number, number];

/** The line of the file that a figure draws at an observation's number, if it says. */
function lineAt({ layers }: Figure, x: number): number | undefined {
  for (const layer of layers) {
    if (!('lines' in layer) || !layer.lines) continue;
    const index = Array.prototype.indexOf.call(layer.x, x);
    if (index >= 0) return layer.lines[index];
  }
  return undefined;
}

/**
 * The options `from` and `to` that keep a range of a figure's observations, in a file without dates. A figure
 * counts the observations that it studies, which may leave some out, and the options count the table's rows.
 */
export async function rowsOf(
  file: DataFile,
  dataOptions: OptionValues,
  figure: Figure,
  [first, last]: Range,
): Promise<Record<'from' | 'to', string>> {
  const { series, summary } = await file.dataset(dataOptions);
  const { group, from = 1 } = splitDataOptions(dataOptions).select;
  const { lines } = selectRows(await file.table(dataOptions), { group });
  // The first loss needs the price or the rate before it.
  const before = summary.kind === 'prices' || summary.kind === 'rates' ? 1 : 0;
  function rowOf(observation: number): number {
    const index = Math.min(series.values.length, observation) - 1;
    const line = lineAt(figure, observation) ?? series.lines?.[index] ?? 0;
    const row = lines.indexOf(line);
    // JSON may have many rows on one line, and then they can only be counted.
    return row >= 0 && lines[row + 1] !== line ? row + 1 : Math.max(1, Number(from)) + before + index;
  }
  return { from: String(Math.max(1, rowOf(first) - before)), to: String(rowOf(last)) };
}
