import type { Finding } from '@ra/core';
import {
  checkConverged,
  densityFigure,
  highlightLayer,
  parameterTable,
  ppFigure,
  qqFigure,
  seriesFigure,
} from '@ra/core/internal';
import {
  defineAnalysis,
  formatPercent,
  type Analysis,
  type AnalysisResult,
  type Answer,
  type Dataset,
  type Figure,
  type RunContext,
} from '@ra/core/plugin';
import { blockLargest } from '../blocks/maxima.ts';
import { fitGev } from '../fits/gev.ts';
import { fitRLargest } from '../fits/r-largest.ts';
import type { GevFit, RLargestFit } from '../fits/types.ts';
import type { FitMethod } from '../model/resample.ts';
import { designLifeRisk } from '../risk/design-life.ts';
import { fittedDistribution, parameterIntervals, shapeInterval } from '../risk/fitted.ts';
import { mapEstimate, returnLevelsOf, returnPeriod } from '../risk/return-levels.ts';
import {
  distinct,
  exact,
  returnLevelAnswer,
  returnLevelTable,
  returnPeriodAnswer,
  shapeAnswer,
  voiceOf,
} from './answers.ts';
import { belowZeroFinding, checkFit, trendFinding } from './checks.ts';
import {
  blockSpecs,
  dataOptionsOf,
  extremesOf,
  lackOfBlocks,
  periodFindings,
  periodInBlocks,
  periodInYears,
  type BlockChoices,
  type Extremes,
} from './extremes.ts';
import { returnLevelFigure } from './level-figure.ts';
import { intervalOptions, intervalSpecs, valuesSpec, type IntervalChoices } from './options.ts';
import { Program } from './program.ts';
import { shortBlockFindings, splitSeasonFindings } from './seasons.ts';

interface Options extends BlockChoices, IntervalChoices {
  readonly returnPeriod: readonly number[];
  readonly values?: readonly number[];
  readonly designLife?: number;
  readonly model: 'gev' | 'gumbel';
  readonly method: FitMethod;
  readonly largest: number;
  readonly separation: number;
}

function fitOf(
  dataset: Dataset,
  extremes: Extremes,
  options: Options,
  program: Program,
): GevFit | RLargestFit {
  const { method, largest: r, separation } = options;
  const fixed = options.model === 'gumbel' ? { shape: 0 } : undefined;
  if (r === 1) {
    const settings = { ...dataOptionsOf(dataset), fixed, ...(method === 'l-moments' && { method }) };
    program.define('fit', program.call('fitGev', ['extremes'], settings));
    return fitGev(extremes.series, settings);
  }
  const blocks = { ...extremes.blocks, r, separation };
  program.define(
    'fit',
    program.call('fitRLargest', [program.call('blockLargest', ['series'], blocks)], { fixed }),
  );
  return fitRLargest(blockLargest(dataset.series, blocks), { fixed });
}

function diagnostics(
  dataset: Dataset,
  extremes: Extremes,
  fit: GevFit | RLargestFit,
  model: string,
  confidence: number,
): Figure[] {
  const { series } = extremes;
  const distribution = fittedDistribution(fit);
  const label = dataset.tail === 'upper' ? 'Block maxima' : 'Block minima';
  const plot = { model: `fitted ${model}`, confidence };
  return [
    extremes.blocks
      ? seriesFigure(dataset.series, { layers: [highlightLayer(dataset.series, extremes.indices, label)] })
      : seriesFigure(dataset.series, { marks: 'points' }),
    qqFigure(series, distribution, plot),
    ppFigure(series, distribution, plot),
    densityFigure(series, [{ label: `Fitted ${model}`, distribution }]),
  ];
}

/** Findings of the library, with the buttons that this analysis has for them. */
function withActions(findings: readonly Finding[], { blocks }: Extremes, options: Options): Finding[] {
  return findings.flatMap((finding): Finding[] => {
    if (['few-maxima', 'tied-extremes'].includes(finding.code) && blocks)
      return [{ ...finding, actions: [{ label: 'Use peaks', analysis: 'peaks' }] }];
    if (finding.code === 'boundary-estimate' && options.largest === 1)
      return [{ ...finding, actions: [{ label: 'Use L-moments', options: { method: 'l-moments' } }] }];
    if (finding.code !== 'low-coverage') return [finding];
    if (options.interval === 'calibrated') return [];
    return [
      { ...finding, actions: [{ label: 'Calibrate the intervals', options: { interval: 'calibrated' } }] },
    ];
  });
}

