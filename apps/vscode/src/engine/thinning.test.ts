import { expect, it } from 'vitest';
import { forScreen } from './thinning.ts';

const x = Float64Array.from({ length: 20_000 }, (_, i) => i);
const y = x.map((i) => (i === 12_345 ? 50 : Math.sin(i)));
const figureOf = (layer) => ({ id: 'series', x: {}, y: {}, layers: [{ type: 'line', x, y, ...layer }] });

it('keeps the extreme of a long curve at every width, and its own label in every report', () => {
  const [first, again, wide] = [400, 400, 1200].map(
    (width, i) => forScreen(figureOf({ label: `report ${i}` }), { width }).layers[0],
  );
  for (const layer of [first, again, wide]) expect(layer.x[layer.y.indexOf(50)]).toBe(12_345);
  expect(again.label).toBe('report 1');
  expect(wide.x.length).toBeGreaterThan(2 * first.x.length);
});

it('does not take a curve for another that shares its values', () => {
  forScreen(figureOf({}), { width: 400 });
  const [shifted] = forScreen(figureOf({ x: x.map((i) => i + 7) }), { width: 400 }).layers;
  expect(shifted.x[shifted.y.indexOf(50)]).toBe(12_352);
});

it('gives every value of the part that is zoomed into', () => {
  forScreen(figureOf({}), { width: 400 });
  const [layer] = forScreen(figureOf({}), { xDomain: [100, 200] }).layers;
  expect(layer.x.filter((i) => i >= 100 && i <= 200)).toHaveLength(101);
});
