import {
  formatInteger,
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
import type { PeaksStudy } from './study.ts';

function summaryOf(
  { selection: { threshold, decluster, step }, fits: { events }, options }: PeaksStudy,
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
  return [
    `${model} was fitted ${options.method === 'l-moments' ? 'by L-moments ' : ''}to the ${decluster ? `peaks of ${formatInteger(events.n)} clusters${run}, among the ` : ''}${beyond}. It carries their pattern on to rarer values.`,
    options.threshold === undefined && 'The threshold was chosen for the closest fit.',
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
  const [risk] = options.level.map((level) => addRisk(sheet, selection, forRisk, level));
  if (!(levelsFirst && dated)) addShape();
  if (!levelsFirst) addLevels();
  code.print('Parameters', code.call('parameterIntervals', ['fit'], study.intervals));

  const compare = [{ label: 'Compare thresholds', analysis: 'thresholds' }];
  const buttons = { 'few-exceedances': compare, 'poor-fit': compare, 'irregular-shape': compare };
  return {
    summary: summaryOf(study, sheet.voice),
    answers: sheet.answers,
    findings: withActions(peakFindings(study, sheet, context), buttons).flatMap((finding) =>
      options.average ? finding : withIntervalAction(finding, options),
    ),
    chosen: { ...selection.chosen, ...(dated && !options.returnPeriod && { returnPeriod: periods }) },
    tables: context.answersOnly ? [] : tablesOf(study, sheet.voice),
    figures: context.answersOnly ? [] : peakFigures(study, risk, levelsFirst, sheet.voice),
    code: code.snippet(),
  };
}
