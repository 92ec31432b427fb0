import { layoutFigure } from '@ra/plot';
import { expect, it } from 'vitest';
import { steppableMarks, valueAt, withPinnedFit, zoomToBrush } from './geometry.ts';

const curve = { type: 'line', role: 'fit', x: [0, 100], y: [0, 10] };
const points = { type: 'points', x: [70, 10, 500], y: [7, 1, 5], lines: [2, 3, 4] };
const figure = {
  id: 'f',
  title: '',
  caption: '',
  x: { label: 'x', domain: [0, 100] },
  y: { label: 'y', domain: [0, 10] },
  layers: [curve, points],
};
const layout = layoutFigure(figure);

it('gives a dragged option a round value within its range', () => {
  const pixel = layout.x.toPixel(33.3333);
  expect(valueAt(layout.x, pixel, { type: 'number' })).toBe(33.3);
  expect(valueAt(layout.x, pixel, { type: 'integer' })).toBe(33);
  expect(valueAt(layout.x, pixel, { type: 'number', max: 20 })).toBe(20);
  expect(valueAt(layout.x, pixel, { type: 'number', max: 20, exclusive: true })).toBeUndefined();
});

it('zooms to a brush drawn in any direction', () => {
  const corner = (x, y) => ({ x: layout.x.toPixel(x), y: layout.y.toPixel(y) });
  expect(zoomToBrush(layout, corner(80, 2), corner(20, 6))).toEqual({
    xDomain: [expect.closeTo(20), expect.closeTo(80)],
    yDomain: [expect.closeTo(2), expect.closeTo(6)],
  });
});

it('steps through the visible observations from left to right', () => {
  expect(steppableMarks(layout).map(({ line }) => line)).toEqual([3, 2]);
});

it('adds a pinned curve only to a figure with the same axes', () => {
  expect(withPinnedFit(figure, figure).layers[2]).toMatchObject({ label: 'Pinned fit', y: curve.y });
  expect(withPinnedFit(figure, { ...figure, y: { label: 'y', unit: '%' } })).toBe(figure);
});
