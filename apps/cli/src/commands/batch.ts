import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import { RaError } from '@ra/core';
import { formatInteger, type Analysis } from '@ra/core/plugin';
import { flagName, type Writer } from '@ra/node/internal';
import type { Command } from 'commander';
import { claim, holdsResults, type Places } from '../batch/destination.ts';
import { fingerprint, listFiles } from '../batch/inputs.ts';
import { Journal } from '../batch/journal.ts';
import { parseRow, resultText } from '../batch/output.ts';
import { Site } from '../batch/reports.ts';
import type { Job } from '../batch/schedule.ts';
import { tally, work } from '../batch/work.ts';
import { EXIT, type Context } from '../context.ts';
import {
  analysisFlags,
  createCommand,
  dataFlags,
  firstOperand,
  threadFlags,
  valuesOf,
  type FlagSet,
} from '../flags.ts';
import { withFileTexts } from '../option-files.ts';
import { forceOption, writerFor } from '../outputs.ts';
import { printable, printableLines } from '../terminal/text.ts';

interface Settings extends Places {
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
  const isAnalysis = (word?: string): boolean => analyses.some(({ id }) => id === word);
  // A flag's value may be an analysis's name too, as in `--html summary`.
  const first = firstOperand(words);
  const index = isAnalysis(words[first]) ? first : words.findIndex(isAnalysis);
  const analysis = analyses.find(({ id }) => id === words[index]);
  const sets = [...(analysis ? [analysisFlags(analysis)] : []), splitFlags, threadFlags, dataFlags];
  const command = createCommand(`ra batch ${analysis?.id ?? '<analysis>'}`, ABOUT, sets, context)
    .argument('<files...>', 'Data files, or folders of them.')
    .option('--out <path>', 'The .csv or .jsonl file to write; by default CSV is printed.')
    .option('--resume', 'Finish a batch that was interrupted or killed. Needs --out.')
    .option('--html <folder>', "Also write each series' report there, with an index.html.")
    .addOption(forceOption(analysis))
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
  const files = listFiles(command.args, { out, html });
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

function describeResuming(journal: Journal): string {
  const origin = ` An earlier release of ra began this batch, and its results may differ from this one's. To work them all out afresh, run it once more when it is done.`;
  return `Resuming after ${tally(journal)}.${journal.isFromFirstRelease ? origin : ''}`;
}

interface Results {
  readonly analysis: Analysis;
  readonly journal: Journal;
  readonly format: 'csv' | 'jsonl';
  readonly out?: string;
  readonly site?: Site;
}

/** Writes the outputs, and says where they are. If every series failed, earlier outputs stay as they were. */
async function publish(results: Results, writer: Writer, { terminal }: Context): Promise<string> {
  const { analysis, journal, format, out, site } = results;
  const allFailed = journal.failures === journal.rows;
  const [written, kept]: string[][] = [[], []];
  if (site && allFailed && site.hasEarlier()) kept.push(site.index);
  else if (site) {
    site.publish(analysis, journal);
    written.push(site.index);
  }
  if (out === undefined) {
    for (const block of resultText(journal, format)) await terminal.out.write(printableLines(block));
  } else if (allFailed && holdsResults(out)) kept.unshift(out);
  else {
    writer.write(out, resultText(journal, format));
    written.unshift(out);
  }
  return [
    written.length > 0 ? ` The results are in ${written.join(' and ')}.` : '',
    kept.length > 0 ? ` Nothing succeeded, so the earlier results in ${kept.join(' and ')} were kept.` : '',
  ].join('');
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
  const options = valuesOf(command, analysisFlags(analysis));
  const writer = writerFor(command, { files: job.files, analysis, options }, context);
  const say = (text: string): Promise<void> => terminal.error.write(`${printable(text)}\n`);

  const destination = await claim(settings, writer);
  let journal: Journal | undefined;
  try {
    journal = new Journal(destination.journal, await fingerprint(job, { html, plugins }), resume);
    const site = html === undefined ? undefined : new Site(html, destination.drafts, writer);
    if (journal.rows > 0) await say(describeResuming(journal));
    else site?.discardDrafts();

    const leftOut = new Set<string>();
    if (!(await work(job, journal, context, { threads, site, leftOut }))) {
      const advice = out === undefined ? '' : ' To finish, run it again with --resume.';
      await say(`Stopped after ${tally(journal)}.${advice}`);
      return EXIT.interrupted;
    }
    destination.confirm();
    const places = await publish({ analysis, journal, format, out, site }, writer, context);
    if (leftOut.size > 0) await say(describeLeftOut([...leftOut].sort()));
    await say(`${tally(journal)}.${places}${firstFailure(journal)}`);
    journal.remove();
    site?.discardDrafts();
    return journal.failures > 0 ? EXIT.problems : EXIT.success;
  } catch (error) {
    // With nothing to resume, it would only stand in the way of the corrected command.
    if (journal?.rows === 0) journal.remove();
    throw error;
  } finally {
    journal?.close();
    destination.release();
  }
}
