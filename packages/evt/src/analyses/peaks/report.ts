import type { Action, Finding } from '@ra/core';
import { once } from '@ra/core/internal/kit';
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
import { canShowTrend } from '../shared/checks.ts';
import { usualExtremes } from '../shared/extremes.ts';
import { withActions, withIntervalAction } from '../shared/findings.ts';
import { supportOf } from '../shared/record-findings.ts';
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
        ? 'The threshold was chosen for the closest fit, and the intervals of levels allow for that choice.'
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

const PART_OF_A_YEAR: Finding = {
  code: 'withheld',
  severity: 'warning',
  message:
    'The record is shorter than a year, so return levels are withheld, and the figures are for its own stretch alone.',
  hint: 'Use a longer record.',
};

function limitFindings({ options: { censoredAbove: limit }, peaks }: PeaksStudy, { unit }: Voice): Finding[] {
  const reached = peaks.values.filter((value) => value >= (limit ?? Infinity)).length;
  if (limit === undefined || reached === 0) return [];
  return [
    {
      code: 'censored-tail',
      severity: 'warning',
      message: `${formatInteger(reached)} of the peaks stop at a limit of ${withUnit(exact(limit), unit)}, so what lies beyond it comes from the fitted tail alone.`,
      hint: 'The figures are for the values without the limit. Use the values before the cap, if they are known.',
    },
  ];
}

export function reportPeaks(study: PeaksStudy, context: RunContext): AnalysisResult {
  const { dataset, selection, options, code } = study;
  const { dated } = selection;
  const measured = dataset.summary.kind === 'measurements' || dataset.summary.kind === 'maxima';
  // Part of one year has not seen every season, so its return levels are given only if asked for.
  const withheld = dated && measured && !options.returnPeriod && selection.record.years < 0.97;
  const periods = dated && !withheld ? (options.returnPeriod ?? (measured ? [100, 10] : [10])) : [];
  const levelsFirst = (measured && !withheld) || options.returnPeriod !== undefined;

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
  sheet.findings.push(...limitFindings(study, sheet.voice), ...(withheld ? [PART_OF_A_YEAR] : []));
  if (!(levelsFirst && dated)) addShape();
  if (!levelsFirst) addLevels();
  code.print('Parameters', code.call('parameterIntervals', ['fit'], study.intervals));

  const tables = once(() => (context.answersOnly ? [] : tablesOf(study, sheet.voice)));
  const findings = once(() =>
    withActions(peakFindings(study, sheet, context), buttonsOf(study)).flatMap((finding) =>
      options.average ? finding : withIntervalAction(finding, options, study.fits.events),
    ),
  );
  return {
    summary: summaryOf(study, sheet.voice),
    answers: sheet.answers,
    // Checks and tables cost more than the fit, and the summary reads only the checks of the method that leads.
    get findings() {
      return findings();
    },
    get support() {
      const data = `${formatInteger(study.peaks.values.length)} peaks among ${formatInteger(dataset.summary.count)} values`;
      const blocks = dataset.series.time && usualExtremes(dataset);
      return supportOf(data, findings(), blocks !== undefined && canShowTrend(blocks.series));
    },
    chosen: {
      ...selection.chosen,
      ...(periods.length > 0 && !options.returnPeriod && { returnPeriod: periods }),
    },
    get tables() {
      return tables();
    },
    figures: context.answersOnly ? [] : peakFigures(study, risks[0], levelsFirst, sheet.voice),
    code: code.snippet(),
  };
}
