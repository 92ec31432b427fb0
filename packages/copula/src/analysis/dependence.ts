import type { Estimate } from '@ra/core';
import { checkInteger } from '@ra/core/internal/checks';
import { checkConverged } from '@ra/core/internal/likelihood';
import { normalQuantile } from '@ra/core/internal/numerics';
import {
  defineAnalysis,
  formatInteger,
  literal,
  throwIfCancelled,
  type Analysis,
  type AnalysisResult,
  type Dataset,
  type RunContext,
  type Snippet,
} from '@ra/core/plugin';
import { usualColumns } from '@ra/multivariate/internal';
import type { Copula } from '../contract/copula.ts';
import { jointProbability, kernelOf } from '../contract/define.ts';
import { levelOf } from '../contract/kernel.ts';
import { fitSample, fittedCopula, modelTitle } from '../fitting/fit.ts';
import { rankMatrix } from '../fitting/rank-matrix.ts';
import type { CopulaFit, CopulaModel, ModelName } from '../fitting/results.ts';
import { rankSample, type RankSample } from '../fitting/sample.ts';
import { bestFirst, usualModels } from '../fitting/select.ts';
import { countInCorner } from '../measures/empirical.ts';
import { observedAnswer, pairAnswer, tauAnswer, togetherAnswer } from './answers.ts';
import { heatMap, pairPoint, rollingFigure, scatterFigures, tailFigure } from './figures.ts';
import { cornerFindings, serialFindings, type Rival } from './findings.ts';
import { BLOCKS, jackknifeProbability, leaveOutBlocks } from './jackknife.ts';
import { FEWEST_ROWS, MODELS, MOST_SERIES, options as optionSpecs, type Options } from './options.ts';
import { prepare, type Prepared } from './prepare.ts';
import { familyTable, pairTable, parameterTables } from './tables.ts';

const isModel = (model: ModelName, other: ModelName): boolean =>
  model.family === other.family && (model.rotation ?? 0) === (other.rotation ?? 0);

/** The chance that every series is beyond the level, to the two digits or so that a table or a spread needs. */
function roughChance(copula: Copula, level: number): number {
  return jointProbability(kernelOf(copula), new Array(copula.dimension).fill(levelOf(level)), true, 0.01);
}

const idOf = (fit: ModelName): string | undefined =>
  Object.keys(MODELS).find((id) => isModel(MODELS[id], fit));

function rivalsOf(fit: CopulaFit, fits: readonly CopulaFit[]): Rival[] {
  return fits.flatMap((other) => {
    const id = idOf(other);
    if (id === undefined || !other.converged || isModel(other, fit)) return [];
    return { id, title: modelTitle(other), chance: (level) => roughChance(fittedCopula(other), level) };
  });
}

function tauEstimate(sample: RankSample, [i, j]: Prepared['pair'], confidence: number): Estimate {
  const { values, standardErrors } = rankMatrix(
    { ...sample, dimension: 2, orderings: [sample.orderings[i], sample.orderings[j]] },
    'kendall',
  );
  const estimate = values[0][1];
  const reach = (normalQuantile(0.5 + confidence / 2) * standardErrors[0][1]) / (1 - estimate ** 2);
  return {
    estimate,
    lower: Math.tanh(Math.atanh(estimate) - reach),
    upper: Math.tanh(Math.atanh(estimate) + reach),
  };
}

function reproduce(prepared: Prepared, { family, rotation }: CopulaFit, level: number): Snippet {
  const { code, pair, data } = prepared;
  return {
    imports: {
      ...code.imports,
      '@ra/copula': ['empiricalCopula', 'fitCopula', 'fittedCopula', 'kendallTau', 'pseudoObservations'],
    },
    lines: [
      ...code.lines,
      `const copula = fittedCopula(fitCopula(u, ${literal({ family, rotation: rotation || undefined })}));`,
      "const gauss = fittedCopula(fitCopula(u, { family: 'gauss' }));",
      `const corner = u.map(() => ${level});`,
      'console.log({',
      '  together: 1 / copula.survival(corner),',
      '  togetherIfGauss: 1 / gauss.survival(corner),',
      `  seenTogether: Math.round(${data.n} * empiricalCopula(u).survival(corner)),`,
      `  pairPercent: 100 * (copula.survival(${literal(pairPoint(prepared, level, 0))}) / (1 - ${level})),`,
      `  tau: kendallTau(u[${pair[0]}], u[${pair[1]}]),`,
      '});',
    ],
  };
}

