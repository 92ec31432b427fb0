// How the summary does, with no settings, on records whose truth is known.
// Usage: npx tsx --conditions=@ra/source tooling/studies/known-truth.ts [accuracy | methods | faults] [RUNS] [SEED] [KINDS]
// `methods` shows every variant and every method that was offered. YEARS=15 shortens the daily records.
import { createRng } from '@ra/core';
import {
  createRegistry,
  plugin as core,
  runAnalysis,
  summaryAnalysis,
  type Answer,
  type Dataset,
  type Report,
} from '@ra/core/plugin';
import { plugin as evt } from '@ra/evt/plugin';
import { readDataset } from '@ra/io';
import { FAULTS } from './known-truth/faults.ts';
import { KINDS, type Kind } from './known-truth/records.ts';

const [mode = 'accuracy', runs = '200', seed = '1', only] = process.argv.slice(2) as (string | undefined)[];
const kinds = KINDS.filter(({ id }) => only?.split(',').includes(id) ?? true);
const registry = createRegistry([core, evt]);
const dates: string[] = [];

/** Through a file, so that the kind of data and its checks are those that a user gets. */
function datasetOf({ layout, column }: Kind, values: Float64Array): Promise<Dataset> {
  const [header, key] = {
    daily: [
      'date,',
      (i: number) => (dates[i] ??= `${new Date(Date.UTC(1980, 0, 1 + i)).toISOString().slice(0, 10)},`),
    ] as const,
    annual: ['year,', (i: number) => `${1995 + i},`] as const,
    list: ['', () => ''] as const,
  }[layout];
  const rows = Array.from(values, (value, i) => key(i) + Math.round(1000 * value) / 1000);
  return readDataset([header + column, ...rows].join('\n'), { fileName: 'record.csv' });
}

async function summarize(kind: Kind, values: Float64Array): Promise<Report> {
  const answersOnly = mode !== 'methods';
  return runAnalysis(summaryAnalysis, await datasetOf(kind, values), {}, { registry, answersOnly });
}

type Figure = Pick<Answer, 'estimate' | 'lower' | 'upper'>;
interface Trial extends Figure {
  readonly truth: number;
  readonly sound?: boolean;
}

const holds = ({ lower = NaN, upper = NaN }: Figure, value: number = NaN): boolean =>
  lower <= value && value <= upper;
const percent = (share: number, digits = 0): string => `${(100 * share).toFixed(digits)}%`;
const print = (...cells: (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`);

function printScores(title: string, trials: readonly Trial[]): void {
  const mean = (of: (trial: Trial) => number): number =>
    trials.reduce((sum, trial) => sum + of(trial), 0) / trials.length;
  const widths = Float64Array.from(
    trials,
    ({ lower = NaN, upper = NaN, truth }) => (upper - lower) / truth,
  ).sort();
  print(
    title,
    trials.length,
    percent(mean((trial) => Number(holds(trial, trial.truth)))),
    percent(Math.sqrt(mean(({ estimate = NaN, truth }) => (estimate / truth - 1) ** 2)), 1),
    percent(widths[widths.length >> 1]),
    trials[0].sound === undefined ? '' : percent(mean(({ sound }) => Number(sound))),
  );
}

async function accuracy(kind: Kind): Promise<void> {
  const rng = createRng(1000 * Number(seed) + KINDS.indexOf(kind));
  const groups = new Map<string, Trial[]>();
  const add = (title: string, trial: Trial): unknown =>
    groups.set(title, [...(groups.get(title) ?? []), trial]);
  const doubts = new Map<string, number>();
  for (let run = 0; run < Number(runs); run++) {
    const variant = kind.variants[run % kind.variants.length];
    const { values, truth } = variant.draw(rng);
    const { answers, verdict, tables, findings } = await summarize(kind, values);
    const trial = { ...answers[0], truth, sound: verdict?.grade === 'sound' };
    add(kind.title, trial);
    add(`${kind.title}: ${variant.name}`, trial);
    for (const row of tables.at(0)?.rows ?? []) {
      const [estimate, lower, upper] = [row.estimate, row.lower, row.upper].map(Number);
      add(`${kind.title}: ${variant.name}: ${String(row.method).replace(' (used)', '')}`, {
        estimate,
        lower,
        upper,
        truth,
      });
    }
    const code = findings.find(({ message }) => verdict?.text.startsWith(message))?.code;
    if (code) doubts.set(code, (doubts.get(code) ?? 0) + 1);
  }
  for (const title of [...groups.keys()].sort()) printScores(title, groups.get(title) ?? []);
  if (mode === 'methods') console.log('Not sound for:', Object.fromEntries(doubts));
}

/** A fault counts if the answer with it and the answer without it are not each within the other's interval. */
async function faults(): Promise<void> {
  const rng = createRng(1000 * Number(seed) + KINDS.length);
  const clean = kinds.filter(({ wellBehaved }) => wellBehaved);
  const counts = FAULTS.map(() => ({ moved: 0, sound: [] as string[] }));
  for (let run = 0; run < Number(runs); run++) {
    const kind = clean[run % clean.length];
    const { values } = kind.variants[rng.integer(kind.variants.length)].draw(rng);
    const [before] = (await summarize(kind, values)).answers;
    for (const [k, fault] of FAULTS.entries()) {
      const { answers, verdict } = await summarize(kind, fault.plant(values, rng.integer(1001) / 1000, rng));
      if (holds(before, answers[0].estimate) && holds(answers[0], before.estimate)) continue;
      counts[k].moved++;
      if (verdict?.grade === 'sound') counts[k].sound.push(kind.id);
    }
  }
  print('Fault', 'Planted', 'Moved the answer', 'Of those, sound', 'Missed in');
  counts.forEach(({ moved, sound }, k) =>
    print(FAULTS[k].title, runs, moved, percent(sound.length / moved), sound.join(', ')),
  );
}

if (mode === 'faults') await faults();
else {
  print('Record', 'Runs', 'Covers', 'RMSE', 'Median width', 'Sound');
  for (const kind of kinds) await accuracy(kind);
}
