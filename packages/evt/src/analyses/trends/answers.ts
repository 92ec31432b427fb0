import { optional } from '@ra/core/internal/kit';
import { formatNumber, formatPValue, type Answer } from '@ra/core/plugin';
import { exact, inSentence, returnLevelAnswer, Sheet } from '../shared/answers.ts';
import { PLAIN } from './changes.ts';
import { addEffects } from './effects.ts';
import { uses } from './formulas.ts';
import { Levels } from './levels.ts';
import type { TrendModel } from './model.ts';
import type { TrendsStudy } from './study.ts';
import { spanOf } from './subject.ts';

/** Seasons are named where a model has them, or where the others do. */
export function titleOf(model: TrendModel, { options, used }: TrendsStudy): string {
  const title = (model.base ?? model).change.title(options);
  const seasons = model.harmonics > 0 ? ', with seasons' : used.harmonics > 0 ? ', no seasons' : '';
  return `${title}${seasons}${model.base ? `, plus ${model.change.title(options)}` : ''}`;
}

/** "in 2020", and "with soi at 1", as far as they matter to a model's level in `year`. */
export function conditionWords(
  { subject, options }: TrendsStudy,
  levels: Levels,
  year: number = levels.year,
): { when: string; given: string[] } {
  const { dated, clock, column } = subject;
  const named = dated ? String(year) : `${clock} ${year}`;
  const value = options.at === undefined ? formatNumber(levels.covariate) : exact(levels.covariate);
  return {
    when: levels.moves ? ` in ${named}` : '',
    given: [
      ...(levels.moves ? [`in the conditions of ${named}`] : []),
      ...(uses(levels.model.formula, 'covariate') ? [`with ${column} at ${value}`] : []),
    ],
  };
}

function dependence(who: string, what: string | undefined, pValue: number): string[] {
  if (Number.isNaN(pValue)) return [];
  const s = who === 'shape' ? 's' : '';
  return [
    `The ${who} ${pValue < 0.05 ? `depend${s}` : `show${s} no clear dependence`} on ${what} (${formatPValue(pValue)}).`,
  ];
}

/** "the 100-year level rises", or "falls and then rises"; undefined if it is steady or not known. */
function courseOf(model: TrendModel, { subject, options }: TrendsStudy): string | undefined {
  const moves = new Levels(subject, model, options).course();
  return moves.length > 0
    ? `the ${exact(options.returnPeriod)}-${subject.unit} level ${moves.join(' and then ')}`
    : undefined;
}

/** Whether the extremes change over time. */
function changeAnswer(study: TrendsStudy): Answer {
  const {
    used,
    searched,
    options,
    dataset,
    subject: { family, column },
  } = study;
  const { trend, ofTime: pValue, ofCovariate, ofShape } = study.evidence();
  const { formula } = used.base ?? used;
  const moves = uses(formula, 'year');
  const which = {
    gev: dataset.tail === 'upper' ? 'maxima' : 'minima',
    gpd: 'excesses over the threshold',
    'point-process': 'peaks',
  }[family];
  const form = inSentence((trend && !uses(formula, 'covariate') ? trend.change : PLAIN.year).title(options));
  const evidence = ` (${form} against none: ${formatPValue(pValue)}${searched ? ', allowing for the models tried' : ''})`;
  const clear = pValue < 0.05;
  const course = courseOf(used, study);
  const leftOut = clear && !moves && trend && courseOf(trend, study);
  const change = Number.isNaN(pValue)
    ? `No trend in the ${which} could be tested.`
    : !clear
      ? `The ${which} show no clear change${evidence}, though a short record can hide one.`
      : moves
        ? `Yes: ${course ? `${course} over the record` : `the ${which} are not steady`}${evidence}.`
        : `The ${which} show some sign ${leftOut ? `that ${leftOut}` : 'of change'}${evidence}, which the figures here leave out.`;
  const { shape } = used.formula;
  const sentences = [
    change,
    ...dependence(which, column, ofCovariate),
    ...dependence('shape', shape?.year ? 'time' : shape?.season ? 'the season' : column, ofShape),
    ...(course && !(clear && moves) ? [`In the model that is used, ${course}.`] : []),
  ];
  return { id: 'change', label: 'Is it changing?', text: sentences.join(' ') };
}

function addLevelIn(sheet: Sheet, study: TrendsStudy, year: number, prefix: string = ''): void {
  const { subject, levels, options } = study;
  const level = study.levelIn(year);
  const plain = returnLevelAnswer(
    level,
    options.returnPeriod,
    subject.unit,
    subject.family === 'gpd',
    sheet.voice,
  );
  const { when, given } = conditionWords(study, levels, year);
  const sentence = [...given, inSentence(plain.text)].join(', ');
  const text = sentence[0].toUpperCase() + sentence.slice(1);
  const { quantity, ...rest } = plain;
  const today = year === Math.floor(spanOf(subject)[1]) && !uses(levels.model.formula, 'covariate');
  const named = quantity &&
    today && { quantity: { ...quantity, ...(levels.moves && { when: 'now' as const }) } };
  sheet.addLevel({ ...rest, ...named, id: prefix + plain.id, label: plain.label + when, text }, level);
}

export function trendAnswers(study: TrendsStudy): Sheet {
  const { dataset, options, code, levels } = study;
  const sheet = new Sheet(dataset, options.confidence, code, options.blockLength ? 'year' : undefined);
  sheet.add(changeAnswer(study));
  addLevelIn(sheet, study, levels.year);
  // Under a steep trend, the level of the first year may lie short of the threshold.
  if (levels.moves && levels.first !== levels.year)
    optional(() => addLevelIn(sheet, study, levels.first, 'first-'));
  addEffects(sheet, study);
  return sheet;
}
