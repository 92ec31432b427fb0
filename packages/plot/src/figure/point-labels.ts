import { element, textElement } from '../markup.ts';
import type { Paint } from '../theme.ts';
import type { FigureLayout } from './layout.ts';
import { drawableMarks } from './marks.ts';
import { LINE_HEIGHT, textWidth, truncate } from './text.ts';

type Box = FigureLayout['area'];

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

const contains = (outer: Box, inner: Box): boolean =>
  inner.left >= outer.left &&
  inner.right <= outer.right &&
  inner.top >= outer.top &&
  inner.bottom <= outer.bottom;

/** Where a label may go, as multiples of half its size from its point, best first. */
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

function boxAround(x: number, y: number, halfWidth: number, halfHeight: number): Box {
  return { left: x - halfWidth, right: x + halfWidth, top: y - halfHeight, bottom: y + halfHeight };
}

/** The names of points, each on a free side of its point. A name with no free side is left out. */
export function drawPointLabels(layout: FigureLayout, paint: Paint): string {
  const named = layout.figure.layers
    .flatMap((layer) =>
      layer.type === 'points' && layer.text
        ? drawableMarks(layer, layout).map((i) => ({
            text: truncate(layer.text?.[i] ?? '', 140),
            x: layout.x.toPixel(layer.x[i]),
            y: layout.y.toPixel(layer.y[i]),
          }))
        : [],
    )
    .filter(({ text, x, y }) => text && contains(layout.area, boxAround(x, y, 0, 0)));
  const taken = named.map(({ x, y }) => boxAround(x, y, 3, 3));
  const labels = named.flatMap(({ text, x, y }) => {
    const [halfWidth, halfHeight] = [textWidth(text) / 2, LINE_HEIGHT / 2];
    for (const [across, down] of SIDES) {
      const box = boxAround(x + across * (halfWidth + 6), y + down * (halfHeight + 4), halfWidth, halfHeight);
      if (!contains(layout.area, box) || taken.some((other) => overlap(box, other))) continue;
      taken.push(box);
      const anchor = { x: x + 6 * across, 'text-anchor': ['end', 'middle', 'start'][across + 1] };
      return textElement('text', { ...anchor, y: box.bottom - 3 }, text);
    }
    return [];
  });
  if (labels.length === 0) return '';
  const halo = { ...paint('stroke', 'background'), 'stroke-width': 3, 'paint-order': 'stroke' };
  return element('g', halo, element('g', paint('fill', 'text'), labels));
}
