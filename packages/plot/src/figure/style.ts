import type { CellsLayer, Layer, Role } from '@ra/core/plugin';
import type { Attributes } from '../markup.ts';
import type { Paint } from '../theme.ts';

export interface LayerStyle {
  readonly ink: Role;
  readonly opacity: number;
  readonly strokeWidth: number;
  readonly dash?: string;
}

const DEFAULT_ROLES: Readonly<Record<Layer['type'], Role>> = {
  points: 'data',
  line: 'data',
  stems: 'data',
  bars: 'data',
  band: 'fit',
  cells: 'fit',
  rule: 'reference',
};

const DASHES = ['6 3', '1.5 2.5', '8 2.5 1.5 2.5', '13 3'];

const roleOf = (layer: Layer): Role => layer.role ?? DEFAULT_ROLES[layer.type];

const isGrey = (layer: Layer): boolean => roleOf(layer) === 'data' || roleOf(layer) === 'reference';

const isDashed = (layer: Layer): boolean =>
  layer.type === 'rule' || (layer.type === 'line' && !!layer.dashed);

/** How many other labels come before this layer's among the layers of its colour that are `alike`. */
function rank(layers: readonly Layer[], layer: Layer, alike: (other: Layer) => boolean): number {
  const labels = layers.filter((other) => other.label && alike(other) && roleOf(other) === roleOf(layer));
  return Math.max(0, [...new Set(labels.map(({ label }) => label))].indexOf(layer.label));
}

/** A long series is a solid block of ink, in which a curve drawn over it would be lost. Gives its index, or -1. */
function backdropOf(layers: readonly Layer[]): number {
  const index = layers.findIndex(
    (layer) => (layer.type === 'line' || layer.type === 'stems') && isGrey(layer) && layer.x.length > 500,
  );
  const isCovered = layers.slice(index + 1).some((layer) => layer.type === 'line' && !isGrey(layer));
  return isCovered ? index : -1;
}

/** How a layer is drawn. Layers of one colour differ in dashes or depth, so that the legend tells them apart. */
export function styleOf(layers: readonly Layer[], index: number): LayerStyle {
  const layer = layers[index];
  const ink = roleOf(layer);
  const dash = isDashed(layer) ? DASHES[rank(layers, layer, isDashed) % DASHES.length] : undefined;
  const count = 'x' in layer ? layer.x.length : 0;
  const backdrop = backdropOf(layers);
  const opacity = index === backdrop ? 0.4 : 1;
  switch (layer.type) {
    case 'band':
      return {
        ink,
        strokeWidth: 0,
        // A long band is a fringe of thin spikes, which a pale tint would not show.
        opacity: (count > 1000 ? 0.4 : 0.18) + 0.12 * rank(layers, layer, ({ type }) => type === 'band'),
      };
    case 'bars':
      return { ink, strokeWidth: 0, opacity: ink === 'data' ? 0.5 : 0.8 };
    case 'points':
      return { ink, strokeWidth: 0, opacity: ink !== 'data' ? 0.9 : count > 1000 ? 0.55 : 0.8 };
    case 'stems':
      return { ink, strokeWidth: count > 100 ? 1 : 2, opacity };
    case 'line':
      return {
        ink,
        dash,
        strokeWidth: count > 500 ? (backdrop >= 0 && index > backdrop ? 1.5 : 1) : ink === 'fit' ? 2 : 1.5,
        opacity,
      };
    default:
      return { ink, dash, strokeWidth: 1.5, opacity: 1 };
  }
}

/** A cell is a tint of one colour, or of two either side of 0, never so deep that text on it is hard to read. */
export function cellPaint(layer: CellsLayer, value: number, paint: Paint): Attributes {
  const [low, high] = layer.domain;
  const diverging = low < 0 && high > 0;
  const depth = diverging ? value / (value < 0 ? low : high) : (value - low) / (high - low) || 0;
  return {
    ...paint('fill', diverging && value < 0 ? 1 : roleOf(layer)),
    'fill-opacity': 0.62 * Math.max(0, Math.min(1, depth)),
  };
}
