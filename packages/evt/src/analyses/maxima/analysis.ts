import type { Finding } from '@ra/core';
import {
  densityFigure,
  highlightLayer,
  parameterTable,
  ppFigure,
  qqFigure,
  seriesFigure,
} from '@ra/core/internal/kit';
import { checkConverged } from '@ra/core/internal/likelihood';
import {
  defineAnalysis,
  type Analysis,
  type AnalysisResult,
  type Answer,
  type Dataset,
  type Figure,
  type RunContext,
} from '@ra/core/plugin';
import type { GevFit, RLargestFit } from '../../fits/types.ts';
import { fittedDistribution, parameterIntervals, shapeInterval } from '../../risk/fitted.ts';
import { mapEstimate, returnLevelsOf, returnPeriod } from '../../risk/return-levels.ts';
import {
  distinct,
  returnLevelAnswer,
  returnLevelTable,
  returnPeriodAnswer,
  shapeAnswer,
  voiceOf,
} from '../answers.ts';
import { belowZeroFinding, checkFit, trendFinding, withZeroNote } from '../checks.ts';
import { extremesOf, periodFindings, periodInBlocks, periodInYears, type Extremes } from '../extremes.ts';
import { returnLevelFigure } from '../level-figure.ts';
import { intervalOptions, withIntervalAction } from '../options.ts';
import { Program } from '../program.ts';
import { shortBlockFindings, splitSeasonFindings } from '../seasons.ts';
import { withTrendActions } from '../trends/actions.ts';
import type { Asking } from './asking.ts';
import { askDesignLife, askValueInLife, designLifeTables } from './design-life.ts';
import { fitMaxima, rankedColumnFindings } from './fit.ts';
import { isListOfExtremes, lackOf, maximaSpecs, type Options } from './options.ts';
import { askSharedShape } from './shared-shape.ts';
import { askSingleRisk } from './single-risk.ts';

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
    if (
      finding.code === 'boundary-estimate' &&
      options.largest === 1 &&
      !options.largestColumns &&
      !options.compareWith
    )
      return [{ ...finding, actions: [{ label: 'Use L-moments', options: { method: 'l-moments' } }] }];
    return withIntervalAction(finding, options);
  });
}

function askRarity(asking: Asking, value: number): void {
  const {
    fit,
    extremes: { perYear },
    intervals,
    program,
    options,
  } = asking;
  const period = returnPeriod(fit, value, intervals);
  const inYears = mapEstimate(period, (blocks) => periodInYears(blocks, perYear));
  const answer = returnPeriodAnswer(inYears, value, asking.unit, false, asking.voice);
  const call = program.call('returnPeriod', ['fit', String(value)], intervals);
  const code =
    perYear > 1 ? `-1 / Math.expm1(${perYear} * Math.log1p(-1 / ${call}.estimate))` : `${call}.estimate`;
  program.print(answer.label, perYear > 1 ? code : call);
  asking.answers.push(answer);
  asking.findings.push(...periodFindings(fit, period.findings, period.estimate, perYear));
  if (options.designLife) askValueInLife(asking, options.designLife, value, inYears, code);
}

function askLevel(asking: Asking, period: number): void {
  const {
    fit,
    extremes: { perYear },
    program,
  } = asking;
  const blocks = periodInBlocks(period, perYear);
  const level = asking.levelAt(blocks);
  const answer = returnLevelAnswer(level, period, asking.unit, false, asking.voice);
  program.print(answer.label, program.call('returnLevel', ['fit', String(blocks)], asking.intervals));
  asking.answers.push(answer);
  asking.findings.push(...periodFindings(fit, level.findings, blocks, perYear));
}

function run(dataset: Dataset, options: Options, { answersOnly }: RunContext): AnalysisResult {
  const { confidence, returnPeriod: returnPeriods, designLife, compareWith, seed } = options;
  const program = new Program();
  const extremes = extremesOf(dataset, options, 10, program);
  const { fit, description, columns } = fitMaxima(dataset, extremes, options, program);
  checkConverged(fit);
  const { perYear } = extremes;
  const unit = perYear >= 1 ? 'year' : 'block';
  const voice = voiceOf(dataset, confidence);
  const intervals = intervalOptions(options);
  const levelAt = returnLevelsOf(fit, intervals);
  const answers: Answer[] = [];
  const findings = [...fit.findings];
  const asking: Asking = {
    dataset,
    options,
    extremes,
    fit,
    unit,
    voice,
    intervals,
    levelAt,
    program,
    answers,
    findings,
  };

  for (const value of options.values ?? []) askRarity(asking, value);
  const chosen = options.level && askSingleRisk(asking, options.level);
  for (const period of returnPeriods) askLevel(asking, period);
  if (designLife) askDesignLife(asking, designLife);
  answers.push(shapeAnswer(shapeInterval(fit, intervals), confidence));
  const shapeTable = compareWith === undefined ? undefined : askSharedShape(asking, compareWith);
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
    ...rankedColumnFindings(dataset, extremes, options),
  );
  const result = {
    summary: `A curve for extremes (${options.model === 'gev' ? 'GEV' : 'Gumbel'}) was fitted by ${options.method === 'l-moments' ? 'L-moments' : 'maximum likelihood'} to ${description}. It carries their pattern on to rarer values.`,
    ...(columns && { columns }),
    answers,
    findings: distinct(withActions(findings, extremes, options)).map((finding) =>
      withTrendActions(finding, dataset, options),
    ),
    chosen: chosen ? { ...extremes.chosen, ...chosen } : extremes.chosen,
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
      withZeroNote(dataset, returnLevelTable(levels, unit, voice)),
      ...(designLife ? designLifeTables(asking, designLife) : []),
      ...(shapeTable ? [shapeTable()] : []),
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
          block: perYear >= 1 ? 'year' : extremes.block,
          shown: (blocks) => periodInYears(blocks, perYear),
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
  options: maximaSpecs,
  suits(dataset, options) {
    const reason = lackOf(dataset, options);
    if (reason) return { suits: false, reason };
    return isListOfExtremes(dataset, options)
      ? { suits: true, priority: 90, reason: 'Each value is taken as the extreme of its block.' }
      : { suits: true, priority: 50, reason: 'The record is long enough to cut into blocks.' };
  },
  run,
});
