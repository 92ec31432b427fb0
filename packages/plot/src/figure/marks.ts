import {
  formatNumber,
  type BandLayer,
  type BarsLayer,
  type CellsLayer,
  type LineLayer,
  type PointsLayer,
  type RuleLayer,
  type StemsLayer,
} from '@ra/core/plugin';
import { range } from 'd3-array';
import { area, curveLinear, curveStepAfter, line } from 'd3-shape';
import { element, round, textElement, type Attributes } from '../markup.ts';
import type { Paint } from '../theme.ts';
import { isDrawable } from './domain.ts';
import type { FigureLayout } from './layout.ts';
import { cellPaint, styleOf, type LayerStyle } from './style.ts';
import { LINE_HEIGHT, textWidth } from './text.ts';

/** Beyond this many, points are one path, which is a fraction of the size and far quicker to show. */
const MOST_CIRCLES = 150;

interface Pen extends FigureLayout, LayerStyle {
  readonly paint: Paint;
}

/** The indices of the marks that have a position. */
export function drawableMarks(
  { x, y }: PointsLayer | LineLayer | StemsLayer | BarsLayer,
  { figure }: FigureLayout,
): number[] {
  return range(x.length).filter((i) => isDrawable(x[i], figure.x) && isDrawable(y[i], figure.y));
}

function stroke({ paint, ink, strokeWidth, dash, opacity }: Pen): Attributes {
  return {
    fill: 'none',
    ...paint('stroke', ink),
    'stroke-width': strokeWidth,
    'stroke-dasharray': dash,
    'stroke-opacity': opacity < 1 ? opacity : undefined,
  };
}

const fill = ({ paint, ink, opacity }: Pen): Attributes => ({
  ...paint('fill', ink),
  'fill-opacity': opacity,
});

function drawPoints(layer: PointsLayer, pen: Pen): string {
  const places = drawableMarks(layer, pen).map((i) => [
    round(pen.x.toPixel(layer.x[i])),
    round(pen.y.toPixel(layer.y[i])),
  ]);
  const r = places.length > 600 ? 1.8 : places.length > 150 ? 2.3 : places.length > 12 ? 3 : 4;
  if (places.length <= MOST_CIRCLES) {
    const circles = places.map(([cx, cy]) => element('circle', { cx, cy, r }));
    return element('g', fill(pen), circles);
  }
  // One path is one coat of colour. Several coats let crowded places show darker.
  const coats = range(4).map((coat) => {
    const dots = places.filter((_, index) => index % 4 === coat).map(([x, y]) => `M${x},${y}h0`);
    return element('path', { d: dots.join('') });
  });
  const style = { 'stroke-width': 2 * r, 'stroke-linecap': 'round', 'stroke-opacity': pen.opacity };
  return element('g', { ...pen.paint('stroke', pen.ink), ...style }, coats);
}

function drawLine({ x, y, step }: LineLayer, pen: Pen): string {
  const path = line<number>()
    .defined((i) => isDrawable(x[i], pen.figure.x) && isDrawable(y[i], pen.figure.y))
    .x((i) => round(pen.x.toPixel(x[i])))
    .y((i) => round(pen.y.toPixel(y[i])))
    .curve(step ? curveStepAfter : curveLinear)
    .digits(null);
  // A round cap also shows a lone value between two gaps.
  const ends = { 'stroke-linejoin': 'round', 'stroke-linecap': pen.dash ? undefined : 'round' };
  return element('path', { d: path(range(x.length)) ?? '', ...stroke(pen), ...ends });
}

function drawStems(layer: StemsLayer, pen: Pen): string {
  const ground = round(pen.y.toPixel(0));
  const stems = drawableMarks(layer, pen).map(
    (i) => `M${round(pen.x.toPixel(layer.x[i]))},${round(pen.y.toPixel(layer.y[i]))}V${ground}`,
  );
  return element('path', { d: stems.join(''), ...stroke(pen) });
}

