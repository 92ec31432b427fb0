import { isRaError } from '@ra/core';
import { failedRow, type BatchResult, type BatchTask, type RowResult, type SeriesName } from './task.ts';

/** A series' place in a batch, as indices. */
export interface Position {
  readonly file: number;
  readonly series: number;
}

/** The results of consecutive series of one file, from `position` on. */
export interface Chunk {
  readonly position: Position;
  /** How many series the file has. */
  readonly total: number;
  readonly rows: readonly RowResult[];
}

export interface Job {
  readonly files: readonly string[];
  readonly task: Omit<BatchTask, 'file' | 'series'>;
}

type Run = (task: BatchTask) => Promise<BatchResult>;

/** Long enough that messages cost little, and short enough that threads finish together and a kill loses little. */
const CHUNK_MILLISECONDS = 60;
const LARGEST_CHUNK = 200;

/** Starts work up to `ahead` items before its result is wanted, and gives the results in order. */
async function* inOrder<Result>(
  starts: AsyncIterable<() => Promise<Result>> | Iterable<() => Promise<Result>>,
  ahead: number,
): AsyncGenerator<Result> {
  const running: Promise<Result>[] = [];
  for await (const start of starts) {
    const result = start();
    // A failure is thrown when its turn comes, and must not count as unhandled before that.
    result.catch(() => undefined);
    if (running.push(result) >= ahead) yield await running.splice(0, 1)[0];
  }
  for (const result of running) yield await result;
}

/** Runs a task. If its thread dies, the series are run one at a time, so that only the one at fault fails. */
async function survive(task: BatchTask, run: Run): Promise<BatchResult> {
  try {
    return await run(task);
  } catch (error) {
    if (!isRaError(error) || error.code !== 'worker-crashed') throw error;
    const series: readonly SeriesName[] = task.series ?? [{}];
    if (series.length === 1)
      return { version: 1, rows: [failedRow(task, series[0], error)], milliseconds: 0 };
    const results = await Promise.all(series.map((name) => survive({ ...task, series: [name] }, run)));
    return { version: 1, rows: results.flatMap(rowsOf), milliseconds: 0 };
  }
}

const rowsOf = (result: BatchResult): readonly RowResult[] => ('rows' in result ? result.rows : []);

/**
 * The results of a job from `start` on, in input order. Only a few tasks for each thread are under way at a
 * time, so memory does not grow with the number of series.
 */
export function runJob(
  { files, task }: Job,
  start: Position,
  threads: number,
  run: Run,
): AsyncIterable<Chunk> {
  const ahead = 6 * threads;
  let size = 1;

  function* openings(): Generator<() => Promise<{ file: number; result: BatchResult }>> {
    for (let file = start.file; file < files.length; file++) {
      yield async () => {
        const opened = survive({ ...task, file: files[file] }, run);
        // The other threads would wait for the list of a lone file's series, and only then read it themselves.
        for (let other = 1; files.length === 1 && other < threads; other++)
          run({ ...task, file: files[file], series: [] }).catch(() => undefined);
        return { file, result: await opened };
      };
    }
  }

  async function runChunk(position: Position, all: readonly SeriesName[], count: number): Promise<Chunk> {
    const series = all.slice(position.series, position.series + count);
    const result = await survive({ ...task, file: files[position.file], series }, run);
    if ('milliseconds' in result && result.milliseconds > 0) {
      const fitting = Math.round((series.length * CHUNK_MILLISECONDS) / result.milliseconds);
      size = Math.max(1, Math.min(fitting, 4 * series.length, LARGEST_CHUNK));
    }
    return { position, total: all.length, rows: rowsOf(result) };
  }

  async function* chunks(): AsyncGenerator<() => Promise<Chunk>> {
    for await (const { file, result } of inOrder(openings(), ahead)) {
      let next = file === start.file ? start.series : 0;
      if ('rows' in result) {
        if (next === 0) yield async () => ({ position: { file, series: 0 }, total: 1, rows: result.rows });
        continue;
      }
      while (next < result.series.length) {
        const [position, count] = [{ file, series: next }, size];
        yield () => runChunk(position, result.series, count);
        next += count;
      }
    }
  }

  return inOrder(chunks(), ahead);
}
