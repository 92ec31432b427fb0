import type { FigureLayout } from './layout.ts';
import { drawableMarks } from './marks.ts';

/** One point, stem, bar, cell or vertex of a line. */
export interface Mark {
  /** Its layer's index in `layout.figure.layers`. */
  readonly layer: number;
  /** Its index in that layer; for a cell, its column. */
  readonly index: number;
  /** In the data's units. */
  readonly x: number;
  readonly y: number;
  /** The line of the file behind it. */
  readonly line?: number;
  readonly text?: string;
  /** What a cell holds. */
  readonly value?: number;
}

/** An observation wins against a fitted curve that is up to this many pixels nearer. */
const OBSERVATION_LEAD = 6;

/**
 * The visible mark nearest to a pixel, if one lies within `radius` pixels.
 *
 * @example const line = nearestMark(layout, event.offsetX, event.offsetY)?.line;
 */
export function nearestMark(
  layout: FigureLayout,
  x: number,
  y: number,
  radius: number = 24,
): Mark | undefined {
  const { left, top, right, bottom } = layout.area;
  let nearest: Mark | undefined;
  let best = Infinity;
  for (const [position, layer] of layout.figure.layers.entries()) {
    if (layer.type === 'band' || layer.type === 'rule') continue;
    if (layer.type === 'cells') {
      const [column, row] = [layout.x.fromPixel(x), layout.y.fromPixel(y)].map((at) => Math.floor(at + 0.5));
      const value = layer.values[row]?.[column];
      if (value !== undefined) nearest ??= { layer: position, index: column, x: column, y: row, value };
      continue;
    }
    const lines = layer.type === 'bars' ? undefined : layer.lines;
    const lead = lines || layer.type === 'points' ? OBSERVATION_LEAD : 0;
    for (const index of drawableMarks(layer, layout)) {
      const [markX, markY] = [layout.x.toPixel(layer.x[index]), layout.y.toPixel(layer.y[index])];
      if (markX < left - 1 || markX > right + 1 || markY < top - 1 || markY > bottom + 1) continue;
      const distance = Math.hypot(markX - x, markY - y);
      if (distance > radius || distance - lead > best) continue;
      best = distance - lead;
      const text = layer.type === 'points' ? layer.text?.[index] : undefined;
      nearest = { layer: position, index, x: layer.x[index], y: layer.y[index], line: lines?.[index], text };
    }
  }
  return nearest;
}
