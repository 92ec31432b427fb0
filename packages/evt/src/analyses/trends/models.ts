import { RaError } from '@ra/core';
import { checkConverged } from '@ra/core/internal/likelihood';
import { sampleMoments } from '@ra/core/internal/numerics';
import { throwIfCancelled, type RunContext } from '@ra/core/plugin';
import type { ExtremeFit } from '../../fits/types.ts';
import { optional } from '../checks.ts';
import { isSupported } from './evidence.ts';
import { combine, type Formula, type ModelId } from './formulas.ts';
import type { Options } from './options.ts';
import type { Subject } from './subject.ts';

interface Fitted {
  readonly formula: Formula;
  readonly fit: ExtremeFit;
}

export interface TrendModel extends Fitted {
  readonly id: ModelId;
  readonly title: string;
  /** Only where its seasons are not those of the other models. */
  readonly harmonics?: number;
}

export interface TrendModels {
  readonly models: readonly TrendModel[];
  /** The one that gives the figures. */
  readonly used: TrendModel;
  /** The same with a constant shape, if its own varies. */
  readonly base: TrendModel;
  /** Whether the data chose `base`. */
  readonly searched: boolean;
  readonly harmonics: number;
}

type Entry = readonly [id: ModelId, title: string, formula: Formula];

const YEAR = { year: 'line' } as const;
const COVARIATE = { covariate: 'line' } as const;

/** Where a change goes: to the location, or to the scale of a GPD, which has none. */
const mainPart = ({ family }: Subject): 'location' | 'scale' => (family === 'gpd' ? 'scale' : 'location');

function entriesOf(subject: Subject, stepAt: number | undefined): Entry[] {
  const { column } = subject;
  const main = mainPart(subject);
  const located = main === 'location';
  const entries: (Entry | false)[] = [
    ['constant', 'No change', {}],
    ['linear', 'Linear trend', { [main]: YEAR }],
    ['quadratic', 'Quadratic trend', { [main]: { year: { degree: 2 } } }],
    located && ['linear-scale', 'Trend in scale', { scale: YEAR }],
    located && ['linear-both', 'Trends in location and scale', { location: YEAR, scale: YEAR }],
    stepAt !== undefined && ['step', `Step at ${stepAt}`, { [main]: { year: { stepAt } } }],
    ['covariate', `Dependence on ${column}`, { [main]: COVARIATE }],
    located && ['covariate-scale', `Scale by ${column}`, { scale: COVARIATE }],
    located && [
      'covariate-both',
      `Location and scale by ${column}`,
      { location: COVARIATE, scale: COVARIATE },
    ],
    ['linear-covariate', `Linear trend and ${column}`, { [main]: { ...YEAR, ...COVARIATE } }],
  ];
  return entries.filter((entry) => entry !== false).filter(([id]) => column ?? !id.includes('covariate'));
}

export function isSound({ converged, findings }: ExtremeFit): boolean {
  return converged && !findings.some(({ code }) => code === 'boundary-estimate');
}

/** The lowest BIC among the fits that converged, with those on a boundary last. */
function bestOf<T extends Fitted>(fitted: readonly T[]): T | undefined {
  const rank = ({ fit }: T): number => (isSound(fit) ? 0 : 1);
  return fitted
    .filter(({ fit }) => fit.converged)
    .sort((a, b) => rank(a) - rank(b) || a.fit.bic - b.fit.bic)[0];
}

function tryEach(subject: Subject, formulas: readonly Formula[]): Fitted[] {
  return formulas.flatMap((formula) => optional(() => ({ formula, fit: subject.fit(formula) })) ?? []);
}

const seasonForm = (harmonics: number): Formula['shape'] => ({
  season: { period: 1, ...(harmonics > 1 && { harmonics }) },
});

function checkSeasons({ seasons, family }: Subject, harmonics: number, option: string): void {
  if (seasons > 2 * harmonics) return;
  const fix = family === 'gev' ? 'Use months as blocks, or peaks.' : 'Peaks need at least 2 years of data.';
  throw new RaError(
    'invalid-argument',
    seasons >= 3
      ? `The data has ${seasons} times of year, which bear at most ${(seasons - 1) >> 1} of the ${harmonics} harmonics.`
      : `Seasons need extremes from at least 3 times of year. ${fix}`,
    { option },
  );
}

/** The best steady model with seasons: those asked for, or one wave, or two if one helps and two help more. */
function seasonsOf(
  subject: Subject,
  constant: ExtremeFit,
  asked: number | undefined,
): (Fitted & { harmonics: number }) | undefined {
  const withWaves = (harmonics: number): (Fitted & { harmonics: number })[] => {
    const season = seasonForm(harmonics);
    // A short record may not bear seasons in the scale too.
    const formulas =
      subject.family === 'gpd'
        ? [{ scale: season }]
        : [{ location: season, scale: season }, { location: season }];
    return tryEach(subject, formulas).map((fitted) => ({ ...fitted, harmonics }));
  };
  if (asked) {
    checkSeasons(subject, asked, 'harmonics');
    const best = bestOf(withWaves(asked));
    if (best) return best;
    throw new RaError('not-converged', 'These seasons could not be fitted. Use fewer harmonics.');
  }
  if (asked === 0 || subject.seasons < 3) return undefined;
  const one = bestOf(withWaves(1));
  if (!one || !isSound(one.fit)) return undefined;
  return subject.seasons >= 8 && one.fit.bic < constant.bic ? bestOf([one, ...withWaves(2)]) : one;
}

