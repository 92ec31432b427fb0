import { DAY } from '@ra/core/internal/series';

const DAYS_BEFORE = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

/** In English, German, French, Spanish, Italian, Dutch, Portuguese and the Scandinavian languages. */
const MONTHS = [
  'january januar janner janvier enero gennaio januari janeiro',
  'february februar fevrier febrero febbraio februari fevereiro',
  'march marz maerz mrz mars marzo maart mrt marco marts',
  'april avril abril aprile',
  'may mai mayo maggio mei maio maj',
  'june juni juin junio giugno junho',
  'july juli juillet julio luglio julho',
  'august aout agosto augustus augusti',
  'september septembre septiembre settembre setembro',
  'october oktober octobre octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december dezember decembre diciembre dicembre dezembro desember',
];

let monthsByName: Map<string, number> | undefined;

/** Lower case and without accents. */
export function fold(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** The month, from 1, that a name or its first three or more letters stand for; otherwise NaN. */
export function monthNumber(word: string): number {
  monthsByName ??= new Map(
    MONTHS.flatMap((names, i) =>
      names
        .split(' ')
        .flatMap((name) =>
          Array.from(name.slice(2), (_, k): [string, number] => [name.slice(0, k + 3), i + 1]),
        ),
    ),
  );
  return monthsByName.get(word.toLowerCase()) ?? monthsByName.get(fold(word)) ?? NaN;
}

/** Midnight of a date in milliseconds since 1970; NaN if there is no such date. */
export function midnight(year: number, month: number, day: number): number {
  if (!(year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  const leap = (year & 3) === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  if (day > DAYS_BEFORE[month] - DAYS_BEFORE[month - 1] + (month === 2 ? leap : 0)) return NaN;
  const past = year - 1;
  const leapDays = (past >> 2) - ((past / 100) | 0) + ((past / 400) | 0);
  return (365 * past + leapDays + DAYS_BEFORE[month - 1] + (month > 2 ? leap : 0) + day - 719_163) * DAY;
}

/** Milliseconds after midnight; NaN if the clock never shows it. 24:00 is the end of the day. */
export function clockTime(hour: number, minute: number, second: number): number {
  if (!(hour >= 0 && hour <= 24 && minute >= 0 && minute < 60 && second < 61)) return NaN;
  return (hour * 60 + minute) * 60_000 + Math.round(second * 1000);
}

/** The year that two digits stand for: 1950 to 2049. */
export const fullYear = (year: number): number => (year < 50 ? 2000 + year : 1900 + year);

/** The time of a spreadsheet's serial day, which counts a 29 February 1900 that never was. */
export function serialTime(serial: number): number {
  return Math.round((serial + (serial < 60 ? 1 : 0) - 25_569) * 86_400) * 1000;
}
