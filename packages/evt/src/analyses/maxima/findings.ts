import type { Action, Finding } from '@ra/core';
import { distinct } from '@ra/core/internal/kit';
import { FEWEST_TO_CHOOSE } from '../../thresholds/choose.ts';
import type { Sheet } from '../shared/answers.ts';
import {
  impossibleFindings,
  offer,
  poorFitFindings,
  seasonalFindings,
  splitSeasonFindings,
  USE_PEAKS,
  withActions,
  withIntervalAction,
} from '../shared/findings.ts';
import { outlierFindings, trendFindings, weighExtrapolation } from '../shared/record-findings.ts';
import { impactOfMisfit, movedLevel } from '../shared/impact.ts';
import { toTrends, trendAdvice } from '../trends/actions.ts';
import { isGev } from './options.ts';
import type { MaximaStudy } from './study.ts';

/** For yearly figures from shorter blocks, which the model takes as alike. */
function shortBlockFindings({ dataset, extremes, options }: MaximaStudy): Finding[] {
  const { block, blocks, series } = extremes;
  if (extremes.seasons() === undefined) return [];
  const enough = block === 'quarter' && series.values.length < 40 ? 'month' : block;
  const button = (label: string): Action[] =>
    toTrends(label, dataset, blocks ? { block: enough } : {}, options);
  const seasonal = seasonalFindings(extremes, () => button('Fit the seasons'));
  if (seasonal.length > 0) return seasonal;
  const message = `Yearly figures take every ${block} as alike and independent, which seasons would spoil.`;
  return [{ code: 'short-blocks', severity: 'info', message, ...offer(button('Test for seasons')) }];
}

function rankedColumnFindings(names: readonly string[]): Finding[] {
  if (names.length === 0) return [];
  const largest = Math.min(20, names.length + 1);
  return [
    {
      code: 'ranked-columns',
      severity: 'info',
      message: `Each block's next most extreme values seem to be in ${names.join(', ')}. If they are from separate events, fitting them too narrows the intervals.`,
      actions: [{ label: `Fit ${largest} values of each block`, options: { largest } }],
    },
  ];
}

export function maximaFindings(study: MaximaStudy, sheet: Sheet): Finding[] {
  const { dataset, extremes, options } = study;
  const [level] = sheet.levels;
  const [trend, outliers] = [study.trend(), study.outliers()];
  const toPeaks = extremes.blocks && dataset.summary.count >= FEWEST_TO_CHOOSE ? [USE_PEAKS] : [];
  const plain = options.largest === 1 && !options.largestColumns && !options.compareWith;
  const findings = [
    ...study.fit.findings,
    ...sheet.findings.map((finding) => weighExtrapolation(finding, dataset, sheet.answers)),
    ...(outliers
      ? outlierFindings(
          outliers,
          extremes.series,
          level,
          movedLevel(level, study.fit, () => study.refit(outliers.rest)),
        )
      : []),
    ...(trend ? trendFindings(trend, sheet, trendAdvice(dataset, trend, level, options)) : []),
    ...poorFitFindings(
      study.fitCheck,
      isGev(options) ? 'Longer blocks come closer to the GEV.' : 'Another family may fit better.',
      () => impactOfMisfit(level, study.fit, extremes.series.values),
    ),
    ...impossibleFindings(dataset, sheet.levels),
    ...extremes.findings,
    ...shortBlockFindings(study),
    ...splitSeasonFindings(extremes),
    ...rankedColumnFindings(study.rankedColumns()),
  ];
  return withActions(distinct(findings), {
    'few-maxima': toPeaks,
    'tied-extremes': toPeaks,
    'boundary-estimate': plain ? [{ label: 'Use L-moments', options: { method: 'l-moments' } }] : [],
  }).flatMap((finding) => withIntervalAction(finding, options, study.fit));
}
