import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { RaError } from '@ra/core';
import { formatInteger, type Analysis } from '@ra/core/plugin';
import { createWorkerPool } from '@ra/node';
import { flagName } from '@ra/node/internal';
import type { Command } from 'commander';
import { fingerprint, listFiles } from '../batch/inputs.ts';
import { Journal } from '../batch/journal.ts';
import { parseRow, resultText, writeWhole } from '../batch/output.ts';
import { reportName, writeIndex } from '../batch/reports.ts';
import { runJob, type Job } from '../batch/schedule.ts';
import { batchTask, type BatchResult, type BatchTask } from '../batch/task.ts';
import { EXIT, type Context } from '../context.ts';
import { checkNotInput, onFile, writeText } from '../files.ts';
import { analysisFlags, createCommand, dataFlags, threadFlags, valuesOf, type FlagSet } from '../flags.ts';
import { withFileTexts } from '../option-files.ts';
import { progressBar } from '../terminal/progress.ts';
import { printable, printableLines } from '../terminal/text.ts';

interface Settings {
  readonly out?: string;
  readonly html?: string;
  readonly json?: boolean;
  readonly resume?: boolean;
}

const ABOUT = 'Runs one analysis over many series, and writes one row for each, in input order.';

const NAMES_SHOWN = 20;

const splitFlags: FlagSet = {
  specs: {
    each: {
      type: 'choice',
      choices: ['column', 'file'],
      label: 'Each',
      help: 'Study every column of measurements, or one column of each file. By default every column of a single wide file, and otherwise one. The groups of a long table are always apart.',
    },
  },
  nameOf: flagName,
  heading: 'Options:',
};

function parse(words: readonly string[], context: Context): { command: Command; analysis: Analysis } {
  const { analyses } = context.registry;
  const index = words.findIndex((word) => analyses.some(({ id }) => id === word));
  const analysis = analyses.find(({ id }) => id === words[index]);
  const sets = [...(analysis ? [analysisFlags(analysis)] : []), splitFlags, threadFlags, dataFlags];
  const command = createCommand(`ra batch ${analysis?.id ?? '<analysis>'}`, ABOUT, sets, context)
    .argument('<files...>', 'Data files, or folders of them.')
    .option('--out <path>', 'The .csv or .jsonl file to write; by default CSV is printed.')
    .option('--resume', 'Finish a batch that was interrupted or killed. Needs --out.')
    .option('--html <folder>', "Also write each series' report there, with an index.html.")
    .option('--json', 'Print JSON Lines in place of CSV.');
  if (analysis) return { command: command.parse(words.toSpliced(index, 1), { from: 'user' }), analysis };
  if (words.includes('--help') || words.includes('-h')) command.help();
  const known = analyses.map(({ id }) => id).join(', ');
  throw new RaError('usage', `Name an analysis, as in ra batch ANALYSIS FILES... The analyses are ${known}.`);
}

function formatOf({ out, json, resume }: Settings): 'csv' | 'jsonl' {
  if (out === undefined) {
    if (resume) throw new RaError('usage', '--resume needs the --out of the batch to finish.');
    return json ? 'jsonl' : 'csv';
  }
  const ending = extname(out).toLowerCase();
  if (ending === '.jsonl') return 'jsonl';
  if (ending === '.csv' && !json) return 'csv';
  const endings = json ? '.jsonl to go with --json' : '.csv or .jsonl';
  throw new RaError('usage', `--out must end in ${endings}, but is ${JSON.stringify(out)}.`);
}

function describeJob(command: Command, analysis: Analysis, { plugins }: Context): Job {
  const { out, html } = command.opts<Settings>();
  const files = listFiles(command.args, out);
  if (out !== undefined) checkNotInput('--out', out, files);
  const options = valuesOf(command, analysisFlags(analysis));
  const dataOptions = valuesOf(command, dataFlags);
  const { each } = valuesOf(command, splitFlags);
  if (each === 'column' && dataOptions.column !== undefined)
    throw new RaError('usage', '--each column and --column contradict each other. Give one of them.');
  if (each === 'column' && analysis.joint)
    throw new RaError(
      'usage',
      `${analysis.id} studies the columns together, so it cannot take --each column.`,
    );
  const isOneFile = files.length === 1 && files[0] === command.args[0];
  const mayBeWide = isOneFile && !analysis.joint && each === undefined && dataOptions.column === undefined;
  return {
    files,
    task: {
      version: 1,
      analysis: analysis.id,
      options: withFileTexts(analysis, options),
      dataOptions,
      columns: each === 'column' ? 'all' : mayBeWide ? 'all-if-wide' : 'default',
      html: html === undefined ? undefined : { options, plugins },
    },
  };
}

