import type { Action } from '@ra/core';
import {
  formatInteger,
  formatPercent,
  parameterTable,
  withUnit,
  type AnalysisResult,
  type ReportTable,
  type RunContext,
} from '@ra/core/plugin';
import { exact, shapeAnswer, Sheet, type Voice } from '../shared/answers.ts';
import { withActions, withIntervalAction } from '../shared/findings.ts';
import { returnLevelTable, testTables } from '../shared/tables.ts';
import { addLevel, addRarity, addRisk } from './answers.ts';
import { peakFigures } from './figures.ts';
import { peakFindings } from './findings.ts';
import { lackOfLimit } from './options.ts';
import type { PeaksStudy } from './study.ts';

function summaryOf(
  { selection: { threshold, decluster, step }, fits: { events }, options, peaks }: PeaksStudy,
  voice: Voice,
): string {
  const model = {
    gpd: 'A tail curve (GPD)',
    exponential: 'An exponential tail curve',
    'point-process': 'A model of how often and how far values pass a threshold (point process)',
  }[options.model];
  const beyond = `${formatInteger(events.exceedances)} of ${formatInteger(events.observations)} values ${voice.beyond} ${withUnit(exact(threshold), voice.unit)}`;
  const run =
    typeof decluster?.run === 'number' && decluster.run > 0
      ? `, each ended by ${decluster.run} ordinary ${step}${decluster.run === 1 ? '' : 's'}`
      : options.runHours && decluster?.run
        ? `, each ended by ${exact(options.runHours)} ordinary hours`
        : '';
  const limit = options.censoredAbove;
  const reached = limit === undefined ? 0 : peaks.values.filter((value) => value >= limit).length;
  return [
    `${model} was fitted ${options.method === 'l-moments' ? 'by L-moments ' : ''}to the ${decluster ? `peaks of ${formatInteger(events.n)} clusters${run}, among the ` : ''}${beyond}. It carries their pattern on to rarer values.`,
    options.threshold === undefined &&
      (limit === undefined
        ? 'The threshold was chosen for the closest fit.'
        : 'The threshold was set by the number of values, not by the fit.'),
    limit !== undefined &&
      `${formatInteger(reached)} of the fitted values reached the limit, ${withUnit(exact(limit), voice.unit)}, and the figures are for the values without it.`,
    options.average && 'Risk figures are averaged over the plausible thresholds.',
  ]
    .filter(Boolean)
    .join(' ');
}

function tablesOf(study: PeaksStudy, voice: Voice): ReportTable[] {
  const { dataset, selection, fits, forLevels } = study;
  const periods = [1, 2, 5, 10, 20, 50, 100, 200];
  return [
    ...(selection.dated ? [returnLevelTable(dataset, periods, forLevels().levels(), 'year', voice)] : []),
    parameterTable(fits.events, { confidence: voice.confidence, intervals: study.parameters() }),
    ...testTables(study.fit),
  ];
}

function buttonsOf({ dataset, options, peaks }: PeaksStudy): Record<string, Action[]> {
  // `thresholds` knows of no limit.
  if (options.censoredAbove !== undefined) return {};
  const compare = [{ label: 'Compare thresholds', analysis: 'thresholds' }];
  const censoredAbove = peaks.values.reduce((most, value) => Math.max(most, value));
  const limit = lackOfLimit(dataset, options)
    ? []
    : [{ label: `Take ${exact(censoredAbove)} as a limit`, options: { censoredAbove } }];
  return {
    'few-exceedances': compare,
    'poor-fit': compare,
    'irregular-shape': compare,
    'capped-values': limit,
  };
}

export function reportPeaks(study: PeaksStudy, context: RunContext): AnalysisResult {
  const { dataset, selection, options, code } = study;
  const { dated } = selection;
  const measured = dataset.summary.kind === 'measurements' || dataset.summary.kind === 'maxima';
  const periods = dated ? (options.returnPeriod ?? (measured ? [100, 10] : [10])) : [];
  const levelsFirst = measured || options.returnPeriod !== undefined;

  const sheet = new Sheet(dataset, options.confidence, code);
  const [forRisk, forLevels] = [study.forRisk(), study.forLevels()];
  const addLevels = (): void => periods.forEach((period) => addLevel(sheet, selection, forLevels, period));
  const addShape = (): void => sheet.add(shapeAnswer(study.shape(), options.confidence));
  for (const value of options.values ?? []) addRarity(sheet, selection, dated ? forLevels : forRisk, value);
  if (levelsFirst) addLevels();
  if (levelsFirst && dated) addShape();
  const risks = options.level.map((level) => addRisk(sheet, selection, forRisk, level));
  const short = options.level.find((_, i) => risks[i].observed);
  if (short !== undefined && options.censoredAbove !== undefined) {
    sheet.findings.push({
      code: 'capped-values',
      severity: 'warning',
      message: `The ${formatPercent(short)} expected shortfall is that of the values as they were recorded, so it leaves out what lies beyond the limit.`,
      hint: 'Use a less extreme threshold, or a higher level.',
    });
  }
  if (!(levelsFirst && dated)) addShape();
  if (!levelsFirst) addLevels();
  code.print('Parameters', code.call('parameterIntervals', ['fit'], study.intervals));

  return {
    summary: summaryOf(study, sheet.voice),
    answers: sheet.answers,
    findings: withActions(peakFindings(study, sheet, context), buttonsOf(study)).flatMap((finding) =>
      options.average ? finding : withIntervalAction(finding, options),
    ),
    chosen: { ...selection.chosen, ...(dated && !options.returnPeriod && { returnPeriod: periods }) },
    tables: context.answersOnly ? [] : tablesOf(study, sheet.voice),
    figures: context.answersOnly ? [] : peakFigures(study, risks[0], levelsFirst, sheet.voice),
    code: code.snippet(),
  };
}
