import { extname } from 'node:path';
import { RaError, type Finding } from '@ra/core';
import {
  headlineReport,
  runAnalysis,
  suitability,
  summaryAnalysis,
  toJson,
  type Analysis,
  type Dataset,
  type OptionValues,
  type Report,
} from '@ra/core/plugin';
import { fileFormats, readTable, toDataset, type Table } from '@ra/io';
import { splitDataOptions } from '@ra/io/internal';
import { createWorkerPool } from '@ra/node';
import type { Writer } from '@ra/node/internal';
import { Option, type Command } from 'commander';
import { withAnyHeadline } from 'ra-shared/headline';
import { withReaderCode } from 'ra-shared/reader-code';
import { wideColumnFor } from 'ra-shared/wide-column';
import { actionCommand, commandOf, invocationOf, type Invocation } from '../actions.ts';
import { EXIT, type Context } from '../context.ts';
import { explained, withQuestions } from '../errors.ts';
import { readDataFile } from '../files.ts';
import { analysisFlags, createCommand, dataFlags, threadFlags, valuesOf } from '../flags.ts';
import { withFileTexts } from '../option-files.ts';
import { forceOption, writerFor } from '../outputs.ts';
import { printReport } from '../terminal/print-report.ts';
import { progressBar } from '../terminal/progress.ts';
import { penFor, printable, printableLines } from '../terminal/text.ts';
import { accepted, candidatesFor, chooseAmong } from './candidates.ts';
import { describeCommands } from './list.ts';

interface Outputs {
  readonly json?: boolean;
  readonly code?: boolean;
  readonly html?: string;
}

const ABOUT = 'How bad can it get, how sure are we, and does the model hold? ra answers for a data file.';

function declare(context: Context, analysis?: Analysis): Command {
  const sets = [...(analysis ? [analysisFlags(analysis)] : []), threadFlags, dataFlags];
  const formats = [...fileFormats, ...(context.registry.readers ?? [])]
    .map(({ title }) => printable(title))
    .join(', ');
  const command = createCommand(
    analysis ? `ra ${analysis.id}` : 'ra',
    analysis?.description ?? ABOUT,
    sets,
    context,
  )
    .argument('[file]', `The data file, which may be packed. - is standard input. Formats: ${formats}.`)
    .option('--html <path>', 'Also write the report, with its plots, as one HTML file.')
    .addOption(forceOption(analysis))
    .option('--json', 'Print the report as JSON.')
    .addOption(new Option('--code', 'Print TypeScript that reproduces the answers.').conflicts('json'));
  if (analysis) return command;
  return command
    .option('-V, --version', 'Show the version.')
    .configureHelp({ commandDescription: () => '', commandUsage: () => 'ra [analysis] [file] [options]' })
    .addHelpText('before', () => `${ABOUT}\n${describeCommands(context)}\n`);
}

/** `wantsMethod` asks for the report behind the summary's headline, in place of the summary. */
async function run(
  { analysis, options }: Invocation,
  dataset: Dataset,
  { threads, wantsMethod, onlyCode }: { threads?: number; wantsMethod: boolean; onlyCode: boolean },
  { terminal, registry, plugins, workerEntry }: Context,
): Promise<Report> {
  const pool =
    threads === 1 ? undefined : createWorkerPool({ entry: workerEntry, threads, workerData: { plugins } });
  const bar = progressBar(terminal.error);
  try {
    const host = { registry, onProgress: bar.update, runTask: pool?.forRun() };
    const report = wantsMethod
      ? await headlineReport(dataset, host)
      : await runAnalysis(analysis, dataset, withFileTexts(analysis, options), host);
    return onlyCode ? report : await withAnyHeadline(report, dataset, host);
  } finally {
    bar.clear();
    await pool?.close();
  }
}

/** `ra --html data.csv` has lost the name of its report, and must not write over the data. */
function checkReportPath(path: string): void {
  const ending = extname(path).slice(1).toLowerCase();
  const isData = fileFormats.some(({ extensions }) => extensions.includes(ending));
  if (!isData && !path.startsWith('--')) return;
  throw new RaError(
    'usage',
    `--html needs the name of a page to write, as in --html report.html, not "${path}".`,
  );
}

function parse(
  words: readonly string[],
  context: Context,
  analysis?: Analysis,
): { command: Command; writer: Writer } {
  const command = declare(context, analysis).allowExcessArguments().parse(words, { from: 'user' });
  if (command.args.length > 1)
    throw new RaError(
      'usage',
      `Give one file. For several, use ra batch ${analysis?.id ?? 'ANALYSIS'} FILES...`,
    );
  // A mistyped option, or an output that cannot be written, is refused before a large file is read.
  const options = analysis ? valuesOf(command, analysisFlags(analysis)) : {};
  const writer = writerFor(command, { files: [command.args[0] ?? '-'], analysis, options }, context);
  const { html } = command.opts<Outputs>();
  if (html !== undefined) {
    checkReportPath(html);
    writer.check(html);
  }
  return { command, writer };
}

