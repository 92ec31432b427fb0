import type { Finding, NamedSeries } from '@ra/core';
import { once, optional } from '@ra/core/internal/kit';
import { observedSeries, stepName } from '@ra/core/internal/series';
import { formatNumber, type Dataset, type OptionValues, type Recorder } from '@ra/core/plugin';
import { decimalYears, type CalendarBlock } from '../../blocks/calendar.ts';
import { extremesOfRecord } from '../../blocks/maxima.ts';
import type { BlockOptions } from '../../blocks/split.ts';
import type { ObservedRecord } from '../../clusters/record.ts';
import { observedRows } from '../../fits/gev.ts';
import type { ExtremeFit, MaximaFit } from '../../fits/types.ts';
import { beyondRecord } from '../../risk/return-levels.ts';
import { blocksFor, lackOfBlocks, PER_YEAR, type BlockChoices } from './block-options.ts';
import { dataOptionsOf, perSettings, recordFor } from './record.ts';
import { checkSeasons, checkSplitSeason, type SplitSeason } from './seasons.ts';

/** One extreme for each block of a dataset. */
export interface Extremes {
  readonly series: NamedSeries;
  /** Where each is in the dataset's series. */
  readonly indices: readonly number[] | Int32Array;
  /** When each block begins, if that is known. */
  readonly starts: Float64Array | undefined;
  /** The same for any blocks that were cut, and for a list the rows: what matches them with another column's. */
  readonly keys: ArrayLike<number>;
  /** Undefined where the column is a list of extremes already. */
  readonly blocks: BlockOptions | undefined;
  /** "year", "month" or "block". */
  readonly block: string;
  /** NaN if unknown. In a record of one season, the blocks of that season. */
  readonly perYear: number;
  /** Where in the year its blocks begin, from 0 to 1; at most 12 places. */
  readonly phases: readonly number[];
  readonly findings: readonly Finding[];
  readonly chosen: OptionValues;
  /** What return periods count. */
  readonly unit: 'year' | 'block';
  /** For blocks shorter than a year, the p-value of their being alike in all seasons. */
  readonly seasons: () => number | undefined;
  readonly splitSeason: () => SplitSeason | undefined;
}

/** How the blocks that begin at `starts` fill a year. */
function yearOf(
  record: ObservedRecord,
  block: string,
  starts: Float64Array | undefined,
): Pick<Extremes, 'perYear' | 'phases'> {
  const perYear = PER_YEAR[block] ?? NaN;
  const seasons = record.seasonal ? record.years : undefined;
  const count = Math.min(12, Math.round(perYear));
  const even = Array.from({ length: count }, (_, i) => i / count);
  if (!(perYear > 1) || !starts) return { perYear, phases: even };
  // Quarters begin wherever the year does, and a list may date its extremes by the ends of their blocks.
  const sums = new Float64Array(12);
  const blocksIn = new Int32Array(12);
  decimalYears(starts).forEach((year, i) => {
    const month = new Date(starts[i]).getUTCMonth();
    sums[month] += year - Math.floor(year);
    blocksIn[month]++;
  });
  const usual = seasons ? 0.5 * Math.max(...blocksIn) : 1;
  const phases = Array.from(blocksIn).flatMap((blocks, month) =>
    blocks >= usual ? Number((sums[month] / blocks).toFixed(4)) : [],
  );
  if (seasons) return { perYear: Math.max(1, starts.length / seasons), phases };
  return { perYear, phases: phases.length === count ? phases : even };
}

type Taken = Omit<Extremes, 'perYear' | 'phases' | 'unit' | 'seasons' | 'splitSeason'>;

function listed({ series }: Dataset, { sampling }: ObservedRecord): Taken {
  const observed = { ...observedSeries(series, 'drop'), name: series.name, unit: series.unit };
  const indices = observedRows(series.values);
  // Annual maxima may be dated on the days that they fell, and so look irregular.
  const step =
    sampling?.record === 'events' && sampling.observationsPerYear < 1.15 ? 'year' : stepName(sampling);
  const block = step in PER_YEAR ? step : 'block';
  const starts = observed.time;
  return {
    series: observed,
    indices,
    keys: indices,
    starts,
    blocks: undefined,
    block,
    findings: [],
    chosen: {},
  };
}

