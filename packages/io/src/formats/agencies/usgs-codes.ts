// The qualification codes of the USGS National Water Information System, as the legends of its files list them.
import type { Mark } from '@ra/core/plugin';
import type { CellMark } from '../../source.ts';

type Meaning = readonly [Mark, note: string];

/** From a cell of codes to what they say. */
export type Codes = (text: string) => Meaning[];

function codes(meanings: Record<string, Meaning>, token: RegExp): Codes {
  const known = new Map(Object.entries(meanings));
  return (text) =>
    (text.match(token) ?? []).map((code) => known.get(code)).filter((meaning) => meaning !== undefined);
}

/** Cards run their codes together, and RDB parts them with commas. Bd and Bm are about the date. */
const PEAK_CODE = /B[dm]|\w/g;

export const peakCodes: Codes = /* @__PURE__ */ codes(
  {
    1: ['estimated', "a day's mean flow, not the peak"],
    2: ['estimated', 'an estimate'],
    3: ['regulated', 'affected by a dam failure'],
    4: ['censored', 'less than the value shown'],
    5: ['regulated', 'affected to an unknown degree by regulation or diversion'],
    6: ['regulated', 'affected by regulation or diversion'],
    7: ['historic', 'a historic peak'],
    8: ['censored', 'greater than the value shown'],
    C: ['regulated', 'affected by urbanization, mining, farming or channel works'],
    O: ['historic', 'measured by chance, outside the systematic record'],
  },
  PEAK_CODE,
);

/** A historic flood's height is as far outside the record as its flow. */
export const outsideRecord: Codes = (text) => peakCodes(text).filter(([mark]) => mark === 'historic');

export const heightCodes: Codes = /* @__PURE__ */ codes(
  {
    4: ['censored', 'less than the lowest height that can be recorded'],
    5: ['estimated', 'an estimate'],
  },
  PEAK_CODE,
);

/** Of daily and instantaneous values: "A:e", "P,<". */
export const valueCodes: Codes = /* @__PURE__ */ codes(
  {
    e: ['estimated', 'an estimate'],
    E: ['estimated', 'computed from estimated values'],
    '~': ['estimated', 'interpolated'],
    '<': ['censored', 'less than the value shown'],
    '>': ['censored', 'greater than the value shown'],
  },
  /\w+|[<>~]/g,
);

/** What stands in place of a value: ice, a faulty or seasonal gauge, a flood's damage and so on. */
export const NO_VALUE: readonly (string | number)[] = [
  ...['Ice', 'Eqp', 'Ssn', 'Bkw', 'Dis', 'Dry', 'Fld', 'Mnt', 'Pmp', 'Pr', 'Rat', 'Tst', 'ZFl', '***'],
  -999_999,
];

/** The marks of a column, from the codes of each row. */
export function marksFrom(cells: readonly string[], meaningsOf: Codes): CellMark[] {
  const known = new Map<string, Meaning[]>();
  return cells.flatMap((text, row) => {
    const meanings = known.get(text) ?? [...new Map(meaningsOf(text))];
    known.set(text, meanings);
    return meanings.map(([mark, note]) => ({ row, mark, note }));
  });
}

/** The parameter code of discharge. */
export const DISCHARGE = '00060';

const UNITS: readonly (readonly [RegExp, string])[] = [
  [/\bcubic feet per second|^ft3\/s$/i, 'cfs'],
  [/\bcubic meters per second|^m3\/s(?:ec)?$/i, 'm3/s'],
  [/\bdegrees Celsius|^deg C$/i, '°C'],
  [/\bdegrees Fahrenheit|^deg F$/i, '°F'],
  [/\bfeet per second|^ft\/sec$/i, 'ft/s'],
  [/\bacre[- ]feet/i, 'ac-ft'],
  [/\bmiles per hour/i, 'mph'],
  [/\bmilligrams per liter/i, 'mg/l'],
  [/\btons per day/i, 'tons/day'],
  [/(?:, |\bin )feet\b/i, 'ft'],
  [/(?:, |\bin )meters\b/i, 'm'],
  [/(?:, |\bin )inches\b/i, 'in'],
];

/** The unit that a parameter's description or unit code names. */
export function unitIn(description: string): string | undefined {
  // Conductance is "at 25 degrees Celsius".
  if (/microsiemens/i.test(description)) return 'uS/cm';
  return UNITS.find(([pattern]) => pattern.test(description))?.[1];
}
