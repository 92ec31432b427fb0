import { extname } from 'node:path';
import { RaError } from '@ra/core';
import {
  chooseAnalysis,
  runAnalysis,
  suitability,
  toJson,
  type Analysis,
  type Dataset,
  type OptionValues,
  type Report,
} from '@ra/core/plugin';
import { readDataset } from '@ra/io';
import { createWorkerPool } from '@ra/node';
import { Option, type Command } from 'commander';
import { actionCommand, commandOf, type Invocation } from '../actions.ts';
import { EXIT, type Context } from '../context.ts';
import { explained } from '../errors.ts';
import { checkNotInput, readDataFile, readText, writeText } from '../files.ts';
import { analysisFlags, createCommand, dataFlags, threadFlags, valuesOf } from '../flags.ts';
import { printReport } from '../terminal/print-report.ts';
import { progressBar } from '../terminal/progress.ts';
import { penFor, printableLines } from '../terminal/text.ts';
import { describeCommands } from './list.ts';

interface Outputs {
  readonly json?: boolean;
  readonly code?: boolean;
  readonly html?: string;
}

const ABOUT = 'How bad can it get, how sure are we, and does the model hold? ra answers for a data file.';

function declare(context: Context, analysis?: Analysis): Command {
  const sets = [...(analysis ? [analysisFlags(analysis)] : []), threadFlags, dataFlags];
  const command = createCommand(
    analysis ? `ra ${analysis.id}` : 'ra',
    analysis?.description ?? ABOUT,
    sets,
    context,
  )
    .argument(
      '[file]',
      'CSV or other delimited text, JSON, xlsx or Parquet, also gzipped. - is standard input.',
    )
    .option('--html <path>', 'Also write the report, with its plots, as one HTML file.')
    .option('--json', 'Print the report as JSON.')
    .addOption(new Option('--code', 'Print TypeScript that reproduces the answers.').conflicts('json'));
  if (analysis) return command;
  return command
    .option('-V, --version', 'Show the version.')
    .configureHelp({ commandDescription: () => '', commandUsage: () => 'ra [analysis] [file] [options]' })
    .addHelpText('before', () => `${ABOUT}\n${describeCommands(context)}\n`);
}

/** `ra FILE --threshold 10` is a natural thing to type, so its refusal says what to type instead. */
function checkForeignFlags(words: readonly string[], command: Command, { registry }: Context): void {
  for (const flag of words.map((word) => word.split('=')[0])) {
    if (!flag.startsWith('--') || command.options.some(({ long }) => long === flag)) continue;
    const owners = registry.analyses.filter((analysis) => {
      const { specs, nameOf } = analysisFlags(analysis);
      return Object.keys(specs).some((key) => flag.replace(/^--(no-)?/, '') === nameOf(key));
    });
    if (owners.length === 0) continue;
    const forms = owners.slice(0, 3).map(({ id }) => `ra ${id} FILE ${flag}`);
    throw new RaError('usage', `${flag} is an option of an analysis, so name one: ${forms.join(', or ')}.`);
  }
}

/** The paths among an analysis's options. */
export function pathsIn(analysis: Analysis, options: OptionValues): [key: string, path: string][] {
  return Object.keys(options).flatMap((key) =>
    analysis.options[key].type === 'file' ? [[key, String(options[key])]] : [],
  );
}

/** The options as the analysis takes them: with each file's text in place of its path. */
export function withFileTexts(analysis: Analysis, options: OptionValues): OptionValues {
  const texts = pathsIn(analysis, options).map(([key, path]) => [key, readText(path)]);
  return { ...options, ...Object.fromEntries(texts) };
}

async function run(
  { analysis, options }: Invocation,
  dataset: Dataset,
  threads: number | undefined,
  { terminal, registry, plugins, workerEntry }: Context,
): Promise<Report> {
  const pool =
    threads === 1 ? undefined : createWorkerPool({ entry: workerEntry, threads, workerData: { plugins } });
  const bar = progressBar(terminal.error);
  try {
    const host = { registry, onProgress: bar.update, runTask: pool?.forRun() };
    return await runAnalysis(analysis, dataset, withFileTexts(analysis, options), host);
  } finally {
    bar.clear();
    await pool?.close();
  }
}

/** `ra --html data.csv` has lost the name of its report, and must not write over the data. */
function checkReportPath(path: string): void {
  if (!/^\.(csv|tsv|txt|dat|jsonl?|xlsx|parquet|gz)$/i.test(extname(path)) && !path.startsWith('--')) return;
  throw new RaError(
    'usage',
    `--html needs the name of a page to write, as in --html report.html, not "${path}".`,
  );
}

/** `ra ANALYSIS FILE`, or without an analysis `ra FILE`. */
export async function analyse(words: readonly string[], context: Context, named?: Analysis): Promise<number> {
  const { terminal, registry } = context;
  const command = declare(context, named);
  if (!named) checkForeignFlags(words, command, context);
  if (command.allowExcessArguments().parse(words, { from: 'user' }).args.length > 1)
    throw new RaError(
      'usage',
      `Give one file. For several, use ra batch ${named?.id ?? 'ANALYSIS'} FILES...`,
    );
  const { json, code, html } = command.opts<Outputs>();
  const dataOptions = valuesOf(command, dataFlags);
  const threads = valuesOf(command, threadFlags).threads as number | undefined;
  // A mistyped option is refused before a large file is read.
  const paths = named ? pathsIn(named, valuesOf(command, analysisFlags(named))).map(([, path]) => path) : [];
  if (html !== undefined) {
    checkNotInput('--html', html, [...command.args, ...paths]);
    checkReportPath(html);
  }

  let analysis = named;
  try {
    const { file, fileName, bytes } = await readDataFile(command.args[0], terminal);
    const dataset = await readDataset(bytes, { fileName, ...dataOptions });
    const best = named ? { analysis: named } : chooseAnalysis(registry, dataset);
    analysis = best.analysis;
    const columns = dataset.columns.map(({ name }) => name);
    const options = named ? valuesOf(command, analysisFlags(named), columns) : {};
    const invocation: Invocation = { analysis, file, options, dataOptions };
    const report = await run(invocation, dataset, threads, context);
    const line = commandOf(invocation, context);

    if (html !== undefined)
      writeText(html, (await import('../drawing.ts')).renderReport(report, { command: line }));
    if (json) {
      const { thinFigure } = await import('../drawing.ts');
      const figures = report.figures.map((figure) => thinFigure(figure));
      await terminal.out.write(`${printableLines(toJson({ ...report, figures, command: line }))}\n`);
    } else if (code) {
      await terminal.out.write(printableLines(report.code));
    } else {
      const others = named ? [] : registry.analyses.filter((other) => other !== analysis);
      const suited = others.filter((other) => suitability(other, dataset).suits).map(({ id }) => id);
      const text = printReport(report, penFor(terminal.out), {
        choice: named ? undefined : `Chose the analysis "${analysis.id}". ${best.reason ?? ''}`.trim(),
        describe: (action) => actionCommand(action, invocation, context),
        footer: [
          html === undefined ? 'For the plots, add --html report.html.' : `The report is in ${html}`,
          ...(suited.length > 0 ? [`Other analyses that suit this data: ${suited.join(', ')}.`] : []),
        ],
      });
      await terminal.out.write(text);
    }
    return report.findings.some(({ severity }) => severity === 'error') ? EXIT.failure : EXIT.success;
  } catch (error) {
    throw explained(error, analysis);
  }
}
