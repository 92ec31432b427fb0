// The text of NOAA's National Data Buoy Center is lined up with spaces, and is read as such. This adds each
// column's code for a missing value, which is data in the next one: 999.0 is a pressure, and 99 a direction.
import type { Declared, DeclaredColumn } from '../../source.ts';
import type { HeadedCells } from '../content.ts';

/** A code fills its field with nines, and the fields' widths have changed over the years. */
const NINES = [99, 999, 9999];

const measured = (description: string, unit: string, codes: readonly number[] = NINES): DeclaredColumn => ({
  role: 'measurement',
  kind: 'measurements',
  description,
  unit,
  missing: [...codes, 'MM'],
});

const direction = (description: string): DeclaredColumn => ({
  role: 'label',
  description,
  unit: 'degT',
  missing: [999, 'MM'],
});

/** Files from before 2007 have other names, and no row of units. */
const COLUMNS: readonly (readonly [RegExp, DeclaredColumn])[] = [
  [/^(?:WDIR|WD|DIR)$/, direction('Wind direction')],
  [/^GDR$/, direction('Direction of the gust')],
  [/^MWD$/, direction('Wave direction')],
  [/^(?:WSPD|SPD)$/, measured('Wind speed', 'm/s')],
  [/^(?:GST|GSP)$/, measured('Gust speed', 'm/s')],
  [/^WVHT$/, measured('Significant wave height', 'm')],
  [/^DPD$/, measured('Dominant wave period', 'sec')],
  [/^APD$/, measured('Mean wave period', 'sec')],
  [/^(?:PRES|BARO?)$/, measured('Air pressure at sea level', 'hPa', [9999])],
  [/^PTDY$/, measured('Change of pressure in three hours', 'hPa')],
  [/^ATMP$/, measured('Air temperature', 'degC')],
  [/^WTMP$/, measured('Water temperature', 'degC')],
  [/^DEWP$/, measured('Dew point', 'degC')],
  [/^VIS$/, measured('Visibility', 'nmi')],
  [/^TIDE$/, measured('Water level', 'ft')],
  [/^(?:GTIME|GMN)$/, { role: 'label', missing: [9999, 'MM'] }],
];

/** What the columns of a buoy's standard weather, continuous wind or wave summary hold. */
export function declareNdbc({ header: { names, units } }: HeadedCells): Declared | undefined {
  if (!/^#?\s*YY(?:YY)? MM DD hh\b/.test(names.slice(0, 4).join(' '))) return undefined;
  const known = names.map((name) => COLUMNS.find(([pattern]) => pattern.test(name))?.[1]);
  if (known.filter(Boolean).length < 2) return undefined;
  return known.map((column, i) => column && { ...column, ...(units[i] && { unit: units[i] }) });
}
