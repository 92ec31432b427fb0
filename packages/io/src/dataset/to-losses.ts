import { losses, type Finding, type LossOptions, type NamedSeries, type Tail } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { longGaps, type LongGap } from '@ra/core/internal/series';
import { formatDate, isFinancialKind, type DataKind, type Dataset } from '@ra/core/plugin';
import type { DatasetOptions } from '../options.ts';
import { counted } from '../wording.ts';
import type { Clues, Guess } from './clues.ts';
import { guessCompounding, guessRateScale, guessReturnScale } from './scales.ts';

/** A column as it is studied, with what was assumed on the way. */
export type Conversion = Pick<Dataset, 'series' | 'compounding' | 'lossOptions' | 'findings'>;

function gapFinding({ name, time, lines }: NamedSeries, gaps: readonly LongGap[]): Finding {
  const length = ({ before, after }: LongGap): number => (time ? time[after] - time[before] : after - before);
  const { before, after } = gaps.reduce((longest, gap) => (length(gap) > length(longest) ? gap : longest));
  const [from, to] = [before, after].map((row) => (time ? formatDate(time[row]) : `line ${lines?.[row]}`));
  return {
    code: 'change-across-gap',
    severity: 'info',
    message:
      gaps.length === 1
        ? `${show(name)} has no values between ${from} and ${to}. The change across that gap is not one step's change, and was left out.`
        : `${show(name)} has ${counted(gaps.length, 'long gap')}, the longest between ${from} and ${to}. The changes across them are not changes of one step, and were left out.`,
    ...(lines && { place: { line: lines[after] } }),
  };
}

function seriesName(name: string, kind: DataKind, tail: Tail): string {
  if (kind === 'rates') return `${name} ${tail === 'upper' ? 'rise' : 'fall'}`;
  return `${name} loss`.replace(/^(?:log.?)?returns? loss$|^p(?:&|n)l loss$/i, 'loss');
}

/** Turns a column of a financial kind into the losses of a position whose bad end is `tail`. */
export function toLosses(
  original: NamedSeries,
  kind: DataKind,
  tail: Tail,
  clues: Clues,
  given: DatasetOptions,
): Conversion {
  if (!isFinancialKind(kind)) return { series: original, findings: [] };
  const findings: Finding[] = [];
  const take = <T>({ value, finding }: Guess<T>): T => {
    if (finding) findings.push(finding);
    return value;
  };
  const scale = kind === 'returns' ? (given.returnScale ?? take(guessReturnScale(clues))) : undefined;
  const compounding =
    kind === 'prices'
      ? (given.returns ?? 'log')
      : scale && (given.returns ?? take(guessCompounding(clues, scale)));
  const gaps = kind === 'prices' || kind === 'rates' ? longGaps(original) : [];
  if (gaps.length > 0) findings.push(gapFinding(original, gaps));
  const lossOptions: LossOptions = {
    from: kind,
    ...((kind === 'prices' || scale === 'fraction') && { percent: true }),
    ...(kind === 'prices' && compounding === 'simple' && { returns: compounding }),
    ...(kind === 'rates' && { rateScale: given.rateScale ?? take(guessRateScale(clues)) }),
    ...(tail === (kind === 'rates' ? 'lower' : 'upper') && { short: true }),
    ...(gaps.length > 0 && { longGaps: 'omit' }),
    ...(!original.time && original.values.some(Number.isNaN) && { missing: 'drop' }),
  };
  const unit = kind === 'profit-and-loss' ? original.unit : kind === 'rates' ? 'bp' : '%';
  const { name, unit: _unit, ...numbers } = original;
  return {
    series: { name: seriesName(name, kind, tail), ...(unit && { unit }), ...losses(numbers, lossOptions) },
    ...(compounding && { compounding }),
    lossOptions,
    findings,
  };
}
