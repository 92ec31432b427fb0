import type { Finding } from '@ra/core';
import { switchTo } from '@ra/core/internal/kit';
import { formatInteger, formatNumber, formatPValue, type RunContext } from '@ra/core/plugin';
import { withoutGaps } from '../../steps/gaps.ts';
import { guessedSeasonFindings, RUINOUS, sortedFindings, windowFindings } from '../findings.ts';
import { SIGNIFICANT, stepWord } from '../subject.ts';
import type { ResidualChecks } from './checks.ts';
import type { Study } from './study.ts';

/** What the size of the latest residuals means for intervals that take every step to be alike. */
function effectOfClusters({ latest: { count, ratio } }: ResidualChecks): string {
  return ratio > 0.75 && ratio < 1.25
    ? 'so the intervals are too narrow after large moves, and too wide in calm spells'
    : `and the latest ${count} are ${formatNumber(ratio, 2)} times the usual size, so the first intervals are probably too ${ratio > 1 ? 'narrow' : 'wide'}`;
}

/** The `impact` of a margin that should be `ratio` times as wide. It counts from a quarter, and spares the forecast itself. */
const misjudged = (ratio: number): number => Math.min(1.5, 2 * Math.abs(ratio - 1));

/** Each way in which the residuals are not the independent normal noise that the intervals assume. */
export function residualFaults(study: Study, context: RunContext): { fault: string; finding: Finding }[] {
  const checks = study.residualChecks();
  const { box, arch, normality, lags, latest, margin } = checks;
  const { n } = study.choice().fit;
  return [
    {
      result: box,
      code: 'residual-autocorrelation',
      fault: 'are autocorrelated',
      effect: 'so the model misses some pattern, and its forecasts could be better',
      // The part of a residual that could be foretold has this share of its spread, and so of its margin.
      impact: box && Math.min(1, Math.sqrt(Math.max(0, box.statistic - lags) / n)),
      hint: study.choice().candidates
        ? 'Try a season, a transform or only the latest values.'
        : 'Try other orders, or leave the order unset.',
    },
    {
      result: arch,
      code: 'volatility-clustering',
      fault: 'cluster in size',
      effect: effectOfClusters(checks),
      impact: misjudged(latest.ratio),
      ...(study.isFinancial && switchTo(context, 'volatility', 'Model the volatility')),
    },
    {
      result: normality,
      code: 'non-normal-residuals',
      fault: 'are not normal',
      effect: 'so the intervals are approximate, and may understate the extremes',
      impact: misjudged(margin),
      ...switchTo(context, 'peaks', 'Study the extremes'),
    },
  ].flatMap(({ result, fault, effect, ...rest }) => {
    if (!(result && result.pValue < SIGNIFICANT)) return [];
    const message = `The residuals ${fault} (${formatPValue(result.pValue)}), ${effect}.`;
    return [{ fault, finding: { ...rest, severity: 'warning', message, pValue: result.pValue } }];
  });
}

/** The fit's findings, with a button that changes the order on those that one can mend. */
function fitFindings({ choice, plainRootFaults }: Study): Finding[] {
  const { fit, candidates } = choice();
  const [p, d, q] = fit.order;
  // Findings about the plain roots come before any about the seasonal ones.
  const mendable = candidates
    ? []
    : plainRootFaults().map((code) => fit.findings.find((each) => each.code === code));
  return fit.findings.map((finding) => {
    if (finding.code === 'better-model-rejected' && candidates) {
      const [{ order, seasonal, drift }] = candidates;
      const options = {
        order: order.join(),
        ...(seasonal && { seasonalOrder: seasonal.order.join() }),
        drift,
      };
      return { ...finding, actions: [{ label: 'Fit that model', options }] };
    }
    if (!mendable.includes(finding)) return finding;
    const offer = (label: string, order: number[]): Finding => ({
      ...finding,
      actions: [{ label, options: { order: order.join(), drift: false } }],
    });
    if (finding.code === 'near-unit-root' && d < 2) return offer('Add a difference', [p - 1, d + 1, q]);
    if (finding.code === 'near-non-invertible' && d > 0)
      return offer('Remove a difference', [p, d - 1, q - 1]);
    return finding.code === 'cancelling-roots' ? offer('Lower both orders', [p - 1, d, q - 1]) : finding;
  });
}

