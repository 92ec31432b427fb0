import type { Finding } from '@ra/core';
import { valueAxis } from '@ra/core/internal/kit';
import {
  defineAnalysis,
  formatInteger,
  formatPercent,
  throwIfCancelled,
  withUnit,
  type Analysis,
  type AnalysisResult,
  type Dataset,
  type RunContext,
} from '@ra/core/plugin';
import { extremalIndexOf } from '../../clusters/extremal-index.ts';
import { exceedancesOf } from '../../clusters/record.ts';
import type { GpdFit, ThresholdAverage } from '../../fits/types.ts';
import { shapeInterval } from '../../risk/fitted.ts';
import { returnLevel } from '../../risk/return-levels.ts';
import { tailRisk } from '../../risk/tail-risk.ts';
import { averageOf, tryFit } from '../../thresholds/average.ts';
import { FEWEST_TO_CHOOSE } from '../../thresholds/choose.ts';
import { stabilityOf } from '../../thresholds/stability.ts';
import { topValues, thresholdGrid } from '../../thresholds/top.ts';
import { distinct, exact, voiceOf } from '../answers.ts';
import { intervalOptions, intervalSpecs, type IntervalChoices } from '../options.ts';
import { PeakAnswers } from '../peaks/answers.ts';
import { checkPeaks } from '../peaks/doubts.ts';
import { meanExcessFigure } from '../peaks/figures.ts';
import { peakSpecs, studyOf, type PeakChoices, type Study } from '../peaks/study.ts';
import { Program } from '../program.ts';
import { hillRows, plotter, weightFigure, type Words } from './figures.ts';
import { hillViews } from './hill.ts';

interface Options extends PeakChoices, Omit<IntervalChoices, 'interval'> {
  readonly level?: number;
  readonly returnPeriod?: number;
  readonly hill: boolean;
}

/** What `peaks` doubts at the best threshold, or at the weightiest of those that could be fitted. */
function doubtsAtBest(
  dataset: Dataset,
  study: Study,
  { fits, weights }: ThresholdAverage,
  asked: PeakAnswers,
  seed: number,
  context: RunContext,
): readonly Finding[] {
  const { record, decluster } = study;
  const best = study.choice().threshold;
  const all = fits.find((fit) => fit.threshold === best) ?? fits[weights.indexOf(Math.max(...weights))];
  const { threshold } = all;
  const peaks = (decluster && tryFit(record, { threshold, decluster })) || all;
  const atBest = { ...study, threshold, exceedances: exceedancesOf(record, threshold) };
  return checkPeaks(dataset, atBest, { all, peaks, events: peaks }, asked, context, {
    seed,
    withTable: false,
  }).findings;
}

