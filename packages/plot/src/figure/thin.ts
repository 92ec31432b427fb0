import { checkOptions, checkPositive } from '@ra/core/internal/checks';
import type { Axis, BandLayer, Figure, Layer } from '@ra/core/plugin';
import { domainsOf, isDrawable, type Domain, type View } from './domain.ts';

/** Options of `thinFigure`. */
export interface ThinOptions extends View {
  /** The widest that the figure will be drawn, in pixels; 1,200 by default. */
  readonly width?: number;
}

/** Points closer than this many pixels hide each other. */
const POINT_SPACING = 2;

/** Points are dear to draw, and along a curve a few hundred already hide each other. */
const FEW_POINTS = 300;

/** The cell of a value among `count` across the domain: -1 before it, `count` beyond it, NaN if it has none. */
type Locate = (value: number) => number;

function locator(axis: Axis, domain: Domain, count: number): Locate {
  const log = axis.scale === 'log';
  const [from, to] = log ? domain.map(Math.log) : domain;
  const factor = count / (to - from);
  return (value) => {
    if (!isDrawable(value, axis)) return NaN;
    const place = ((log ? Math.log(value) : value) - from) * factor;
    return place < 0 ? -1 : place > count + 1e-9 ? count : Math.min(Math.floor(place), count - 1);
  };
}

/** Of each run of marks in one column, keeps the first, last, lowest and highest, and where a gap starts and ends. */
function markRuns(keep: Uint8Array, x: ArrayLike<number>, y: ArrayLike<number>, column: Locate): void {
  for (let start = 0, end = 0; start < x.length; start = end) {
    const current = column(x[start]);
    let low = -1;
    let high = -1;
    let lastGap = -1;
    for (; end < x.length && (end === start || column(x[end]) === current); end++) {
      if (Number.isNaN(y[end])) {
        if (lastGap < 0) keep[end] = 1;
        lastGap = end;
      } else if (low < 0) low = high = end;
      else if (y[end] < y[low]) low = end;
      else if (y[end] > y[high]) high = end;
    }
    for (const index of [start, end - 1, low, high, lastGap]) if (index >= 0) keep[index] = 1;
  }
}

/** Keeps the lowest and the highest mark of each column, in whatever order the marks come. */
function markExtremes(keep: Uint8Array, x: ArrayLike<number>, y: ArrayLike<number>, grid: Grid): void {
  const low = new Int32Array(grid.columns + 2).fill(-1);
  const high = low.slice();
  let left = -1;
  let right = -1;
  for (let i = 0; i < x.length; i++) {
    const column = grid.column(x[i]) + 1;
    if (Number.isNaN(column) || Number.isNaN(grid.row(y[i]))) continue;
    if (low[column] < 0 || y[i] < y[low[column]]) low[column] = i;
    if (high[column] < 0 || y[i] > y[high[column]]) high[column] = i;
    if (left < 0 || x[i] < x[left]) left = i;
    if (right < 0 || x[i] > x[right]) right = i;
  }
  for (const indices of [low, high, [left, right]])
    for (const index of indices) if (index >= 0) keep[index] = 1;
}

/** Keeps one point in every cell that has any. */
function markCells(keep: Uint8Array, x: ArrayLike<number>, y: ArrayLike<number>, grid: Grid): void {
  const taken = new Uint8Array((grid.columns + 2) * (grid.rows + 2));
  for (let i = 0; i < x.length; i++) {
    const cell = (grid.column(x[i]) + 1) * (grid.rows + 2) + grid.row(y[i]) + 1;
    if (!Number.isNaN(cell) && !taken[cell]) taken[cell] = keep[i] = 1;
  }
}

interface Grid {
  readonly columns: number;
  readonly rows: number;
  readonly column: Locate;
  readonly row: Locate;
}

function pickMarks(layer: Extract<Layer, { x: unknown }>, keep: Uint8Array): Layer {
  const kept: number[] = [];
  for (let i = 0; i < keep.length; i++) if (keep[i]) kept.push(i);
  const pick = (values: ArrayLike<number>): number[] => kept.map((index) => values[index]);
  const x = pick(layer.x);
  if (layer.type === 'band') return { ...layer, x, lower: pick(layer.lower), upper: pick(layer.upper) };
  const lines = layer.type !== 'bars' && layer.lines ? { lines: pick(layer.lines) } : {};
  const text = layer.type === 'points' ? layer.text : undefined;
  return { ...layer, x, y: pick(layer.y), ...lines, ...(text && { text: kept.map((i) => text[i] ?? '') }) };
}

function markBand(keep: Uint8Array, { x, lower, upper }: BandLayer, column: Locate): void {
  markRuns(keep, x, lower, column);
  markRuns(keep, x, upper, column);
}

/** `thinFigure` for domains that are already known. */
export function thinWithin(figure: Figure, domains: { x: Domain; y: Domain }, width: number): Figure {
  const gridOf = (spacing: number): Grid => {
    const columns = Math.ceil(width / spacing);
    const rows = Math.ceil(Math.min(width, 600) / spacing);
    const [column, row] = [locator(figure.x, domains.x, columns), locator(figure.y, domains.y, rows)];
    return { columns, rows, column, row };
  };
  const layers = figure.layers.map((layer) => {
    if (!('x' in layer) || layer.x.length <= (layer.type === 'points' ? FEW_POINTS : 2 * width)) return layer;
    const keep = new Uint8Array(layer.x.length);
    const grid = gridOf(layer.type === 'points' ? POINT_SPACING : 1);
    if (layer.type === 'band') markBand(keep, layer, grid.column);
    else if (layer.type === 'line') markRuns(keep, layer.x, layer.y, grid.column);
    else markExtremes(keep, layer.x, layer.y, grid);
    if (layer.type === 'points') {
      markCells(keep, layer.x, layer.y, grid);
      layer.text?.forEach((text, index) => text && (keep[index] = 1));
    }
    return pickMarks(layer, keep);
  });
  return { ...figure, layers };
}

/**
 * The figure without the marks that others would hide at this width. The lowest and the highest mark of every
 * column of pixels stay, so no extreme disappears, and so do gaps, named points and each mark's `lines`.
 *
 * @example const small = thinFigure(figure, { width: 800 });
 */
export function thinFigure(figure: Figure, options: ThinOptions = {}): Figure {
  checkOptions(options, ['width', 'xDomain', 'yDomain']);
  return thinWithin(figure, domainsOf(figure, options), checkPositive('width', options.width ?? 1200));
}
