import { formatInteger } from '@ra/core/plugin';
import { createWorkerPool } from '@ra/node';
import type { Context } from '../context.ts';
import { progressBar } from '../terminal/progress.ts';
import { differentBatch, type Entry, type Journal } from './journal.ts';
import { parseRow } from './output.ts';
import type { Site } from './reports.ts';
import { runJob, type Job } from './schedule.ts';
import { batchTask, type BatchResult, type BatchTask } from './task.ts';

export function tally({ rows, failures }: Journal): string {
  return `${formatInteger(rows)} series${failures > 0 ? `, ${formatInteger(failures)} failed` : ''}`;
}

/**
 * A journal counts a file's series by position. Another release may find other series in the file, and going on
 * from that position would then skip or repeat some.
 */
function hasSameSeries(last: Entry, { dataOptions }: BatchTask, found: BatchResult): boolean {
  if (!('series' in found)) return last.series === 0;
  const { group, column } = parseRow(last);
  const name = found.series.at(last.series);
  if (!name || name.group !== group) return false;
  // Unless the columns are the series, the name holds --column as it was typed, which may be a number.
  return name.column === dataOptions.column || name.column === column;
}

/** Runs what the journal lacks. Gives false if it was interrupted. Adds the unstudied columns to `leftOut`. */
export async function work(
  job: Job,
  journal: Journal,
  context: Context,
  { threads, site, leftOut }: { threads: number; site?: Site; leftOut: Set<string> },
): Promise<boolean> {
  const pool = createWorkerPool({
    entry: context.workerEntry,
    threads,
    workerData: { plugins: context.plugins },
  });
  const bar = progressBar(context.terminal.error);
  const { path, last } = journal;
  const resumedFile = journal.isFromFirstRelease && last ? job.files[last.file] : undefined;
  let interrupted = false;
  const interrupt = (): void => {
    interrupted = true;
    void pool.close();
  };
  async function run(task: BatchTask): Promise<BatchResult> {
    const result = await pool.runTask(batchTask, task);
    if (last && task.file === resumedFile && !task.series && !hasSameSeries(last, task, result))
      throw differentBatch(path, 'found other series in a file than this release of ra does');
    for (const name of result.leftOut ?? []) leftOut.add(name);
    return result;
  }
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    for await (const chunk of runJob(job, journal.next, threads, run)) {
      // A report is kept before its row, so a resumed batch lacks none.
      chunk.rows.forEach((row, index) => {
        if (row.html !== undefined) site?.add(parseRow(row), journal.rows + index, row.html);
      });
      journal.append(chunk);
      const done = (journal.next.file + journal.next.series / chunk.total) / job.files.length;
      bar.update(done, tally(journal));
    }
    return true;
  } catch (error) {
    if (interrupted) return false;
    throw error;
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    bar.clear();
    await pool.close();
  }
}
