import { appendFileSync, mkdirSync, existsSync, renameSync, rmSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createRng } from '@ra/core';
import type { Measurement, Row, Suite } from '../suite.ts';
import { formatRatio, formatSeconds, measureCommand, median, timeProcess } from '../timing.ts';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const FOLDER = `${ROOT}tooling/.cache/reading`;
const MILLION = 1_000_000;
const HOUR = 3_600_000;

/** The layouts that are timed. Dates that repeat are the peer's best case, as R keeps one copy of each string. */
const LAYOUTS = {
  hourly: {
    header: 'time,wind (m/s)',
    line: (row: number, draw: number) =>
      `${new Date((row - 613_608) * HOUR).toISOString().slice(0, 16).replace('T', ' ')},${(8 * draw ** 0.5).toFixed(2)}`,
  },
  claims: {
    header: 'date,loss',
    line: (row: number, draw: number) =>
      `${new Date((row / 4 + 30 * Math.sin(row / 500)) * HOUR).toISOString().slice(0, 10)},${(1000 * Math.exp(0.4 * draw)).toFixed(2)}`,
  },
};

type Layout = keyof typeof LAYOUTS;

/** The path of a seeded file, which is written once and kept. */
function dataFile(layout: Layout, rows: number): string {
  const path = `${FOLDER}/${layout}-${rows}.csv`;
  if (existsSync(path)) return path;
  const { header, line } = LAYOUTS[layout];
  const rng = createRng(1);
  const partial = `${path}.part`;
  mkdirSync(FOLDER, { recursive: true });
  rmSync(partial, { force: true });
  appendFileSync(partial, `${header}\n`);
  for (let start = 0; start < rows; start += 100_000) {
    appendFileSync(
      partial,
      Array.from({ length: 100_000 }, (_, i) => `${line(start + i, rng.exponential())}\n`).join(''),
    );
  }
  renameSync(partial, path);
  return path;
}

/** One call of `readDataset` in a fresh process, which has yet to compile any of it. */
function runLibrary(path: string): number {
  const code = `import { readFileSync } from 'node:fs'; import { readDataset } from './packages/io/dist/index.js';
    const start = performance.now();
    await readDataset(readFileSync(process.argv[1]));
    console.log((performance.now() - start) / 1e3);`;
  return Number(timeProcess(process.execPath, ['--input-type=module', '-e', code, path]).stdout);
}

/** One call of `read.csv`, without the start of R. It leaves the dates as text. */
function runPeer(path: string): number {
  return Number(
    timeProcess('Rscript', ['-e', 'cat(system.time(read.csv(commandArgs(TRUE)))[[3]])', path]).stdout,
  );
}

function againstPeer(
  work: string,
  layout: Layout,
  ours: (path: string) => number,
  target: number,
): Measurement {
  async function measure(): Promise<Omit<Row, 'work'>> {
    const path = dataFile(layout, MILLION);
    const rounds = Array.from({ length: 5 }, () => [ours(path), runPeer(path)]);
    const [own, peer] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
    return {
      ours: formatSeconds(own),
      peer: `${formatSeconds(peer)}, read.csv`,
      result: `${formatRatio(peer / own)} faster`,
      target: `${target}×`,
      met: peer / own >= target,
    };
  }
  return { work, measure };
}

async function memory(): Promise<Omit<Row, 'work'>> {
  const path = dataFile('hourly', MILLION);
  const { megabytes } = measureCommand([path]);
  return {
    ours: `${Math.round(megabytes)} MB`,
    peer: `${Math.round(statSync(path).size / 2 ** 20)} MB, the file`,
    result: `${Math.round(megabytes)} MB`,
    target: 'under 500 MB',
    met: megabytes < 500,
  };
}

async function growth(): Promise<Omit<Row, 'work'>> {
  const [small, large] = [MILLION, 10 * MILLION].map((rows) => measureCommand([dataFile('hourly', rows)]));
  const describe = ({ seconds, megabytes }: ReturnType<typeof measureCommand>): string =>
    `${formatSeconds(seconds)} and ${Math.round(megabytes)} MB`;
  const ratios = [large.seconds / small.seconds, large.megabytes / small.megabytes];
  return {
    ours: describe(large),
    peer: `${describe(small)} on a million`,
    result: `${formatRatio(ratios[0])} the time, ${formatRatio(ratios[1])} the memory`,
    target: 'linear: at most 12×',
    met: Math.max(...ratios) <= 12,
  };
}

const command = (path: string): number => measureCommand([path]).seconds;

export const suite: Suite = {
  title: 'Large files',
  entries: [
    againstPeer('Reading and checking a million hourly rows', 'hourly', runLibrary, 2),
    againstPeer('Reading and checking a million dated claims', 'claims', runLibrary, 2),
    againstPeer('`ra FILE` on a million hourly rows, from start to answer', 'hourly', command, 1),
    againstPeer('`ra FILE` on a million dated claims, from start to answer', 'claims', command, 1),
    { work: 'Peak memory of `ra FILE` on a million hourly rows', measure: memory },
    { work: '`ra FILE` on ten million hourly rows', measure: growth },
  ],
};
