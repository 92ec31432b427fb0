import type { Axis, Figure, Layer } from '@ra/core/plugin';

export type Domain = readonly [number, number];

/** The part of a figure to show, in the data's units. */
export interface View {
  /** By default the axis's own domain, or else all the data. */
  readonly xDomain?: readonly [number, number];
  /** By default the axis's own domain, or else the data within `xDomain`. */
  readonly yDomain?: readonly [number, number];
}

const PADDING = 0.03;
/** Below this, a range has too few digits left to be divided. */
const TINY = 1e-300;
const DAY = 86_400_000;

/** Whether a value has a position on the axis. */
export function isDrawable(value: number, axis: Axis): boolean {
  return Number.isFinite(value) && (value > 0 || axis.scale !== 'log');
}

function isUsable(domain: Domain | undefined, axis: Axis): domain is Domain {
  return domain !== undefined && domain[0] !== domain[1] && domain.every((end) => isDrawable(end, axis));
}

class Extent {
  min = Infinity;
  max = -Infinity;
  /** Whether marks stand on 0, which then needs no padding. */
  grounded = false;
  private readonly floor: number;

  constructor(axis: Axis) {
    this.floor = axis.scale === 'log' ? TINY : -Infinity;
  }

  add(value: number): void {
    if (!(value > this.floor && value < Infinity)) return;
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
  }
}

function addX(extent: Extent, layer: Layer): void {
  if (layer.type === 'cells') return;
  if (layer.type === 'rule') return layer.axis === 'x' ? extent.add(layer.value) : undefined;
  const { x } = layer;
  const half = layer.type === 'bars' ? layer.width / 2 : 0;
  for (let i = 0; i < x.length; i++) {
    extent.add(x[i] - half);
    if (half > 0) extent.add(x[i] + half);
  }
}

function addY(extent: Extent, layer: Layer, from: number, to: number): void {
  if (layer.type === 'cells') return;
  if (layer.type === 'rule') return layer.axis === 'y' ? extent.add(layer.value) : undefined;
  if (layer.type === 'bars' || layer.type === 'stems') {
    extent.add(0);
    extent.grounded = true;
  }
  const { x } = layer;
  for (const y of layer.type === 'band' ? [layer.lower, layer.upper] : [layer.y]) {
    for (let i = 0; i < x.length; i++) if (x[i] >= from && x[i] <= to) extent.add(y[i]);
  }
}

function padded({ min, max, grounded }: Extent, axis: Axis): Domain {
  if (axis.scale === 'log') {
    if (min > max) return [1, 10];
    const factor = max / min > 1 + 1e-12 ? Math.exp(PADDING * (Math.log(max) - Math.log(min))) : 2;
    return [Math.max(min / factor, TINY / 10), Math.min(max * factor, Number.MAX_VALUE)];
  }
  if (min > max) return [0, axis.scale === 'time' ? DAY : 1];
  if (max - min <= 1e-13 * Math.abs(max) + TINY) {
    const tenth = Math.abs(min) > 1e6 * TINY ? Math.abs(min) / 10 : 1;
    const half = axis.scale === 'time' ? Math.max(DAY, tenth * 1e-9) : tenth;
    return [min - half, max + half];
  }
  const padding = (axis.scale === 'time' ? PADDING / 3 : PADDING) * (max - min);
  return [grounded && min === 0 ? 0 : min - padding, grounded && max === 0 ? 0 : max + padding];
}

function domainOf(axis: Axis, given: Domain | undefined, fill: (extent: Extent) => void): Domain {
  if (isUsable(given, axis)) return given;
  if (isUsable(axis.domain, axis)) return axis.domain;
  if (axis.scale === 'category') return [-0.5, Math.max(axis.categories?.length ?? 0, 1) - 0.5];
  const extent = new Extent(axis);
  fill(extent);
  return padded(extent, axis);
}

/** The ranges that the two axes show. */
export function domainsOf(figure: Figure, view: View): { x: Domain; y: Domain } {
  const { layers } = figure;
  const x = domainOf(figure.x, view.xDomain, (extent) => layers.forEach((layer) => addX(extent, layer)));
  const y = domainOf(figure.y, view.yDomain, (extent) =>
    layers.forEach((layer) => addY(extent, layer, Math.min(...x), Math.max(...x))),
  );
  return { x, y };
}
