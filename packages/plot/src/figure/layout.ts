import { checkChoice, checkOptions, checkPositive } from '@ra/core/internal/checks';
import type { Axis, Figure } from '@ra/core/plugin';
import { THEMES, type Theme } from '../theme.ts';
import { domainsOf, type Domain, type View } from './domain.ts';
import { layoutLegend, LEGEND_ROW, type LegendEntry } from './legend.ts';
import { createScale, type Scale } from './scale.ts';
import { LINE_HEIGHT, textWidth, truncate, wrap } from './text.ts';
import { thinWithin } from './thin.ts';
import { categoryTicks, chooseTicks, spaceOut, type Tick } from './ticks.ts';

/** Options of `layoutFigure` and `renderFigure`. */
export interface FigureOptions extends View {
  /** In pixels; 640 by default, and never under 200. */
  readonly width?: number;
  /** In pixels. By default it suits the width, and it grows if the labels would leave no room to plot. */
  readonly height?: number;
  /** The colours written into the SVG; `'light'` by default. In a page, `figureStyles` overrides them. */
  readonly theme?: Theme;
  /** Adds the title and a background, for a picture that is saved on its own. */
  readonly standalone?: boolean;
}

/** Where a figure's parts lie, in pixels from its top left corner. */
export interface FigureLayout {
  /** The figure as it is drawn: thinned, with its layers in their order. */
  readonly figure: Figure;
  readonly width: number;
  readonly height: number;
  /** The rectangle that the marks are drawn in. */
  readonly area: {
    readonly left: number;
    readonly top: number;
    readonly right: number;
    readonly bottom: number;
  };
  readonly x: Scale;
  readonly y: Scale;
}

/** A tick whose label may take two lines. */
interface RowTick {
  readonly value: number;
  readonly lines: readonly string[];
}

/** The layout with all that only drawing needs. */
export interface Plan extends FigureLayout {
  readonly title: readonly string[];
  readonly legend: { readonly entries: readonly LegendEntry[]; readonly left: number; readonly top: number };
  readonly xTicks: readonly Tick[];
  readonly yTicks: readonly RowTick[];
  /** Whether the labels of `xTicks` are turned by 45 degrees. */
  readonly slanted: boolean;
  readonly xTitle: readonly string[];
  readonly yTitle: readonly string[];
}

export const EDGE = 4;
export const TITLE_SIZE = 14;
export const TITLE_ROW = 20;
export const AXIS_TITLE_SIZE = 12;
const RIGHT_MARGIN = 12;
const SMALLEST_AREA = 80;

function axisTitle({ label, unit }: Axis): string {
  if (!unit || label.includes(`(${unit})`)) return label;
  return label ? `${label} (${unit})` : unit;
}

const longest = (lines: readonly string[]): number =>
  lines.reduce((most, line) => Math.max(most, textWidth(line)), 0);

const widest = (ticks: readonly Tick[]): number => longest(ticks.map(({ label }) => label));

/** The centre of a label under `pixel`, moved inwards if it would cross the figure's edge. */
export function labelCentre(pixel: number, label: string, width: number): number {
  const half = textWidth(label) / 2;
  return Math.max(half, Math.min(width - half, pixel));
}

function planXTicks(axis: Axis, x: Scale, span: number, width: number): { ticks: Tick[]; slanted: boolean } {
  const centre = (tick: Tick): number => labelCentre(x.toPixel(tick.value), tick.label, width);
  const apart = (a: Tick, b: Tick): boolean =>
    Math.abs(centre(a) - centre(b)) >= (textWidth(a.label) + textWidth(b.label)) / 2 + 8;
  const ticks = chooseTicks(axis, x.domain, span / 70, apart);
  const all = categoryTicks(axis, x.domain);
  if (axis.scale !== 'category' || (ticks.length === all.length && widest(all) <= span))
    return { ticks, slanted: false };
  const spaced = spaceOut(all, (a, b) => Math.abs(x.toPixel(a.value) - x.toPixel(b.value)) >= 17);
  const room = (value: number): number => Math.min(130, (x.toPixel(value) - 2 * EDGE) * Math.SQRT2);
  return {
    ticks: spaced.map(({ value, label }) => ({ value, label: truncate(label, room(value)) })),
    slanted: true,
  };
}

