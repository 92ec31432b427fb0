// The WaterML of the USGS's water services: value.timeSeries[].values[].value[], under the site and the variable.
import { opening } from '../../bytes/utf8.ts';
import type { DeclaredColumn } from '../../source.ts';
import { cellOf } from '../cell-writer.ts';
import type { JsonScanner } from '../json-scanner.ts';
import { DISCHARGE, NO_VALUE, marksFrom, unitIn, valueCodes } from './usgs-codes.ts';

/** One sensor's values of one variable at one site. */
export interface WaterSeries {
  /** "08313000 Streamflow Mean". No two are alike. */
  readonly label: string;
  /** The keys that lead to it, by which any table in JSON can be chosen. */
  readonly path: string;
  readonly isDischarge: boolean;
  /** Where its list is, and each record in that. */
  readonly start: number;
  readonly records: readonly number[];
  /** What the file says about the column of values. */
  readonly declare: () => DeclaredColumn;
}

function declare(
  json: JsonScanner,
  variable: number | undefined,
  records: readonly number[],
): DeclaredColumn {
  const unit = cellOf(json.textAt(variable, 'unit', 'unitCode'));
  const description = cellOf(json.textAt(variable, 'variableDescription'));
  const noData = parseFloat(json.textAt(variable, 'noDataValue'));
  const codes = records.map((record) => {
    const qualifiers = json.items(json.find(record, 'qualifiers'));
    return qualifiers.map((at) => json.textAt(at)).join(',');
  });
  return {
    role: 'measurement',
    kind: 'measurements',
    main: true,
    ...(unit && { unit: unitIn(unit) ?? unit }),
    ...(description && { description }),
    missing: Number.isNaN(noData) ? NO_VALUE : [...NO_VALUE, noData],
    marks: marksFrom(codes, valueCodes),
  };
}

/** The series that hold values; none if the document is of another kind. */
export function findWaterSeries(json: JsonScanner, start: number): WaterSeries[] {
  if (!opening(json.bytes, 1 << 16).includes('"timeSeries"')) return [];
  const labels = new Set<string>();
  const step = (key: string, i: number, { length }: readonly number[]): string =>
    length > 1 ? `${key}.${i + 1}` : key;
  return json.items(json.find(start, 'value', 'timeSeries')).flatMap((series, i, all) => {
    const variable = json.find(series, 'variable');
    const parameter = json.textAt(variable, 'variableCode', 0, 'value');
    const words = [
      json.textAt(series, 'sourceInfo', 'siteCode', 0, 'value'),
      json.textAt(variable, 'variableName').split(',')[0] || parameter,
      json.textAt(variable, 'options', 'option', 0, 'value'),
    ];
    const name = cellOf(words.filter(Boolean).join(' '));
    return json.items(json.find(series, 'values')).flatMap((sensor, k, sensors): WaterSeries[] => {
      const list = json.find(sensor, 'value');
      const records = json.items(list);
      if (list === undefined || json.find(records[0], 'dateTime') === undefined) return [];
      const label = labels.has(name) || name === '' ? `${name} (${labels.size + 1})`.trim() : name;
      labels.add(label);
      return [
        {
          label,
          path: `value.${step('timeSeries', i, all)}.${step('values', k, sensors)}.value`,
          isDischarge: parameter === DISCHARGE,
          start: list,
          records,
          declare: () => declare(json, variable, records),
        },
      ];
    });
  });
}

/** The index of the longest series of discharge, or else of the longest. */
export function usualSeries(series: readonly WaterSeries[]): number {
  const ahead = (a: WaterSeries, b: WaterSeries): boolean =>
    a.isDischarge === b.isDischarge ? a.records.length > b.records.length : a.isDischarge;
  return series.reduce((best, one, i) => (ahead(one, series[best]) ? i : best), 0);
}

/** Whether another series is as likely to be meant as the one at `index`. */
export function hasRival(series: readonly WaterSeries[], index: number): boolean {
  return series.some((one, i) => i !== index && one.isDischarge === series[index].isDischarge);
}
