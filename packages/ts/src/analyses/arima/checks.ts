import { jarqueBera, type Finding } from '@ra/core';
import { switchTo } from '@ra/core/internal/kit';
import { sampleMean } from '@ra/core/internal/numerics';
import { formatNumber, type Answer, type ReportTable, type RunContext } from '@ra/core/plugin';
import { archTest, ljungBox } from '../../correlation/serial-tests.ts';
import { withoutGaps } from '../../steps/gaps.ts';
import { describeP, ifPossible, SIGNIFICANT } from '../subject.ts';
import { testsTable } from '../tests-table.ts';
import { windowFindings } from '../window.ts';
import type { Study } from './study.ts';

const missing = 'drop';

/** What the size of the latest residuals means for intervals that take every step to be alike. */
function effectOfClusters({ residuals, innovationVariance }: Study['fit']): string {
  const latest = withoutGaps(residuals).slice(-20);
  const ratio = Math.sqrt(sampleMean(latest.map((value) => value * value)) / innovationVariance);
  return ratio > 0.75 && ratio < 1.25
    ? 'so the intervals are too narrow after large moves, and too wide in calm spells'
    : `and the latest ${latest.length} are ${formatNumber(ratio, 2)} times the usual size, so the first intervals are probably too ${ratio > 1 ? 'narrow' : 'wide'}`;
}

/** Whether the residuals are the independent normal noise that the intervals assume. */
export function checkResiduals(
  { fit, period, isFinancial, candidates }: Study,
  context: RunContext,
): { answer: Answer; findings: Finding[]; table: ReportTable } {
  const { residuals, order, seasonal, n } = fit;
  const fittedParams = order[0] + order[2] + (seasonal ? seasonal.order[0] + seasonal.order[2] : 0);
  const lags = Math.max(fittedParams + 3, Math.min(Math.max(10, 2 * period), Math.floor(n / 5)));
  const box = lags < n ? ifPossible(() => ljungBox(residuals, { lags, fittedParams, missing })) : undefined;
  const arch = ifPossible(() => archTest(residuals, { missing }));
  const normality = ifPossible(() => jarqueBera(residuals, { missing }));
  const doubts = [
    {
      result: box,
      code: 'residual-autocorrelation',
      fault: 'are autocorrelated',
      effect: 'so the model misses some pattern, and its forecasts could be better',
      hint: candidates
        ? 'Try a season, a transform or only the latest values.'
        : 'Try other orders, or leave the order unset.',
    },
    {
      result: arch,
      code: 'volatility-clustering',
      fault: 'cluster in size',
      effect: effectOfClusters(fit),
      ...(isFinancial && switchTo(context, 'volatility', 'Model the volatility')),
    },
    {
      result: normality,
      code: 'non-normal-residuals',
      fault: 'are not normal',
      effect: 'so the intervals are approximate, and may understate the extremes',
      ...switchTo(context, 'peaks', 'Study the extremes'),
    },
  ].flatMap(({ result, ...doubt }) =>
    result && result.pValue < SIGNIFICANT ? [{ ...doubt, pValue: result.pValue }] : [],
  );
  const faults = doubts.map(({ fault }) => fault);
  const list = [faults.slice(0, -1).join(', '), faults.at(-1)].filter(Boolean).join(' and ');
  const text =
    doubts.length > 0
      ? `The model does not fully hold: its residuals ${list}.`
      : box && arch && normality
        ? 'The residuals pass the tests for autocorrelation, changing variance and normality.'
        : 'There are too few residuals for all the tests of the model.';
  return {
    answer: { id: 'residual-check', label: 'Does the model hold?', text },
    findings: doubts.map(({ fault, effect, pValue, ...rest }) => ({
      ...rest,
      severity: 'warning',
      message: `The residuals ${fault} (${describeP(pValue)}), ${effect}.`,
    })),
    table: testsTable('tests', 'Tests of the residuals', [
      { test: 'Ljung-Box', hypothesis: 'No autocorrelation', result: box },
      { test: 'ARCH-LM', hypothesis: 'The variance does not depend on the past', result: arch },
      { test: 'Jarque-Bera', hypothesis: 'A normal distribution', result: normality },
    ]),
  };
}

/** What was left out of the model, and forecasts that cannot be right. */
export function scopeFindings({
  series: { values, time },
  available,
  seasons,
  period,
  step,
  logged,
  forecast,
}: Study): Finding[] {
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