/** What was left out of the model, and forecasts that cannot be right. */
function scopeFindings(study: Study): Finding[] {
  const { available, seasons, period, logged } = study;
  const [{ values, time }, forecast, step] = [study.fitted(), study.forecast(), stepWord(study.sampling)];
  const findings = windowFindings(values.length, available, !!time);
  const modelled = seasons.find((season) => season.period === period)?.strength ?? 0;
  for (const season of seasons.filter((each) => each.period > period && each.strength > modelled + 0.05)) {
    findings.push({
      code: 'season-left-out',
      severity: 'warning',
      message: `The data has a season of ${season.period} ${step}s that the model leaves out, so only short forecasts are sound.`,
      hint: 'Forecast totals over longer steps, such as months.',
    });
  }
  if (!logged && !values.some((value) => value < 0) && forecast.lower.some((value) => value < 0)) {
    findings.push({
      code: 'below-zero',
      severity: 'warning',
      message:
        'The forecast interval reaches below 0, which the data never does. Normal errors suit these values poorly.',
      ...(!values.includes(0) && {
        actions: [{ label: 'Model the logarithm', options: { transform: 'log' } }],
      }),
    });
  }
  if (forecast.mean.some(Number.isNaN)) {
    findings.push({
      code: 'unobserved-season',
      severity: 'warning',
      message: 'Some step of the season is never observed, so it has no forecast.',
    });
  }
  return findings;
}

/** A forecast may leave the range of the record by this many times that range, or by as much as the record's pace gives. */
const FURTHEST = 10;

function runawayFindings(study: Study): Finding[] {
  const { restore, logged } = study;
  const [values, { mean, lower, upper }] = [withoutGaps(study.fitted().values), study.forecast()];
  const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  const isFar = (value: number, i: number, slack: number): boolean =>
    Math.max(restore(value) - most, least - restore(value)) >
    slack * (most - least) * Math.max(1, (i + 1) / values.length);
  // The ends of an interval may go ten times as far as the forecast.
  const first = mean.findIndex(
    (value, i) =>
      isFar(value, i, FURTHEST) || [lower[i], upper[i]].some((end) => isFar(end, i, 10 * FURTHEST)),
  );
  const step = stepWord(study.sampling);
  if (first >= 0) {
    return [
      {
        code: 'runaway-forecast',
        severity: 'warning',
        message: `From ${formatInteger(first + 1)} ${step}${first > 0 ? 's' : ''} ahead, the forecast or its interval is far beyond anything in the record, so it comes from the model's form and not from the data.`,
        hint: `Use a shorter horizon, ${logged ? 'no transform, ' : ''}or fewer differences.`,
        impact: RUINOUS,
      },
    ];
  }
  if (mean.length <= values.length) return [];
  return [
    {
      code: 'extrapolation',
      severity: 'warning',
      message: `The forecast runs ${formatInteger(mean.length)} ${step}s ahead of only ${formatInteger(values.length)} values, which cannot show that the model holds for so long.`,
      hint: 'Use a shorter horizon.',
      impact: mean.length > 3 * values.length ? RUINOUS : 1,
    },
  ];
}

export function findingsOf(study: Study, context: RunContext): Finding[] {
  return [
    ...sortedFindings(study.dataset),
    ...runawayFindings(study),
    ...fitFindings(study),
    ...residualFaults(study, context).map(({ finding }) => finding),
    ...scopeFindings(study),
    ...guessedSeasonFindings(study.fitted(), study.choice().fit.seasonal?.period ?? 1, study.options.period),
  ];
}