async function present(
  report: Report,
  invocation: Invocation,
  { json, code, html, writer, table }: Outputs & { readonly writer: Writer; readonly table: Table },
  context: Context,
  choice?: { readonly text?: string; readonly others: () => readonly string[] },
): Promise<string> {
  const command = commandOf(invocation, context);
  if (html !== undefined)
    writer.write(html, [(await import('../drawing.ts')).renderReport(report, { command })]);
  if (code) return printableLines(report.code);
  if (json) {
    const { thinFigure } = await import('../drawing.ts');
    const figures = report.figures.map((figure) => thinFigure(figure));
    return `${printableLines(toJson({ ...report, figures, command }))}\n`;
  }
  const others = choice?.others() ?? [];
  return printReport(report, penFor(context.terminal.out), {
    choice: choice?.text,
    describe(action) {
      const line = actionCommand(action, invocation, table, context);
      // Data that is read in another way may suit another analysis, so that choice stays open.
      const staysOpen = choice && !action.analysis && !action.options;
      return staysOpen ? line?.replace(`ra ${report.analysis} `, 'ra ') : line;
    },
    footer: [
      html === undefined ? 'For the plots, add --html report.html.' : `The report is in ${html}`,
      ...(others.length > 0 ? [`Other analyses that suit this data: ${others.join(', ')}.`] : []),
    ],
  });
}

/**
 * `ra ANALYSIS FILE`, or `ra FILE`. That is the summary, or for `--json` and `--code` the analysis behind its headline.
 * With options, it chooses among the analyses that have them.
 */
export async function analyse(words: readonly string[], context: Context, named?: Analysis): Promise<number> {
  const { terminal, registry, plugins } = context;
  const candidates = named ? [named] : candidatesFor(words, registry);
  const commands = candidates && accepted(candidates, (analysis) => parse(words, context, analysis));
  const [{ command, writer }] = commands?.values() ?? [parse(words, context)];
  const dataOptions = valuesOf(command, dataFlags);
  const threads = valuesOf(command, threadFlags).threads as number | undefined;

  let analysis = named;
  let findings: readonly Finding[] = [];
  try {
    const { file, fileName, bytes } = await readDataFile(command.args[0], terminal);
    const { read, select } = splitDataOptions(dataOptions);
    const table = await readTable(bytes, { fileName, readers: registry.readers, ...read });
    // Flags that several analyses share say nothing of which is meant, unless all study columns together.
    const owners = [...(commands?.keys() ?? [])];
    const first = owners.find(({ joint }) => !joint) ?? owners.at(0);
    const column =
      select.column ?? (first && wideColumnFor(table, first, valuesOf(command, analysisFlags(first))));
    const dataset = withReaderCode(toDataset(table, { ...select, column }), table.format, registry, plugins);
    findings = dataset.findings;
    const columns = dataset.columns.map(({ name }) => name);
    const options = new Map<Analysis, OptionValues>(
      [...(commands ?? [])].map(([owner, parsed]) => [
        owner,
        valuesOf(parsed.command, analysisFlags(owner), columns),
      ]),
    );
    const best = named || !commands ? undefined : chooseAmong(options, dataset, registry);
    analysis = named ?? best?.analysis ?? summaryAnalysis;
    const asked: Invocation = { analysis, file, options: options.get(analysis) ?? {}, dataOptions };
    const { json = false, code = false, html } = command.opts<Outputs>();
    const wanted = {
      threads,
      wantsMethod: !commands && (json || code),
      onlyCode: code && html === undefined,
    };
    const report = await run(asked, dataset, wanted, context);
    const invocation = invocationOf(report, asked, context);
    const choice = {
      text:
        best &&
        `Chose the analysis "${analysis.id}", of those with these options. ${best.reason ?? ''}`.trim(),
      others: () =>
        registry.analyses
          .filter(
            (other) =>
              ![report.analysis, report.source?.analysis].includes(other.id) &&
              suitability(other, dataset).suits,
          )
          .map(({ id }) => id),
    };
    await terminal.out.write(
      await present(
        report,
        invocation,
        { ...command.opts(), writer, table },
        context,
        named ? undefined : choice,
      ),
    );
    return report.findings.some(({ severity }) => severity === 'error') ? EXIT.failure : EXIT.success;
  } catch (error) {
    throw explained(withQuestions(error, findings), analysis);
  }
}
