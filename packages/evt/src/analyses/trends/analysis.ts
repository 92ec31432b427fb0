import { compareFits, RaError, type Estimate, type Finding } from '@ra/core';
import { estimateAnswer, parameterTable, sampleMean } from '@ra/core/internal';
import {
  defineAnalysis,
  formatNumber,
  type Analysis,
  type AnalysisResult,
  type Dataset,
  type ReportTable,
  type RunContext,
} from '@ra/core/plugin';
import { parameterIntervals } from '../../risk/fitted.ts';
import { returnLevel, type ReturnLevelOptions } from '../../risk/return-levels.ts';
import { distinct, exact, passesInBlock, voiceOf } from '../answers.ts';
import { belowZeroFinding } from '../checks.ts';
import {
  blockSpecs,
  dataOptionsOf,
  extremesOf,
  lackOfBlocks,
  periodFindings,
  periodInBlocks,
  type BlockChoices,
} from '../extremes.ts';
import { intervalOptions, intervalSpecs, type IntervalChoices } from '../options.ts';
import { Program } from '../program.ts';
import { shortBlockFindings, splitSeasonFindings } from '../seasons.ts';
import { inSentence, rateOfChange, verdict } from './answers.ts';
import {
  formulaCode,
  isSound,
  MODEL_IDS,
  trendDataOf,
  trendModels,
  type ModelId,
  type TrendModel,
} from './models.ts';
import { trendFigures } from './figures.ts';

interface Options extends BlockChoices, IntervalChoices {
  readonly model?: ModelId;
  readonly returnPeriod: number;
  readonly year?: number;
  readonly covariate?: string;
  readonly at?: number;
  readonly stepYear?: number;
}

const FEWEST_BLOCKS = 15;

/** The conditions of one year: every season of it, and the covariate at one value. */
function conditionsAt(
  { formula }: TrendModel,
  year: number,
  covariate: number,
  phases: readonly number[],
): Pick<ReturnLevelOptions, 'at'> {
  const all = { year, covariate, season: phases };
  const used = Object.entries(all).filter(([name]) => name in { ...formula.location, ...formula.scale });
  return used.length > 0 ? { at: Object.fromEntries(used) } : {};
}

function modelTable(models: readonly TrendModel[], chosen: TrendModel): ReportTable {
  return {
    id: 'models',
    title: 'Models',
    columns: [
      { id: 'model', label: 'Model' },
      { id: 'freeParameters', label: 'Parameters', format: 'integer' },
      { id: 'logLik', label: 'Log-likelihood', digits: 5 },
      { id: 'aic', label: 'AIC', digits: 5 },
      { id: 'bic', label: 'BIC', digits: 5 },
      { id: 'against', label: 'Tested against' },
      { id: 'pValue', label: 'p-value', format: 'p-value' },
      { id: 'used', label: 'Used' },
    ],
    rows: compareFits(Object.fromEntries(models.map(({ title, fit }) => [title, fit]))).map(
      ({ name, freeParameters, logLik, aic, bic, contains, test }) => ({
        model: name,
        freeParameters,
        logLik,
        aic,
        bic,
        against: contains ?? null,
        pValue: test?.pValue ?? null,
        used: name === chosen.title,
      }),
    ),
    note: 'Lower AIC and BIC are better. A small p-value favours a model over the simpler one that it is tested against.',
  };
}

