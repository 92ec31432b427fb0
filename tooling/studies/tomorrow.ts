// How good is the summary's headline on returns, tomorrow's 99% VaR, where the truth is known?
// Usage: npx tsx --conditions=@ra/source tooling/studies/tomorrow.ts [markets|faults] [records] [length]
import { createRng } from '@ra/core';
import { createRegistry, runAnalysis, summaryAnalysis, type Grade } from '@ra/core/plugin';
import { readDataset } from '@ra/io';
import { plugin } from '@ra/ts/plugin';
import { MARKETS, type Market } from './tomorrow-markets.ts';

const [part = 'markets', records = '150', length = '2000'] = process.argv.slice(2);
// Other plug-ins only add the long-run VaR beside the headline.
const registry = createRegistry([plugin]);

/** Faults in a file, which leave the market and its true VaR as they were. */
const FAULTS: Readonly<Record<string, (returns: number[]) => number[]>> = {
  'A slipped decimal point, in the last week': (returns) => returns.with(-3, 100 * (returns.at(-3) ?? 0)),
  'A share split, in the last month': (returns) => returns.with(-15, -50),
  'A feed that has stood still for a month': (returns) => [...returns, ...Array<number>(20).fill(0)],
};

interface Outcome {
  readonly covers: boolean;
  /** As shares of the truth. */
  readonly error: number;
  readonly width: number;
  readonly grade?: Grade;
}

async function outcomeOf({ returns, truth }: Market): Promise<Outcome> {
  const text = ['return (%)', ...returns.map((value) => value.toFixed(5))].join('\n');
  const dataset = await readDataset(text, { fileName: 'returns.csv' });
  const { answers, verdict } = await runAnalysis(
    summaryAnalysis,
    dataset,
    {},
    { registry, answersOnly: true },
  );
  const [{ estimate = NaN, lower = NaN, upper = NaN }] = answers;
  const covers = lower <= truth && truth <= upper;
  return { covers, error: estimate / truth - 1, width: (upper - lower) / truth, grade: verdict?.grade };
}

async function outcomesOf(row: number, make: (seed: number) => Market): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (let k = 1; k <= Number(records); k++) outcomes.push(await outcomeOf(make(10_000 * row + 5000 + k)));
  return outcomes;
}

const percent = (share: number): string => `${(100 * share).toFixed(share < 0.1 ? 1 : 0)}%`;
const shareOf = (outcomes: Outcome[], test: (each: Outcome) => boolean): string =>
  percent(outcomes.filter(test).length / outcomes.length);
const isSound = ({ grade }: Outcome): boolean => grade === 'sound';
const printRow = (...cells: (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`);

if (part === 'markets') {
  printRow('Returns', 'Covers', 'RMSE', 'Median width', 'Sound');
  printRow(...Array<string>(5).fill('---'));
  for (const [row, [name, make]] of Object.entries(MARKETS).entries()) {
    const all = await outcomesOf(row, (seed) => make(Number(length), createRng(seed)));
    const rmse = Math.sqrt(all.reduce((sum, { error }) => sum + error ** 2, 0) / all.length);
    const width = all.map((each) => each.width).sort((a, b) => a - b)[all.length >> 1];
    printRow(
      name,
      shareOf(all, ({ covers }) => covers),
      percent(rmse),
      percent(width),
      shareOf(all, isSound),
    );
  }
} else {
  printRow('Fault', 'Records whose interval misses', 'Of those, sound');
  printRow(...Array<string>(3).fill('---'));
  const makers = Object.values(MARKETS);
  for (const [row, [name, plant]] of Object.entries(FAULTS).entries()) {
    const all = await outcomesOf(20 + row, (seed) => {
      const { returns, truth } = makers[seed % makers.length](Number(length), createRng(seed));
      return { returns: plant(returns), truth };
    });
    const missed = all.filter(({ covers }) => !covers);
    printRow(name, missed.length, shareOf(missed, isSound));
  }
}
