import { RaError } from '@ra/core';
import { dataOptions } from '@ra/io';
import { commandLine } from '@ra/node';
import { renderReport, tableToCsv } from '@ra/plot';
import { optionsOf, type Choices } from '../protocol/choices.ts';
import type { Output } from '../protocol/methods.ts';
import { related } from './headline.ts';
import type { Job } from './job.ts';
import { analysisFor, runFor } from './reports.ts';

/** The figure or table with this id. */
export function partOf<Part extends { id: string }>(parts: readonly Part[], id: string): Part {
  const part = parts.find((candidate) => candidate.id === id);
  if (!part) throw new RaError('invalid-argument', 'The report has changed, and no longer has that part.');
  return part;
}

async function commandFor(job: Job, choices: Choices): Promise<string> {
  const analysis = analysisFor(job, await job.file.dataset(choices.dataOptions), choices);
  const { path, name } = job.file.source;
  return commandLine({
    analysis,
    file: path ?? name,
    options: optionsOf(choices, analysis.id),
    dataOptions: choices.dataOptions,
    dataSpecs: dataOptions,
    plugins: job.specifiers,
  });
}

/** The text to copy or save. */
export async function produce(job: Job, choices: Choices, output: Output): Promise<string> {
  if (output.type === 'command') return commandFor(job, choices);
  const run = await runFor(job, choices);
  const { report } = run;
  if (output.type === 'table') return tableToCsv(partOf(report.tables, output.id));
  return output.type === 'code'
    ? report.code
    : renderReport(await related(job, run), { command: await commandFor(job, choices) });
}
