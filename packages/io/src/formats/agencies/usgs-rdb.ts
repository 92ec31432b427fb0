// RDB is text with tabs, and is read as such. This adds what its column names and its legend say.
import { Cursor } from '../../cells/cursor.ts';
import type { CellMark, Declared, DeclaredColumn } from '../../source.ts';
import type { HeadedCells } from '../content.ts';
import { stationColumn } from './lines.ts';
import {
  DISCHARGE,
  NO_VALUE,
  heightCodes,
  marksFrom,
  outsideRecord,
  peakCodes,
  unitIn,
  valueCodes,
  type Codes,
} from './usgs-codes.ts';

/** A series of values is named by its id, its parameter and, for daily values, its statistic. */
export const SERIES_NAME: RegExp = /^\d+_((\d{5})(?:_\d{5})?)$/;

/** For a file that has lost its legend. */
const USUAL_UNITS: Readonly<Record<string, string>> = { [DISCHARGE]: 'cfs', '00065': 'ft' };

/** What a series is, from a line of the legend such as "#  149  00060  00003  Discharge, cubic feet per second". */
export function describeSeries(legend: string, name: string): Pick<DeclaredColumn, 'description' | 'unit'> {
  const entry = new RegExp(`^\\W*${name.replaceAll('_', '\\s+')}\\s+(\\D.*)$`, 'm');
  const description = entry.exec(legend)?.[1].trim();
  const unit = description ? unitIn(description) : USUAL_UNITS[SERIES_NAME.exec(name)?.[2] ?? ''];
  return { ...(description && { description }), ...(unit && { unit }) };
}

const isDischarge = (name: string): boolean => SERIES_NAME.exec(name)?.[2] === DISCHARGE;

/** What the columns of a USGS table of peaks, or of daily or instantaneous values, hold. */
export function declareUsgs({ grid, header: { names }, preamble }: HeadedCells): Declared | undefined {
  const peaks = names.includes('peak_va');
  if (!peaks && !(names.includes('site_no') && names.some((name) => SERIES_NAME.test(name))))
    return undefined;
  const cursor = new Cursor(grid.bytes);
  const cellsOf = (name: string): string[] => {
    const column = names.indexOf(name);
    const length = column < 0 || column >= grid.width ? 0 : grid.rowCount;
    return Array.from({ length }, (_, row) => cursor.at(grid, row, column).text());
  };
  const marks = (name: string, codes: Codes): CellMark[] => marksFrom(cellsOf(name), codes);
  // Someone who has taken the station's columns away may have converted the flows too.
  const asPublished = names.includes('site_no') || /\bcfs\b/.test(preamble);
  const peak = (unit: string): DeclaredColumn => ({
    role: 'measurement',
    kind: 'maxima',
    ...(asPublished && { unit, missing: NO_VALUE }),
  });
  const discharges = names.filter(isDischarge);
  const main = peaks ? 'peak_va' : (discharges.find((name) => name.endsWith('_00003')) ?? discharges[0]);

  return names.map((name): DeclaredColumn | undefined => {
    if (name === 'peak_va') return { ...peak('cfs'), main: true, marks: marks('peak_cd', peakCodes) };
    if (peaks && /^(?:ag_)?gage_ht$/.test(name)) {
      const all = [...marks(`${name}_cd`, heightCodes), ...marks('peak_cd', outsideRecord)];
      return { ...peak('ft'), marks: all.sort((a, b) => a.row - b.row) };
    }
    if (name === 'site_no') return { role: stationColumn(name, cellsOf(name)).role };
    if (name === 'peak_dt') return { role: 'time' };
    if (name.endsWith('_cd') || name === 'year_last_pk') return { role: 'label' };
    if (!SERIES_NAME.test(name)) return undefined;
    return {
      role: 'measurement',
      kind: 'measurements',
      ...describeSeries(preamble, name),
      ...(name === main && { main: true }),
      missing: NO_VALUE,
      marks: marks(`${name}_cd`, valueCodes),
    };
  });
}
