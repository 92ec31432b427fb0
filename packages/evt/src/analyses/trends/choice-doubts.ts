// Doubts that come from letting the data choose the model.
import type { Finding } from '@ra/core';
import { estimateAnswer } from '@ra/core/internal/kit';
import { sortedCopy } from '@ra/core/internal/numerics';
import { formatNumber, withUnit } from '@ra/core/plugin';
import { signOf } from '../../fits/common.ts';
import type { RiskEstimate } from '../../risk/question.ts';
import { exact, type Voice } from '../answers.ts';
import { optional } from '../checks.ts';
import { intervalOptions } from '../options.ts';
import { inSentence } from './answers.ts';
import { Levels } from './levels.ts';
import { isSound, type TrendModel, type TrendModels } from './models.ts';
import type { Options } from './options.ts';
import type { Subject } from './subject.ts';

/** A difference in BIC up to this is by custom no evidence. */
const CLOSE = 2;
/** A level is worse if it lies further than the one in use, from a typical extreme, by this share. */
const WORSE = 0.1;

/** Of the models that fit about as well as the one in use, the one with the worst level, if that is worse. */
function rivalDoubts(
  { models, used }: TrendModels,
  subject: Subject,
  options: Options,
  voice: Voice,
): Finding[] {
  const levelOf = (model: TrendModel, intervals = intervalOptions(options)): RiskEstimate | undefined => {
    const levels = new Levels(subject, model, options);
    return optional(() =>
      levels.at(options.returnPeriod, levels.during(levels.year), levels.covariate, intervals),
    );
  };
  const estimateOf = (model: TrendModel): number => levelOf(model, { interval: 'delta' })?.estimate ?? NaN;
  const own = estimateOf(used);
  const sorted = sortedCopy(subject.points.values);
  const margin = WORSE * Math.abs(own - sorted[sorted.length >> 1]);
  const rival = models
    .filter((model) => model !== used && isSound(model.fit) && model.fit.bic <= used.fit.bic + CLOSE)
    .map((model) => ({ model, excess: signOf(voice.tail) * (estimateOf(model) - own) }))
    .filter(({ excess }) => excess > margin)
    .sort((a, b) => b.excess - a.excess)
    .at(0)?.model;
  const level = rival && levelOf(rival);
  if (!rival || !level) return [];
  const levels = new Levels(subject, rival, options);
  const { when } = levels.words(levels.year);
  const name = `${exact(options.returnPeriod)}-${subject.unit} level${when}`;
  const { text } = estimateAnswer(level, {
    ...voice,
    id: 'rival',
    label: name,
    text: (figure) => `Its ${name} is ${figure}, against ${withUnit(formatNumber(own), voice.unit)} here.`,
  });
  const { id: model, harmonics } = rival;
  return [
    {
      code: 'rival-model',
      severity: 'warning',
      message: `The data does not rule out another model: ${inSentence(rival.title)}. ${text}`,
      hint: 'Choose between them from what you know of the causes, or plan for the worse.',
      actions: [
        { label: 'Use that model', options: { model, ...(harmonics !== undefined && { harmonics }) } },
      ],
    },
  ];
}

export function choiceDoubts(
  fitted: TrendModels,
  subject: Subject,
  options: Options,
  voice: Voice,
): Finding[] {
  if (!fitted.searched) return [];
  return [
    ...(options.model ? [] : rivalDoubts(fitted, subject, options, voice)),
    {
      code: 'chosen-model',
      severity: 'info',
      message:
        'The model was chosen from this data, but the intervals take it as given, so they are too narrow.',
      hint: 'If you know what kind of change to expect, name the model.',
    },
  ];
}