/** A decay may have several maxima, so it starts from three rates. */
function decayOf(subject: Subject, seasons: Formula): TrendModel {
  const { year, rows, points, family } = subject;
  const [from, to] = [Math.floor(year[rows[0]]), year[rows[rows.length - 1]]];
  const round = (value: number): number => Number(value.toPrecision(2));
  const { mean, sd } = sampleMoments(points.values);
  const early = sampleMoments(points.values.subarray(0, Math.max(3, rows.length >> 3))).mean;
  const size = family === 'gpd' ? 0.1 : mean - early || sd;
  const formulas = [1, 3, 10].map((folds) => {
    const rate = round(folds / (to - from));
    const year = { from, start: { slope: round(size * rate), rate } };
    return combine({ [mainPart(subject)]: { year } }, seasons);
  });
  const best = bestOf(tryEach(subject, formulas));
  if (best) return { id: 'decay', title: 'Exponential decay', ...best };
  throw new RaError(
    'not-converged',
    'An exponential decay could not be fitted, as happens when the extremes are steady or jump. Try another model.',
  );
}

/** A shape that varies alone would soak up any other change, so it is added to the best of the other models. */
function withShape(subject: Subject, base: TrendModel, id: ModelId): TrendModel {
  if (id === 'seasonal-shape') checkSeasons(subject, 1, 'model');
  const [shape, words] =
    id === 'linear-shape'
      ? [YEAR, 'trend in shape']
      : id === 'covariate-shape'
        ? [COVARIATE, `shape by ${subject.column}`]
        : [seasonForm(1), 'seasonal shape'];
  const formula = combine(base.formula, { shape });
  const fit = subject.fit(formula);
  checkConverged(fit);
  return { id, title: `${base.title}, plus ${words}`, formula, fit };
}

/** Every model that can be fitted. All have seasons if those were asked for, or fit better. */
export function trendModels(subject: Subject, options: Options, context: RunContext): TrendModels {
  const { model: asked, stepYear } = options;
  const [first, last] = [subject.rows[0], subject.rows[subject.rows.length - 1]].map(
    (row) => subject.year[row],
  );
  if (stepYear !== undefined && !(stepYear > first && stepYear <= last)) {
    const message = `The step must come after the first extreme, in ${Math.floor(first)}, and by the last, in ${Math.floor(last)}.`;
    throw new RaError('invalid-argument', message, { option: 'stepYear' });
  }
  const constant = { formula: {}, fit: subject.fit({}) };
  const seasons = seasonsOf(subject, constant.fit, options.harmonics);
  const seasonal =
    seasons && (options.harmonics || !(constant.fit.bic <= seasons.fit.bic)) ? seasons : undefined;
  const steady: Fitted = seasonal ?? constant;
  const titled = (model: TrendModel): TrendModel =>
    seasonal ? { ...model, title: `${model.title}, with seasons` } : model;

  const entries = entriesOf(subject, stepYear);
  const models = entries.flatMap(([id, title, plain], i): TrendModel[] => {
    throwIfCancelled(context.signal);
    context.progress((0.6 * i) / entries.length, title);
    const formula = combine(plain, steady.formula);
    // A model that the user asked for must be an error, not a missing row.
    const needed = id === asked || id === 'covariate';
    const fit =
      id === 'constant' ? steady.fit : needed ? subject.fit(formula) : optional(() => subject.fit(formula));
    if (fit && id === asked) checkConverged(fit);
    return fit?.converged ? [titled({ id, title, formula, fit })] : [];
  });
  if (asked === 'decay') models.push(titled(decayOf(subject, steady.formula)));
  const named = models.find(({ id }) => id === asked);
  const base = named ?? bestOf(models.filter((model) => isSupported(models, model)));
  if (!base) {
    checkConverged(steady.fit);
    throw new RaError('not-converged', 'No model could be fitted to these extremes.');
  }
  const used = asked?.endsWith('-shape') ? withShape(subject, base, asked) : base;
  if (used !== base) models.push(used);
  if (seasons && constant.fit.converged) {
    const { formula, fit } = seasonal ? constant : seasons;
    const title = `No change, ${seasonal ? 'no' : 'with'} seasons`;
    models.push({ id: 'constant', title, formula, fit, harmonics: seasonal ? 0 : seasons.harmonics });
  }
  return { models, used, base, searched: !named, harmonics: seasonal?.harmonics ?? 0 };
}