function cut(dataset: Dataset, blocks: BlockOptions, size: CalendarBlock | number, given: boolean): Taken {
  const { name, unit } = dataset.series;
  const { values, time, lines, indices, starts, findings } = extremesOfRecord(recordFor(dataset), blocks);
  const common = { series: { values, time, lines, name, unit }, indices, keys: starts, blocks, findings };
  return typeof size === 'number'
    ? { ...common, starts: undefined, block: 'block', chosen: given ? {} : { blockLength: size } }
    : {
        ...common,
        starts,
        block: size === 'water-year' ? 'year' : size,
        chosen: given ? {} : { block: size },
      };
}

function take(dataset: Dataset, choices: BlockChoices): Extremes {
  const { startMonth, minCoverage } = choices;
  const record = recordFor(dataset);
  const size = blocksFor(dataset, choices);
  const blocks = { block: size, startMonth, minCoverage, ...dataOptionsOf(dataset) };
  const given = (choices.blockLength ?? choices.block) !== undefined;
  const taken = size === undefined ? listed(dataset, record) : cut(dataset, blocks, size, given);
  const {
    series: { values, time },
    starts,
    block,
  } = taken;
  // Blocks that the user did not ask for must not change what a return period counts.
  const { perYear, phases } =
    typeof size === 'number' && !given && record.sampling
      ? { perYear: record.observations / record.years / size, phases: [] }
      : yearOf(record, block, starts);
  return {
    ...taken,
    perYear,
    phases,
    unit: perYear >= 1 ? 'year' : 'block',
    seasons: once(() => (perYear > 1 && starts ? checkSeasons(values, starts) : undefined)),
    splitSeason: once(() =>
      block === 'year' && taken.blocks && time && starts ? checkSplitSeason(time, starts) : undefined,
    ),
  };
}

const takeOnce = /* @__PURE__ */ perSettings(take);

export function chosenExtremes(
  dataset: Dataset,
  { block, blockLength, startMonth, minCoverage }: BlockChoices,
): Extremes {
  return takeOnce(dataset, { block, blockLength, startMonth, minCoverage });
}

/** The extremes that no option has changed; undefined if the record has too few. */
export function usualExtremes(dataset: Dataset): Extremes | undefined {
  return lackOfBlocks(dataset, {}, 5) ? undefined : optional(() => chosenExtremes(dataset, {}));
}

/** `lackOfBlocks`, which also cuts the blocks of a record with many gaps, since few of them may be full enough. */
export function lackOfExtremes(dataset: Dataset, choices: BlockChoices, fewest: number): string | undefined {
  const lack = lackOfBlocks(dataset, choices, fewest);
  if (lack || dataset.summary.count > 0.9 * dataset.series.values.length) return lack;
  const count = optional(() => chosenExtremes(dataset, choices).series.values.length) ?? Infinity;
  return count < 5
    ? `Only ${count} of the blocks ${count === 1 ? 'was' : 'were'} observed well enough, and a fit needs 5. Lower the minimum coverage, or use peaks.`
    : undefined;
}

/** Takes the extremes, and defines `extremes` in the code. */
export function extremesOf(dataset: Dataset, choices: BlockChoices, code: Recorder): Extremes {
  const extremes = chosenExtremes(dataset, choices);
  const { blocks } = extremes;
  code.define('extremes', blocks ? code.call('blockMaxima', ['series'], blocks) : 'series');
  return extremes;
}

/** The findings of a figure whose period is `blocks`, with that period in the report's own unit. */
export function periodFindings(
  fit: ExtremeFit | MaximaFit,
  findings: readonly Finding[],
  blocks: number,
  perYear: number,
): Finding[] {
  const named = `${formatNumber(periodInYears(blocks, perYear))} ${perYear >= 1 ? 'years' : 'blocks'}`;
  return findings.flatMap((finding) =>
    finding.code === 'extrapolation' ? beyondRecord(fit, blocks, named) : [finding],
  );
}

/** The inverse of `periodInBlocks`. */
export function periodInYears(blocks: number, perYear: number): number {
  return perYear > 1 ? -1 / Math.expm1(perYear * Math.log1p(-1 / blocks)) : blocks;
}

/** The period, in blocks, of the level that 1 year in `years` passes. Without a calendar it is in blocks already. */
export function periodInBlocks(years: number, perYear: number): number {
  return perYear > 1 ? -1 / Math.expm1(Math.log1p(-1 / years) / perYear) : years;
}
