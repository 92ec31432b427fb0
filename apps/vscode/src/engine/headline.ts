import type { Dataset, Report } from '@ra/core/plugin';
import { withAnyHeadline } from 'ra-shared/headline';
import type { Job } from './job.ts';
import type { Outcome } from './reports.ts';

/** Whether the summary has a headline for a dataset, once that is known. From then on, relating to it costs nothing. */
const hasHeadline = new WeakMap<Dataset, boolean>();

const canRelate = ({ source, answers }: Report): boolean =>
  !source && answers.some(({ quantity }) => quantity);

/** Whether `related` would first have to work out the summary's headline, which no plot should wait for. */
export const awaitsHeadline = ({ report, dataset }: Outcome): boolean =>
  !hasHeadline.has(dataset) && canRelate(report);

/** The report, with how its number relates to the summary's. */
export async function related(
  { registry, signal, runTask }: Job,
  { report, dataset }: Outcome,
): Promise<Report> {
  if (hasHeadline.get(dataset) === false || !canRelate(report)) return report;
  const result = await withAnyHeadline(report, dataset, { registry, signal, runTask });
  if (!hasHeadline.has(dataset)) hasHeadline.set(dataset, result.headline !== undefined);
  return result;
}