/** Runs what the journal lacks. Gives false if it was interrupted. Adds the unstudied columns to `leftOut`. */
async function work(
  job: Job,
  journal: Journal,
  threads: number,
  context: Context,
  { html, leftOut }: { html?: string; leftOut: Set<string> },
): Promise<boolean> {
  const pool = createWorkerPool({
    entry: context.workerEntry,
    threads,
    workerData: { plugins: context.plugins },
  });
  const bar = progressBar(context.terminal.error);
  let interrupted = false;
  const interrupt = (): void => {
    interrupted = true;
    void pool.close();
  };
  async function run(task: BatchTask): Promise<BatchResult> {
    const result = await pool.runTask(batchTask, task);
    for (const name of result.leftOut ?? []) leftOut.add(name);
    return result;
  }
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    for await (const chunk of runJob(job, journal.next, threads, run)) {
      // A report is written before its row, so a resumed batch lacks none.
      chunk.rows.forEach((row, index) => {
        if (html !== undefined && row.html !== undefined)
          writeText(join(html, reportName(parseRow(row), journal.rows + index)), row.html);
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
    journal.close();
    await pool.close();
  }
}

function tally({ rows, failures }: Journal): string {
  return `${formatInteger(rows)} series${failures > 0 ? `, ${formatInteger(failures)} failed` : ''}`;
}

function describeLeftOut(names: readonly string[]): string {
  const shown = names.slice(0, NAMES_SHOWN).map((name) => JSON.stringify(name));
  const more = names.length > NAMES_SHOWN ? ` and ${formatInteger(names.length - NAMES_SHOWN)} more` : '';
  return `No row was made for columns that are empty, or were read as text, labels or times: ${shown.join(', ')}${more}. To study one, name it with --column.`;
}

function firstFailure(journal: Journal): string {
  if (journal.failures === 0) return '';
  for (const entry of journal.entries()) {
    if (!entry.failed) continue;
    const { file, group, column, error } = parseRow(entry);
    return ` The first to fail was ${[file, group, column].filter(Boolean).join(', ')}: ${error?.message}`;
  }
  return '';
}

/** `ra batch ANALYSIS FILES...`. */
export async function batch(words: readonly string[], context: Context): Promise<number> {
  const { terminal, plugins } = context;
  const { command, analysis } = parse(words, context);
  const settings = command.opts<Settings>();
  const { out, html, resume = false } = settings;
  const format = formatOf(settings);
  const threads = Number(valuesOf(command, threadFlags).threads ?? availableParallelism());
  const job = describeJob(command, analysis, context);
  const say = (text: string): Promise<void> => terminal.error.write(`${printable(text)}\n`);

  if (html !== undefined) onFile('write', html, () => mkdirSync(html, { recursive: true }));
  const scratch = out === undefined ? mkdtempSync(join(tmpdir(), 'ra-batch-')) : undefined;
  // Through an exit handler, as a reader that closes the pipe ends the process at once.
  if (scratch) process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
  const path = scratch ? join(scratch, 'journal') : `${out}.partial`;
  const journal = new Journal(path, await fingerprint(job, { html, plugins }), resume);
  if (journal.rows > 0) await say(`Resuming after ${tally(journal)}.`);

  const leftOut = new Set<string>();
  if (!(await work(job, journal, threads, context, { html, leftOut }))) {
    await say(`Stopped after ${tally(journal)}.${scratch ? '' : ' To finish, run it again with --resume.'}`);
    return EXIT.interrupted;
  }
  if (html !== undefined) writeIndex(html, analysis, journal);
  if (out !== undefined) writeWhole(out, resultText(journal, format));
  else for (const block of resultText(journal, format)) await terminal.out.write(printableLines(block));
  if (leftOut.size > 0) await say(describeLeftOut([...leftOut].sort()));
  const places = [out, html && join(html, 'index.html')].filter(Boolean).join(' and ');
  await say(`${tally(journal)}.${places && ` The results are in ${places}.`}${firstFailure(journal)}`);
  journal.remove();
  return journal.failures > 0 ? EXIT.problems : EXIT.success;
}
