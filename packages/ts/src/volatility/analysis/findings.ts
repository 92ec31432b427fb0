import type { Finding } from '@ra/core';
import {
  formatDate,
  formatInteger,
  formatNumber,
  formatPercent,
  withUnit,
  type Registry,
} from '@ra/core/plugin';
import { COUNTED_ANEW } from '../../analyses/window.ts';
import { dataFindings } from '../findings.ts';
import { isSafeDefault } from './choice.ts';
import type { Study } from './study.ts';
import type { Subject } from './subject.ts';

function subjectFindings({ series, available, isFinancial }: Subject): Finding[] {
  const findings: Finding[] = [];
  if (available > series.values.length) {
    findings.push({
      code: 'latest-values-only',
      severity: 'info',
      message: `Only the latest ${formatInteger(series.values.length)} of ${formatInteger(available)} values were used. Older ones say little about the coming volatility.`,
      ...(!series.time && { hint: COUNTED_ANEW }),
      actions: [{ label: 'Use them all', options: { latest: available } }],
    });
  }
  if (
    !isFinancial &&
    (series.values.every((value) => value >= 0) || series.values.every((value) => value <= 0))
  ) {
    findings.push({
      code: 'one-sided-data',
      severity: 'warning',
      message:
        'The values all have one sign, but these models are made for changes, such as returns, that fall on both sides of 0.',
      hint: 'For the extremes of amounts or levels, study the peaks over a threshold.',
      actions: [{ label: 'Study the peaks', analysis: 'peaks' }],
    });
  }
  return findings;
}

function studyFindings({
  subject: { series, noun },
  choice: { model },
  options,
  outlooks,
}: Study): Finding[] {
  const findings: Finding[] = [];
  if (options.horizon > 1 && outlooks.length === 1) {
    findings.push({
      code: 'horizon-skipped',
      severity: 'info',
      message: `The ${formatPercent(options.level)} level over ${options.horizon} steps needs too long a simulation, so only the next step is answered.`,
      hint: 'Lower the level or the horizon, or call conditionalRisk with enough paths.',
    });
  }
  const sizes = model.standardizedResiduals.map(Math.abs);
  let largest = 0;
  for (const size of sizes) largest = Math.max(largest, size);
  if (largest > 15) {
    const t = sizes.indexOf(largest);
    findings.push({
      code: 'extreme-residual',
      severity: 'info',
      message: `One ${noun}, ${withUnit(formatNumber(series.values[t]), series.unit)}${series.time ? ` on ${formatDate(series.time[t])}` : ''}, is ${formatInteger(largest)} times the volatility before it, and sways the fit.`,
      hint: 'Check that it is real, and not a typing error or a share split.',
      ...(series.lines && { place: { line: series.lines[t] } }),
    });
  }
  return findings;
}

/** Below this many values the intervals hold the truth measurably less often than they should. */
const FULL_COVERAGE_FROM = 2000;

function coverageFindings({ choice: { fit }, subject: { nouns } }: Study): Finding[] {
  if (!fit || fit.n >= FULL_COVERAGE_FROM) return [];
  return [
    {
      code: 'narrow-intervals',
      severity: 'info',
      message: `With ${formatInteger(fit.n)} ${nouns} the intervals are a little too narrow: in simulations of up to 1,000 values, a 95% interval held the true figure about 90% of the time.`,
    },
  ];
}

/** Up to about 10% a log-return is all but the change in price. Beyond that, a reader has to be told. */
function logReturnFindings({ subject: { isLogReturn, tail }, outlooks, options }: Study): Finding[] {
  const { estimate } = outlooks[outlooks.length - 1].risk.valueAtRisk;
  if (!isLogReturn || !(Math.abs(estimate) > 10)) return [];
  const change = formatNumber(Math.abs(100 * Math.expm1(estimate / 100)));
  return [
    {
      code: 'log-returns',
      severity: 'info',
      message: `Losses are log-returns: the ${formatPercent(options.level)} VaR of ${formatNumber(tail === 'lower' ? -estimate : estimate)}% is a ${estimate < 0 ? 'fall' : 'rise'} in price of ${change}%.`,
    },
  ];
}

/** Gives the library's findings the buttons that act on them. */
function withActions(finding: Finding, { isFinancial }: Subject): Finding {
  if (finding.code === 'near-unit-root' && !isFinancial) {
    return { ...finding, actions: [{ label: 'They are prices', dataOptions: { kind: 'prices' } }] };
  }
  if (finding.code === 'integrated-volatility') {
    return { ...finding, actions: [{ label: 'Use IGARCH', options: { model: 'igarch' } }] };
  }
  if (finding.code === 'no-volatility-clustering') {
    return { ...finding, actions: [{ label: 'Fit one distribution', analysis: 'distribution' }] };
  }
  // A weight of 0, as for rises in a stock index, is an ordinary result that casts no doubt on the answers.
  const isZeroWeight =
    finding.code === 'boundary-estimate' && /of (alpha|gamma|beta)\d+, (0,|-)/.test(finding.message);
  const hint = 'This is common, as when only falls raise volatility, and casts no doubt on the answers.';
  return isZeroWeight ? { ...finding, severity: 'info', hint } : finding;
}

/** Points to a model that could have been chosen, and fits far better than the one that was asked for. */
function betterModelFindings({ choice: { candidates, title }, options: { criterion } }: Study): Finding[] {
  const used = candidates.find((candidate) => candidate.title === title);
  const best = candidates.find(({ specification }) => isSafeDefault(specification));
  if (!used || !best || !(used[criterion] - best[criterion] > 10)) return [];
  const { volatility: model, innovations } = best.specification;
  return [
    {
      code: 'better-model',
      severity: 'info',
      message: `${best.title} fits clearly better: its ${criterion.toUpperCase()} is lower by ${formatNumber(used[criterion] - best[criterion])}.`,
      actions: [{ label: 'Use that model', options: { model, innovations } }],
    },
  ];
}

/** Drops the buttons that open an analysis which the host does not have. */
export function withInstalledActions({ actions = [], ...finding }: Finding, { analyses }: Registry): Finding {
  const usable = actions.filter(({ analysis }) => !analysis || analyses.some(({ id }) => id === analysis));
  return usable.length > 0 ? { ...finding, actions: usable } : finding;
}

/** All but those of the model's checks. */
export function findingsOf(study: Study): Finding[] {
  const { subject, choice, outlooks } = study;
  return [
    ...subjectFindings(subject),
    ...(choice.fit?.findings ?? dataFindings(subject.series.values)).map((finding) =>
      withActions(finding, subject),
    ),
    ...outlooks.flatMap(({ risk }) => risk.findings),
    ...studyFindings(study),
    ...betterModelFindings(study),
    ...coverageFindings(study),
    ...logReturnFindings(study),
  ];
}
