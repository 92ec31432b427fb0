import type { Family } from '../../families/family.ts';
import { impactOn } from '../../kit/answers.ts';
import { switchTo } from '../../kit/findings.ts';
import type { RunContext } from '../../plugin/contract.ts';
import type { Finding } from '../../problems/finding.ts';
import { formatEstimate, formatInteger, formatNumber, formatPercent } from '../../report/format.ts';
import type { Tail } from '../../series/series.ts';
import { serialFindings } from '../serial-dependence.ts';
import { nameOf } from './answers.ts';
import type { LevelCheck } from './checks.ts';
import type { Candidate, Risk, Study } from './study.ts';

/** How far the data's own VaR lies from the model's. A gap that chance explains counts for one margin at most. */
function impactOf({ fitted: { valueAtRisk }, observed, isMiscounted }: LevelCheck): number {
  return Math.min(isMiscounted ? Infinity : 1, impactOn(valueAtRisk, observed.valueAtRisk.estimate));
}

/** Whether the data reaches far enough to have a VaR of its own. */
const isReached = (level: number, count: number): boolean => count * (1 - level) > 0.999;

function poorFit(
  { chosen, isBasic, sorted, risks: [{ level, check }], options }: Study,
  context: RunContext,
): Finding[] {
  const { family } = chosen;
  const tests = chosen.tests();
  if (!tests || tests.andersonDarling.pValue > 0.05) return [];
  const { pValue } = tests.andersonDarling;
  const actions = [
    ...(switchTo(context, 'peaks', 'Fit the tail').actions ?? []),
    ...(isBasic && sorted[0] > 0 ? [{ label: 'Compare all families', options: { candidates: 'all' } }] : []),
  ];
  return [
    {
      code: 'poor-fit',
      severity: 'warning',
      message: `The Anderson-Darling test rejects the ${nameOf(family)} distribution, ${check?.isMiscounted ? `and the data's own ${formatPercent(level)} VaR is ${formatNumber(check.observed.valueAtRisk.estimate)}` : 'and the intervals do not allow for a wrong model'}.`,
      hint: 'See in the Q-Q plot whether the misfit is in the tail that matters. A model of the tail alone assumes less.',
      // The least p-value that the resamples can give is only a bound.
      ...(pValue * (options.resamples + 1) > 1.5 && { pValue }),
      ...(check && isReached(level, sorted.length) && { impact: impactOf(check) }),
      ...(actions.length > 0 && { actions }),
    },
  ];
}

/** Whether the data itself passes the VaR about as often as it should, and reaches so far at all. */
function levelFindings(level: number, check: LevelCheck, n: number, context: RunContext): Finding[] {
  const { beyond, pValue, fitted, observed } = check;
  const expected = n * (1 - level);
  const name = `${formatPercent(level)} VaR`;
  if (check.isMiscounted) {
    const ends = formatEstimate(fitted.valueAtRisk);
    const passed = `${formatInteger(beyond)} ${beyond === 1 ? 'value lies' : 'values lie'}`;
    const message = `${passed} beyond the ${name}, where about ${formatNumber(expected, 2)} should, so the model ${beyond > expected ? 'understates' : 'overstates'} this risk.`;
    return [
      {
        code: 'miscounted-tail',
        severity: 'warning',
        message,
        hint: `In the data itself the ${name} is ${formatNumber(observed.valueAtRisk.estimate)}. The intervals are widened to hold the data's own, since the model's (${ends.lower} to ${ends.upper} for this VaR) take it to be right.`,
        pValue,
        impact: impactOf(check),
        ...switchTo(context, 'peaks', 'Fit the tail'),
      },
    ];
  }
  if (isReached(level, n)) return [];
  const message = `With ${formatInteger(n)} values, less than one is expected beyond the ${name}, so it rests on the model's shape.`;
  const reached = [0.99, 0.95, 0.9].find((other) => isReached(other, n));
  return [
    {
      code: 'extrapolation',
      severity: 'warning',
      message,
      hint: 'See how far the models in the table disagree.',
      ...(reached && {
        actions: [{ label: `Use ${formatPercent(reached)}`, options: { level: [reached] } }],
      }),
    },
  ];
}

/** Strengths and flows cannot be negative, but a symmetric model of them can. */
function impossibleSign(
  { family }: Candidate,
  risks: readonly Risk[],
  sorted: Float64Array,
  tail: Tail,
): Finding[] {
  const figures = risks.flatMap(({ valueAtRisk, expectedShortfall }) => [valueAtRisk, expectedShortfall]);
  if (tail === 'upper' || sorted[0] < 0 || !figures.some(({ estimate }) => estimate < 0)) return [];
  return [
    {
      code: 'below-zero',
      severity: 'warning',
      message: `The ${nameOf(family)} distribution gives figures below 0, which the data never reaches.`,
      hint: 'If values cannot be negative, do not rely on this model in the lower tail.',
      ...(sorted[0] > 0 && { actions: [{ label: 'Use the lognormal', options: { model: 'log-normal' } }] }),
    },
  ];
}

/** Simple returns of a long position, whose loss cannot pass 100%. */
function beyondTotalLoss({ dataset: { compounding, summary, series }, risks }: Study): Finding[] {
  if (compounding !== 'simple' || summary.tail !== 'lower' || series.unit !== '%') return [];
  if (!risks.some(({ expectedShortfall }) => expectedShortfall.estimate > 100)) return [];
  return [
    {
      code: 'beyond-total-loss',
      severity: 'warning',
      message: 'The model gives a loss above 100%, but a holding can lose no more than all of it.',
      hint: 'The model knows of no such limit. Read the figure as a total loss.',
    },
  ];
}

/** A continuous model gives no value twice, so a heap of equal ones is enough to make the tests reject it. */
function ties(sorted: Float64Array): Finding[] {
  let most = 1;
  let value = sorted[0];
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i] !== sorted[i - most]) continue;
    most++;
    value = sorted[i];
  }
  // From here the jump is as large as the Kolmogorov-Smirnov distance of a good fit.
  if (most < Math.sqrt(sorted.length)) return [];
  return [
    {
      code: 'tied-values',
      severity: 'info',
      message: `${formatInteger(most)} of the values are exactly ${formatNumber(value, 4)}, which no continuous model allows for.`,
      hint: 'Rounding, dry days or days without trade can make the tests reject a model that is good in the tail.',
    },
  ];
}

function leftOut(family: Family): Finding {
  const message = `The ${nameOf(family)} distribution could not be fitted, and is left out.`;
  return {
    code: 'model-left-out',
    severity: 'info',
    message,
    hint: 'Look for many equal values, or a wild one.',
  };
}

function beyondLimit({ level }: Risk): Finding {
  const message = `The ${formatPercent(level)} VaR lies beyond the limit, where nothing was observed, so it rests on the model's shape.`;
  return {
    code: 'extrapolation',
    severity: 'warning',
    message,
    hint: 'See how far the models in the table disagree.',
  };
}

export function findingsOf(study: Study, context: RunContext): Finding[] {
  const {
    chosen,
    risks,
    sorted,
    dataset: { tail },
  } = study;
  return [
    ...poorFit(study, context),
    ...risks.flatMap((risk) =>
      risk.check ? levelFindings(risk.level, risk.check, sorted.length, context) : beyondLimit(risk),
    ),
    ...impossibleSign(chosen, risks, sorted, tail),
    ...beyondTotalLoss(study),
    ...chosen.fit.findings,
    ...serialFindings(study.dependence, context),
    ...ties(sorted.subarray(0, sorted.length - chosen.fit.censored)),
    ...study.leftOut.map(leftOut),
  ];
}
