import { formatDate, formatPercent, withUnit, type Axis } from '@ra/core/plugin';
import { scaleLinear, scaleLog } from 'd3-scale';
import type { Domain } from './domain.ts';
import { shortest } from './numbers.ts';

/** How an axis turns the data's units into pixels, and back. */
export interface Scale {
  /** The range that is shown. */
  readonly domain: readonly [number, number];
  /** Pixels from the figure's left or top edge. */
  toPixel(value: number): number;
  fromPixel(pixel: number): number;
  /** A value in words, for a tooltip: a date, a category, or a number with its unit. */
  format(value: number): string;
}

/** Browsers misdraw coordinates far outside the picture, so those are brought in to this distance. */
const FAR = 1e6;

function formatValue(value: number, axis: Axis): string {
  if (axis.scale === 'time') return formatDate(value);
  if (axis.scale === 'category') return axis.categories?.[Math.round(value)] ?? '';
  if (axis.format === 'percent') return formatPercent(value, 4);
  // A value that ends within 12 digits is as the file has it. A computed one is rounded.
  const digits = Number(value.toPrecision(12)) === value ? 12 : 6;
  return withUnit(shortest(value, digits), axis.unit);
}

/** `domain[0]` lies at pixel `from`, and `domain[1]` at `to`. On a log axis, 0 and below lie far outside. */
export function createScale(axis: Axis, domain: Domain, from: number, to: number): Scale {
  const log = axis.scale === 'log';
  const scale = (log ? scaleLog() : scaleLinear())
    .domain(domain)
    .range([from, to])
    // In this form an infinite end of a band stays infinite, where d3's own would give NaN.
    .interpolate((start, end) => (share) => start + share * (end - start))
    .unknown(NaN);
  return {
    domain,
    toPixel: (value) => Math.max(-FAR, Math.min(FAR, scale(log ? Math.max(value, 0) : value))),
    fromPixel: (pixel) => scale.invert(pixel),
    format: (value) => formatValue(value, axis),
  };
}
