import type { Estimate } from '@ra/core';
import { checkInteger } from '@ra/core/internal/checks';
import { once } from '@ra/core/internal/kit';
import { checkConverged } from '@ra/core/internal/likelihood';
import { normalQuantile } from '@ra/core/internal/numerics';
import { literal, throwIfCancelled, type Dataset, type RunContext } from '@ra/core/plugin';
import type { Copula } from '../../contract/copula.ts';
import { familyOf, fitSample, fittedCopula, modelTitle } from '../../fits/fit.ts';
import { rankMatrix } from '../../fits/rank-matrix.ts';
import type { CopulaFit, ModelName } from '../../fits/results.ts';
import { rankSample, type RankSample } from '../../fits/sample.ts';
import { bestFirst, candidateModels } from '../../fits/select.ts';
import { checkCorner, checkSerial, roughChance, type Misfit, type SerialCheck } from './checks.ts';
import { BLOCKS, jackknifeProbability, leaveOutBlocks } from './jackknife.ts';
import { idOf, isModel, MODELS, type Options } from './options.ts';
import { pairPoint, rankColumns, type Ranked } from './ranks.ts';

/** What the answers are set against. */
const GAUSS: ModelName = { family: 'gauss' };

/** A fit behind the answers, with its chance that every series is beyond the level. */
export interface Shown {
  readonly fit: CopulaFit;
  readonly copula: Copula;
  readonly refits: readonly Copula[];
  readonly chance: Estimate;
}

/** Copulas fitted to the ranks of a dataset's columns. */
export interface Study extends Ranked {
  readonly dataset: Dataset;
  readonly options: Options;
  readonly window: number;
  /** Best first. */
  readonly fits: readonly CopulaFit[];
  /** Whether they go beyond the default candidates. */
  readonly extended: boolean;
  readonly main: Shown;
  /** Absent where `main` is the Gauss copula. */
  readonly gauss?: Shown;
  /** The chance that one of the pair is beyond the level when the other is. */
  readonly pairShare: Estimate;
  readonly pairTau: Estimate;
  /** The rows in which every series was beyond the level. */
  readonly observed: number;
  readonly misfit?: Misfit;
  readonly serial: SerialCheck;
  /** The chance that every series is beyond the level under each of `fits`, and NaN where it failed. */
  chances(): number[];
}

function tauEstimate(sample: RankSample, [i, j]: Ranked['pair'], confidence: number): Estimate {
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

function record(ranked: Ranked, { family, rotation }: CopulaFit, level: number): void {
  const { code, pair, data } = ranked;
  for (const name of ['empiricalCopula', 'fitCopula', 'fittedCopula', 'kendallTau'])
    code.use(name, '@ra/copula');
  code.write(
    `const copula = fittedCopula(fitCopula(u, ${literal({ family, rotation: rotation || undefined })}));`,
    "const gauss = fittedCopula(fitCopula(u, { family: 'gauss' }));",
    `const corner = u.map(() => ${level});`,
    'console.log({',
    '  together: 1 / copula.survival(corner),',
    '  togetherIfGauss: 1 / gauss.survival(corner),',
    `  seenTogether: Math.round(${data.n} * empiricalCopula(u).survival(corner)),`,
    `  pairPercent: 100 * (copula.survival(${literal(pairPoint(ranked, level, 0))}) / (1 - ${level})),`,
    `  tau: kendallTau(u[${pair[0]}], u[${pair[1]}]),`,
    '});',
  );
}

export function studyDependence(dataset: Dataset, options: Options, context: RunContext): Study {
  const { level, confidence } = options;
  const ranked = rankColumns(dataset, options, context);
  const { data, names, pair } = ranked;
  const window = checkInteger(
    'window',
    options.window ?? Math.max(10, Math.min(250, Math.floor(data.n / 4))),
    10,
    data.n,
  );
  const sample = rankSample(data);
  const asked = options.family === undefined ? undefined : MODELS[options.family];
  const candidates = candidateModels(sample, options.candidates === 'all');
  const models =
    asked && !candidates.some((model) => isModel(model, asked)) ? [...candidates, asked] : candidates;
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
  const gaussFit = fits.find((each) => isModel(each, GAUSS)) ?? fit;
  [fit, gaussFit].forEach(checkConverged);
  record(ranked, fit, level);

  const shown = (isModel(fit, GAUSS) ? [fit] : [fit, gaussFit]).map((each): Shown => {
    const copula = fittedCopula(each);
    const refits = leaveOutBlocks(data, each, () => step('Finding intervals'));
    const chance = jackknifeProbability(
      copula.survival(names.map(() => level)),
      refits.map((refit) => roughChance(refit, level)),
      confidence,
    );
    return { fit: each, copula, refits, chance };
  });
  const [main, gauss] = shown;
  const share = (copula: Copula): number => copula.survival(pairPoint(ranked, level, 0)) / (1 - level);
  const rivals = fits.filter((other) => idOf(other) !== undefined && other.converged && !isModel(other, fit));
  return {
    ...ranked,
    dataset,
    options,
    window,
    fits,
    extended: fits.some(({ family }) => !familyOf(family).usual),
    main,
    gauss,
    pairShare: jackknifeProbability(share(main.copula), main.refits.map(share), confidence),
    pairTau: tauEstimate(sample, pair, confidence),
    ...checkCorner(data, main, level, rivals),
    serial: checkSerial(data),
    chances: once(() => {
      step('Drawing');
      return fits.map(
        (each) =>
          shown.find((one) => isModel(one.fit, each))?.chance.estimate ??
          (each.converged ? roughChance(fittedCopula(each), level) : NaN),
      );
    }),
  };
}
