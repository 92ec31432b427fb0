// How the `trends` analysis does, with all its own choices, on daily records whose 100-year level is known.
// Usage, after a build: npx tsx tooling/studies/trends.ts [RUNS]
import { createRng } from '@ra/core';
import { formatPercent, runAnalysis, type OptionValues } from '@ra/core/plugin';
import { gev } from '@ra/evt';
import { plugin } from '@ra/evt/plugin';
import { readDataset } from '@ra/io';

const RUNS = Number(process.argv[2] ?? 200);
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

/** Whether the interval holds the truth, a change is reported, and the fit is doubted. */
async function trial(each: Case, seed: number): Promise<boolean[]> {
  const noise = gev({ location: 0, scale: 1, shape: 0 }).sample(DAYS + 1, createRng(seed));
  const rows = DATES.map((date, day) => {
    const value = each.storms ? Math.max(noise[day + 1], noise[day] - 0.5) : noise[day + 1];
    return `${date},${each.location(day) + value}`;
  });
  const dataset = await readDataset(['date,level', ...rows].join('\n'), { kind: 'measurements' });
  const { answers, findings } = await runAnalysis(trends, dataset, each.options, { answersOnly: true });
  const [change, { lower = NaN, upper = NaN }] = answers;
  const truth = trueLevel(each);
  return [
    lower <= truth && truth <= upper,
    change.text.startsWith('Yes'),
    findings.some(({ code }) => code === 'poor-fit'),
  ];
}

console.log('| Record | Options | Covers | Says that it changes | Doubts the fit |');
console.log('| --- | --- | --- | --- | --- |');
for (const each of CASES) {
  const results: boolean[][] = [];
  for (let seed = 1; seed <= RUNS; seed++) results.push(await trial(each, seed));
  const shares = [0, 1, 2].map((k) => formatPercent(results.filter((result) => result[k]).length / RUNS));
  console.log(`| ${[each.name, Object.values(each.options).join(', '), ...shares].join(' | ')} |`);
}
