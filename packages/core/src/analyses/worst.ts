import type { Dataset } from '../plugin/dataset.ts';
import { formatDate, formatInteger, formatNumber, withUnit } from '../report/format.ts';
import type { Answer } from '../report/report.ts';
import type { NamedSeries } from '../series/series.ts';
import { nounsOf } from './nouns.ts';

/** Yearly data is dated 1 January, which would read as the day that it happened. */
export const isYearly = ({ time }: NamedSeries): boolean =>
  time !== undefined && time.length > 1 && time.every((when) => formatDate(when).endsWith('-01-01'));

export const yearOf = (time: number): string => String(new Date(time).getUTCFullYear());

function whereIs(series: NamedSeries, index: number): string {
  const { time, lines } = series;
  if (!time) return lines ? `on line ${lines[index]}` : `at observation ${index + 1}`;
  return isYearly(series) ? `in ${yearOf(time[index])}` : `on ${formatDate(time[index])}`;
}

/** The worst value on record, which is at `index`. */
export function worstAnswer({ series, summary, tail }: Dataset, index: number): Answer {
  const { unit } = series;
  const [noun] = nounsOf(summary);
  const record = series.values[index];
  const display = Number.isInteger(record)
    ? formatInteger(record)
    : formatNumber(record, 4).replace(/(\.\d*[1-9])0+$/, '$1');
  return {
    id: 'worst',
    label: `${tail === 'upper' ? 'Highest' : 'Lowest'} ${noun}`,
    text: `The ${tail === 'upper' ? 'highest' : 'lowest'} ${noun} is ${withUnit(display, unit)}, ${whereIs(series, index)}.`,
    estimate: record,
    display,
    ...(unit && { unit }),
  };
}
