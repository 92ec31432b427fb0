import { element, round, textElement } from '../markup.ts';
import type { Paint } from '../theme.ts';
import { AXIS_TITLE_SIZE, EDGE, labelCentre, type Plan } from './layout.ts';
import { LINE_HEIGHT } from './text.ts';

/** The middle of a pixel, where a thin line is sharp. */
const crisp = (pixel: number): number => Math.floor(pixel) + 0.5;

export function drawGrid({ figure, area, x, y, xTicks, yTicks }: Plan, paint: Paint): string {
  if (figure.layers.some(({ type }) => type === 'cells')) return '';
  const upright = figure.x.scale === 'category' ? [] : xTicks;
  const d = [
    ...upright.map(({ value }) => `M${crisp(x.toPixel(value))},${area.top}V${area.bottom}`),
    ...yTicks.map(({ value }) => `M${area.left},${crisp(y.toPixel(value))}H${area.right}`),
  ].join('');
  return element('path', { d, ...paint('stroke', 'grid') });
}

export function drawAxes(plan: Plan, paint: Paint): string {
  const { area, x, y, xTicks, yTicks, xTitle, yTitle } = plan;
  const d = [
    `M${area.left},${crisp(area.bottom)}H${area.right}`,
    ...xTicks.map(({ value }) => `M${crisp(x.toPixel(value))},${area.bottom}v4`),
  ].join('');
  const xLabels = xTicks.map(({ value, label }) => {
    const pixel = x.toPixel(value);
    const place = plan.slanted
      ? { transform: `translate(${round(pixel + 3)},${area.bottom + 12})rotate(-45)` }
      : { x: labelCentre(pixel, label, plan.width), y: area.bottom + 17, 'text-anchor': 'middle' };
    return textElement('text', place, label);
  });
  const yLabels = yTicks.flatMap(({ value, lines }) =>
    lines.map((line, index) => {
      const baseline = y.toPixel(value) + 4 + (index - (lines.length - 1) / 2) * LINE_HEIGHT;
      return textElement('text', { x: area.left - 7, y: baseline }, line);
    }),
  );
  const titles = [
    ...xTitle.map((line, index) => {
      const baseline = plan.height - 2 * EDGE - (xTitle.length - 1 - index) * LINE_HEIGHT;
      return textElement('text', { x: (area.left + area.right) / 2, y: baseline }, line);
    }),
    ...yTitle.map((line, index) => {
      const place = `${EDGE + 10 + index * LINE_HEIGHT},${(area.top + area.bottom) / 2}`;
      return textElement('text', { transform: `translate(${place})rotate(-90)` }, line);
    }),
  ];
  return [
    element('path', { d, ...paint('stroke', 'muted') }),
    element('g', { ...paint('fill', 'muted'), 'text-anchor': 'end' }, [...xLabels, ...yLabels]),
    element('g', { ...paint('fill', 'text'), 'text-anchor': 'middle', 'font-size': AXIS_TITLE_SIZE }, titles),
  ].join('');
}
