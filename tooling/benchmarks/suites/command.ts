import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createRng } from '@ra/core';
import type { Row, Suite } from '../suite.ts';
import { formatRatio, formatSeconds, measureCommand, median, RA, timeProcess, timeRace } from '../timing.ts';

type Result = Omit<Row, 'work'>;

/** The median time of each process. They take turns, so that a slow spell of the machine hits them alike. */
function timeInTurns(rounds: number, ...processes: (readonly string[])[]): number[] {
  const times = Array.from({ length: rounds }, () =>
    processes.map((words) => timeProcess(process.execPath, words).seconds),
  );
  return processes.map((_, index) => median(times.map((round) => round[index])));
}

function inFolder(measure: (folder: string) => Result | Promise<Result>): () => Promise<Result> {
  return async () => {
    const folder = mkdtempSync(join(tmpdir(), 'ra-bench-'));
    try {
      return await measure(folder);
    } finally {
      rmSync(folder, { recursive: true });
    }
  };
}

/** A long table of 60 annual maxima for each station, from GEV distributions that differ. */
function writeStations(path: string, count: number, seed = 1): string {
  const rng = createRng(seed);
  const lines = ['station,year,level'];
  for (let station = 1; station <= count; station++) {
    const [location, scale, shape] = [
      30 + 40 * rng.uniform(),
      5 + 10 * rng.uniform(),
      0.3 * rng.uniform() - 0.1,
    ];
    for (let year = 1961; year <= 2020; year++) {
      const level = location + (scale * (rng.exponential() ** -shape - 1)) / shape;
      lines.push(`S${station},${year},${level.toFixed(2)}`);
    }
  }
  writeFileSync(path, `${lines.join('\n')}\n`);
  return path;
}

/** A wide table of daily returns in percent, from a GARCH(1,1) with t innovations of 6 degrees of freedom. */
function writeReturns(path: string, count: number, days: number): string {
  const rng = createRng(2);
  const columns = Array.from({ length: count }, (_, index) => {
    const cells = [`R${index + 1}`];
    for (let day = 0, variance = 1; day < days; day++) {
      const chiSquared = 2 * (rng.exponential() + rng.exponential() + rng.exponential());
      const shock = rng.normal() * Math.sqrt((4 * variance) / chiSquared);
      cells.push(shock.toFixed(3));
      variance = 0.03 + 0.08 * shock ** 2 + 0.89 * variance;
    }
    return cells;
  });
  writeFileSync(path, columns[0].map((_, row) => `${columns.map((cells) => cells[row]).join()}\n`).join(''));
  return path;
}

function batchOfMaxima(files: readonly string[], out: string): string[] {
  return ['batch', 'maxima', ...files, '--return-period', '100', '--out', out];
}

async function stations(folder: string): Promise<Result> {
  const [count, sample] = [10_000, 20];
  const out = join(folder, 'levels.jsonl');
  const words = [RA, ...batchOfMaxima([writeStations(join(folder, 'all.csv'), count)], out)];
  const peer = {
    name: 'evd',
    setup: `library(evd); d <- read.csv(${JSON.stringify(writeStations(join(folder, 'sample.csv'), sample))})`,
    code: `for (x in split(d$level, d$station))
      capture.output(try(confint(profile(fgev(x, prob = 0.01), which = "quantile")), silent = TRUE))`,
  };
  const times = await timeRace(() => timeProcess(process.execPath, words), peer, 'wall', 3);
  const [seconds, peerSeconds] = [times.ours, (times.peer * count) / sample];
  const intervals = readFileSync(out, 'utf8').match(/"id":"return-level-100"[^}]*"lower":\d/g)?.length;
  if (intervals !== count) throw new Error(`Only ${intervals} of ${count} stations got an interval.`);
  return {
    ours: `${formatSeconds(seconds)} on all cores, from start to written file`,
    peer: `${formatSeconds(peerSeconds)}, evd profile and confint, scaled from ${sample} stations`,
    result: `${formatRatio(peerSeconds / seconds)} faster`,
    target: '100×',
    met: peerSeconds / seconds >= 100,
  };
}

function threads(folder: string): Result {
  const file = writeReturns(join(folder, 'returns.csv'), 500, 2000);
  const words = [
    RA,
    'batch',
    'volatility',
    file,
    '--kind',
    'returns',
    '--model=garch',
    '--innovations=t',
    '--no-compare',
    '--out',
  ];
  const outputs = ['1', '2'].map((count) => [join(folder, `${count}.csv`), '--threads', count]);
  const [one, two] = timeInTurns(3, ...outputs.map((rest) => [...words, ...rest]));
  if (!readFileSync(outputs[0][0]).equals(readFileSync(outputs[1][0])))
    throw new Error('One thread and two gave different results.');
  return {
    ours: `${formatSeconds(two)} on two threads`,
    peer: `${formatSeconds(one)} on one`,
    result: `${formatRatio(one / two)} faster`,
    target: '1.7×',
    met: one / two >= 1.7,
  };
}

async function startUp(): Promise<Result> {
  const [ours, bare] = timeInTurns(21, [RA, 'examples/danish.csv'], ['-e', '0']);
  return {
    ours: formatSeconds(ours),
    peer: `${formatSeconds(bare)}, \`node -e 0\``,
    result: `${formatRatio(ours / bare)} as long`,
    target: 'at most 10×',
    met: ours / bare <= 10,
  };
}

function memory(folder: string): Result {
  const files = Array.from({ length: 100 }, (_, i) => writeStations(join(folder, `${i}.csv`), 500, i));
  const [few, many] = [files.slice(0, 20), files].map((some) =>
    Math.round(measureCommand(batchOfMaxima(some, join(folder, 'levels.jsonl'))).megabytes),
  );
  return {
    ours: `${many} MB for 50,000`,
    peer: `${few} MB for 10,000`,
    result: `${formatRatio(many / few)} as much`,
    target: 'flat: at most 1.25×',
    met: many / few <= 1.25,
  };
}

export const suite: Suite = {
  title: 'The command',
  entries: [
    { work: '`ra` on the Danish losses, from start to answer', measure: startUp },
    { work: '10,000 stations of 60 maxima, each with a profile interval', measure: inFolder(stations) },
    {
      work: '500 GARCH-t fits of 2,000 returns, each with its 1-day and 10-day risk',
      measure: inFolder(threads),
    },
    { work: 'Peak memory of a batch, in files of 500 stations', measure: inFolder(memory) },
  ],
};