function run(dataset: Dataset, options: Options, { answersOnly }: RunContext): AnalysisResult {
  const { confidence, returnPeriod: period } = options;
  const program = new Program();
  const extremes = extremesOf(dataset, options, 20, program);
  const { perYear, phases } = extremes;
  const data = trendDataOf(dataset, extremes, options.covariate, program);
  const models = trendModels(dataset, data, extremes, options.stepYear);
  const sound = models.filter(({ fit }) => isSound(fit));
  const model = options.model
    ? models.find(({ id }) => id === options.model)
    : (sound.length > 0 ? sound : models).toSorted((a, b) => a.fit.bic - b.fit.bic)[0];
  if (!model)
    throw new RaError(
      'not-converged',
      `${options.model ? `The ${options.model} model could not` : 'No model could'} be fitted to these extremes.`,
    );
  const { fit } = model;
  program.define(
    'fit',
    program.call(
      'fitGev',
      ['values'],
      { ...dataOptionsOf(dataset), missing: 'drop' },
      formulaCode(model.formula),
    ),
  );

  const voice = voiceOf(dataset, confidence);
  const intervals = intervalOptions(options);
  const covariate =
    options.at ?? (data.covariate ? sampleMean(data.covariate.filter((value) => !Number.isNaN(value))) : NaN);
  const askIn = (year: number): ReturnLevelOptions => ({
    ...conditionsAt(model, year, covariate, phases),
    ...intervals,
  });
  const unit = perYear >= 1 ? 'year' : 'block';
  const answers = [verdict(models, model, dataset.tail === 'upper' ? 'maxima' : 'minima', data.column)];
  const findings: Finding[] = [
    ...fit.findings.filter(({ code }) => code !== 'low-coverage' || options.interval !== 'calibrated'),
    ...data.findings,
    ...extremes.findings,
    ...splitSeasonFindings(extremes),
    ...(model.seasonal ? [] : shortBlockFindings(extremes))
      .filter(({ severity }) => severity === 'warning')
      .map((finding) => ({
        ...finding,
        actions: finding.actions?.filter(({ analysis }) => analysis !== 'trends'),
      })),
  ];
  const [first, last] = [data.year[0], data.year[data.year.length - 1]].map(Math.floor);
  const moves = 'year' in { ...model.formula.location, ...model.formula.scale };
  for (const [id, year] of [
    ['return-level', options.year ?? last],
    ...(moves ? [['first-return-level', first] as const] : []),
  ] as const) {
    const blocks = periodInBlocks(period, perYear);
    const level = returnLevel(fit, blocks, askIn(year));
    const when = moves ? ` in ${extremes.starts ? '' : 'block '}${year}` : '';
    const conditions = [
      moves && `in the conditions of ${extremes.starts ? '' : 'block '}${year}`,
      'covariate' in { ...model.formula.location } && `with ${data.column} at ${formatNumber(covariate)}`,
    ].filter(Boolean);
    const given = conditions
      .map((part) => `${part}, `)
      .join('')
      .replace(/^./, (letter) => letter.toUpperCase());
    const label = `${exact(period)}-${unit} level${when}`;
    const text = (figure: string): string =>
      `${given}1 ${unit} in ${exact(period)} ${passesInBlock(voice)} ${figure}.`;
    answers.push(estimateAnswer(level, { ...voice, id: `${id}-${period}`, label, text }));
    program.print(label, program.call('returnLevel', ['fit', String(blocks)], askIn(year)));
    findings.push(...periodFindings(fit, level.findings, blocks, perYear));
  }
  findings.push(...belowZeroFinding(dataset, answers));
  answers.push(...rateOfChange(model, extremes, voice, intervals, program));
  const result = {
    summary: `${models.length} GEV models fitted to ${extremes.description}. Used: ${inSentence(model.title)}${options.model ? '' : ', which has the lowest BIC'}.`,
    answers,
    findings: distinct(findings),
    chosen: { ...extremes.chosen, ...(!options.model && { model: model.id }) },
    code: program.snippet(),
  };
  if (answersOnly) return { ...result, tables: [], figures: [] };
  const levelIn = (year: number, years: number): Estimate =>
    returnLevel(fit, periodInBlocks(years, perYear), {
      ...askIn(year),
      ...(years !== period && { interval: 'delta' }),
    });
  return {
    ...result,
    tables: [
      modelTable(models, model),
      parameterTable(fit, { confidence, intervals: parameterIntervals(fit, intervals) }),
    ],
    figures: trendFigures(extremes, data, model, levelIn, options),
  };
}

export const trends: Analysis = /* @__PURE__ */ defineAnalysis<Options>({
  id: 'trends',
  title: 'Changing extremes',
  description: 'Whether the extremes drift, and the return level today',
  options: {
    model: {
      type: 'choice',
      choices: MODEL_IDS,
      label: 'Model',
      help: 'How the GEV changes. Unset, the model with the lowest BIC.',
    },
    returnPeriod: {
      type: 'number',
      min: 1,
      exclusive: true,
      default: 100,
      label: 'Return period',
      help: 'In years; in blocks without dates, or with a block length.',
    },
    year: {
      type: 'number',
      label: 'Year',
      help: 'The year for which the level is given, or without dates the block. Unset, the last of the record.',
    },
    covariate: {
      type: 'column',
      label: 'Covariate',
      help: 'Another column on which the location may depend, read on the row of each extreme.',
    },
    at: {
      type: 'number',
      label: 'Covariate value',
      help: 'The value for which the level is given. Unset, its mean.',
      advanced: true,
    },
    stepYear: {
      type: 'number',
      label: 'Year of a step',
      help: 'Adds a model whose location jumps then. Choose it from what you know, not from the plot.',
      advanced: true,
    },
    ...blockSpecs,
    ...intervalSpecs,
  },
  suits(dataset, options) {
    const lacks =
      options.model === 'step' && options.stepYear === undefined
        ? 'the year of the step'
        : options.model?.includes('covariate') && !options.covariate
          ? 'a covariate'
          : undefined;
    const reason = lacks
      ? `The ${options.model} model needs ${lacks}.`
      : lackOfBlocks(dataset, options, FEWEST_BLOCKS);
    return reason ? { suits: false, reason } : { suits: true };
  },
  run,
});
