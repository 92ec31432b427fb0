// How the `trends` analysis does, with all its own choices, on records whose 100-year level is known.
// Usage, after a build: npx tsx tooling/studies/trends.ts [RUNS] [daily | annual]
import { createRng } from '@ra/core';
import { formatPercent, runAnalysis, type OptionValues, type Report } from '@ra/core/plugin';
import { gev } from '@ra/evt';
import { plugin } from '@ra/evt/plugin';
import { readDataset } from '@ra/io';

const RUNS = Number(process.argv[2] ?? 200);
const ONLY = process.argv.at(3);
const DAYS = 7305;
const DATES = Array.from({ length: DAYS }, (_, day) => new Date(day * 864e5).toISOString().slice(0, 10));
const [trends] = (plugin.analyses ?? []).filter(({ id }) => id === 'trends');

const seasons = (day: number): number => 3 * Math.cos((2 * Math.PI * day) / 365.25);
const drift = (day: number): number => (2 * day) / DAYS;

interface Case {
  readonly name: string;
  readonly location: (day: number) => number;
  /** Whether each value comes back, a little lower, on the next day, which leaves a year's maximum as it was. */
  readonly storms?: boolean;
  readonly options: OptionValues;
}

const CASES: readonly Case[] = [
  { name: 'Seasons', location: seasons, options: { varyingThreshold: 'seasonal' } },
  { name: 'Seasons', location: seasons, options: { varyingThreshold: 'seasonal', family: 'gpd' } },
  { name: 'Seasons and storms', location: seasons, storms: true, options: { varyingThreshold: 'seasonal' } },
  { name: 'Drift', location: drift, options: { varyingThreshold: 'moving' } },
  { name: 'Drift', location: drift, options: { family: 'point-process' } },
  { name: 'Drift', location: drift, options: { family: 'gev' } },
  { name: 'Drift', location: drift, options: { family: 'gev', model: 'linear' } },
];

/** Days are Gumbel, so the last year's maximum is Gumbel about the log of the sum of exp(location). */
function trueLevel({ location }: Case): number {
  let sum = 0;
  for (let day = DAYS - 365; day < DAYS; day++) sum += Math.exp(location(day));
  return Math.log(sum) - Math.log(-Math.log(0.99));
}

/** Whether the interval holds the truth, a change is reported, a rival model is named, and the fit is doubted. */
function outcomes({ answers, findings }: Report, truth: number): boolean[] {
  const [change, { lower = NaN, upper = NaN }] = answers;
  const has = (wanted: string): boolean => findings.some(({ code }) => code === wanted);
  return [
    lower <= truth && truth <= upper,
    change.text.startsWith('Yes'),
    has('rival-model'),
    has('poor-fit'),
  ];
}

async function dailyTrial(each: Case, seed: number): Promise<boolean[]> {
  const noise = gev({ location: 0, scale: 1, shape: 0 }).sample(DAYS + 1, createRng(seed));
  const rows = DATES.map((date, day) => {
    const value = each.storms ? Math.max(noise[day + 1], noise[day] - 0.5) : noise[day + 1];
    return `${date},${each.location(day) + value}`;
  });
  const dataset = await readDataset(['date,level', ...rows].join('\n'), { kind: 'measurements' });
  return outcomes(await runAnalysis(trends, dataset, each.options, { answersOnly: true }), trueLevel(each));
}

/** `count` maxima of shape 0.1, whose location rises by `rise` scales. */
async function annualTrial(count: number, rise: number, seed: number): Promise<boolean[]> {
  const steady = gev({ location: 0, scale: 1, shape: 0.1 });
  const rows = Array.from(
    steady.sample(count, createRng(seed)),
    (value, i) => `${1921 + i},${value + (rise * i) / (count - 1)}`,
  );
  const dataset = await readDataset(['year,level', ...rows].join('\n'), { kind: 'maxima' });
  return outcomes(
    await runAnalysis(trends, dataset, {}, { answersOnly: true }),
    rise + steady.quantile(0.99),
  );
}

function printHead(first: string, second: string): void {
  console.log(`\n| ${first} | ${second} | Covers | Says that it changes | Names a rival | Doubts the fit |`);
  console.log('| --- | --- | --- | --- | --- | --- |');
}

async function printRow(
  labels: readonly string[],
  runs: number,
  trial: (seed: number) => Promise<boolean[]>,
): Promise<void> {
  const results: boolean[][] = [];
  for (let seed = 1; seed <= runs; seed++) results.push(await trial(seed));
  const shares = results[0].map((_, k) => formatPercent(results.filter((result) => result[k]).length / runs));
  console.log(`| ${[...labels, ...shares].join(' | ')} |`);
}

if (ONLY !== 'annual') {
  printHead('Record', 'Options');
  for (const each of CASES)
    await printRow([each.name, Object.values(each.options).join(', ')], RUNS, (seed) =>
      dailyTrial(each, seed),
    );
}
if (ONLY !== 'daily') {
  printHead('Record', 'Maxima');
  for (const rise of [0, 2]) {
    for (const count of [20, 30, 50, 100])
      await printRow([rise ? 'Drift' : 'Steady', String(count)], 5 * RUNS, (seed) =>
        annualTrial(count, rise, seed),
      );
  }
}
