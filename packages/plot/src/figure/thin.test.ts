import type { BandLayer, PointsLayer } from '@ra/core/plugin';
import { expect, it } from 'vitest';
import { layoutFigure, thinFigure } from '../index.ts';
import { figure } from '../testing/gallery.ts';

const x = Float64Array.from({ length: 200_000 }, (_, i) => i);
const spikes = [17, 50_021, 123_456, 199_998];
const y = x.map((i) => (i > 70_000 && i < 80_000 ? NaN : Math.sin(i * i)));
spikes.forEach((index, k) => (y[index] = (k % 2 ? -1 : 1) * (5 + k)));
const lines = x.map((i) => i + 2);

it.each(['line', 'points', 'stems'] as const)(
  'keeps every extreme of a long %s layer, with its line',
  (type) => {
    const whole = figure({ layers: [{ type, x, y, lines }] });
    const thinned = thinFigure(whole, { width: 400 });
    const layer = thinned.layers[0] as PointsLayer;
    const kept = Array.from(layer.x);
    expect(kept.length).toBeLessThan(type === 'points' ? 10_000 : 2000);
    expect(kept).toEqual(expect.arrayContaining(spikes));
    expect(layer.y).toEqual(kept.map((i) => y[i]));
    expect(layer.lines).toEqual(kept.map((i) => i + 2));
    expect(layoutFigure(thinned).y.domain).toEqual(layoutFigure(whole).y.domain);
  },
);

it('keeps a gap as a break in a line', () => {
  const layer = thinFigure(figure({ layers: [{ type: 'line', x, y }] })).layers[0] as PointsLayer;
  expect(Array.from(layer.x)).toEqual(expect.arrayContaining([70_001, 79_999]));
});

it('gives back the detail in a zoomed view', () => {
  const zoomed = thinFigure(figure({ layers: [{ type: 'line', x, y }] }), { xDomain: [1000, 1100] });
  const kept = Array.from((zoomed.layers[0] as PointsLayer).x);
  expect(kept.filter((i) => i >= 999 && i <= 1101)).toHaveLength(103);
});

it('keeps the widest places of a band', () => {
  const band = thinFigure(figure({ layers: [{ type: 'band', x, lower: y, upper: y.map((v) => -v) }] }));
  expect(Array.from((band.layers[0] as BandLayer).x)).toEqual(expect.arrayContaining(spikes));
});
