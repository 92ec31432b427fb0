import { compareFits, RaError, type Estimate, type Finding, type NamedSeries } from '@ra/core';
import {
  estimateAnswer,
  linearGrid,
  parameterTable,
  pickObservations,
  positionAxis,
  ppFigure,
  qqFigure,
  sampleMean,
  seriesFigure,
  valueAxis,
  YEAR,
} from '@ra/core/internal';
import {
  defineAnalysis,
  formatNumber,
  type Analysis,
  type AnalysisResult,
  type Answer,
  type Dataset,
  type Figure,
  type ReportTable,
  type RunContext,
} from '@ra/core/plugin';
import { standardizedResiduals } from '../../diagnostics/residuals.ts';
import { gev } from '../../distributions/gev.ts';
import { observedRows } from '../../fits/gev.ts';
import { parameterIntervals } from '../../risk/fitted.ts';
import { returnLevel, type ReturnLevelOptions } from '../../risk/return-levels.ts';
import { distinct, exact, voiceOf } from '../answers.ts';
import { showP } from '../checks.ts';
import {
  blockSpecs,
  dataOptionsOf,
  extremesOf,
  lackOfBlocks,
  periodInBlocks,
  type BlockChoices,
  type Extremes,
} from '../extremes.ts';
import { bandDomain, curveLayers } from '../level-figure.ts';
import { intervalOptions, intervalSpecs, type IntervalChoices } from '../options.ts';
import { Program } from '../program.ts';
import {
  formulaCode,
  MODEL_IDS,
  trendDataOf,
  trendModels,
  type ModelId,
  type TrendData,
  type TrendModel,
} from './models.ts';

interface Options extends BlockChoices, IntervalChoices {
  readonly model?: ModelId;
  readonly returnPeriod: number;
  readonly year?: number;
  readonly covariate?: string;
  readonly covariateValue?: number;
  readonly stepYear?: number;
}

const FEWEST_BLOCKS = 15;

/** The conditions of one year: every season of it, and the covariate at one value. */
function conditionsAt(
  { formula, seasonal }: TrendModel,
  year: number,
  covariate: number,
  perYear: number,
): Pick<ReturnLevelOptions, 'at'> {
  const seasons = Math.min(12, Math.round(perYear));
  const all = {
    year,
    covariate,
    season: seasonal ? Array.from({ length: seasons }, (_, i) => i / seasons) : [],
  };
  const used = Object.entries(all).filter(([name]) => name in { ...formula.location, ...formula.scale });
  return used.length > 0 ? { at: Object.fromEntries(used) } : {};
}

