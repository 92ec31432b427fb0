import type { Place } from '@ra/core';
import { formatInteger, runAnalysis, withUnit, type Dataset, type OptionValues } from '@ra/core/plugin';
import { cellAt, type TextPosition } from '@ra/io';
import type { Job } from './job.ts';
import { rank } from './tabs.ts';

/** By convention, an analysis says how rare the numbers in this option are, in answers with these ids. */
const VALUES = 'values';
const RARITY = /^(return-period|tail-probability)/;

function describeRank({ series, tail, summary }: Dataset, value: number): string {
  const sign = tail === 'upper' ? 1 : -1;
  let worse = 0;
  let equal = 0;
  for (const other of series.values) {
    if (sign * other > sign * value) worse++;
    else if (other === value) equal++;
  }
  const tied = equal > 1 ? `, tied with ${formatInteger(equal - 1)} more` : '';
  const from = tail === 'upper' ? 'highest' : 'lowest';
  return `Rank ${formatInteger(worse + 1)} of ${formatInteger(summary.count)}, from the ${from}${tied}.`;
}

async function describeRarity({ registry, signal }: Job, dataset: Dataset, value: number): Promise<string[]> {
  const analysis = rank(registry, dataset).find(
    (ranked) => ranked.verdict.suits && ranked.analysis.options[VALUES]?.type === 'numbers',
  )?.analysis;
  if (!analysis) return [];
  try {
    const { answers } = await runAnalysis(
      analysis,
      dataset,
      { [VALUES]: [value] },
      { registry, signal, answersOnly: true },
    );
    const texts = answers.filter(({ id }) => RARITY.test(id)).map(({ text }) => text);
    return texts.length > 0 ? [...texts, `From the default fit of “${analysis.title}”.`] : [];
  } catch {
    // The fit failed, or does not reach down to this value. The rank still holds.
    return [];
  }
}

/** How extreme the value at a place in the text is, within its own column and group. */
export async function hover(
  job: Job,
  dataOptions: OptionValues,
  position: TextPosition,
): Promise<{ place: Place; paragraphs: string[] } | undefined> {
  const table = await job.file.table(dataOptions);
  const cell = cellAt(table, position);
  const isMeasurement = table.columns.some(
    ({ name, role }) => name === cell?.column && role === 'measurement',
  );
  if (!cell || !isMeasurement) return undefined;
  const group: OptionValues = cell.group === undefined ? {} : { group: cell.group };
  let dataset = await job.file.dataset({ ...dataOptions, ...group });
  if (dataset.summary.column !== cell.column) {
    // What was said of the previewed column need not hold for this one.
    const { kind, tail, unit, returnScale, returns, rateScale, ...shared } = dataOptions;
    dataset = await job.file.dataset({ ...shared, ...group, column: cell.column });
  }
  const { series, original } = dataset;
  const value = series.values[series.lines?.indexOf(table.lines[cell.row]) ?? -1];
  if (value === undefined || Number.isNaN(value)) return undefined;
  // For a price, what is ranked is the loss on the way to it.
  const shown = series.name === original.name && value === cell.value ? value : Number(value.toPrecision(4));
  const heading = `${series.name}: ${withUnit(String(shown), series.unit)}`;
  return {
    place: cell.place,
    paragraphs: [heading, describeRank(dataset, value), ...(await describeRarity(job, dataset, value))],
  };
}
