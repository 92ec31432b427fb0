import type { Finding } from '@ra/core';
import { formatInteger, formatNumber, formatPercent, withUnit, type Registry } from '@ra/core/plugin';
import { boundFindings, staleCount } from '../../volatility/findings.ts';
import type { GarchFit } from '../../volatility/fit.ts';
import { layOut } from '../../volatility/layout.ts';
import { COUNTED_ANEW, RUINOUS } from '../findings.ts';
import { checkFindings, impactOf } from './check-findings.ts';
import type { Sample } from './sample.ts';
import type { Study } from './study.ts';
import { wordsFor } from './words.ts';

function sampleFindings({ series, available, isFinancial }: Sample): Finding[] {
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

function studyFindings({ sample, options, total, misfit }: Study): Finding[] {
  const findings: Finding[] = [];
  if (options.horizon > 1 && !total()) {
    findings.push({
      code: 'horizon-skipped',
      severity: 'info',
      message: `The ${formatPercent(options.level)} level over ${options.horizon} steps needs too long a simulation, so only the next step is answered.`,
      hint: 'Lower the level or the horizon, or call conditionalRisk with enough paths.',
    });
  }
  const regimes = misfit()?.regimes;
  if (regimes) {
    const { count, lead, valueAtRisk } = regimes;
    const figure = withUnit(formatNumber(sample.isMirrored ? -valueAtRisk : valueAtRisk), sample.series.unit);
    findings.push({
      code: 'volatility-regimes',
      severity: 'info',
      message: `A model in which volatility jumps between ${count} levels fits better: its AIC is lower by ${formatNumber(lead)}. It puts the next VaR at ${figure}, and the intervals allow for that.`,
    });
  }
  return findings;
}

/** Below this many values the intervals hold the truth measurably less often than they should. */
const FULL_COVERAGE_FROM = 2000;

function coverageFindings({ choice, misfit, sample }: Study): Finding[] {
  const [{ fit }, { nouns }] = [choice(), wordsFor(sample)];
  if (!fit || misfit() || fit.n >= FULL_COVERAGE_FROM) return [];
  // An estimated power is poorly known from a short sample.
  const share = layOut(fit.specification).power >= 0 ? '80 to 90%' : 'about 90%';
  return [
    {
      code: 'narrow-intervals',
      severity: 'info',
      message: `With ${formatInteger(fit.n)} ${nouns} the intervals are a little too narrow: in simulations of up to 1,000 values, a 95% interval held the true figure ${share} of the time.`,
    },
  ];
}

/** Up to about 10% a log-return is all but the change in price. Beyond that, a reader has to be told. */
function logReturnFindings({ sample, next, total, options }: Study): Finding[] {
  const { kind, compounding, tail } = sample;
  const { estimate } = (total() ?? next()).valueAtRisk;
  if (kind !== 'prices' || compounding || !(Math.abs(estimate) > 10)) return [];
  const span = total() ? ` over ${options.horizon} ${wordsFor(sample).step}s` : '';
  const change = formatNumber(Math.abs(100 * Math.expm1(estimate / 100)));
  return [
    {
      code: 'log-returns',
      severity: 'info',
      message: `Losses are log-returns: the ${formatPercent(options.level)} VaR of ${formatNumber(tail === 'lower' ? -estimate : estimate)}%${span} is a ${estimate < 0 ? 'fall' : 'rise'} in price of ${change}%.`,
    },
  ];
}

/** Gives the library's findings the buttons that act on them. */
function withActions(finding: Finding, { isFinancial }: Sample): Finding {
  if (finding.code === 'near-unit-root' && !isFinancial) {
    return { ...finding, actions: [{ label: 'They are prices', dataOptions: { kind: 'prices' } }] };
  }
  if (finding.code === 'integrated-volatility') {
    return { ...finding, actions: [{ label: 'Use IGARCH', options: { model: 'igarch' } }] };
  }
  if (finding.code === 'no-volatility-clustering') {
    return { ...finding, actions: [{ label: 'Fit one distribution', analysis: 'distribution' }] };
  }
  return finding;
}

/** A weight of 0, as for rises in a stock index, is an ordinary result that casts no doubt on the answers. */
function zeroWeightFindings(fit: GarchFit): (Finding | undefined)[] {
  const { slots, names } = layOut(fit.specification);
  const onBound = boundFindings(fit);
  return slots
    .filter(({ parameter: { role }, position }) => role === 'tilt' || fit.params[names[position]] <= 0)
    .map(({ position }) => onBound.get(names[position]));
}

/** Over so few steps, the level at which volatility would settle hardly counts. */
const SHORT_HORIZON = 20;

/** Gives the library's warnings their `impact`, where it can be told. */
function withImpact(finding: Finding, study: Study): Finding {
  const { alternatives, choice, fitFindings, options } = study;
  const isSteady = fitFindings().some(({ code }) => code === 'no-volatility-clustering');
  const { series, persistence } = choice().model;
  const { length } = series.values;
  switch (finding.code) {
    // Without clustering the other weights mean nothing, and often end on a bound.
    case 'no-volatility-clustering':
    case 'boundary-estimate':
      return isSteady ? { ...finding, impact: impactOf(study, alternatives().steady()) } : finding;
    case 'stale-values': {
      const before = alternatives().without(length - staleCount(series.values), length);
      // Risk that builds up while trading is halted shows in no figure.
      return { ...finding, impact: Math.max(1, impactOf(study, before)) };
    }
    case 'near-integrated':
    case 'integrated-volatility':
      return options.horizon <= SHORT_HORIZON && persistence < 1.01 ? { ...finding, impact: 0 } : finding;
    case 'near-unit-root':
      return options.ar === 0 ? { ...finding, impact: RUINOUS } : finding;
    default:
      return finding;
  }
}

function libraryFindings(study: Study): Finding[] {
  const { choice, fitFindings, sample } = study;
  const { fit } = choice();
  const ordinary = fit ? zeroWeightFindings(fit) : [];
  const hint = 'This is common, as when only falls raise volatility, and casts no doubt on the answers.';
  return fitFindings().map((finding) =>
    ordinary.includes(finding)
      ? { ...finding, severity: 'info', hint }
      : withActions(withImpact(finding, study), sample),
  );
}

/** Points to a model that could have been chosen, and fits far better than the one that was asked for. */
function betterModelFindings({ rival, options: { criterion, compare } }: Study): Finding[] {
  const { best, gap = NaN } = (compare ? rival() : undefined) ?? {};
  if (!best || !(gap > 10)) return [];
  const { volatility: model, innovations } = best.specification;
  return [
    {
      code: 'better-model',
      severity: 'info',
      message: `${best.title} fits clearly better: its ${criterion.toUpperCase()} is lower by ${formatNumber(gap)}.`,
      actions: [{ label: 'Use that model', options: { model, innovations } }],
    },
  ];
}

/** Drops the buttons that open an analysis which the host does not have. */
function withInstalledActions({ actions = [], ...finding }: Finding, { analyses }: Registry): Finding {
  const usable = actions.filter(({ analysis }) => !analysis || analyses.some(({ id }) => id === analysis));
  return usable.length > 0 ? { ...finding, actions: usable } : finding;
}

export function findingsOf(study: Study, registry: Registry): Finding[] {
  return [
    ...sampleFindings(study.sample),
    ...libraryFindings(study),
    ...study.next().findings,
    ...(study.total()?.findings ?? []),
    ...studyFindings(study),
    ...betterModelFindings(study),
    ...coverageFindings(study),
    ...logReturnFindings(study),
    ...checkFindings(study),
  ].map((finding) => withInstalledActions(finding, registry));
}