function run(dataset: Dataset, options: Options, context: RunContext): AnalysisResult {
  const { level, confidence } = options;
  const prepared = prepare(dataset, options, context);
  const { data, names, pair } = prepared;
  const window = checkInteger(
    'window',
    options.window ?? Math.max(10, Math.min(250, Math.floor(data.n / 4))),
    10,
    data.n,
  );
  const sample = rankSample(data);
  const asked: CopulaModel | undefined = options.family === undefined ? undefined : MODELS[options.family];
  const usual = usualModels(sample);
  const models = asked && !usual.some((model) => isModel(model, asked)) ? [...usual, asked] : usual;
  let done = 0;
  function step(message: string): void {
    throwIfCancelled(context.signal);
    context.progress(done++ / (models.length + 2 * BLOCKS + 1), message);
  }
  const fits = bestFirst(
    models.map((model) => {
      step(`Fitting the ${modelTitle(model)} copula`);
      return fitSample(data, sample, model, false);
    }),
    'aic',
  );
  const fit = fitSample(data, sample, asked ?? { family: fits[0].family, rotation: fits[0].rotation }, true);
  const gaussFit = fits.find(({ family }) => family === 'gauss') ?? fit;
  [fit, gaussFit].forEach(checkConverged);

  const corner = names.map(() => level);
  const pairShare = (copula: Copula): number => copula.survival(pairPoint(prepared, level, 0)) / (1 - level);
  const shown = (fit.family === 'gauss' ? [fit] : [fit, gaussFit]).map((each) => {
    const copula = fittedCopula(each);
    const refits = leaveOutBlocks(data, each, () => step('Finding intervals'));
    const chance = jackknifeProbability(
      copula.survival(corner),
      refits.map((refit) => roughChance(refit, level)),
      confidence,
    );
    return { fit: each, title: modelTitle(each), copula, refits, chance };
  });
  const [main, gauss = main] = shown;
  const seenAt = (at: number): number =>
    countInCorner(
      data.columns,
      names.map(() => at),
      true,
    );
  const counts = [level, ...[0.95, 0.9].filter((other) => other < level)].map((at) => ({
    level: at,
    observed: seenAt(at),
    chance: at === level ? main.chance.estimate : roughChance(main.copula, at),
  }));
  const ifGauss = togetherAnswer(
    prepared,
    options,
    'together-gauss',
    gauss.fit,
    gauss.chance,
    gauss === main,
  );
  const family = idOf(fit);
  const headline = {
    columns: names,
    summary: `The ranks of ${names.length} series over ${formatInteger(data.n)} rows of ${prepared.description}. ${fits.length} copulas were fitted by pseudo-likelihood, and the ${modelTitle(fits[0])} copula has the lowest AIC${isModel(fit, fits[0]) ? '' : `; the ${main.title} copula is used, as asked`}.`,
    answers: [
      togetherAnswer(prepared, options, 'together', fit, main.chance),
      ...(gauss === main ? [] : [ifGauss]),
      observedAnswer(
        prepared,
        level,
        seenAt(level),
        Object.fromEntries(shown.map(({ title, chance }) => [title, chance.estimate])),
      ),
      pairAnswer(
        prepared,
        options,
        jackknifeProbability(pairShare(main.copula), main.refits.map(pairShare), confidence),
      ),
      tauAnswer(prepared, tauEstimate(sample, pair, confidence), confidence),
      // Where it only repeats the first answer, it is no headline.
      ...(gauss === main ? [ifGauss] : []),
    ],
    findings: [
      ...cornerFindings(prepared, fit, counts, rivalsOf(fit, fits)),
      ...fit.findings,
      ...serialFindings(prepared, context.registry),
      ...prepared.findings,
    ],
    chosen: {
      ...(!options.columns && { columns: names }),
      ...(options.filter === undefined && { filter: 'none' }),
      ...(!asked && family !== undefined && { family }),
      ...(!options.pair && { pair: pair.map((j) => names[j]) }),
      ...(options.window === undefined && { window }),
    },
    code: reproduce(prepared, fit, level),
  };
  if (context.answersOnly) return { ...headline, tables: [], figures: [] };

  step('Drawing');
  const chances = fits.map(
    (each) =>
      shown.find((one) => isModel(one.fit, each))?.chance.estimate ??
      (each.converged ? roughChance(fittedCopula(each), level) : NaN),
  );
  return {
    ...headline,
    tables: [
      familyTable(prepared, fits, chances, level),
      ...parameterTables(fit, confidence),
      pairTable(prepared, fit),
    ],
    figures: [
      ...scatterFigures(prepared, main, options.seed),
      tailFigure(prepared, shown, 'upper', confidence),
      tailFigure(prepared, shown, 'lower', confidence),
      heatMap(prepared),
      rollingFigure(prepared, window),
    ],
  };
}

export const dependence: Analysis = defineAnalysis<Options>({
  id: 'dependence',
  joint: true,
  title: 'Dependence',
  description: 'How several series move together, and how often they all have a bad day at once.',
  options: optionSpecs,
  suits(dataset, { columns }) {
    const count = (columns ?? usualColumns(dataset)).length;
    if (count < 2) {
      return {
        suits: false,
        reason: `Dependence needs at least two columns of numbers, but ${columns ? 'only one is chosen' : 'the file has one'}.`,
      };
    }
    if (columns && count > MOST_SERIES) {
      return {
        suits: false,
        reason: `Dependence takes at most ${MOST_SERIES} columns, not ${formatInteger(count)}. Choose fewer.`,
      };
    }
    if (dataset.series.values.length < FEWEST_ROWS)
      return { suits: false, reason: `Dependence needs at least ${FEWEST_ROWS} rows.` };
    return { suits: true };
  },
  run,
});
