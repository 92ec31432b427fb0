import type { Axis, Figure, Layer } from '../report/figure.ts';
import type { NamedSeries } from '../series/series.ts';

/** What every figure builder lets its caller replace, and layers to draw on top. */
export interface FigureOptions extends Partial<Pick<Figure, 'id' | 'title' | 'caption'>> {
  readonly layers?: readonly Layer[];
}

/** The axis for a series' values, named after it unless `label` is given. */
export function valueAxis({ name, unit }: Pick<NamedSeries, 'name' | 'unit'>, label: string = name): Axis {
  return unit ? { label, unit } : { label };
}

export function customize(figure: Figure, options: FigureOptions): Figure {
  const { id = figure.id, title = figure.title, caption = figure.caption, layers = [] } = options;
  return { ...figure, id, title, caption, layers: [...figure.layers, ...layers] };
}
