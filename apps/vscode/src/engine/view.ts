import type { Dataset, OptionSpecs, OptionValues, Report } from '@ra/core/plugin';
import { dataOptions, type Table } from '@ra/io';
import { isQuestion } from '@ra/plot/internal';
import { measurementsOf } from 'ra-shared/wide-column';
import { optionsOf, type Choices } from '../protocol/choices.ts';
import type { Screen } from '../protocol/methods.ts';
import { pack } from '../protocol/packed.ts';
import { toProblem, type Reading, type Tab, type View } from '../protocol/view.ts';
import type { DataFile } from './data-file.ts';
import { awaitsHeadline, related } from './headline.ts';
import type { Job } from './job.ts';
import { analysisFor, runFor, withFileTexts } from './reports.ts';
import { judge, rank } from './tabs.ts';
import { forScreen } from './thinning.ts';

function describeReading(file: DataFile, table: Table | undefined, dataset: Dataset | undefined): Reading {
  const columns = measurementsOf(table);
  // A table of years by months is one series, and each month can be studied as well.
  const offered = [...new Set([...columns, ...measurementsOf(table?.wide)])];
  const lists = { column: offered, group: table?.groups ?? [], sheet: table?.sheets ?? [] };
  const options: Record<string, OptionSpecs[string]> = { ...dataOptions };
  // A choice is put forward only where the file offers one. The bad end has a button of its own.
  for (const [name, list] of Object.entries({ ...lists, tail: [] })) {
    options[name] = { ...options[name], advanced: list.length < 2 };
  }
  const { column, kind, tail } = dataset?.summary ?? {};
  return {
    options,
    guessed: { ...table?.chosen, ...(dataset && ({ column, kind, tail } as OptionValues)) },
    offered: Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0)),
    isText: !table || file.isText(),
    questions: dataset?.findings.filter(isQuestion) ?? [],
    summary: dataset?.summary,
    columns,
  };
}

function describeTabs({ registry }: Job, dataset: Dataset, choices: Choices): Tab[] {
  return rank(registry, dataset).map(({ analysis, verdict: byDefault }) => {
    const { id, title, description, options } = analysis;
    const given = optionsOf(choices, id);
    const { suits, reason } =
      Object.keys(given).length === 0
        ? byDefault
        : judge(analysis, dataset, () => withFileTexts(analysis, given));
    return { id, title, description, options, suits, reason };
  });
}

/** Reads the file and runs the analysis. Whatever goes wrong, the view holds all that came before it. */
export async function buildView(job: Job, choices: Choices, screen?: Screen): Promise<View> {
  const { file, notices } = job;
  let table: Table | undefined;
  let dataset: Dataset;
  try {
    table = await file.table(choices.dataOptions);
    dataset = await file.dataset(choices.dataOptions);
  } catch (error) {
    return { reading: describeReading(file, table, undefined), tabs: [], notices, problem: toProblem(error) };
  }
  const frame: View = {
    reading: describeReading(file, table, dataset),
    tabs: describeTabs(job, dataset, choices),
    notices,
    analysis: analysisFor(job, dataset, choices).id,
  };
  const show = (report: Report): View => ({
    ...frame,
    report: {
      ...report,
      figures: report.figures.map((figure) => forScreen(figure, { width: screen?.width })),
    },
  });
  // If the work is long, the controls are there meanwhile.
  if (!screen?.hasTabs) job.update({ frame: pack(frame) });
  try {
    const run = await runFor(job, choices, (report) => job.update({ partial: pack(show(report)) }));
    return awaitsHeadline(run)
      ? { ...show(run.report), awaitsHeadline: true }
      : show(await related(job, run));
  } catch (error) {
    return { ...frame, problem: toProblem(error) };
  }
}