function drawBand({ x, lower, upper }: BandLayer, pen: Pen): string {
  const path = area<number>()
    .defined((i) => isDrawable(x[i], pen.figure.x) && !Number.isNaN(lower[i]) && !Number.isNaN(upper[i]))
    .x((i) => round(pen.x.toPixel(x[i])))
    .y0((i) => round(pen.y.toPixel(lower[i])))
    .y1((i) => round(pen.y.toPixel(upper[i])))
    .digits(null);
  const paint = fill(pen);
  // In high contrast a smooth band gets an outline, which on a long one would be all there is to see.
  const outlined = x.length <= 500 && { class: `${paint.class} ra-band` };
  return element('path', { d: path(range(x.length)) ?? '', ...paint, ...outlined });
}

function drawBars(layer: BarsLayer, pen: Pen): string {
  const ground = round(pen.y.toPixel(0));
  const bars = drawableMarks(layer, pen).flatMap((i) => {
    if (layer.y[i] === 0) return [];
    const [left, right] = [-0.5, 0.5].map((side) => pen.x.toPixel(layer.x[i] + side * layer.width));
    const inset = right - left > 4 ? 0.5 : Math.min(0, (right - left - 1) / 2);
    // A bar of one rare loss beside a bar of thousands must still show.
    const exact = pen.y.toPixel(layer.y[i]);
    const top = Math.abs(exact - ground) < 1 ? ground + Math.sign(exact - ground) : exact;
    return `M${round(left + inset)},${ground}V${round(top)}H${round(right - inset)}V${ground}Z`;
  });
  return element('path', { d: bars.join(''), ...fill(pen) });
}

function drawCells(layer: CellsLayer, { x, y, paint }: Pen): string {
  const [width, height] = [x, y].map((scale) => Math.abs(scale.toPixel(1) - scale.toPixel(0)));
  const gap = Math.min(width, height) > 8 ? 1 : 0;
  const cells = layer.values.flatMap((row, j) =>
    row.flatMap((value, i) => (Number.isNaN(value) ? [] : { value, x: x.toPixel(i), y: y.toPixel(j) })),
  );
  const boxes = cells.map((cell) => {
    const box = { x: cell.x - width / 2, y: cell.y - height / 2, width: width - gap, height: height - gap };
    return element('rect', { ...box, ...cellPaint(layer, cell.value, paint) });
  });
  const size = Math.max(...layer.domain.map(Math.abs));
  const label = (value: number): string =>
    size >= 0.5 && size <= 10 && Number.isFinite(value)
      ? value.toFixed(2).replace(/^-(0\.00)$/, '$1')
      : formatNumber(value);
  if (height < LINE_HEIGHT || cells.some(({ value }) => textWidth(label(value)) + 3 > width))
    return boxes.join('');
  const labels = cells.map((cell) => textElement('text', { x: cell.x, y: cell.y + 4 }, label(cell.value)));
  return boxes.join('') + element('g', { ...paint('fill', 'text'), 'text-anchor': 'middle' }, labels);
}

function drawRule({ axis, value }: RuleLayer, pen: Pen): string {
  if (!isDrawable(value, pen.figure[axis])) return '';
  const { left, top, right, bottom } = pen.area;
  const pixel = round(pen[axis].toPixel(value));
  const d = axis === 'x' ? `M${pixel},${top}V${bottom}` : `M${left},${pixel}H${right}`;
  // The halo keeps it visible across a dense series.
  const halo = { ...pen.paint('stroke', 'background'), 'stroke-width': 3, 'stroke-opacity': 0.7 };
  return element('path', { d, ...halo }) + element('path', { d, ...stroke(pen) });
}

/** The layer at `index`, as a group that a page can find by `data-layer`. */
export function drawLayer(layout: FigureLayout, index: number, paint: Paint): string {
  const { layers } = layout.figure;
  const layer = layers[index];
  const pen: Pen = { ...layout, ...styleOf(layers, index), paint };
  const draw = (): string => {
    switch (layer.type) {
      case 'points':
        return drawPoints(layer, pen);
      case 'line':
        return drawLine(layer, pen);
      case 'stems':
        return drawStems(layer, pen);
      case 'band':
        return drawBand(layer, pen);
      case 'bars':
        return drawBars(layer, pen);
      case 'cells':
        return drawCells(layer, pen);
      case 'rule':
        return drawRule(layer, pen);
    }
  };
  const option = layer.type === 'rule' ? layer.option : undefined;
  return element('g', { 'data-layer': index, 'data-option': option }, draw());
}
