import { fold } from '../cells/calendar.ts';

let last = { header: '', words: '' };

/** A header as lower-case words without accents: "AdjClose_USD" is "adj close usd". One header meets many tests in a row. */
function words(header: string): string {
  if (header !== last.header) {
    const spaced = header.slice(0, 200).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
    last = {
      header,
      words: fold(spaced)
        .replace(/[^\p{L}\d%&#]+/gu, ' ')
        .trim(),
    };
  }
  return last.words;
}

export type NameTest = (header: string) => boolean;

/** A test for a header that has one of the words. */
export const hasWord = (alternatives: string): NameTest => {
  let pattern: RegExp | undefined;
  return (header) => (pattern ??= new RegExp(`(?:^| )(?:${alternatives})(?: |$)`)).test(words(header));
};

/** A test for a header that is one of the words and no more. */
export const isWord = (alternatives: string): NameTest => {
  let pattern: RegExp | undefined;
  return (header) => (pattern ??= new RegExp(`^(?:${alternatives})$`)).test(words(header));
};

/** The parts of a date that may each have a column. */
export const DATE_PARTS: Readonly<
  Record<'year' | 'quarter' | 'month' | 'week' | 'day' | 'dayOfYear' | 'hour' | 'minute' | 'second', NameTest>
> = {
  year: isWord(
    '(?:(?:water|calendar|hydro\\w*|fiscal|accident|policy|loss|event|local|obs|start|begin|uw|underwriting|occurrence|claim|acc) ?)?(?:years?|yr)|ay|uwy|yyyy|yy|wy|jahr|annee|an|ano|anno|jaar|aa?r|rok|season',
  ),
  quarter: isWord('quarter|qtr|quartal|trimestre'),
  month: isWord('(?:local |start |begin )?month|mon|mo|mm|mnth|mth|monat|mois|mes|mese|maand|maaned'),
  week: isWord('week|wk|woche|semaine'),
  day: isWord('(?:local |start |begin )?day(?: of month)?|dd|dy|da|tag|jour|dia|giorno|dag'),
  dayOfYear: isWord('doy|yday|jday|day of (?:the )?year|julian(?: day)?'),
  hour: isWord('hour(?: ending)?|hr|hh|stunde|heure|hora|uur'),
  minute: isWord('minutes?|min|mn|mm|mi'),
  second: isWord('seconds?|sec|ss'),
};

export const isDateName: NameTest = hasWord(
  '\\w*date|dates|\\w*datum|datetime|timestamp|time|dt|ts|fecha|data|dato|zeit\\w*|period|epoch|unix\\w*|yyyymm\\w*|yearmonth|aaaamm\\w*',
);

/** Dates that say when a row was handled, not when it was observed. */
export const isClericalDate: NameTest = hasWord(
  'updated?|entry|entered|modified|created|revised|realtime|published|retrieved|expiry|maturity|birth|dob|bind|inception|reported|closed|settled|end',
);

/** Dates that say when a loss happened. */
export const isEventDate: NameTest = hasWord('incident|accident|loss|occurrence|event');

export const isTimeName: NameTest = (header) =>
  isDateName(header) || Object.values(DATE_PARTS).some((test) => test(header));

const isSourceWord = hasWord(
  'stations?|stn|staid|site|gauge|gage|ticker|symbol|isin|cusip|permno|instrument|security|series|variable|element|sensor|estacion|stazione|wban',
);
const isSourceMeasure = hasWord('pressure|level|height|elevation|value|count|type');
const hasIdWord = hasWord(
  'id|ids|staid|souid|\\w*code|key|uuid|zip|ref|reference|serial|fips|id(?:pol|claim|client|num)\\w*|' +
    '(?:pol|policy|claim|clm|case|contract|cust|customer|client|member|account|event|record|row|order|user|loan|veh)(?:id|no|nr|num|number)',
);
const isIdWord = isWord(
  '#|no|nr|n°|num|number|idx|row|rownames?|row names?|obs|unnamed \\d+|level 0|.* (?:no|nr|num|number|#)|policy|account',
);
const isCountWord = isWord('(?:sunspot|total) number');
const hasFlagWord = hasWord(
  'flags?|[mqs]flag|quality|qual|qc|qa|qn|status|cd|valid|attributes|dummy|qualitaets\\w*',
);

/** What tells the series of a long table apart. */
export const isGroupName: NameTest = (header) => isSourceWord(header) && !isSourceMeasure(header);

export const isIdName: NameTest = (header) => (hasIdWord(header) || isIdWord(header)) && !isCountWord(header);

export const isFlagName: NameTest = (header) => hasFlagWord(header) || /^(?:q|is|has)_/i.test(header);

/** Names of codes that are never measurements, even where they look like decimals: "2,7". */
export const isLabelName: NameTest = hasWord('flags?|cd|attributes|ids?|codes?|version|row ?names?');

/** What describes a row or a place, and is seldom what is studied. */
export const isAncillary: NameTest = isWord(
  '(?:.* )?(?:lat|latitude|lon|lng|longitude|easting|northing)(?: .*)?|long|elev|elevation|altitude|volume|vol|weekday|day of week|dow|age|' +
    'rank|return period|sum insured|deductible|policy limit|wdir|wind dir\\w*',
);

const isMeasureName = hasWord(
  'open|high|low|close|price|volume|value|loss|losses|claims?|amount|returns?|level|flow|discharge|rain\\w*|precip\\w*|temp\\w*|wind|rate',
);

/** Whether a cell reads like the name of a column. */
export const isFamiliar: NameTest = (cell) => cell.length < 30 && (isTimeName(cell) || isMeasureName(cell));

/** Names of losses and claims. */
export const isLossName: NameTest = hasWord(
  '(?!gloss|floss)\\w*loss|losses|claims?|(?:claim|clm|loss)(?:amount|amt|cost|cst|size)\\d?|clm amt|\\w*damages?|severity|paid|incurred|' +
    'payouts?|payments?|indemnity|charges|costs?|\\w*kost(?:en)?|schaden\\w*|sinistres?|siniestros?',
);
