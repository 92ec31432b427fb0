import { formatDate, formatNumber, formatPercent, withUnit, type Axis } from '@ra/core/plugin';
import type { Domain } from './domain.ts';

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
  const exact = Number.isInteger(value) && Math.abs(value) < 1e4;
  // A value that ends within 12 digits is as the file has it. A computed one is rounded.
  const digits = Number(value.toPrecision(12)) === value ? 12 : 6;
  const text = exact
    ? String(value)
    : formatNumber(value, digits).replace(/(?:\.0+|(?<=\.\d*[1-9])0+)(?=e|$)/, '');
  return withUnit(text, axis.unit);
}

/** `domain[0]` lies at pixel `from`, and `domain[1]` at `to`. On a log axis, 0 and below lie far outside. */
export function createScale(axis: Axis, domain: Domain, from: number, to: number): Scale {
  const log = axis.scale === 'log';
  const [start, end] = log ? domain.map(Math.log) : domain;
  const slope = (to - from) / (end - start);
  return {
    domain,
    toPixel(value) {
      const pixel = from + slope * ((log ? Math.log(Math.max(value, 0)) : value) - start);
      return Math.max(-FAR, Math.min(FAR, pixel));
    },
    fromPixel(pixel) {
      const value = start + (pixel - from) / slope;
      return log ? Math.exp(value) : value;
    },
    format: (value) => formatValue(value, axis),
  };
}
