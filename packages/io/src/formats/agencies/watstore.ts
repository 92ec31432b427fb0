// The card images that PeakFQ reads. A 3 in column 1 starts a peak; Z, H, N, Y, 2 and I cards describe the station.
import type { Finding } from '@ra/core';
import type { Reader, ReadResult } from '@ra/core/plugin';
import { opening } from '../../bytes/utf8.ts';
import { midnight } from '../../cells/calendar.ts';
import { counted } from '../../wording.ts';
import {
  damagedLine,
  fieldAt,
  linesOf,
  measurements,
  numberIn,
  stationColumn,
  type Field,
  type Line,
} from './lines.ts';
import { heightCodes, marksFrom, outsideRecord, peakCodes } from './usgs-codes.ts';

const PEAK_CARD = /^3[\w .-]{15}(?:1[5-9]|20)\d\d[\d ]{4}[\d .-]{6}[\d. ]/;
const STATION_CARD = /^[ZHNY][ \d]\d{6}/;

function recognises(bytes: Uint8Array): boolean {
  const lines = opening(bytes, 4096).split(/[\r\n]+/, 40);
  const peaks = lines.filter((line) => PEAK_CARD.test(line));
  if (peaks.length === 0) return false;
  if (lines.some((line) => STATION_CARD.test(line))) return true;
  // Without the station's cards, only a run of its number, padded to the date, tells them from other text.
  return peaks.length >= Math.max(3, lines.length - 2) && peaks.every((line) => /^3\d{8} {7}\d/.test(line));
}

/** An unknown month or day is blank or 0, and is read as the first. That keeps a bare year in its water year. */
function dateOf(card: Line): { time: number; partial: boolean } {
  const [year, month, day] = [fieldAt(card, 17, 20), fieldAt(card, 21, 22), fieldAt(card, 23, 24)].map(
    ({ text }) => Number(text),
  );
  const time = midnight(year, month === 0 ? 1 : month, day === 0 ? 1 : day);
  if (Number.isNaN(time))
    throw damagedLine(card.number, fieldAt(card, 17, 24).text, 'a date in columns 17 to 24');
  return { time, partial: day === 0 };
}

/** No flood is negative: -8888 and the like stand for a year without one. */
function flowIn(field: Field | undefined): number {
  const flow = numberIn(field);
  return flow < 0 ? NaN : flow;
}

function partialDates(cards: readonly Line[]): Finding[] {
  if (cards.length === 0) return [];
  return [
    {
      code: 'partial-date',
      severity: 'info',
      message: `The day of ${counted(cards.length, 'peak')} is unknown, and was read as the first of the month or year.`,
      place: { line: cards[0].number, column: 17, length: 8 },
    },
  ];
}

function read(bytes: Uint8Array): ReadResult {
  const cards = [...linesOf(bytes)].filter(({ text, number }) => {
    if (/^\s*\d{6}/.test(text) && !/^[234]/.test(text))
      throw damagedLine(number, text.slice(0, 9), "a card's type in column 1");
    return text[0] === '3';
  });
  const fields = (first: number, last: number): Field[] => cards.map((card) => fieldAt(card, first, last));
  const texts = (first: number, last: number): string[] => fields(first, last).map(({ text }) => text);
  const dates = cards.map(dateOf);
  const [flowCodes, stageCodes] = [texts(32, 43), texts(52, 55)];
  return {
    columns: [
      stationColumn('site_no', texts(2, 16)),
      {
        name: 'peak_va',
        description: 'Annual peak streamflow',
        unit: 'cfs',
        kind: 'maxima',
        ...measurements(fields(25, 31), flowIn),
        marks: marksFrom(flowCodes, peakCodes),
      },
      {
        name: 'gage_ht',
        description: 'Gage height at the peak',
        unit: 'ft',
        kind: 'maxima',
        ...measurements(fields(44, 51), numberIn),
        marks: [...marksFrom(stageCodes, heightCodes), ...marksFrom(flowCodes, outsideRecord)],
      },
      { name: 'peak_cd', role: 'label', values: flowCodes },
      { name: 'gage_ht_cd', role: 'label', values: stageCodes },
      { name: 'year_last_pk', role: 'label', values: texts(56, 59) },
    ],
    time: dates.map(({ time }) => time),
    lines: cards.map(({ number }) => number),
    main: 'peak_va',
    findings: partialDates(cards.filter((_, i) => dates[i].partial)),
  };
}

/** A station's annual peak flows. The columns have the names that they have in the USGS's RDB files. */
export const watstore: Reader = {
  id: 'watstore',
  title: 'USGS WATSTORE peak cards',
  extensions: ['pkf', 'txt'],
  recognises,
  read,
};
