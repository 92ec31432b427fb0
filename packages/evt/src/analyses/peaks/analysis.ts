import { exponential, type Finding, type TailRisk } from '@ra/core';
import { parameterTable, qqFigure } from '@ra/core/internal/kit';
import { checkConverged } from '@ra/core/internal/likelihood';
import {
  defineAnalysis,
  formatInteger,
  withUnit,
  type Analysis,
  type AnalysisResult,
  type Dataset,
  type Figure,
  type ReportTable,
  type RunContext,
} from '@ra/core/plugin';
import type { Declustering } from '../../clusters/decluster.ts';
import { fitPointProcess } from '../../fits/point-process.ts';
import type { FitMethod } from '../../model/resample.ts';
import type { FitState } from '../../model/sample.ts';
import { fittedDistribution, parameterIntervals, shapeInterval } from '../../risk/fitted.ts';
import { returnLevel, returnLevelsOf } from '../../risk/return-levels.ts';
import { averageOf } from '../../thresholds/average.ts';
import { FEWEST_TO_CHOOSE } from '../../thresholds/choose.ts';
import { exact, returnLevelTable, shapeAnswer, voiceOf, type Voice } from '../answers.ts';
import { optional, withZeroNote } from '../checks.ts';
import { returnLevelFigure } from '../level-figure.ts';
import {
  intervalOptions,
  intervalSpecs,
  methodSpec,
  valuesSpec,
  withIntervalAction,
  type IntervalChoices,
} from '../options.ts';
import { Program } from '../program.ts';
import { PeakAnswers, type Source } from './answers.ts';
import { checkPeaks, SEE_THRESHOLDS, type PeakFits } from './doubts.ts';
import { meanExcessFigure, peaksFigure, pickNamed, tailFigure } from './figures.ts';
import { fitStudy, peakSpecs, studyOf, type PeakChoices, type Study } from './study.ts';

interface Options extends PeakChoices, IntervalChoices {
  readonly level: readonly number[];
  readonly returnPeriod?: readonly number[];
  readonly values?: readonly number[];
  readonly average: boolean;
  readonly model: 'gpd' | 'exponential' | 'point-process';
  readonly method: FitMethod;
}

/** The fits at the threshold, and those that the answers come from, which differ when thresholds are averaged. */
interface Fits extends PeakFits {
  readonly forRisk: Source;
  readonly forLevels: Source;
}

function fitsOf({ series }: Dataset, study: Study, options: Options, program: Program): Fits {
  const { threshold, decluster, settings, record } = study;
  const fixed = options.model === 'exponential' ? { shape: 0 } : undefined;
  const how = { fixed, ...(options.method === 'l-moments' && { method: options.method }) };
  const define = (name: string, fitter: string, more: object): string =>
    program.define(name, program.call(fitter, ['series'], { ...more, ...settings, ...how }));
  const peaks = fitStudy(study, decluster, how);
  const all = decluster ? fitStudy(study, undefined, how) : peaks;
  const process = options.model === 'point-process';
  const events = process ? fitPointProcess(series, { ...settings, threshold, decluster }) : peaks;
  checkConverged(events);
  const fitted = {
    fit: events,
    name: define('fit', process ? 'fitPointProcess' : 'fitGpd', { threshold, decluster }),
  };
  if (!options.average) {
    return {
      all,
      peaks,
      events,
      forLevels: fitted,
      forRisk:
        all === events ? fitted : { fit: all, name: define('everyExceedance', 'fitGpd', { threshold }) },
    };
  }
  const average = (name: string, declustering?: Declustering): Source => ({
    fit: averageOf(record, study.choice(), { decluster: declustering, fixed }),
    name: define(name, 'fitThresholdAverage', { decluster: declustering, seed: options.seed }),
  });
  const forRisk = average('average');
  return {
    all,
    peaks,
    events,
    forRisk,
    forLevels: decluster ? average('averageOfPeaks', decluster) : forRisk,
  };
}

