import { binomial, type Action, type Finding } from '@ra/core';
import { formatInteger, formatNumber, formatPercent, type Registry } from '@ra/core/plugin';
import { dot } from '@ra/multivariate/internal';
import { modelTitle } from '../fitting/fit.ts';
import type { CopulaFit } from '../fitting/results.ts';
import { allSeries } from './answers.ts';
import type { Prepared } from './prepare.ts';

function lagCorrelation(values: Float64Array): number {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const centred = values.map((value) => value - mean);
  return dot(centred.subarray(1), centred) / dot(centred, centred);
}

/** A copula takes rows to be independent, which neither a wandering level nor spells of volatility are. */
export function serialFindings({ data, filter }: Prepared, { volatilityFilters }: Registry): Finding[] {
  const limit = 3.5 / Math.sqrt(data.n);
  const levels = data.columns.map(lagCorrelation);
  const most = Math.max(...levels);
  if (most > Math.max(0.3, limit)) {
    const message = `Successive values of ${data.labels[levels.indexOf(most)]} are alike (rank correlation ${formatNumber(most, 2)}), so bad rows come in runs, and a shared trend or season counts as dependence.`;
    return [
      {
        code: 'serial-dependence',
        severity: 'warning',
        message,
        hint: 'Study changes or returns, not levels.',
      },
    ];
  }
  const sizes = data.columns.map((column) => lagCorrelation(column.map((u) => Math.abs(u - 0.5))));
  if (filter || !sizes.some((value) => value > limit)) return [];
  return [
    {
      code: 'volatility-clustering',
      severity: 'info',
      message:
        'Large moves come in spells, so joint bad days cluster, and shared spells of volatility count as tail dependence.',
      hint: 'A volatility filter shows the dependence that is left when each move is measured against the volatility of its time.',
      actions: volatilityFilters
        .slice(0, 2)
        .map(({ id, title }) => ({ label: `Filter by ${title}`, options: { filter: id } })),
    },
  ];
}

/** Joint exceedances of one level, as counted and as the fit has them. */
export interface CornerCount {
  readonly level: number;
  readonly observed: number;
  readonly chance: number;
}

/** Another copula that the analysis can be told to use. */
export interface Rival {
  readonly id: string;
  readonly title: string;
  /** Its chance that every series is beyond a level. */
  chance(level: number): number;
}

function contradicts(n: number, { observed, chance }: Omit<CornerCount, 'level'>): boolean {
  const law = binomial({ size: n, probability: chance });
  return Math.min(law.cdf(observed), law.survival(observed - 1)) < 0.005;
}

/**
 * Whether the fit is contradicted in the corner that the answers are about. The first count is at their level,
 * and the best of the rivals comes first.
 */
export function cornerFindings(
  prepared: Prepared,
  fit: CopulaFit,
  counts: readonly CornerCount[],
  rivals: readonly Rival[],
): Finding[] {
  const { n } = prepared.data;
  const findings: Finding[] = [];
  const { names, pair } = prepared;
  const seen = [0.99, 0.95, 0.9, 0.8].find((level) => level < counts[0].level && n * (1 - level) >= 10);
  const lower: Action[] = seen
    ? [{ label: `Use the ${formatPercent(seen)} level`, options: { level: seen } }]
    : [];
  const wrong = counts.find((count) => contradicts(n, count));
  if (wrong) {
    const expected = n * wrong.chance;
    const rival = rivals.find(({ chance }) =>
      counts.every(({ level, observed }) => !contradicts(n, { observed, chance: chance(level) })),
    );
    findings.push({
      code: 'tail-misfit',
      severity: 'warning',
      message: `The ${modelTitle(fit)} copula ${wrong.observed > expected ? 'understates' : 'overstates'} joint extremes: ${allSeries(prepared)} were beyond their ${formatPercent(wrong.level)} level together ${formatInteger(wrong.observed)} times, where it expects ${formatNumber(expected, 2)}.`,
      hint: 'The likelihood is ruled by ordinary rows. Compare the families in the table against what was seen.',
      ...(rival && { actions: [{ label: `Use the ${rival.title} copula`, options: { family: rival.id } }] }),
    });
  }
  if (n * counts[0].chance < 0.1) {
    const columns = pair.map((j) => names[j]);
    findings.push({
      code: 'extrapolation',
      severity: 'warning',
      message: `The wait for ${allSeries(prepared)} to be extreme together is over 10 times as long as the record, so it comes from the copula's form, and other families differ widely.`,
      hint: 'The interval takes the family as known. Choose fewer series, or a lower level.',
      actions:
        names.length > 2 ? [{ label: `Study only ${columns.join(' and ')}`, options: { columns } }] : lower,
    });
  }
  const beyond = n * (1 - counts[0].level);
  if (beyond < 10) {
    findings.push({
      code: 'few-exceedances',
      severity: 'warning',
      message: `The record should hold only ${formatNumber(beyond, 2)} values of each series beyond the ${formatPercent(counts[0].level)} level, so the answers rest on the copula's form more than on the data.`,
      hint: 'The intervals take the family as known. Use a lower level, or a longer record.',
      actions: lower,
    });
  }
  return findings;
}
