// Warnings for values that do not look like what they were taken for.
import type { Finding, NamedSeries, Tail } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { YEAR } from '@ra/core/internal/series';
import type { DataKind } from '@ra/core/plugin';
import { listed } from '../wording.ts';
import type { Clues } from './clues.ts';
import { accumulates } from './traits.ts';

/** Returns, or profit and loss, that have been added up. */
export function cumulativeFindings({ name, values }: Clues, kind: DataKind): Finding[] {
  if ((kind !== 'returns' && kind !== 'profit-and-loss') || !accumulates(values)) return [];
  return [
    {
      code: 'cumulative-values',
      severity: 'warning',
      message: `Each value of ${show(name)} stays close to the last, as a running total does, but each was studied as one step's gain or loss.`,
      hint: "If they are cumulative or overlap, save each step's own change.",
    },
  ];
}

/** The question for values whose low end was taken for the bad one without their name saying so. */
export function tailFinding({ name }: Clues, why: string): Finding {
  return {
    code: 'ambiguous-tail',
    severity: 'warning',
    message: `The values in ${show(name)} ${why}, so the low ones were taken for the bad ones.`,
    hint: 'Say which end is bad.',
    actions: (['upper', 'lower'] as const).map((tail) => ({
      label: `${tail === 'upper' ? 'High' : 'Low'} values are bad`,
      dataOptions: { tail },
    })),
  };
}

const MOST_HISTORIC = 15;

/** Lone early years that are all among the worst, as floods are that were noted before there was a gauge. */
export function historicFindings({ name, values, time }: NamedSeries, tail: Tail): Finding[] {
  if (!time || values.length > 5000) return [];
  const rows = [...values.keys()].filter((row) => !Number.isNaN(values[row]));
  const start = rows.findIndex((row, i) => time[rows[i + 3]] - time[row] < 4.5 * YEAR);
  if (start < 1 || start > MOST_HISTORIC || rows.length - start < 10) return [];
  const [early, gauged] = [rows.slice(0, start), rows.slice(start)];
  const badness = (row: number): number => (tail === 'upper' ? values[row] : -values[row]);
  const isAmongWorst = (row: number): boolean =>
    gauged.filter((other) => badness(other) > badness(row)).length <=
    (start > 1 || time[gauged[0]] - time[early[0]] > 20 * YEAR ? 0.15 : 0.03) * gauged.length;
  if (time[gauged[0]] - time[early[0]] < 5 * start * YEAR || !early.every(isAmongWorst)) return [];
  const yearOf = (row: number): string => String(new Date(time[row]).getUTCFullYear());
  const from = yearOf(gauged[0]);
  return [
    {
      code: 'possible-historic-values',
      severity: 'warning',
      message: `${show(name)} has lone values for ${listed(early.map(yearOf))}, long before its record starts in ${from}, and they are among its worst. They were studied as ordinary years.`,
      hint: 'A value that was noted for being extreme makes rare levels too severe. Leave such years out.',
      actions: [{ label: `Start in ${from}`, dataOptions: { from } }],
    },
  ];
}