function summaryOf(
  { threshold, decluster, step }: Study,
  { events }: Fits,
  options: Options,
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

function levelViews(
  dataset: Dataset,
  fits: Fits,
  indices: readonly number[],
  options: Options,
  voice: Voice,
): { figure: Figure; table: ReportTable } {
  const {
    events,
    forLevels: { fit },
  } = fits;
  const intervals = intervalOptions(options);
  const levelAt =
    fit.model === 'threshold-average'
      ? (period: number) => returnLevel(fit, period, intervals)
      : returnLevelsOf(fit, intervals);
  const perYear = (events.state as FitState).rate?.perYear ?? NaN;
  const periodOf = (share: number): number =>
    events.model === 'gpd' ? 1 / (share * perYear) : -1 / Math.expm1(-share * perYear);
  const longest =
    2 * Math.max(...(options.returnPeriod ?? [dataset.summary.kind === 'measurements' ? 100 : 10]));
  const rows = [1, 2, 5, 10, 20, 50, 100, 200].flatMap(
    (period) => optional(() => [[period, levelAt(period)] as const]) ?? [],
  );
  const observed = pickNamed(dataset.series, indices);
  return {
    figure: returnLevelFigure({ observed, periodOf, levelAt, longest, block: 'year' }, voice),
    table: withZeroNote(dataset, returnLevelTable(rows, 'year', voice)),
  };
}

function run(dataset: Dataset, options: Options, context: RunContext): AnalysisResult {
  const { answersOnly } = context;
  const { series, summary } = dataset;
  const { confidence, level: levels, seed } = options;
  const program = new Program();
  const study = studyOf(dataset, options);

  const fits = fitsOf(dataset, study, options, program);
  const voice = voiceOf(dataset, confidence);
  const intervals = intervalOptions(options);
  const dated = !Number.isNaN(study.record.years);
  const measured = summary.kind === 'measurements' || summary.kind === 'maxima';

  const asked = new PeakAnswers(study, voice, intervals, program);
  const periods = dated ? (options.returnPeriod ?? (measured ? [100, 10] : [10])) : [];
  const levelsFirst = measured || options.returnPeriod !== undefined;
  const addLevels = (): void => periods.forEach((period) => asked.level(fits.forLevels, period));
  const addShape = (): unknown =>
    asked.answers.push(shapeAnswer(shapeInterval(fits.events, intervals), confidence));
  for (const value of options.values ?? []) asked.rarity(dated ? fits.forLevels : fits.forRisk, value, dated);
  if (levelsFirst) addLevels();
  if (levelsFirst && dated) addShape();
  const risks: TailRisk[] = levels.map((level) => asked.risk(fits.forRisk, level));
  if (!(levelsFirst && dated)) addShape();
  if (!levelsFirst) addLevels();
  program.print('Parameters', program.call('parameterIntervals', ['fit'], intervals));

  const { findings, tables, indices, peaks, arrivals } = checkPeaks(dataset, study, fits, asked, context, {
    seed,
    withTable: !answersOnly,
  });
  const withAction = (finding: Finding): Finding =>
    ['few-exceedances', 'poor-fit', 'irregular-shape'].includes(finding.code)
      ? { ...finding, actions: [SEE_THRESHOLDS] }
      : finding;
  const result = {
    summary: summaryOf(study, fits, options, voice),
    answers: asked.answers,
    findings: findings
      .map(withAction)
      .flatMap((finding) => (options.average ? finding : withIntervalAction(finding, options))),
    chosen: {
      ...study.chosen,
      ...(dated && !options.returnPeriod && { returnPeriod: periods }),
    },
    code: program.snippet(),
  };
  if (answersOnly) return { ...result, tables: [], figures: [] };

  const views = dated ? [levelViews(dataset, fits, indices, options, voice)] : [];
  const main = [
    tailFigure(series, study, fits.all, levels[0], risks[0]),
    ...views.map(({ figure }) => figure),
  ];
  const waits =
    arrivals &&
    qqFigure({ values: arrivals.waitingTimes, name: 'Wait over mean wait' }, exponential(), {
      id: 'waiting-times',
      title: 'Waits between peaks',
      model: 'exponential',
      confidence,
      caption:
        'If peaks arrive independently the points follow the line; too many short and long waits mean clusters or seasons.',
    });
  return {
    ...result,
    tables: [
      ...views.map(({ table }) => table),
      parameterTable(fits.events, { confidence, intervals: parameterIntervals(fits.events, intervals) }),
      ...tables,
    ],
    figures: [
      ...(levelsFirst ? main.reverse() : main),
      peaksFigure(series, indices, study),
      meanExcessFigure(series, study, fits.all, confidence),
      qqFigure(peaks, fittedDistribution(fits.peaks), { model: 'fitted tail', confidence }),
      ...(waits ? [waits] : []),
    ],
  };
}

export const peaks: Analysis = /* @__PURE__ */ defineAnalysis<Options>({
  id: 'peaks',
  title: 'Peaks over a threshold',
  description: 'VaR, expected shortfall and return levels from the values beyond a threshold',
  options: {
    ...peakSpecs,
    level: {
      type: 'numbers',
      min: 0,
      max: 1,
      exclusive: true,
      default: [0.99],
      label: 'Risk levels',
      help: 'The levels of VaR and expected shortfall.',
    },
    returnPeriod: {
      type: 'numbers',
      min: 0,
      exclusive: true,
      label: 'Return periods',
      help: 'In years. Unset, 100 and 10 for measurements, and 10 for losses.',
    },
    values: valuesSpec,
    average: {
      type: 'boolean',
      default: false,
      label: 'Average over thresholds',
      help: 'Weighs every plausible threshold, so that the intervals include that choice.',
      advanced: true,
    },
    model: {
      type: 'choice',
      choices: ['gpd', 'exponential', 'point-process'],
      default: 'gpd',
      label: 'Model',
      help: "exponential holds the shape at 0. point-process gives the parameters and return levels of a year's maximum.",
      advanced: true,
    },
    method: methodSpec,
    ...intervalSpecs,
  },
  suits({ summary: { count, kind }, series }, options) {
    const fewest = options.threshold === undefined || options.average ? FEWEST_TO_CHOOSE : 5;
    if (count < fewest)
      return { suits: false, reason: `It needs at least ${fewest} values, and the data has ${count}.` };
    if (
      (options.returnPeriod || options.model === 'point-process') &&
      !series.time &&
      !options.observationsPerYear
    ) {
      return {
        suits: false,
        reason: 'Return levels need time, and this data has no dates. Give the observations a year.',
      };
    }
    if (options.method === 'l-moments' && (options.average || options.model === 'point-process'))
      return {
        suits: false,
        reason: 'A point process and an average over thresholds need maximum likelihood.',
      };
    if (options.average && options.model === 'point-process')
      return { suits: false, reason: 'Only the GPD can be averaged over thresholds.' };
    return {
      suits: true,
      priority: kind === 'maxima' ? 0 : 60,
      reason: 'The values beyond a high threshold say the most about the tail.',
    };
  },
  run,
});
