import { compareFits, type Finding } from '@ra/core';
import { parameterTable } from '@ra/core/internal/kit';
import {
  defineAnalysis,
  throwIfCancelled,
  type Analysis,
  type AnalysisResult,
  type Dataset,
  type ReportTable,
  type RunContext,
} from '@ra/core/plugin';
import { parameterIntervals } from '../../risk/fitted.ts';
import { distinct, returnLevelTable, voiceOf } from '../answers.ts';
import { belowZeroFinding, checkFit, optional, withZeroNote } from '../checks.ts';
import { intervalOptions, withIntervalAction } from '../options.ts';
import { Program } from '../program.ts';
import { effects, inSentence, verdict } from './answers.ts';
import { blockSubject } from './block-subject.ts';
import { choiceDoubts } from './choice-doubts.ts';
import { trendFigures } from './figures.ts';
import { uses } from './formulas.ts';
import { Levels } from './levels.ts';
import { trendModels, type TrendModel } from './models.ts';
import { familyOf, lackOf, trendSpecs, type Options } from './options.ts';
import { peakSubject } from './peak-subject.ts';

const FAMILY_NAMES = {
  gev: 'curves for extremes (GEV)',
  gpd: 'tail curves (GPD)',
  'point-process': 'models of how often and how far values pass a threshold (point process)',
};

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
    note: 'Lower AIC and BIC are better, but a curve or a changing scale is chosen only on clear evidence. A small p-value favours a model over the simpler one that it is tested against. Unlike the answer, these tests allow neither for a short record nor for the number of models.',
  };
}

/** Says so if the level is not at the covariate value that was given, since the model does without it. */
function unusedValue({ formula }: TrendModel, { covariate, at }: Options): Finding[] {
  if (at === undefined || uses(formula, 'covariate')) return [];
  return [
    {
      code: 'covariate-unused',
      severity: 'warning',
      message: `The model that is used does not depend on ${covariate}, so its value changes nothing.`,
      actions: [{ label: `Let it depend on ${covariate}`, options: { model: 'covariate' } }],
    },
  ];
}

function run(dataset: Dataset, options: Options, context: RunContext): AnalysisResult {
  const { confidence, seed } = options;
  const program = new Program();
  const family = familyOf(dataset, options);
  const subject = (family === 'gev' ? blockSubject : peakSubject)(dataset, options, program);
  const fitted = trendModels(subject, options, context);
  const { models, used, harmonics } = fitted;
  const { fit, formula } = used;
  program.define('fit', subject.fitCode(formula));

  const voice = voiceOf(dataset, confidence);
  const intervals = intervalOptions(options);
  const levels = new Levels(subject, used, options);
  const asked = levels.answers(voice, program);
  const answers = [
    verdict(fitted, subject, (model) => new Levels(subject, model, options).course()),
    ...asked.answers,
    ...effects(used, subject, voice, intervals, program),
  ];
  const hint = `Try another model, or ${family === 'gev' ? 'longer blocks' : 'a more extreme threshold'}.`;
  const fitCheck = checkFit(fit, seed, hint, !context.answersOnly);
  // The fit's own test of clustering cannot tell it from the seasons and the trend that the model has.
  const settled = options.run === undefined && 'clustered-exceedances';
  const result = {
    summary: `${models.length} ${FAMILY_NAMES[family]}, steady or changing, were fitted to ${subject.description}. Used: ${inSentence(used.title)}${options.model ? '' : ', which best balances fit and simplicity'}.`,
    answers,
    findings: distinct([
      ...fit.findings
        .filter(({ code }) => code !== settled)
        .flatMap((finding) => withIntervalAction(finding, options)),
      ...subject.findings(formula),
      ...asked.findings,
      ...unusedValue(used, options),
      ...fitCheck.findings,
      ...belowZeroFinding(dataset, asked.answers),
      ...choiceDoubts(fitted, subject, options, voice),
    ]),
    chosen: {
      ...subject.chosen,
      ...(options.year === undefined && { year: levels.year }),
      ...(options.covariate && options.at === undefined && { at: levels.covariate }),
      ...(!options.model && { model: used.id }),
      ...(options.harmonics === undefined && subject.seasons >= 3 && { harmonics }),
    },
    code: program.snippet(),
  };
  if (context.answersOnly) return { ...result, tables: [], figures: [] };

  throwIfCancelled(context.signal);
  const rows = [2, 10, 50, 100, 200, 1000].flatMap(
    (period) =>
      optional(() => [
        [period, levels.at(period, levels.during(levels.year), levels.covariate, intervals)] as const,
      ]) ?? [],
  );
  const levelTable = withZeroNote(dataset, returnLevelTable(rows, subject.unit, voice));
  return {
    ...result,
    tables: [
      modelTable(models, used),
      { ...levelTable, title: [levelTable.title, ...levels.words(levels.year).given].join(', ') },
      parameterTable(fit, { confidence, intervals: parameterIntervals(fit, intervals) }),
      ...fitCheck.tables,
    ],
    figures: trendFigures(subject, used, levels, options, intervals),
  };
}

export const trends: Analysis = /* @__PURE__ */ defineAnalysis<Options>({
  id: 'trends',
  title: 'Changing extremes',
  description: 'Whether the extremes drift, and the return level today',
  options: trendSpecs,
  suits(dataset, options) {
    const reason = lackOf(dataset, options);
    return reason ? { suits: false, reason } : { suits: true };
  },
  run,
});
