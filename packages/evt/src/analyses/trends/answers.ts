import { compareFits, type IntervalOptions } from '@ra/core';
import { estimateAnswer } from '@ra/core/internal';
import type { Answer } from '@ra/core/plugin';
import { parameterInterval } from '../../risk/fitted.ts';
import { mapEstimate } from '../../risk/return-levels.ts';
import type { Voice } from '../answers.ts';
import { showP } from '../checks.ts';
import type { Extremes } from '../extremes.ts';
import type { Program } from '../program.ts';
import type { ModelId, TrendModel } from './models.ts';

/** A model's title inside a sentence. A column's name in it keeps its case. */
export function inSentence(title: string): string {
  return title[0].toLowerCase() + title.slice(1);
}

/** Whether the extremes change over time. A covariate is in both models of the test, since it is no such change. */
export function verdict(
  models: readonly TrendModel[],
  chosen: TrendModel,
  which: string,
  column: string | undefined,
): Answer {
  const find = (id: ModelId): TrendModel | undefined => models.find((model) => model.id === id);
  const pValueOf = (smaller?: TrendModel, larger?: TrendModel): number =>
    (smaller && larger && compareFits({ smaller: smaller.fit, larger: larger.fit })[1].test?.pValue) ?? NaN;
  const covariate = chosen.id.includes('covariate');
  const steady = find(covariate ? 'covariate' : 'constant');
  const moves = chosen.id !== 'constant' && chosen.id !== 'covariate';
  const linear = find(covariate ? 'linear-covariate' : 'linear');
  const pValue = pValueOf(steady, moves ? chosen : linear);
  const form = moves && !covariate ? inSentence(chosen.title).replace(', with seasons', '') : 'linear trend';
  const evidence = Number.isNaN(pValue) ? '' : ` (${form} against none: ${showP(pValue)})`;
  const sentences = [
    Number.isNaN(pValue)
      ? `No trend in the ${which} could be tested.`
      : pValue >= 0.05
        ? `The ${which} show no clear change${evidence}, though a short record can hide one.`
        : moves
          ? `The ${which} are not steady${evidence}.`
          : `The ${which} show some sign of change${evidence}, which the figures here leave out.`,
  ];
  const ofCovariate = pValueOf(
    find(moves ? 'linear' : 'constant'),
    find(moves ? 'linear-covariate' : 'covariate'),
  );
  if (!Number.isNaN(ofCovariate)) {
    const how = ofCovariate < 0.05 ? 'depend' : 'show no clear dependence';
    sentences.push(`They ${how} on ${column} (${showP(ofCovariate)}).`);
  }
  return { id: 'change', label: 'Is it changing?', text: sentences.join(' ') };
}

/** The size of a straight trend or a step in the location, if the model has one. */
export function rateOfChange(
  { id, fit }: TrendModel,
  { starts }: Extremes,
  voice: Voice,
  intervals: IntervalOptions,
  program: Program,
): Answer[] {
  const name = Object.keys(fit.params).find((key) => key.startsWith('location:year'));
  if (name === undefined || id === 'quadratic') return [];
  const [label, span, when] =
    id === 'step' ? ['Step', 1, 'at the step'] : ['Trend', 10, starts ? 'in 10 years' : 'in 10 blocks'];
  const call = program.call('parameterIntervals', ['fit'], intervals);
  program.print(label, `${span} * ${call}['${name}'].estimate`);
  const change = mapEstimate(parameterInterval(fit, name, intervals), (value) => span * value);
  const text = (figure: string): string => `A typical extreme changes by ${figure} ${when}.`;
  return [estimateAnswer(change, { ...voice, id: 'location-change', label, text })];
}
