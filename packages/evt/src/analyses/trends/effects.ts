// The size of each straight trend, step, decay and dependence on the covariate, in words.
import type { Estimate } from '@ra/core';
import { estimateAnswer, literal, type Answer } from '@ra/core/plugin';
import { PARTS, type Part } from '../../model/covariates.ts';
import { mapEstimate } from '../../risk/return-levels.ts';
import type { Sheet, Voice } from '../shared/answers.ts';
import type { Variable } from './formulas.ts';
import type { TrendsStudy } from './study.ts';
import type { Subject } from './subject.ts';

/** A coefficient in words: the answer, and how it follows from the coefficient `b`, as a function and as code. */
interface Effect extends Pick<Answer, 'id' | 'label' | 'unit'> {
  readonly of: (b: number) => number;
  readonly code: (b: string) => string;
  readonly text: (figure: string, estimate: Estimate) => string;
}

function decayEffect(rate: number, subject: Subject): Effect {
  // A rate of 0 within the interval means no halving at all.
  const sign = Math.sign(rate);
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

function slopeEffect(part: Part, term: Variable | 'step', subject: Subject, voice: Voice): Effect {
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

export function addEffects(sheet: Sheet, { used, subject, intervals, code, parameter }: TrendsStudy): void {
  const { voice } = sheet;
  const add = (name: string, effect: Effect): void => {
    const estimate = mapEstimate(parameter(name), effect.of);
    const text = (figure: string): string => effect.text(figure, estimate);
    sheet.add(estimateAnswer(estimate, { ...effect, text, confidence: voice.confidence }), {
      code: effect.code(`parameters[${literal(name)}].estimate`),
    });
  };
  code.print('Parameters', code.define('parameters', code.call('parameterIntervals', ['fit'], intervals)));
  for (const part of PARTS) {
    for (const variable of ['year', 'covariate'] as const) {
      const form = used.formula[part]?.[variable];
      const name = `${part === 'scale' ? 'logScale' : part}:${variable}`;
      if (form === 'line') add(name, slopeEffect(part, variable, subject, voice));
      else if (form && 'stepAt' in form)
        add(`${name}>=${form.stepAt}`, slopeEffect(part, 'step', subject, voice));
      else if (form && 'from' in form)
        add(`${name}:rate`, decayEffect(used.fit.params[`${name}:rate`], subject));
    }
  }
}
