import type { Axis, Layer } from '@ra/core/plugin';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import { figureStyles, layoutFigure, nearestMark, renderFigure, renderReport } from '../index.ts';
import { figure, gallery, report } from '../testing/gallery.ts';
import { coloursOf, THEMES } from '../theme.ts';
import { labelCentre, planFigure } from './layout.ts';
import { textWidth } from './text.ts';

const tickLabels = (axis: Partial<Axis>, x: number[], width = 640) =>
  planFigure(figure({ x: { label: 'x', ...axis }, layers: [{ type: 'points', x, y: x.map(() => 1) }] }), {
    width,
  }).xTicks.map(({ label }) => label);

describe('renderFigure', () => {
  it.each(gallery)('keeps text as text, and needs nothing that a strict CSP forbids (%#)', (item) => {
    const svg = renderFigure(item, { width: 400, standalone: true });
    expect(svg).not.toMatch(/<script|<style| style=| id=|\p{Cc}|\u202e|NaN|Infinity/u);
    for (const [, name] of svg.matchAll(/class="(ra-(?:fill|stroke)-[^" ]+)/g))
      expect(figureStyles()).toContain(`.${name}{`);
  });

  it('fades a long series only under a curve, which would be lost in it', () => {
    const x = Array.from({ length: 600 }, (_, i) => i);
    const data = { type: 'line', x, y: x.map(Math.sin) };
    const curve = { type: 'line', role: 'fit', x: [0, 599], y: [0, 0] };
    const faded = (...layers) => renderFigure(figure({ layers })).split('stroke-opacity').length - 1;
    expect(faded(data, curve) - faded(data)).toBe(1);
  });

  it('writes an axis in one notation, and a hovered observation in full', () => {
    expect(tickLabels({}, [0, 1.2e-4])).toEqual(expect.arrayContaining(['0', '8e-5', '1e-4']));
    const { x } = layoutFigure(figure({ x: { label: 'x' }, layers: [{ type: 'points', x: [1], y: [1] }] }));
    expect([12345678.9, 1234567, 0.25, 1 / 3, 2.5e-9].map(x.format)).toEqual([
      '12,345,678.9',
      '1,234,567',
      '0.25',
      '0.333333',
      '2.5e-9',
    ]);
  });

  it('draws any numbers on any scale', () => {
    const values = fc.array(fc.oneof(fc.double({ min: -1e300, max: 1e300 }), fc.constant(Infinity)), {
      minLength: 4,
      maxLength: 4,
    });
    const scale = fc.constantFrom(...(['linear', 'log', 'time', 'category'] as const));
    fc.assert(
      fc.property(values, values, scale, scale, (x, y, across, up) => {
        const layers: Layer[] = [
          ...(['points', 'line', 'stems'] as const).map((type) => ({ type, x, y })),
          { type: 'bars', x, y, width: 1 },
          { type: 'band', x, lower: y, upper: x },
          { type: 'rule', axis: 'y', value: y[0] },
        ];
        const axes = { x: { label: 'x', scale: across }, y: { label: 'y', scale: up } };
        expect(renderFigure(figure({ ...axes, layers }))).not.toMatch(/NaN|Infinity|undefined/);
      }),
      { numRuns: 400 },
    );
  });

  it('refuses a misspelt option', () => {
    expectError(() => renderFigure(gallery[1], { widht: 3 } as never), 'invalid-argument', /widht/);
  });
});

