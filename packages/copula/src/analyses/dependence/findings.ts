import type { Action, Finding } from '@ra/core';
import { formatInteger, formatNumber, formatPercent, type Registry } from '@ra/core/plugin';
import { columnFindings } from '@ra/multivariate/internal';
import { modelTitle } from '../../fits/fit.ts';
import { allSeries } from './answers.ts';
import { idOf } from './options.ts';
import type { Study } from './study.ts';

function serialFindings(
  { serial: { wandering, clustered }, filter }: Study,
  { volatilityFilters }: Registry,
): Finding[] {
  if (wandering) {
    const message = `Successive values of ${wandering.label} are alike (rank correlation ${formatNumber(wandering.correlation, 2)}), so bad rows come in runs, and a shared trend or season counts as dependence.`;
    return [
      {
        code: 'serial-dependence',
        severity: 'warning',
        message,
        hint: 'Study changes or returns, not levels.',
      },
    ];
  }
  if (filter || !clustered) return [];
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

function cornerFindings(study: Study): Finding[] {
  const { names, pair, main, misfit } = study;
  const { n } = study.data;
  const { level } = study.options;
  const findings: Finding[] = [];
  const seen = [0.99, 0.95, 0.9, 0.8].find((other) => other < level && n * (1 - other) >= 10);
  const lower: Action[] = seen
    ? [{ label: `Use the ${formatPercent(seen)} level`, options: { level: seen } }]
    : [];
  if (misfit) {
    const { observed, expected, pValue, rival } = misfit;
    const family = rival && idOf(rival);
    findings.push({
      code: 'tail-misfit',
      severity: 'warning',
      message: `The ${modelTitle(main.fit)} copula ${observed > expected ? 'understates' : 'overstates'} joint extremes: ${allSeries(study)} were beyond their ${formatPercent(misfit.level)} level together ${formatInteger(observed)} times, where it expects ${formatNumber(expected, 2)}.`,
      pValue,
      // The count contradicts the answer however wide its interval, and ruins it if it is off by a factor of 3.
      impact: Math.max(0.5, Math.abs(Math.log((observed + 0.5) / (expected + 0.5))) * (2 / Math.log(3))),
      hint: 'The likelihood is ruled by ordinary rows. Compare the families in the table against what was seen.',
      ...(family && { actions: [{ label: `Use the ${modelTitle(rival)} copula`, options: { family } }] }),
    });
  }
  if (n * main.chance.estimate < 0.1) {
    const columns = pair.map((j) => names[j]);
    findings.push({
      code: 'extrapolation',
      severity: 'warning',
      message: `The wait for ${allSeries(study)} to be extreme together is over 10 times as long as the record, so it comes from the copula's form, and other families differ widely.`,
      ...(n * main.chance.estimate < 0.001 && { impact: 10 }),
      hint: 'The interval takes the family as known. Choose fewer series, or a lower level.',
      actions:
        names.length > 2 ? [{ label: `Study only ${columns.join(' and ')}`, options: { columns } }] : lower,
    });
  }
  const beyond = n * (1 - level);
  if (beyond < 10) {
    findings.push({
      code: 'few-exceedances',
      severity: 'warning',
      message: `The record should hold only ${formatNumber(beyond, 2)} values of each series beyond the ${formatPercent(level)} level, so the answers rest on the copula's form more than on the data.`,
      hint: 'The intervals take the family as known. Use a lower level, or a longer record.',
      actions: lower,
    });
  }
  return findings;
}

function coverageFindings({ dataset, options, names, data, skipped }: Study): Finding[] {
  const [rows, total] = [data.n, data.n + skipped];
  const findings: Finding[] = [];
  if (rows < total) {
    const message = `Only the last ${formatInteger(rows)} of the ${formatInteger(total)} rows are used.`;
    findings.push({
      code: 'latest-values-only',
      severity: 'info',
      message,
      actions: [{ label: 'Use every row', options: { latest: total } }],
    });
  }
  if (!options.columns && names.length < dataset.columns.length) {
    const message = `Only ${names.length} of the ${formatInteger(dataset.columns.length)} columns are studied.`;
    findings.push({
      code: 'some-columns',
      severity: 'info',
      message,
      hint: 'Name the ones that you want in the columns option.',
    });
  }
  return findings;
}

export function findingsOf(study: Study, registry: Registry): Finding[] {
  return [
    ...cornerFindings(study),
    ...study.main.fit.findings,
    ...serialFindings(study, registry),
    ...columnFindings(study.dataset, study.checks),
    ...coverageFindings(study),
  ];
}
