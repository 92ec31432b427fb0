// Asked for the daily or instantaneous values of several sites, the USGS stacks one RDB table for each, with its
// own legend and column names. This joins them into one long table.
import type { ReadColumn, Reader, ReadResult } from '@ra/core/plugin';
import { LINE_FEED, decode, encode, opening } from '../../bytes/utf8.ts';
import { parseDate } from '../../cells/written-date.ts';
import { checkDensity } from '../../limits.ts';
import { linesOf, measurements, splitFields, stationColumn, type Field } from './lines.ts';
import { DISCHARGE, NO_VALUE, marksFrom, valueCodes } from './usgs-codes.ts';
import { SERIES_NAME, describeSeries } from './usgs-rdb.ts';

const HEADER = 'agency_cd\tsite_no\tdatetime';

/** One parameter and statistic, across the sites. */
interface Series {
  /** Its name at the first site that has it. */
  readonly first: string;
  readonly values: (Field | undefined)[];
  readonly codes: string[];
}

function recognises(bytes: Uint8Array): boolean {
  if (!/^(?:#|agency_cd\t)/.test(opening(bytes, 12)) || !opening(bytes, 1 << 16).includes(HEADER))
    return false;
  const [letter] = encode(HEADER);
  const headers = new Set<string>();
  for (let start = 0, end = 0; headers.size < 2 && end >= 0; start = end + 1) {
    end = bytes.indexOf(LINE_FEED, start);
    const line = bytes[start] === letter && end > 0 ? decode(bytes, start, end) : '';
    if (line.startsWith(HEADER)) headers.add(line.trim());
  }
  return headers.size > 1;
}

/** The series in each column of a header. A site's second sensor for one parameter keeps its id in its name. */
function seriesIn(names: readonly string[], all: Map<string, Series>): (Series | undefined)[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const shared = SERIES_NAME.exec(name)?.[1];
    if (shared === undefined) return undefined;
    const key = taken.has(shared) ? name : shared;
    const series = all.get(key) ?? { first: name, values: [], codes: [] };
    taken.add(key);
    all.set(key, series);
    return series;
  });
}

/** Words such as Ice stand where there is no value. */
function valueIn(field: Field | undefined): number {
  const value = field?.text ? Number(field.text) : NaN;
  return NO_VALUE.includes(value) ? NaN : value;
}

function read(bytes: Uint8Array): ReadResult {
  const all = new Map<string, Series>();
  const [legend, sites, time, lines]: [string[], string[], number[], number[]] = [[], [], [], []];
  let columns: (Series | undefined)[] = [];
  let filled = 0;
  for (const line of linesOf(bytes)) {
    if (line.text.startsWith('#')) legend.push(line.text);
    else if (line.text.startsWith('agency_cd\t')) columns = seriesIn(line.text.trim().split('\t'), all);
    else if (!/^\d+s\t/.test(line.text)) {
      const fields = splitFields(line, '\t');
      const row = sites.push(fields[1]?.text ?? '') - 1;
      time.push(parseDate(fields[2]?.text ?? '', 'year-first')?.time ?? NaN);
      lines.push(line.number);
      checkDensity(sites.length, all.size, (filled += fields.length));
      columns.forEach((series, i) => {
        if (series) [series.values[row], series.codes[row]] = [fields[i], fields[i + 1]?.text ?? ''];
      });
    }
  }
  const described = legend.join('\n');
  const measured = Array.from(all, ([name, { first, values, codes }]): ReadColumn => {
    const fields = sites.map((_, row) => values[row]);
    const marks = marksFrom(codes, valueCodes);
    return {
      name,
      kind: 'measurements',
      ...describeSeries(described, first),
      ...measurements(fields, valueIn),
      marks,
    };
  });
  const main = [`${DISCHARGE}_00003`, DISCHARGE].find((name) => all.has(name));
  return { columns: [stationColumn('site_no', sites), ...measured], time, lines, main };
}

export const usgsSites: Reader = { id: 'usgs-rdb', title: 'USGS RDB', extensions: ['rdb'], recognises, read };