function run(dataset: Dataset, options: Options, context: RunContext): AnalysisResult {
  const { series, summary } = dataset;
  const { confidence, seed } = options;
  const program = new Program();
  const study = studyOf(dataset, options);
  const { record, threshold, decluster, settings } = study;
  const { candidates, threshold: best } = study.choice();
  const voice = voiceOf(dataset, confidence);
  const dated = !Number.isNaN(record.years);
  // Figures this far out lie beyond every candidate, and depend on the choice the most.
  const level =
    options.level ??
    Number((1 - 10 ** -Math.max(2, Math.ceil(Math.log10(summary.count / 10)))).toPrecision(12));
  const period = options.returnPeriod ?? (record.years >= 25 ? 100 : 10);

  const { tail, missing } = settings;
  const asked = new PeakAnswers(study, voice, intervalOptions(options), program);
  const plausible = candidates.filter(({ weight }) => weight >= 0.05).map((candidate) => candidate.threshold);
  const count = candidates.find((candidate) => candidate.threshold === best)?.exceedances ?? NaN;
  const range =
    plausible.length > 1
      ? ` Others from ${exact(Math.min(...plausible))} to ${exact(Math.max(...plausible))} are plausible.`
      : '';
  const edge = candidates.every(({ exceedances }) => exceedances <= count)
    ? ' That is the least extreme threshold that was tried.'
    : '';
  const text = `The tail curve fits most closely ${voice.beyond} ${withUnit(exact(best), series.unit)}, where there are ${formatInteger(count)} values.${edge}${range}`;
  asked.answers.push({
    id: 'threshold',
    label: 'Best threshold',
    text,
    estimate: best,
    display: exact(best),
    ...(series.unit && { unit: series.unit }),
  });
  program.print(
    'Best threshold',
    `${program.call('chooseThreshold', ['series'], { tail, missing, seed })}.threshold`,
  );
  const source = (
    name: string,
    declustering?: Study['decluster'],
  ): { fit: ThresholdAverage; name: string } => ({
    fit: averageOf(record, study.choice(), { decluster: declustering }),
    name: program.define(
      name,
      program.call('fitThresholdAverage', ['series'], { ...settings, decluster: declustering, seed }),
    ),
  });
  const average = source('average');
  if (dated) asked.level(decluster ? source('averageOfPeaks', decluster) : average, period);
  asked.risk(average, level);
  const marked = (): GpdFit | undefined =>
    average.fit.fits.find((fit) => fit.threshold === threshold) ?? tryFit(record, { threshold });
  const hill = options.hill ? hillViews(dataset, study, marked(), level, voice, program) : undefined;
  const result = {
    summary: `${candidates.length} thresholds compared by how closely a tail curve (GPD) fits the values beyond them. The figures are averaged over the plausible ones, and their intervals include that choice.`,
    answers: [...asked.answers, ...(hill?.answers ?? [])],
    findings: distinct([
      ...doubtsAtBest(dataset, study, average.fit, asked, seed, context),
      ...(hill?.findings ?? []),
      {
        code: 'marked-threshold',
        severity: 'info',
        message: `The plots mark a threshold of ${withUnit(exact(threshold), series.unit)}.`,
        actions: [{ label: 'Fit the tail there', analysis: 'peaks', options: { threshold } }],
      },
    ]),
    chosen: {
      ...study.chosen,
      ...(options.level === undefined && { level }),
      ...(dated && options.returnPeriod === undefined && { returnPeriod: period }),
    },
    code: program.snippet(),
  };
  if (context.answersOnly) return { ...result, tables: [], figures: [] };

  throwIfCancelled(context.signal);
  const top = topValues(
    record,
    Math.floor(Math.min(record.observations / 2, 3 * candidates[0].exceedances)) + 1,
  );
  const grid = thresholdGrid(top, 15, top.length - 1, 30).map((value) => record.sign * value);
  const rows = stabilityOf(record, grid, { confidence });
  const eventRows = decluster ? stabilityOf(record, grid, { confidence, decluster }) : rows;
  const { figure, curve } = plotter(series, threshold, grid, confidence);
  const steady = (id: string, title: string): Words => ({
    id,
    title,
    caption:
      'Beyond a good threshold the estimate stays level, within its band; take the least extreme threshold from which it does.',
  });
  const thresholds = candidates.map((candidate) => candidate.threshold);
  const discrepancies = candidates.map(({ discrepancy }) => discrepancy);
  const quick = { interval: 'profile', confidence } as const;
  const figures = [
    figure(
      {
        id: 'discrepancy',
        title: 'Distance from a GPD',
        caption:
          "The mean distance between the data's quantiles and the fitted ones; the lowest point is the best threshold.",
      },
      {
        ...valueAxis(series, 'Expected discrepancy'),
        ...(Math.max(...discrepancies) > 8 * Math.min(...discrepancies) && { scale: 'log' }),
      },
      [
        { type: 'line', role: 'data', x: thresholds, y: discrepancies },
        { type: 'points', role: 'data', x: thresholds, y: discrepancies },
      ],
    ),
    meanExcessFigure(series, study, marked(), confidence),
    ...curve(steady('shape', 'Shape'), { label: 'Shape' }, eventRows, ({ fit }) => shapeInterval(fit, quick)),
    ...curve(
      steady('modified-scale', 'Modified scale'),
      valueAxis(series, 'Scale - shape × threshold'),
      eventRows,
      (row) => row.modifiedScale,
    ),
    ...curve(
      steady('value-at-risk', `${formatPercent(level)} VaR`),
      valueAxis(series),
      rows,
      ({ fit }) => tailRisk(fit, level, quick).valueAtRisk,
    ),
    ...(dated
      ? curve(
          steady('return-level', `${exact(period)}-year level`),
          valueAxis(series),
          eventRows,
          ({ fit }) => returnLevel(fit, period, quick),
        )
      : []),
    ...curve(
      {
        id: 'extremal-index',
        title: 'Extremal index',
        caption:
          'One over the mean size of a cluster: near 1, extremes come singly, and well below it they need declustering.',
      },
      { label: 'Extremal index', domain: [0, 1.05] },
      rows,
      (row) => extremalIndexOf(record, { threshold: row.threshold, confidence, seed, resamples: 199 }),
    ),
    ...curve(
      {
        id: 'hill',
        title: 'Hill plot',
        caption:
          'For a heavy tail only, this estimate of the shape levels off; if it keeps drifting, the tail is not a power law.',
      },
      { label: "Hill's shape" },
      hillRows(study, top, confidence),
      (row) => row.shape,
    ),
    ...(hill ? [hill.figure()] : []),
  ];

  if (average.fit.fits.length > 1) figures.push(weightFigure(series, average.fit, threshold));
  const columns = [
    { id: 'threshold', label: 'Threshold', digits: 5 },
    { id: 'exceedances', label: 'Exceedances', format: 'integer' },
    { id: 'shape', label: 'Shape', digits: 2 },
    { id: 'discrepancy', label: 'Discrepancy', digits: 3 },
    { id: 'weight', label: 'Weight', format: 'percent' },
  ] as const;
  return {
    ...result,
    figures,
    tables: [
      {
        id: 'candidates',
        title: 'Candidates',
        columns,
        rows: candidates.map((candidate) => ({ ...candidate })),
        note: 'The weight is the share of bootstrap samples in which a threshold did best.',
      },
    ],
  };
}

export const thresholds: Analysis = /* @__PURE__ */ defineAnalysis<Options>({
  id: 'thresholds',
  title: 'Choosing a threshold',
  description: 'Where the tail begins, and how much the answers depend on that',
  options: {
    ...peakSpecs,
    threshold: {
      type: 'number',
      label: 'Threshold',
      help: "The threshold to mark on the plots, and for Hill's estimator. Unset, the best.",
    },
    level: {
      type: 'number',
      min: 0,
      max: 1,
      exclusive: true,
      label: 'Risk level',
      help: 'The level of VaR. Unset, one that only a few of the values pass.',
    },
    returnPeriod: {
      type: 'number',
      min: 0,
      exclusive: true,
      label: 'Return period',
      help: 'In years. Unset, 100, or 10 for a record under 25 years.',
    },
    hill: {
      type: 'boolean',
      default: false,
      label: "Hill's estimator",
      help: 'Also fits a power law beyond the threshold, and gives its tail index, VaR and expected shortfall.',
    },
    confidence: intervalSpecs.confidence,
    seed: intervalSpecs.seed,
  },
  suits: ({ summary: { count } }) =>
    count >= 2 * FEWEST_TO_CHOOSE
      ? { suits: true }
      : {
          suits: false,
          reason: `It needs at least ${2 * FEWEST_TO_CHOOSE} values, and the data has ${count}.`,
        },
  run,
});
