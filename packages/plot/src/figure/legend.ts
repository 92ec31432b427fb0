import { formatNumber, type CellsLayer, type Layer } from '@ra/core/plugin';
import { element, textElement } from '../markup.ts';
import type { Paint } from '../theme.ts';
import { cellPaint, styleOf, type LayerStyle } from './style.ts';
import { textWidth, truncate } from './text.ts';

export const LEGEND_ROW = 17;
const SWATCH = 20;
const GAP = 14;
const MOST_ROWS = 8;

export interface LegendEntry {
  readonly label: string;
  readonly left: number;
  readonly row: number;
  /** Draws the swatch from `left`, centred on `middle`. */
  readonly swatch: (left: number, middle: number, paint: Paint) => string;
}

function layerSwatch(layer: Layer, { ink, dash, opacity, strokeWidth }: LayerStyle): LegendEntry['swatch'] {
  return (left, middle, paint) => {
    if (layer.type === 'points')
      return element('circle', { cx: left + SWATCH - 5, cy: middle, r: 3.5, ...paint('fill', ink) });
    if (layer.type === 'band' || layer.type === 'bars') {
      const box = { x: left + 4, y: middle - 5, width: SWATCH - 4, height: 10 };
      return element('rect', { ...box, ...paint('fill', ink), 'fill-opacity': opacity });
    }
    const d =
      layer.type === 'stems' ? `M${left + SWATCH - 4},${middle - 5}v10` : `M${left},${middle}h${SWATCH}`;
    const width = Math.max(strokeWidth, 1.5);
    return element('path', { d, ...paint('stroke', ink), 'stroke-width': width, 'stroke-dasharray': dash });
  };
}

/** A heat map's key: five steps of its colour scale. */
function cellKey(layer: CellsLayer): Pick<LegendEntry, 'label' | 'swatch'>[] {
  const [low, high] = layer.domain;
  const steps = [0, 0.25, 0.5, 0.75, 1].map((fraction) => {
    const value = low + fraction * (high - low);
    const swatch: LegendEntry['swatch'] = (left, middle, paint) => {
      const box = { x: left + SWATCH - 12, y: middle - 6, width: 12, height: 12 };
      const outline = element('rect', { ...box, fill: 'none', ...paint('stroke', 'grid') });
      return element('rect', { ...box, ...cellPaint(layer, value, paint) }) + outline;
    };
    return { label: formatNumber(value, 2).replace(/\.0+$|(?<=\.\d*[1-9])0+$/, ''), swatch };
  });
  return layer.label ? [{ label: `${layer.label}:`, swatch: () => '' }, ...steps] : steps;
}

/** The entries in rows no wider than `width`. Layers that share a label share an entry. */
export function layoutLegend(layers: readonly Layer[], width: number): LegendEntry[] {
  const items = layers.flatMap((layer, index) => {
    if (layer.type === 'cells') return cellKey(layer);
    if (!layer.label || layers.findIndex(({ label }) => label === layer.label) < index) return [];
    return [{ label: layer.label, swatch: layerSwatch(layer, styleOf(layers, index)) }];
  });
  const entries: LegendEntry[] = [];
  let [left, row] = [0, 0];
  for (const item of items) {
    const label = truncate(item.label, width - SWATCH - 5);
    const size = SWATCH + 5 + textWidth(label);
    if (left > 0 && left + size > width) [left, row] = [0, row + 1];
    if (row === MOST_ROWS) {
      entries.push({ label: `and ${items.length - entries.length} more`, left, row, swatch: () => '' });
      break;
    }
    entries.push({ ...item, label, left, row });
    left += size + GAP / 2;
  }
  return entries;
}

export function drawLegend(entries: readonly LegendEntry[], left: number, top: number, paint: Paint): string {
  return entries
    .map((entry) => {
      const [x, y] = [left + entry.left, top + (entry.row + 0.5) * LEGEND_ROW];
      const label = textElement(
        'text',
        { x: x + SWATCH + 5, y: y + 4, ...paint('fill', 'text') },
        entry.label,
      );
      return entry.swatch(x, y, paint) + label;
    })
    .join('');
}
