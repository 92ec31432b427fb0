import type { Axis, Figure, PointsLayer } from '../report/figure.ts';
import { pickObservations } from '../series/observed.ts';
import { samplingOf } from '../series/sampling.ts';
import type { NamedSeries, TypedSeries } from '../series/series.ts';
import { customize, valueAxis, type FigureOptions } from './labels.ts';

/** Where each observation goes along a series plot: at its time, or else at its number, from 1. */
export function seriesPositions({ values, time }: TypedSeries): Float64Array {
  if (time) return time;
  const numbers = new Float64Array(values.length);
  for (let i = 0; i < numbers.length; i++) numbers[i] = i + 1;
  return numbers;
}

/** The axis that goes with `seriesPositions`. */
export function positionAxis({ time }: TypedSeries): Axis {
  return time ? { label: 'Date', scale: 'time' } : { label: 'Observation', format: 'integer' };
}

/** Marks on the observations at `indices`, to lay over `seriesFigure`. */
export function highlightLayer(series: TypedSeries, indices: ArrayLike<number>, label: string): PointsLayer {
  const { values: y, time, lines } = pickObservations(series, indices);
  const x = time ?? Float64Array.from(indices, (index) => index + 1);
  return { type: 'points', role: 'highlight', label, x, y, ...(lines && { lines }) };
}

export interface SeriesFigureOptions extends FigureOptions {
  /** By default stems for a list of events, and otherwise a line. */
  readonly marks?: 'line' | 'stems' | 'points';
  /** The series' entry in the legend. */
  readonly label?: string;
}

/** The series in time order. It shares the series' arrays; the drawing thins them. */
export function seriesFigure(series: NamedSeries, options: SeriesFigureOptions = {}): Figure {
  const { values, lines } = series;
  const { marks = samplingOf(series)?.record === 'events' ? 'stems' : 'line', label } = options;
  const x = seriesPositions(series);
  const figure: Figure = {
    id: 'series',
    title: series.time ? 'The data over time' : 'The data in order',
    caption: 'Look for trends, jumps, gaps and clusters of large values: most models assume there are none.',
    x: positionAxis(series),
    y: valueAxis(series),
    layers: [{ type: marks, role: 'data', x, y: values, ...(label && { label }), ...(lines && { lines }) }],
  };
  return customize(figure, options);
}
