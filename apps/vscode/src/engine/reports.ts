import { RaError } from '@ra/core';
import { runAnalysis, type Analysis, type Dataset, type OptionValues, type Report } from '@ra/core/plugin';
import { wideColumnFor } from 'ra-shared/wide-column';
import { optionsOf, type Choices } from '../protocol/choices.ts';
import { readText } from './data-file.ts';
import type { Job } from './job.ts';
import { Recent } from './recent.ts';
import { rank } from './tabs.ts';

const PROGRESS_MS = 100;

/** Going back to a tab is instant, except where its report is too large to keep. */
const keptReports = ({ series }: Dataset): number => (series.values.length > 500_000 ? 2 : 12);

const reports = new WeakMap<Dataset, Recent<Report>>();

/** The chosen analysis or, if there is none or it is no longer installed, the first tab. */
export function analysisFor({ registry }: Job, dataset: Dataset, choices: Choices): Analysis {
  const analysis =
    registry.analyses.find(({ id }) => id === choices.analysis) ?? rank(registry, dataset)[0]?.analysis;
  if (!analysis) throw new RaError('unsuitable-data', 'No analysis is installed.');
  return analysis;
}

/** An analysis is given the text of a file, where the choices hold its path. */
export function withFileTexts(analysis: Analysis, options: OptionValues): OptionValues {
  const entries = Object.entries(options).map(([name, value]) =>
    analysis.options[name]?.type === 'file' ? [name, readText(String(value), name)] : [name, value],
  );
  return Object.fromEntries(entries);
}

/** A report, and the data that it is of. */
export interface Outcome {
  readonly report: Report;
  readonly dataset: Dataset;
}

/** The whole report for these choices, run only if it is not at hand. */
export async function runFor(
  job: Job,
  choices: Choices,
  onPartial?: (report: Report) => void,
): Promise<Outcome> {
  const { file } = job;
  const { dataOptions } = choices;
  const usual = await file.dataset(dataOptions);
  const analysis = analysisFor(job, usual, choices);
  const options = withFileTexts(analysis, optionsOf(choices, analysis.id));
  const column =
    dataOptions.column === undefined && wideColumnFor(await file.table(dataOptions), analysis, options);
  const dataset = column ? await file.dataset({ ...dataOptions, column }) : usual;
  const recent = reports.get(dataset) ?? new Recent<Report>(keptReports(dataset));
  reports.set(dataset, recent);

  let lastProgress = performance.now();
  function onProgress(fraction: number, message?: string): void {
    if (performance.now() - lastProgress < PROGRESS_MS) return;
    lastProgress = performance.now();
    job.update({ fraction, message });
  }
  const { registry, signal, runTask } = job;
  const key = [analysis.id, options];
  const host = { registry, signal, runTask, onProgress, onPartial };
  const report = recent.find(key) ?? (await runAnalysis(analysis, dataset, options, host));
  return { report: recent.keep(key, report), dataset };
}

export const reportFor = async (job: Job, choices: Choices): Promise<Report> =>
  (await runFor(job, choices)).report;
