import type { Figure } from '@ra/core/plugin';
import { element, textElement } from '../markup.ts';
import { painter } from '../theme.ts';
import { drawAxes, drawGrid } from './axes.ts';
import { EDGE, planFigure, TITLE_ROW, TITLE_SIZE, type FigureOptions } from './layout.ts';
import { drawLegend } from './legend.ts';
import { drawLayer } from './marks.ts';
import { drawPointLabels } from './point-labels.ts';
import { FONT_SIZE } from './text.ts';

/**
 * A figure as SVG. It needs no DOM, and has no script, id or `style` attribute, so any number of them can go
 * in a page with a strict Content Security Policy. Long layers are thinned as by `thinFigure`.
 *
 * @example const svg = renderFigure(report.figures[0], { width: 800, standalone: true });
 */
export function renderFigure(figure: Figure, options: FigureOptions = {}): string {
  const plan = planFigure(figure, options);
  const paint = painter(options.theme ?? 'light');
  const { width, height, area, legend } = plan;
  const clip = { x: area.left, y: area.top, width: area.right - area.left, height: area.bottom - area.top };
  const title = plan.title.map((line, index) => {
    const place = { x: 2 * EDGE, y: (index + 1) * TITLE_ROW };
    const font = { 'font-size': TITLE_SIZE, 'font-weight': 600 };
    return textElement('text', { ...place, ...font, ...paint('fill', 'text') }, line);
  });
  return element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      class: 'ra-figure',
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      role: 'img',
      'aria-label': figure.title,
      'font-family': 'system-ui, -apple-system, Segoe UI, Helvetica, Arial, sans-serif',
      'font-size': FONT_SIZE,
    },
    [
      textElement('desc', {}, figure.caption),
      options.standalone ? element('rect', { width, height, ...paint('fill', 'background') }) : '',
      ...title,
      drawGrid(plan, paint),
      // An inner svg clips as a clipPath does, without an id that would have to be unique in the page.
      element(
        'svg',
        { ...clip, viewBox: Object.values(clip).join(' '), overflow: 'hidden' },
        figure.layers.map((_, index) => drawLayer(plan, index, paint)),
      ),
      drawAxes(plan, paint),
      drawPointLabels(plan, paint),
      drawLegend(legend.entries, legend.left, legend.top, paint),
    ],
  );
}
