import { throwIfCancelled, type CancelSignal } from '../problems/cancellation.ts';
import { RaError } from '../problems/error.ts';
import type { Finding, Severity } from '../problems/finding.ts';
import { joinSnippets } from '../report/code.ts';
import type { AnalysisResult, Report } from '../report/report.ts';
import { verdictOf } from '../report/verdict.ts';
import type { Analysis, Registry, RunContext } from './contract.ts';
import type { Dataset, DataSummary } from './dataset.ts';
import type { OptionValues } from './options.ts';
import { createRegistry, optionsFor } from './registry.ts';

/** What a host lends to a run. Without `runTask`, tasks run on the calling thread. */
export interface Host {
  readonly registry?: Registry;
  readonly signal?: CancelSignal;
  /** Lets the analysis skip its figures and tables. */
  readonly answersOnly?: boolean;
  readonly onProgress?: RunContext['progress'];
  readonly onPartial?: (report: Report) => void;
  readonly runTask?: RunContext['runTask'];
}

const RANK: Record<Severity, number> = { error: 0, warning: 1, info: 2 };

/** A dataset describes one column, which a report on others must not seem to be about. */
function summaryFor(summary: DataSummary, columns: readonly string[] = []): DataSummary {
  if (columns.every((name) => name === summary.column)) return summary;
  return { ...summary, description: `The kind of data was taken from one column: ${summary.description}` };
}

/** Which one column to study is no question for an analysis that has chosen several. */
function findingsFor({ findings }: Dataset, columns: readonly string[] = []): readonly Finding[] {
  if (columns.length < 2) return findings;
  return findings.filter(({ code }) => code !== 'ambiguous-column' && code !== 'assumed-column');
}

/** The checked options of a run, and what makes its result into a report. Throws if the data does not suit. */
export function prepareRun(
  analysis: Analysis,
  dataset: Dataset,
  given: Readonly<Record<string, unknown>>,
): { options: OptionValues; complete(result: AnalysisResult): Report } {
  const { options, guessed } = optionsFor(
    analysis,
    dataset,
    given,
    dataset.columns.map((column) => column.name),
  );
  const suitability = analysis.suits(dataset, options);
  if (!suitability.suits) throw new RaError('unsuitable-data', suitability.reason);

  function complete(result: AnalysisResult): Report {
    const findings = [...result.findings, ...findingsFor(dataset, result.columns)].sort(
      (a, b) => RANK[a.severity] - RANK[b.severity],
    );
    return {
      version: 1,
      analysis: analysis.id,
      title: analysis.title,
      data: summaryFor(dataset.summary, result.columns),
      ...(result.columns && { columns: result.columns }),
      options,
      chosen: { ...guessed, ...result.chosen },
      ...(result.source && { source: result.source }),
      summary: result.summary,
      answers: result.answers,
      verdict: verdictOf(result.answers, findings, result.support),
      findings,
      tables: result.tables,
      figures: result.figures,
      code: joinSnippets([dataset.code, result.code]),
    };
  }
  return { options, complete };
}

export function contextOf(host: Host, partial: RunContext['partial'] = () => undefined): RunContext {
  const { signal = { aborted: false }, registry = createRegistry([]) } = host;
  return {
    signal,
    registry,
    answersOnly: host.answersOnly ?? false,
    progress: (fraction, message) => host.onProgress?.(fraction, message),
    partial,
    runTask:
      host.runTask ??
      (async (task, input, onProgress) =>
        task.run(input, { signal, registry, progress: (fraction) => onProgress?.(fraction) })),
  };
}

/**
 * Checks the options, runs the analysis and completes its report.
 *
 * @example const report = await runAnalysis(peaks, toDataset(table), { threshold: 10 });
 */
export async function runAnalysis(
  analysis: Analysis,
  dataset: Dataset,
  given: Readonly<Record<string, unknown>> = {},
  host: Host = {},
): Promise<Report> {
  const { options, complete } = prepareRun(analysis, dataset, given);
  // What is known so far has not been checked, so it has no verdict.
  const context = contextOf(host, (result) => host.onPartial?.({ ...complete(result), verdict: undefined }));
  throwIfCancelled(context.signal);
  const result = await analysis.run(dataset, options, context);
  throwIfCancelled(context.signal);
  return complete(result);
}
