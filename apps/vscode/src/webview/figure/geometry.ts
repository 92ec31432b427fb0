import type { Figure, Layer, LineLayer, OptionSpec } from '@ra/core/plugin';
import type { FigureLayout, Mark, Scale } from '@ra/plot';
import type { Zoom } from '../../protocol/view.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

export function intoArea({ area }: FigureLayout, { x, y }: Point): Point {
  return { x: clamp(x, area.left, area.right), y: clamp(y, area.top, area.bottom) };
}

export function pixelOf(layout: FigureLayout, { x, y }: Point): Point {
  return { x: layout.x.toPixel(x), y: layout.y.toPixel(y) };
}

export function isVisible(layout: FigureLayout, mark: Point): boolean {
  const pixel = pixelOf(layout, mark);
  const inside = intoArea(layout, pixel);
  return Math.hypot(pixel.x - inside.x, pixel.y - inside.y) <= 1;
}

/** The option's value at a pixel, with no more digits than a pixel can tell. Unset if it may not have it. */
export function valueAt(scale: Scale, pixel: number, spec: OptionSpec): number | undefined {
  if (spec.type !== 'number' && spec.type !== 'integer') return undefined;
  const exact = scale.fromPixel(pixel);
  const finest = Math.floor(Math.log10(Math.abs(scale.fromPixel(pixel + 1) - exact)));
  const step = 10 ** (spec.type === 'integer' ? Math.max(0, finest) : finest);
  const { min = -Infinity, max = Infinity, exclusive } = spec;
  const value = clamp(Number((Math.round(exact / step) * step).toPrecision(15)), min, max);
  return Number.isFinite(value) && !(exclusive && (value === min || value === max)) ? value : undefined;
}

function between(scale: Scale, first: number, second: number): [number, number] {
  const [a, b] = [scale.fromPixel(first), scale.fromPixel(second)];
  return a < b ? [a, b] : [b, a];
}

/** Whether a figure runs along the record: by date or, without dates, by the number of the observation. */
export function followsRecord({ x }: Figure): boolean {
  return x.scale === 'time' || x.label === 'Observation';
}

/** A brush that is lower than this, in pixels, or along the record, picks a range of x alone. */
const FLAT = 16;

export function brushesHeight(layout: FigureLayout, start: Point, end: Point): boolean {
  return !followsRecord(layout.figure) && Math.abs(start.y - end.y) >= FLAT;
}

export function zoomToBrush(layout: FigureLayout, start: Point, end: Point): Zoom {
  const xDomain = between(layout.x, start.x, end.x);
  return brushesHeight(layout, start, end)
    ? { xDomain, yDomain: between(layout.y, start.y, end.y) }
    : { xDomain };
}

/** Shows `factor` times the width, around the pixel `centre`. */
export function zoomBy(layout: FigureLayout, factor: number, centre: number): Zoom {
  const { left, right } = layout.area;
  return {
    xDomain: between(layout.x, centre + (left - centre) * factor, centre + (right - centre) * factor),
  };
}

/** The visible marks that arrow keys step through, from left to right: observations, if there are any. */
export function steppableMarks(layout: FigureLayout): Mark[] {
  const marksOf = (layer: Layer, position: number): Mark[] => {
    if (layer.type === 'cells') {
      return layer.values.flatMap((row, y) =>
        row.map((value, x) => ({ layer: position, index: x, x, y, value })),
      );
    }
    if (!('y' in layer)) return [];
    const lines = layer.type === 'bars' ? undefined : layer.lines;
    return Array.from(layer.x, (x, index) => ({
      layer: position,
      index,
      x,
      y: layer.y[index],
      line: lines?.[index],
    }));
  };
  const visible = layout.figure.layers.flatMap(marksOf).filter((mark) => isVisible(layout, mark));
  const observations = new Map(visible.flatMap((mark) => (mark.line ? [[mark.line, mark] as const] : [])));
  return (observations.size > 0 ? [...observations.values()] : visible).sort((a, b) => a.x - b.x);
}

const PINNED_COLOUR = 3;

/** The line of a Q-Q plot is the same for every fit. */
const isDiagonal = ({ x, y }: LineLayer): boolean => Array.from(x).every((value, i) => value === y[i]);

/** The figure with the fitted curves of its pinned twin, where the two have the same axes. */
export function withPinnedFit(figure: Figure, twin: Figure | undefined): Figure {
  const axes = ({ x, y }: Figure): string =>
    JSON.stringify([x, y].map(({ label, unit, scale }) => [label, unit, scale]));
  if (!twin || axes(twin) !== axes(figure)) return figure;
  const curves = twin.layers.flatMap((layer): Layer[] =>
    layer.type === 'line' && layer.role === 'fit' && !isDiagonal(layer)
      ? [{ ...layer, role: PINNED_COLOUR, dashed: true, label: 'Pinned fit', lines: undefined }]
      : [],
  );
  return { ...figure, layers: [...figure.layers, ...curves] };
}
