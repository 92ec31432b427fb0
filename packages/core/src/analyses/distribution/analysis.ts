import { parameterTable } from '../../figures/index.ts';
import { parameterIntervals } from '../../fits/intervals.ts';
import { sortedCopy } from '../../numerics/order.ts';
import { defineAnalysis, type Analysis, type RunContext, type Suitability } from '../../plugin/contract.ts';
import type { Dataset } from '../../plugin/dataset.ts';
import { RaError } from '../../problems/error.ts';
import type { Finding } from '../../problems/finding.ts';
import { formatInteger } from '../../report/format.ts';
import type { AnalysisResult } from '../../report/report.ts';
import { observedValues } from '../../series/observed.ts';
import { checkSerialDependence, serialFindings } from '../serial-dependence.ts';
import { confidenceOption } from '../shared.ts';
import { FAMILIES, tryFamily, type Candidate, type Family } from './candidates.ts';
import { fitFigures, modelTable, testTable, zonesFigure } from './display.ts';
import { impossibleSign, levelDoubts, poorFit, ties } from './doubts.ts';
import { intervalOptions, meanAnswer, riskAnswers, risksOf } from './risk.ts';

interface DistributionOptions {
  readonly model?: Family['id'];
  readonly level: readonly number[];
  readonly confidence: number;
  readonly resamples: number;
  readonly seed: number;
}

const FEWEST = 10;

function suits(
  { series: { values }, summary: { count } }: Dataset,
  { model }: DistributionOptions,
): Suitability {
  if (count < FEWEST)
    return { suits: false, reason: `It needs at least ${FEWEST} values, but there are ${count}.` };
  const first = values.find((value) => !Number.isNaN(value));
  if (values.every((value) => value === first || Number.isNaN(value))) {
    return { suits: false, reason: 'It needs values that vary, but all are the same.' };
  }
  if (model === 'log-normal' && values.some((value) => value <= 0)) {
    return { suits: false, reason: 'The lognormal model needs every value to be above 0. Choose another.' };
  }
  return { suits: true };
}

function leftOut({ name }: Family): Finding {
  const message = `The ${name} distribution could not be fitted, and is left out.`;
  return {
    code: 'model-left-out',
    severity: 'info',
    message,
    hint: 'Look for many equal values, or a wild one.',
  };
}

function run(dataset: Dataset, options: DistributionOptions, context: RunContext): AnalysisResult {
  const { series, tail } = dataset;
  const { model, level: levels, confidence, resamples, seed } = options;
  const values = observedValues(series.values, 'drop');
  const sorted = sortedCopy(values);
  const families = FAMILIES.filter(({ id }) => id !== 'log-normal' || sorted[0] > 0);
  const tried = families.map((family, k) => {
    context.progress(k / (families.length + 1), `Fitting the ${family.name} distribution`);
    return tryFamily(family, values, { resamples, seed, signal: context.signal });
  });
  const candidates = tried.filter((candidate): candidate is Candidate => candidate !== undefined);
  const [chosen] = candidates
    .filter(({ family }) => family.id === (model ?? family.id))
    .sort((a, b) => a.fit.aic - b.fit.aic);
  if (!chosen) {
    const message = `${model ? `The ${model} model could not` : 'No model could'} be fitted. Look for many equal values, or a wild one.`;
    throw new RaError('not-converged', message, { option: 'model' });
  }

  context.progress(families.length / (families.length + 1), 'Finding the intervals');
  const { risks, code } = risksOf(chosen, values, tail, levels, confidence);
  const intervals = parameterIntervals<string>(chosen.fit, intervalOptions(values.length, confidence));
  const rivals = candidates.filter((candidate) => candidate !== chosen);
  const why =
    model || rivals.length === 0
      ? ''
      : `, which has a lower AIC than the ${rivals.map(({ family }) => family.name).join(' and the ')}`;
  return {
    summary: `The ${chosen.family.name} distribution${why && `${why},`} fitted to all ${formatInteger(values.length)} values by maximum likelihood.`,
    answers: [
      ...risks.flatMap((risk) => riskAnswers(risk, dataset, confidence)),
      ...meanAnswer(chosen.distribution, risks[0], dataset),
    ],
    findings: [
      ...poorFit(chosen, context),
      ...risks.flatMap((risk) => levelDoubts(risk, sorted, tail, context)),
      ...impossibleSign(chosen, risks, sorted, tail),
      ...chosen.fit.findings,
      ...serialFindings(checkSerialDependence(series, values, sorted[sorted.length >> 1]), context),
      ...ties(sorted),
      ...families.filter((_, k) => !tried[k]).map(leftOut),
    ],
    tables: [
      modelTable(candidates, sorted, tail, levels[0]),
      parameterTable(chosen.fit, { title: `${chosen.family.title} parameters`, confidence, intervals }),
      testTable(candidates, values, resamples),
    ],
    figures: [
      zonesFigure(dataset, chosen, risks[0]),
      ...fitFigures(dataset, [chosen, ...rivals], sorted, confidence),
    ],
    chosen: model ? {} : { model: chosen.family.id },
    code,
  };
}

export const distribution: Analysis = /* @__PURE__ */ defineAnalysis<DistributionOptions>({
  id: 'distribution',
  title: 'Distribution',
  description: 'Normal, lognormal and t fits to all the data, with tests, VaR and expected shortfall.',
  options: {
    model: {
      type: 'choice',
      label: 'Model',
      help: 'The distribution behind the answers; by default the one with the lowest AIC.',
      choices: ['normal', 'log-normal', 't'],
    },
    level: {
      type: 'numbers',
      label: 'Risk levels',
      help: 'The levels of VaR and expected shortfall.',
      default: [0.99],
      min: 0.5,
      max: 0.999999999,
    },
    confidence: confidenceOption,
    resamples: {
      type: 'integer',
      label: 'Resamples',
      help: 'How many simulated samples lie behind each test of fit.',
      default: 199,
      min: 19,
      max: 99_999,
      advanced: true,
    },
    seed: {
      type: 'integer',
      label: 'Seed',
      help: 'The seed of that simulation.',
      default: 1,
      advanced: true,
    },
  },
  suits,
  run,
});