function run(dataset: Dataset, options: Options, { answersOnly }: RunContext): AnalysisResult {
  const { confidence, returnPeriod: returnPeriods, designLife, seed } = options;
  const program = new Program();
  const extremes = extremesOf(dataset, options, 10, program);
  const fit = fitOf(dataset, extremes, options, program);
  checkConverged(fit);
  const { perYear } = extremes;
  const unit = perYear >= 1 ? 'year' : 'block';
  const voice = voiceOf(dataset, confidence);
  const intervals = intervalOptions(options);
  const levelAt = returnLevelsOf(fit, intervals);
  const answers: Answer[] = [];
  const findings = [...fit.findings];

  for (const value of options.values ?? []) {
    const period = returnPeriod(fit, value, intervals);
    const inYears = mapEstimate(period, (blocks) => periodInYears(blocks, perYear));
    const answer = returnPeriodAnswer(inYears, value, unit, false, voice);
    const call = program.call('returnPeriod', ['fit', String(value)], intervals);
    program.print(
      answer.label,
      perYear > 1 ? `-1 / Math.expm1(${perYear} * Math.log1p(-1 / ${call}.estimate))` : call,
    );
    answers.push(answer);
    findings.push(...periodFindings(fit, period.findings, period.estimate, perYear));
  }
  for (const period of returnPeriods) {
    const blocks = periodInBlocks(period, perYear);
    const level = levelAt(blocks);
    const answer = returnLevelAnswer(level, period, unit, false, voice);
    program.print(answer.label, program.call('returnLevel', ['fit', String(blocks)], intervals));
    answers.push(answer);
    findings.push(...periodFindings(fit, level.findings, blocks, perYear));
  }
  if (designLife) {
    const life = { period: returnPeriods[0], life: designLife };
    const [once, twice] = [1, 2].map((atLeast) => designLifeRisk({ ...life, atLeast }));
    const label = `Risk in ${exact(designLife)} ${unit}s`;
    const text = `In ${exact(designLife)} ${unit}s, the ${exact(life.period)}-${unit} level is passed at least once with a chance of ${formatPercent(once, 3)}, and at least twice with ${formatPercent(twice, 2)}.`;
    program.print(label, `100 * ${program.call('designLifeRisk', [], life)}`);
    answers.push({ id: 'design-life', label, text, estimate: 100 * once, unit: '%' });
  }
  answers.push(shapeAnswer(shapeInterval(fit, intervals), confidence));
  program.print('Parameters', program.call('parameterIntervals', ['fit'], intervals));

  const model = options.model === 'gev' ? 'GEV' : 'Gumbel distribution';
  const fitCheck = checkFit(fit, seed, 'Longer blocks come closer to the GEV.', !answersOnly);
  findings.push(
    ...trendFinding(extremes.series, dataset.tail === 'upper' ? 'maxima' : 'minima'),
    ...fitCheck.findings,
    ...belowZeroFinding(dataset, answers),
    ...extremes.findings,
    ...shortBlockFindings(extremes),
    ...splitSeasonFindings(extremes),
  );
  const what =
    fit.model === 'gev'
      ? extremes.description
      : `the ${options.largest} most extreme events in each of ${fit.blocks} ${extremes.block}s`;
  const result = {
    summary: `A ${model} fitted by ${options.method === 'l-moments' ? 'L-moments' : 'maximum likelihood'} to ${what}.`,
    answers,
    findings: distinct(withActions(findings, extremes, options)),
    chosen: extremes.chosen,
    code: program.snippet(),
  };
  if (answersOnly) return { ...result, tables: [], figures: [] };

  const levels = [2, 5, 10, 20, 50, 100, 200, 500, 1000].map(
    (period) => [period, levelAt(periodInBlocks(period, perYear))] as const,
  );
  const longest = 2 * periodInBlocks(Math.max(...returnPeriods), perYear);
  return {
    ...result,
    tables: [
      returnLevelTable(levels, unit, voice),
      parameterTable(fit, { confidence, intervals: parameterIntervals(fit, intervals) }),
      ...fitCheck.tables,
    ],
    figures: [
      returnLevelFigure(
        {
          observed: extremes.series,
          periodOf: (share) => 1 / share,
          levelAt,
          longest,
          block: extremes.block,
        },
        voice,
      ),
      ...diagnostics(dataset, extremes, fit, model, confidence),
    ],
  };
}

export const maxima: Analysis = /* @__PURE__ */ defineAnalysis<Options>({
  id: 'maxima',
  title: 'Block maxima',
  description: "The level passed once in 100 years, from each year's most extreme value",
  options: {
    returnPeriod: {
      type: 'numbers',
      min: 1,
      exclusive: true,
      default: [100, 10],
      label: 'Return periods',
      help: 'In years; in blocks without dates, or with a block length.',
    },
    values: valuesSpec,
    ...blockSpecs,
    designLife: {
      type: 'integer',
      min: 1,
      label: 'Design life',
      help: "Gives the chance of passing the first return period's level in this many years.",
      advanced: true,
    },
    model: {
      type: 'choice',
      choices: ['gev', 'gumbel'],
      default: 'gev',
      label: 'Model',
      help: 'Gumbel holds the shape at 0, which narrows the intervals only by assuming more.',
      advanced: true,
    },
    method: {
      type: 'choice',
      choices: ['maximum-likelihood', 'l-moments'],
      default: 'maximum-likelihood',
      label: 'Method',
      help: 'How the parameters are estimated.',
      advanced: true,
    },
    largest: {
      type: 'integer',
      min: 1,
      max: 20,
      default: 1,
      label: 'Values per block',
      help: 'Fit this many of the most extreme events of each block.',
      advanced: true,
    },
    separation: {
      type: 'integer',
      min: 0,
      default: 2,
      label: 'Separation',
      help: 'With several values per block, those within this many observations are one event.',
      advanced: true,
    },
    ...intervalSpecs,
  },
  suits(dataset, options) {
    const given = dataset.summary.kind === 'maxima' && !(options.block ?? options.blockLength);
    const lack = lackOfBlocks(dataset, options, given || (options.block ?? options.blockLength) ? 5 : 10);
    if (lack) return { suits: false, reason: lack };
    if (options.largest > 1 && (given || options.method === 'l-moments')) {
      return {
        suits: false,
        reason: 'Several values per block need the whole series, and maximum likelihood.',
      };
    }
    return given
      ? { suits: true, priority: 90, reason: 'Each value is taken as the extreme of its block.' }
      : { suits: true, priority: 50, reason: 'The record is long enough to cut into blocks.' };
  },
  run,
});