describe('ticks', () => {
  it('are round and short', () => {
    expect(tickLabels({}, [0, 0.3], 400)).toEqual(['0', '0.05', '0.1', '0.15', '0.2', '0.25', '0.3']);
    expect(tickLabels({}, [0, 4e6], 400)).toEqual(['0', '1M', '2M', '3M', '4M']);
    expect(tickLabels({ format: 'percent' }, [0.03, 0.07], 400)).toEqual(['3%', '4%', '5%', '6%', '7%']);
    expect(tickLabels({ format: 'integer' }, [1990, 1992])).toEqual(['1990', '1991', '1992']);
    expect(tickLabels({ scale: 'log' }, [1, 100])).toEqual(['1', '2', '5', '10', '20', '50', '100']);
    const months = tickLabels({ scale: 'time' }, [Date.UTC(2020, 0), Date.UTC(2020, 6)]);
    expect(months.slice(0, 2)).toEqual(['Jan 2020', 'Feb 2020']);
  });

  it('are distinct, inside the figure and apart, at any width and magnitude', () => {
    const whole = (min: number, max: number) => fc.integer({ min, max });
    fc.assert(
      fc.property(whole(-9, 14), whole(-6, 6), whole(300, 1400), fc.boolean(), (size, spread, width, log) => {
        const x = [1.37 * 10 ** size, 1.37 * 10 ** size * (1 + 10 ** spread)];
        const axis: Axis = { label: 'x', scale: log ? 'log' : 'linear' };
        const plan = planFigure(figure({ x: axis, layers: [{ type: 'points', x, y: x }] }), { width });
        expect(new Set(plan.xTicks.map(({ label }) => label)).size).toBe(plan.xTicks.length);
        expect(plan.xTicks.length).toBeGreaterThan(0);
        let edge = -1e-9;
        for (const { value, label } of plan.xTicks) {
          const centre = labelCentre(plan.x.toPixel(value), label, width);
          expect(centre - textWidth(label) / 2).toBeGreaterThanOrEqual(edge);
          edge = centre + textWidth(label) / 2;
        }
        expect(edge).toBeLessThanOrEqual(width + 1e-9);
      }),
      { numRuns: 300 },
    );
  });
});

describe('layoutFigure', () => {
  it('maps the domain to the area, and back', () => {
    const { x, y, area, height } = layoutFigure(gallery[1], {
      height: 300,
      xDomain: [1, 100],
      yDomain: [0, 8],
    });
    expect(height).toBe(300);
    expectClose(x.toPixel(10), (area.left + area.right) / 2, 1e-12);
    expectClose(x.fromPixel(area.right), 100, 1e-12);
    expectClose(y.toPixel(8), area.top, 1e-12);
    expect(y.format(1250000)).toBe('1,250,000 kroner');
  });

  it('fits the height of a zoomed view to what is in it', () => {
    const layers: Layer[] = [{ type: 'points', x: [1, 2, 3], y: [10, 20, 1000] }];
    expect(layoutFigure(figure({ layers }), { xDomain: [0, 2.5] }).y.domain).toEqual([9.7, 20.3]);
  });

  it('finds the line of the file under the pointer', () => {
    const layers: Layer[] = [{ type: 'points', x: [1, 2, 3], y: [10, 20, 30], lines: [7, 8, 9] }];
    const layout = layoutFigure(figure({ layers }));
    expect(nearestMark(layout, layout.x.toPixel(2) + 5, layout.y.toPixel(20))).toMatchObject({
      y: 20,
      line: 8,
    });
    expect(nearestMark(layout, layout.x.toPixel(1), layout.y.toPixel(30))).toBeUndefined();
  });
});

it.each(THEMES)('gives marks a contrast of 3 and text one of 4.5 in the %s theme', (theme) => {
  const luminance = (hex: string) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, i) => {
      const part = parseInt(hex.slice(1 + 2 * i, 3 + 2 * i), 16) / 255;
      return sum + weight * (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
    }, 0.05);
  const { background, grid: _, ...inks } = coloursOf(theme);
  for (const [name, colour] of Object.entries(inks)) {
    const ratio = luminance(colour) / luminance(background);
    expect(Math.max(ratio, 1 / ratio), name).toBeGreaterThan(['text', 'muted'].includes(name) ? 4.5 : 3);
  }
});

it('renders a report as a page that loads and runs nothing', () => {
  const html = renderReport(report, { command: "ra '<b>.csv'" });
  expect(html).not.toMatch(/<script|<b>| src=| href=|url\(/);
  for (const text of ['27.3<small> mm', 'Warning, line 12', '1970-01-02', '263.3', 'ra &#39;&lt;b&gt;.csv'])
    expect(html).toContain(text);
});

it.each([380, 525])('wraps the long name of a row, at %i pixels, so that none of it is lost', (width) => {
  const categories = ['Annual maxima, usual shape (used)', 'Peaks'];
  const axes = { x: { label: 'Level' }, y: { label: '', scale: 'category', categories } };
  const layers = [{ type: 'points', role: 'fit', x: [1, 2], y: [0, 1] }];
  const svg = renderFigure({ id: 'a', title: 'A', caption: 'B', ...axes, layers }, { width });
  expect([...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => text).join(' ')).toContain(categories[0]);
});