function modelTable(models: readonly TrendModel[], chosen: TrendModel): ReportTable {
  return {
    id: 'models',
    title: 'Models',
    columns: [
      { id: 'model', label: 'Model' },
      { id: 'parameters', label: 'Parameters', format: 'integer' },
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
        parameters: freeParameters,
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

/** Whether the extremes change, by the test of the linear trend. */
function verdict(models: readonly TrendModel[], chosen: TrendModel, which: string): Answer {
  const [constant, linear] = ['constant', 'linear'].map((id) => models.find((model) => model.id === id));
  const rival = chosen.id === 'constant' ? linear : chosen;
  const test = constant && rival && compareFits({ constant: constant.fit, rival: rival.fit })[1].test;
  const evidence = test ? ` (${rival.title.toLowerCase()} against none: ${showP(test.pValue)})` : '';
  const text =
    chosen.id !== 'constant' && test && test.pValue < 0.05
      ? `The ${which} are not steady${evidence}.`
      : test && test.pValue < 0.05
        ? `The ${which} show some sign of change${evidence}, which the figures here leave out.`
        : `The ${which} show no clear change${evidence}, though a short record can hide one.`;
  return { id: 'change', label: 'Is it changing?', text };
}

function figuresOf(
  extremes: Extremes,
  data: TrendData,
  model: TrendModel,
  levelIn: (year: number, period: number) => Estimate,
  options: Options,
): Figure[] {
  const { confidence, returnPeriod: period } = options;
  const { series, starts, block } = extremes;
  const [first, last] = [data.year[0], data.year[data.year.length - 1]];
  const [from, to] = [Math.min(first, options.year ?? first), Math.max(last, options.year ?? last)];
  const step =
    model.id === 'step' && options.stepYear !== undefined
      ? [options.stepYear - 1e-6 * (to - from), options.stepYear]
      : [];
  const years = Float64Array.from([...linearGrid(from, to, 13), ...step]).sort();
  const place = (year: number): number => (starts ? (year - 1970) * YEAR : year);
  const unit = extremes.perYear >= 1 ? 'year' : 'block';
  const [band, line] = curveLayers(
    years.map(place),
    (_, i) => levelIn(years[i], period),
    `${exact(period)}-${unit} level`,
    confidence,
  );
  const [, median] = curveLayers(
    years.map(place),
    (_, i) => levelIn(years[i], 2),
    `2-${unit} level`,
    confidence,
  );
  const observed = starts ? series : { ...series, time: undefined };
  const x = observed.time ?? data.year.filter((_, i) => extremes.blocks || extremes.indices.includes(i));
  const moving: Figure = {
    id: 'moving-level',
    title: 'The return level over time',
    caption: `If the model holds, about 1 ${unit} in ${exact(period)} passes the solid line and half pass the dashed one, all along the record.`,
    x: starts ? positionAxis(observed) : { label: 'Block', format: 'integer' },
    y: {
      ...valueAxis(series),
      ...bandDomain(
        [
          ...Array.from(line.y),
          series.values.reduce((a, b) => Math.min(a, b)),
          series.values.reduce((a, b) => Math.max(a, b)),
        ],
        band,
      ),
    },
    layers: [
      band,
      line,
      { ...median, dashed: true },
      {
        type: 'points',
        role: 'data',
        label: `Each ${block}'s extreme`,
        x,
        y: series.values,
        ...(series.lines && { lines: series.lines }),
      },
    ],
  };
  const usable = extremes.blocks
    ? data.values
    : Float64Array.from(extremes.indices, (index) => data.values[index]);
  const residuals: NamedSeries = {
    ...pickObservations(observed, observedRows(usable)),
    values: standardizedResiduals(model.fit),
    name: 'Standardised residual',
  };
  const gumbel = gev({ location: 0, scale: 1, shape: 0 });
  const plot = { model: 'standard Gumbel', confidence };
  return [
    moving,
    qqFigure(residuals, gumbel, { ...plot, title: 'Q-Q plot of residuals' }),
    ppFigure(residuals, gumbel, { ...plot, title: 'P-P plot of residuals' }),
    seriesFigure(residuals, {
      id: 'residuals',
      title: 'Residuals in order',
      marks: 'points',
      caption: 'With the change taken out, these should show no drift, step or widening.',
    }),
  ];
}

function run(dataset: Dataset, options: Options, { answersOnly }: RunContext): AnalysisResult {
  const { confidence, returnPeriod: period } = options;
  const program = new Program();
  const extremes = extremesOf(dataset, options, 20, program);
  const { perYear } = extremes;
  const data = trendDataOf(dataset, extremes, options.covariate, program);
  const models = trendModels(dataset, data, perYear, options.stepYear);
  const sound = models.filter(({ fit }) => !fit.findings.some(({ code }) => code === 'boundary-estimate'));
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
    options.covariateValue ??
    (data.covariate ? sampleMean(data.covariate.filter((value) => !Number.isNaN(value))) : NaN);
  const askIn = (year: number): ReturnLevelOptions => ({
    ...conditionsAt(model, year, covariate, perYear),
    ...intervals,
  });
  const unit = perYear >= 1 ? 'year' : 'block';
  const answers = [verdict(models, model, dataset.tail === 'upper' ? 'maxima' : 'minima')];
  const findings: Finding[] = [
    ...fit.findings.filter(({ code }) => code !== 'low-coverage' || options.interval !== 'calibrated'),
    ...data.findings,
    ...extremes.findings,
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
    const given =
      'covariate' in { ...model.formula.location }
        ? `, with the covariate at ${formatNumber(covariate)},`
        : '';
    const label = `${exact(period)}-${unit} level${when}`;
    const text = (figure: string): string =>
      `The level that a ${unit} passes with a chance of 1 in ${exact(period)}${given} is ${figure}${when}.`;
    answers.push(estimateAnswer(level, { ...voice, id: `${id}-${period}`, label, text }));
    program.print(label, program.call('returnLevel', ['fit', String(blocks)], askIn(year)));
    findings.push(...level.findings);
  }
  const result = {
    summary: `${models.length} GEV models fitted to ${extremes.description}. Used: ${model.title.toLowerCase()}${options.model ? '' : ', which has the lowest BIC'}.`,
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
    figures: figuresOf(extremes, data, model, levelIn, options),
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
      help: 'In years, or without dates in blocks.',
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
    covariateValue: {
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
