import type { Estimate, IntervalOptions } from '@ra/core';
import { estimateAnswer } from '@ra/core/internal/kit';
import { literal, type Answer } from '@ra/core/plugin';
import { parameterInterval } from '../../risk/fitted.ts';
import { mapEstimate } from '../../risk/return-levels.ts';
import type { Voice } from '../answers.ts';
import { showP } from '../checks.ts';
import type { Program } from '../program.ts';
import { modelOf, pValueOf, searchedPValue } from './evidence.ts';
import { uses, type ModelId } from './formulas.ts';
import { isSound, type TrendModel, type TrendModels } from './models.ts';
import type { Subject } from './subject.ts';

/** A model's title inside a sentence. A column's name in it keeps its case. */
export function inSentence(title: string): string {
  return title[0].toLowerCase() + title.slice(1);
}

function dependence(who: string, what: string | undefined, pValue: number): string[] {
  if (Number.isNaN(pValue)) return [];
  const s = who === 'shape' ? 's' : '';
  return [
    `The ${who} ${pValue < 0.05 ? `depend${s}` : `show${s} no clear dependence`} on ${what} (${showP(pValue)}).`,
  ];
}

/** Whether the extremes change over time. A covariate is in both models of the test, since it is no such change. */
export function verdict(
  { models, base, used, searched }: TrendModels,
  { which, column }: Subject,
  courseOf: (model: TrendModel) => string | undefined,
): Answer {
  const find = (id: ModelId): TrendModel | undefined => modelOf(models, id);
  const test = (cause: 'year' | 'covariate', smaller?: TrendModel, larger?: TrendModel): number =>
    searched ? searchedPValue(models, cause, smaller, larger) : pValueOf(smaller, larger);
  const covariate = uses(base.formula, 'covariate');
  const moves = uses(base.formula, 'year');
  const steady = find(covariate ? 'covariate' : 'constant');
  // A search that kept the steady model may still have met a clear change that BIC found too small.
  const clearest = models
    .filter(({ formula, fit }) => uses(formula, 'year') && !uses(formula, 'covariate') && isSound(fit))
    .filter((model) => searched && !covariate && !model.formula.shape && test('year', steady, model) < 0.05)
    .sort((a, b) => test('year', steady, a) - test('year', steady, b))
    .at(0);
  const trend = moves ? base : covariate ? find('linear-covariate') : (clearest ?? find('linear'));
  const pValue = test('year', steady, trend);
  const form = trend && !covariate ? inSentence(trend.title).replace(', with seasons', '') : 'linear trend';
  const evidence = ` (${form} against none: ${showP(pValue)}${searched ? ', allowing for the models tried' : ''})`;
  const clear = pValue < 0.05;
  const course = courseOf(used);
  const leftOut = clear && !moves && trend && courseOf(trend);
  const change = Number.isNaN(pValue)
    ? `No trend in the ${which} could be tested.`
    : !clear
      ? `The ${which} show no clear change${evidence}, though a short record can hide one.`
      : moves
        ? `Yes: ${course ? `${course} over the record` : `the ${which} are not steady`}${evidence}.`
        : `The ${which} show some sign ${leftOut ? `that ${leftOut}` : 'of change'}${evidence}, which the figures here leave out.`;
  const ofCovariate = moves
    ? test('covariate', find('linear'), find('linear-covariate'))
    : test('covariate', find('constant'), covariate ? base : find('covariate'));
  const { shape } = used.formula;
  const sentences = [
    change,
    ...dependence(which, column, ofCovariate),
    ...(shape
      ? dependence('shape', shape.year ? 'time' : shape.season ? 'the season' : column, pValueOf(base, used))
      : []),
    ...(course && !(clear && moves) ? [`In the model that is used, ${course}.`] : []),
  ];
  return { id: 'change', label: 'Is it changing?', text: sentences.join(' ') };
}

/** A coefficient in words: the answer, and how it follows from the coefficient `b`, as a function and as code. */
interface Effect extends Pick<Answer, 'id' | 'label' | 'unit'> {
  readonly of: (b: number) => number;
  readonly code: (b: string) => string;
  readonly text: (figure: string, estimate: Estimate) => string;
}

function effectOf(name: string, { fit }: TrendModel, subject: Subject, voice: Voice): Effect | undefined {
  const [part, term, key] = name.split(':');
  if (key === 'rate') {
    // A rate of 0 within the interval means no halving at all.
    const sign = Math.sign(fit.params[name]);
    const [label, verb] =
      sign > 0 ? ['Half-life', 'still to come halves'] : ['Doubling time', 'speeds up, and doubles'];
    return {
      id: sign > 0 ? 'half-life' : 'doubling-time',
      label,
      unit: `${subject.clock}s`,
      of: (b) => Math.LN2 / Math.max(0, sign * b),
      code: (b) => `Math.LN2 / Math.abs(${b})`,
      text: (figure, { upper }) =>
        `${upper < Infinity ? 'The' : 'The data does not tell this curve from a straight line. As fitted, the'} change ${verb} every ${figure}.`,
    };
  }
  if (!term || key || term.includes('^') || `${name}^2` in fit.params) return undefined;
  const [span, when, cause] =
    term === 'year'
      ? [10, `in 10 ${subject.clock}s`, 'Trend']
      : term === 'covariate'
        ? [1, `for each unit of ${subject.column}`, `Effect of ${subject.column}`]
        : [1, 'at the step', 'Step'];
  const id = (what: string): string => `${what}-${term === 'covariate' ? 'effect' : 'change'}`;
  const linear = { of: (b: number) => span * b, code: (b: string) => (span === 1 ? b : `${span} * ${b}`) };
  const on = term === 'covariate' ? 'on' : 'in';
  const changes = (what: string) => (figure: string) => `${what} changes by ${figure} ${when}.`;
  if (part === 'location')
    return { ...linear, id: id(part), label: cause, unit: voice.unit, text: changes('A typical extreme') };
  if (part === 'shape')
    return { ...linear, id: id(part), label: `${cause} ${on} shape`, text: changes('The shape') };
  return {
    id: id('scale'),
    label: `${cause} ${on} scale`,
    unit: '%',
    of: (b) => 100 * Math.expm1(span * b),
    code: (b) => `100 * Math.expm1(${linear.code(b)})`,
    text: changes(
      subject.family === 'gpd' ? 'A typical excess over the threshold' : 'The spread of the extremes',
    ),
  };
}

/** The size of each straight trend, step, decay and dependence on the covariate that the model has. */
export function effects(
  model: TrendModel,
  subject: Subject,
  voice: Voice,
  intervals: IntervalOptions,
  program: Program,
): Answer[] {
  program.define('parameters', program.call('parameterIntervals', ['fit'], intervals));
  program.print('Parameters', 'parameters');
  return Object.keys(model.fit.params).flatMap((name) => {
    const effect = effectOf(name, model, subject, voice);
    if (!effect) return [];
    program.print(effect.label, effect.code(`parameters[${literal(name)}].estimate`));
    const estimate = mapEstimate(parameterInterval(model.fit, name, intervals), effect.of);
    return estimateAnswer(estimate, {
      ...effect,
      text: (figure) => effect.text(figure, estimate),
      confidence: voice.confidence,
    });
  });
}
