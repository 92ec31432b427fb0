import { formatDate, type Axis } from '@ra/core/plugin';
import { range } from 'd3-array';
import { scaleLinear, scaleUtc } from 'd3-scale';
import type { Domain } from './domain.ts';
import { exponential, shortest } from './numbers.ts';

export interface Tick {
  readonly value: number;
  readonly label: string;
}

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const LARGE = [
  [1e12, 'T'],
  [1e9, 'B'],
  [1e6, 'M'],
] as const;

function numberLabels(values: readonly number[], axis: Axis): string[] {
  if (axis.format === 'percent') return values.map((value) => `${shortest(100 * value)}%`);
  const largest = Math.max(...values.map(Math.abs));
  // One notation serves the whole of an evenly spaced axis.
  if (axis.scale !== 'log' && largest < 0.01 && values.some((value) => shortest(value).includes('e'))) {
    return values.map((value) => (value === 0 ? '0' : exponential(value)));
  }
  const abbreviate = (value: number): string => {
    const size = axis.scale === 'log' ? value : largest;
    const [unit, letter] = LARGE.find(([unit]) => size >= unit && size < 1e15) ?? [1, ''];
    return value === 0 ? '0' : `${shortest(value / unit)}${letter}`;
  };
  const short = values.map(abbreviate);
  if (short.some((label) => /\.\d{3,}[A-Z]/.test(label))) return values.map((value) => shortest(value));
  if (axis.scale === 'log' || largest < 1e4 || largest >= 1e6) return short;
  return short.map((label) => label.replace(/^(-?\d)(\d{3})$/, '$1,$2'));
}

function timeLabels(values: readonly number[]): string[] {
  const dates = values.map(formatDate);
  if (dates.every((date) => date.endsWith('-01-01'))) return dates.map((date) => date.slice(0, -6));
  if (!dates.every((date) => date.endsWith('-01'))) return dates;
  return dates.map((date) => `${MONTHS[Number(date.slice(-5, -3)) - 1]} ${date.slice(0, -6)}`);
}

const roundValues = (min: number, max: number, count: number): number[] =>
  scaleLinear().domain([min, max]).ticks(count);

/** On 1, 2 and 5, which are the return periods that people ask for. d3's ticks fall on every digit. */
function logValues(min: number, max: number, count: number): number[] {
  const powers = range(Math.floor(Math.log10(min)), Math.ceil(Math.log10(max)) + 1);
  const within = (digits: readonly number[], stride: number): number[] =>
    powers
      .filter((power) => power % stride === 0)
      .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
      .filter((value) => value >= min && value <= max);
  const fine = within([1, 2, 5], 1);
  if (fine.length < 3) return roundValues(min, max, count);
  if (fine.length <= count + 2) return fine;
  if (within([1], 1).length < 3 && count > 2) return within([1, 3], 1);
  return within([1], Math.max(1, Math.round(Math.log10(max / min) / (count + 1))));
}

/** About `count` ticks on round values of a numeric or time axis. */
function candidates(axis: Axis, domain: Domain, count: number): Tick[] {
  const [min, max] = [Math.min(...domain), Math.max(...domain)];
  let values: number[];
  if (axis.scale === 'time') values = scaleUtc().domain([min, max]).ticks(count).map(Number);
  else values = axis.scale === 'log' ? logValues(min, max, count) : roundValues(min, max, count);
  if (axis.format === 'integer') values = values.filter(Number.isInteger);
  const labels = axis.scale === 'time' ? timeLabels(values) : numberLabels(values, axis);
  return values.map((value, index) => ({ value, label: labels[index] }));
}

/** The categories that lie within the domain. */
export function categoryTicks(axis: Axis, domain: Domain): Tick[] {
  return (axis.categories ?? [])
    .map((label, value) => ({ value, label }))
    .filter(({ value }) => value >= Math.min(...domain) && value <= Math.max(...domain));
}

/** Every tick, or every second, third… until no two labels touch. */
export function spaceOut(ticks: readonly Tick[], apart: (a: Tick, b: Tick) => boolean): Tick[] {
  for (let stride = 1; ; stride++) {
    const kept = ticks.filter((_, index) => index % stride === 0);
    if (kept.every((tick, index) => index === 0 || apart(kept[index - 1], tick))) return kept;
  }
}

/** As many ticks as have room, up to about `most`. */
export function chooseTicks(
  axis: Axis,
  domain: Domain,
  most: number,
  apart: (a: Tick, b: Tick) => boolean,
): Tick[] {
  if (axis.scale === 'category') return spaceOut(categoryTicks(axis, domain), apart);
  const start = Math.max(3, Math.round(most));
  for (let count = start; count >= 2; count--) {
    const ticks = candidates(axis, domain, count);
    if (ticks.length >= 2 && spaceOut(ticks, apart).length === ticks.length) return ticks;
  }
  return spaceOut(candidates(axis, domain, start + 2), apart);
}
