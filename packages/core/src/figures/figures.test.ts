import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectClose } from '../../../../tooling/testing/index.ts';
import { createRng, exponential, fitNormal, normal, studentT } from '../index.ts';
import type { BarsLayer, PointsLayer } from '../plugin.ts';
import { datasetOf } from '../plugin/testing/dataset.ts';
import { estimateAnswer } from '../kit/answers.ts';
import {
  densityFigure,
  highlightLayer,
  logGrid,
  orderEnvelope,
  parameterTable,
  ppFigure,
  qqFigure,
  seriesFigure,
  thinnedRanks,
} from './index.ts';

const seriesOf = (values: ArrayLike<number>) => datasetOf({ values }).series;
const barsOf = (values: ArrayLike<number>) => densityFigure(seriesOf(values)).layers[0] as BarsLayer;

it('thins ranks without losing an extreme', () => {
  for (const n of [2501, 40_000, 1e7]) {
    const ranks = [...thinnedRanks(n, 2500)];
    expect(ranks.length).toBeLessThan(2500);
    expect(ranks.slice(0, 30)).toEqual([...Array(30).keys()]);
    expect(ranks.at(-1)).toBe(n - 1);
    expect(ranks.every((rank, i) => i === 0 || rank > ranks[i - 1])).toBe(true);
  }
  expect([...logGrid(2, 200, 3)].map(Math.round)).toEqual([2, 20, 200]);
});

it('ties each point of a Q-Q plot to its own line, despite ties, gaps and thinning', () => {
  const values = studentT({ df: 3 })
    .sample(9000, createRng(1))
    .map((x, i) => (i % 50 ? Math.round(10 * x) : NaN));
  const { y, lines = [] } = qqFigure(seriesOf(values), normal()).layers[2] as PointsLayer;
  expect(Array.from(lines, (line) => values[line - 2] + 0)).toEqual(Array.from(y, (value) => value + 0));
  expect(new Set(Array.from(lines)).size).toBe(y.length);
});

it('plots at rank / (n + 1)', () => {
  const sample = seriesOf([3, 1, 2]);
  expectClose((qqFigure(sample, exponential()).layers[2] as PointsLayer).x[1], Math.LN2, 1e-15);
  expectClose((ppFigure(sample, exponential()).layers[2] as PointsLayer).y[0], 1 - 1 / Math.E, 1e-15);
});

it('has the exact band for the extremes of a sample', () => {
  const { lower, upper } = orderEnvelope(5000, 0.9);
  expectClose(lower[0], 1 - 0.95 ** (1 / 5000), 1e-5);
  expectClose(upper[0], 1 - 0.05 ** (1 / 5000), 1e-5);
});

it('draws a histogram that accounts for every value', () => {
  const values = fc.array(fc.integer({ min: -500, max: 500 }), { minLength: 1, maxLength: 300, size: 'max' });
  fc.assert(
    fc.property(values, fc.constantFrom(1e-9, 0.1, 1, 3e7), (steps, unit) => {
      const figure = densityFigure(seriesOf(steps.map((step) => step ** 3 * unit)));
      const { y, width } = figure.layers[0] as BarsLayer;
      const hidden = Number(/(\d+) far/.exec(figure.caption.replace('One', '1'))?.[1] ?? 0);
      expectClose(
        Array.from(y).reduce((sum, height) => sum + height * width, 0),
        1 - hidden / steps.length,
        1e-12,
      );
      expect(y.length).toBeLessThan(150);
    }),
  );
});

it('gives counts one bar each', () => {
  expect(Array.from(barsOf([0, 1, 1, 2, 2, 2, 3]).x)).toEqual([0, 1, 2, 3]);
  expect(Array.from(barsOf([0, 1, 1, 1]).x)).toEqual([0, 1]);
});

it('numbers undated observations from 1', () => {
  const series = seriesOf([5, 9, 7]);
  const [line, marks] = seriesFigure(series, { layers: [highlightLayer(series, [1], 'Peak')] })
    .layers as PointsLayer[];
  expect([Array.from(line.x), marks.x[0], marks.y[0], marks.lines?.[0]]).toEqual([[1, 2, 3], 2, 9, 3]);
});

it('tabulates parameters, with no interval for a fixed one', () => {
  const { rows, note } = parameterTable(fitNormal([1, 2, 3, 6], { fixed: { sd: 2 } }));
  expectClose(rows[0].upper as number, 3 + 1.959964, 1e-6);
  expect(rows[1]).toEqual({ parameter: 'sd', estimate: 2, standardError: null, lower: null, upper: null });
  expect(note).toMatch(/Held fixed: sd/);
});

it('words an answer from its numbers', () => {
  const options = {
    id: 'a',
    label: 'A',
    unit: 'mm',
    confidence: 0.9,
    text: (figure: string) => `It is ${figure}.`,
  };
  expect(estimateAnswer({ estimate: 106, lower: 80.9, upper: 185 }, options)).toMatchObject({
    upper: 185,
    text: 'It is 106 mm (90% interval 80.9 to 185).',
  });
});
