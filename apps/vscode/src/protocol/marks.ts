import type { Figure } from '@ra/core/plugin';

/** Positions in the data's units, by figure. */
export type Marks = Readonly<Record<string, readonly { readonly x: number; readonly y: number }[]>>;

/** Where the observation on one line of the file is drawn in each figure. */
export function marksOfLine(figures: readonly Figure[], line: number): Marks {
  const marksIn = ({ layers }: Figure): Marks[string] =>
    layers.flatMap((layer) => {
      if (!('lines' in layer) || !layer.lines) return [];
      const index = Array.prototype.indexOf.call(layer.lines, line);
      return index < 0 ? [] : { x: layer.x[index], y: layer.y[index] };
    });
  return Object.fromEntries(figures.map((figure) => [figure.id, marksIn(figure)]));
}