function planYTicks(axis: Axis, domain: Domain, span: number, width: number): RowTick[] {
  const { toPixel } = createScale(axis, domain, 0, span);
  const gap = axis.scale === 'category' ? LINE_HEIGHT - 1 : LINE_HEIGHT + 4;
  const apart = (a: Tick, b: Tick): boolean => Math.abs(toPixel(a.value) - toPixel(b.value)) >= gap;
  const ticks = chooseTicks(axis, domain, span / 45, apart);
  if (axis.scale !== 'category') return ticks.map(({ value, label }) => ({ value, lines: [label] }));
  const mayWrap = Math.abs(toPixel(1) - toPixel(0)) >= 2 * LINE_HEIGHT + 4;
  return ticks.map(({ value, label }) => ({
    value,
    lines: mayWrap
      ? wrap(label, Math.max(0.3 * width, Math.min(0.4 * width, 140)))
      : [truncate(label, 0.3 * width)],
  }));
}

function naturalAreaHeight(axis: Axis, width: number): number {
  const usual = Math.round(Math.max(190, Math.min(290, 0.46 * width)));
  return axis.scale === 'category'
    ? Math.max(usual, Math.min(800, 16 * (axis.categories?.length ?? 0)))
    : usual;
}

export function planFigure(figure: Figure, options: FigureOptions): Plan {
  checkOptions(options, ['width', 'height', 'xDomain', 'yDomain', 'theme', 'standalone']);
  checkChoice('theme', options.theme ?? 'light', THEMES);
  if (options.height !== undefined) checkPositive('height', options.height);
  const width = Math.max(200, checkPositive('width', options.width ?? 640));
  const domains = domainsOf(figure, options);
  const thinned = thinWithin(figure, domains, width);
  const title = options.standalone ? wrap(figure.title, (width - 4 * EDGE) / 1.12, TITLE_SIZE) : [];
  const legendTop = EDGE + title.length * TITLE_ROW + (title.length > 0 ? EDGE : 0);

  // The margins depend on the labels, and the labels on the room between the margins.
  const planFor = (areaHeight: number): Plan => {
    const yTicks = planYTicks(figure.y, domains.y, areaHeight, width);
    const yTitle = wrap(axisTitle(figure.y), areaHeight + 16, AXIS_TITLE_SIZE);
    const left = Math.ceil(
      EDGE + yTitle.length * LINE_HEIGHT + 6 + longest(yTicks.flatMap(({ lines }) => lines)) + 7,
    );
    const right = width - RIGHT_MARGIN;
    const x = createScale(figure.x, domains.x, left, right);
    const { ticks: xTicks, slanted } = planXTicks(figure.x, x, right - left, width);
    const xTitle = wrap(axisTitle(figure.x), right - left + 16, AXIS_TITLE_SIZE);
    const legendLeft = Math.min(left, 60);
    const entries = layoutLegend(thinned.layers, width - EDGE - legendLeft);
    const top = legendTop + ((entries.at(-1)?.row ?? -1) + 1) * LEGEND_ROW + 8;
    const bottom = top + areaHeight;
    const tickRoom = slanted ? Math.ceil(widest(xTicks) / Math.SQRT2) + 20 : 22;
    // Categories read from the top down, as the rows of a table do.
    const [from, to] = figure.y.scale === 'category' ? [top, bottom] : [bottom, top];
    return {
      figure: thinned,
      width,
      height: bottom + tickRoom + xTitle.length * LINE_HEIGHT + 2 * EDGE,
      area: { left, top, right, bottom },
      x,
      y: createScale(figure.y, domains.y, from, to),
      title,
      legend: { entries, left: legendLeft, top: legendTop },
      xTicks,
      yTicks,
      slanted,
      xTitle,
      yTitle,
    };
  };
  let plan = planFor(naturalAreaHeight(figure.y, width));
  const { height } = options;
  if (height === undefined) return plan;
  for (let pass = 0; pass < 3 && plan.height !== height; pass++) {
    plan = planFor(Math.max(SMALLEST_AREA, plan.area.bottom - plan.area.top + height - plan.height));
  }
  return { ...plan, height: Math.max(height, plan.height) };
}

/**
 * Where `renderFigure` puts things, given the same options. With it a page can add hovering, dragging,
 * brushing and zooming.
 *
 * @example const threshold = layoutFigure(figure, { width: 400 }).y.fromPixel(event.offsetY);
 */
export function layoutFigure(figure: Figure, options: FigureOptions = {}): FigureLayout {
  const { figure: thinned, width, height, area, x, y } = planFigure(figure, options);
  return { figure: thinned, width, height, area, x, y };
}
