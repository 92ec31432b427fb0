import { RaError } from '@ra/core';
import { optional } from '@ra/core/internal/kit';
import { checkConverged } from '@ra/core/internal/likelihood';
import { sampleMoments } from '@ra/core/internal/numerics';
import { throwIfCancelled, type RunContext } from '@ra/core/plugin';
import type { ExtremeFit } from '../../fits/types.ts';
import { isSound } from '../shared/checks.ts';
import { changeNamed, CHANGES, PLAIN, STEADY, type Change } from './changes.ts';
import { isSupported } from './evidence.ts';
import { combine, type Formula } from './formulas.ts';
import type { Fitted, TrendModel, TrendModels } from './model.ts';
import type { Options } from './options.ts';
import type { Subject } from './subject.ts';

/** Where a change goes: to the location, or to the scale of a GPD, which has none. */
const mainPart = ({ family }: Subject): 'location' | 'scale' => (family === 'gpd' ? 'scale' : 'location');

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
function decayOf(subject: Subject, seasons: Formula): Fitted {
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
  // A curve that has run its course within a hundredth of the record is a jump, and its rate means nothing.
  const gradual = ({ fit: { params } }: Fitted): boolean =>
    Object.entries(params).every(
      ([name, value]) => !name.endsWith(':rate') || Math.abs(value) * (to - from) < 100,
    );
  const best = bestOf(tryEach(subject, formulas).filter(gradual));
  if (best) return best;
  throw new RaError(
    'not-converged',
    'An exponential decay could not be fitted, as happens when the extremes are steady or jump. Try another model.',
  );
}

/** Any change but a decay, as a formula. */
function formulaOf(
  { parts, year, covariate, season }: Change,
  subject: Subject,
  { stepYear = NaN }: Options,
): Formula {
  const inTime = year === 'parabola' ? { degree: 2 } : year === 'step' ? { stepAt: stepYear } : 'line';
  const terms = {
    ...(year && { year: inTime }),
    ...(covariate && { covariate: 'line' }),
    ...(season && seasonForm(1)),
  };
  return Object.fromEntries(parts.map((part) => [part === 'location' ? mainPart(subject) : part, terms]));
}

/** Whether a change is fitted even if it is not named. */
function isCandidate({ parts, year, covariate }: Change, subject: Subject, options: Options): boolean {
  if (parts.includes('shape') || year === 'decay') return false;
  if (parts.includes('scale') && mainPart(subject) === 'scale') return false;
  return (year !== 'step' || options.stepYear !== undefined) && (!covariate || subject.column !== undefined);
}

/** A shape that varies alone would soak up any other change, so it is added to the best of the other models. */
function withShape(subject: Subject, base: TrendModel, change: Change, options: Options): TrendModel {
  if (change.season) checkSeasons(subject, 1, 'model');
  const formula = combine(base.formula, formulaOf(change, subject, options));
  const fit = subject.fit(formula);
  checkConverged(fit);
  return { change, formula, fit, harmonics: base.harmonics, base };
}

/** Every model that can be fitted. All have seasons if those were asked for, or fit better. */
export function fitModels(
  subject: Subject,
  options: Options,
  context: Pick<RunContext, 'signal' | 'progress'>,
  changes: readonly Change[] = CHANGES,
): TrendModels {
  const { stepYear } = options;
  const asked = changeNamed(options.model);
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
  const harmonics = seasonal?.harmonics ?? 0;

  const candidates = changes.filter((change) => isCandidate(change, subject, options));
  const models = candidates.flatMap((change, i): TrendModel[] => {
    throwIfCancelled(context.signal);
    context.progress((0.6 * i) / candidates.length, change.title(options));
    const formula = combine(formulaOf(change, subject, options), steady.formula);
    // A model that the user asked for must be an error, not a missing row.
    const needed = change === asked || change === PLAIN.covariate;
    const fit =
      change === STEADY ? steady.fit : needed ? subject.fit(formula) : optional(() => subject.fit(formula));
    if (fit && change === asked) checkConverged(fit);
    return fit?.converged ? [{ change, formula, fit, harmonics }] : [];
  });
  if (asked?.year === 'decay') models.push({ ...decayOf(subject, steady.formula), change: asked, harmonics });
  const named = models.find(({ change }) => change === asked);
  const base = named ?? bestOf(models.filter((model) => isSupported(models, model)));
  if (!base) {
    checkConverged(steady.fit);
    throw new RaError('not-converged', 'No model could be fitted to these extremes.');
  }
  const used = asked?.parts.includes('shape') ? withShape(subject, base, asked, options) : base;
  if (used !== base) models.push(used);
  const other = seasons && constant.fit.converged ? [seasonal ? { ...constant, harmonics: 0 } : seasons] : [];
  return {
    models,
    all: [...models, ...other.map((model) => ({ ...model, change: STEADY }))],
    used,
    searched: !named,
  };
}
