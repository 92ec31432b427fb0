import type { Estimate } from '@ra/core';
import { estimateAnswer } from '@ra/core/internal/kit';
import { normalQuantile, orderStatistic } from '@ra/core/internal/numerics';
import {
  formatDate,
  formatInteger,
  formatNumber,
  formatPercent,
  literal,
  withUnit,
  type Answer,
  type Snippet,
} from '@ra/core/plugin';
import { deltaErrors } from '../delta.ts';
import { describeProcess, halfLifeOf, processOf } from '../process.ts';
import { DOUBT_BELOW } from './checks.ts';
import type { Outlook, Study } from './study.ts';

const negated = ({ estimate, lower, upper }: Estimate): Estimate => ({
  estimate: -estimate,
  lower: -upper,
  upper: -lower,
});

/** Whether a loss is a negative value of the modelled series, and is shown as a positive one. */
const isMirrored = ({ isFinancial, tail }: Study['subject']): boolean => isFinancial && tail === 'lower';

/** Without a fit there is no interval to speak of. */
function answer(
  { subject, options, choice }: Study,
  value: Estimate,
  id: string,
  label: string,
  text: (figure: string) => string,
): Answer {
  const { unit } = subject.series;
  if (choice.fit && Number.isFinite(value.estimate))
    return estimateAnswer(value, { id, label, unit, confidence: options.confidence, text });
  const figure = Number.isFinite(value.estimate)
    ? withUnit(formatNumber(value.estimate), unit)
    : 'an unbounded amount under this model';
  return { id, label, text: text(figure), estimate: value.estimate, ...(unit && { unit }) };
}

function riskAnswers(study: Study, { asked: { horizon = 1 }, risk }: Outlook): Answer[] {
  const { isFinancial, tail, step, series } = study.subject;
  const { level } = study.options;
  const end = series.time?.at(-1);
  const next = horizon === 1 ? step : `${horizon} ${step}s`;
  const when = end === undefined ? `the next ${next}` : `the ${next} after ${formatDate(end)}`;
  const what = `${horizon > 1 ? 'total ' : ''}${isFinancial ? 'loss' : 'value'} over ${when}`;
  const chance = formatPercent(1 - level, 6);
  const beyond = isFinancial || tail === 'upper' ? 'exceeds' : 'is below';
  const shown = (value: Estimate): Estimate => (isMirrored(study.subject) ? negated(value) : value);
  const suffix = `${level}${horizon > 1 ? `-horizon-${horizon}` : ''}`;
  return [
    answer(
      study,
      shown(risk.valueAtRisk),
      `value-at-risk-${suffix}`,
      `${formatPercent(level)} VaR, next ${next}`,
      (figure) => `With a chance of ${chance}, the ${what} ${beyond} ${figure}.`,
    ),
    answer(
      study,
      shown(risk.expectedShortfall),
      `expected-shortfall-${suffix}`,
      `${formatPercent(level)} expected shortfall, next ${next}`,
      (figure) => `In the worst ${chance} of cases, the ${what} averages ${figure}.`,
    ),
  ];
}

function volatilityAnswer(study: Study): Answer {
  const { step, series, stepsPerYear, isFinancial, noun } = study.subject;
  const { volatility } = study.outlooks[0].risk;
  const past = study.choice.model.volatility;
  const usual = orderStatistic(past, past.length >> 1);
  const ratio = volatility.estimate / usual;
  const mood =
    ratio > 1.5
      ? 'well above'
      : ratio > 1.1
        ? 'above'
        : ratio > 0.9
          ? 'close to'
          : ratio > 0.67
            ? 'below'
            : 'well below';
  const show = (value: number): string => withUnit(formatNumber(value), series.unit);
  const yearly =
    isFinancial && stepsPerYear && stepsPerYear > 1.5
      ? ` At a yearly rate it is ${show(volatility.estimate * Math.sqrt(stepsPerYear))}.`
      : '';
  return answer(
    study,
    volatility,
    'volatility',
    `Volatility, next ${step}`,
    (figure) =>
      `Volatility, the standard deviation of the next ${step}'s ${noun}, is ${figure}: ${mood} its median of ${show(usual)}.${yearly}`,
  );
}

function halfLifeAnswers({ choice: { fit }, subject: { step }, options: { confidence } }: Study): Answer[] {
  if (!fit || fit.findings.some(({ code }) => code === 'no-volatility-clustering')) return [];
  const heading = { id: 'half-life', label: 'Half-life of a shock' };
  if (fit.halfLife === Infinity)
    return [{ ...heading, text: 'In this model a jump in volatility is never expected to fade.' }];
  const [error] = deltaErrors(processOf(fit), fit.robustCovariance, (at) => [
    describeProcess(at).persistence,
  ]);
  const reach = -normalQuantile((1 - confidence) / 2) * error;
  const [lower, upper] = [-reach, reach].map((shift) =>
    halfLifeOf(Math.max(0, Math.abs(fit.persistence) + shift)),
  );
  const text = (figure: string): string => `Half of a jump in volatility fades in ${figure}.`;
  return [
    estimateAnswer(
      { estimate: fit.halfLife, lower, upper },
      { ...heading, unit: `${step}s`, confidence, text },
    ),
  ];
}

function verdictOn({ violations, expected, pValue }: Study['band']): string {
  const amount = violations.length > expected ? 'many' : 'few';
  if (pValue < DOUBT_BELOW) return `too ${amount} to be chance`;
  if (expected < 5) return 'too little to judge it by';
  return pValue < 0.05 ? `rather ${amount}, though chance could explain it` : 'well within chance';
}

function coverageAnswer({ band, options, subject }: Study): Answer {
  return {
    id: 'violations',
    label: 'Did the VaR hold?',
    text: `Of ${formatInteger(band.lower.length)} past ${subject.nouns}, ${formatInteger(band.violations.length)} went beyond the ${formatPercent(options.level)} VaR where ${formatNumber(band.expected)} were expected: ${verdictOn(band)}.`,
  };
}

export function answersOf(study: Study): Answer[] {
  const [next, ...later] = study.outlooks.map((outlook) => riskAnswers(study, outlook));
  return [
    ...next,
    volatilityAnswer(study),
    ...later.flat(),
    ...halfLifeAnswers(study),
    coverageAnswer(study),
  ];
}

export function codeOf({ subject, options, choice: { fit }, outlooks }: Study): Snippet {
  const { mean, order, volatility, innovations } = fit?.specification ?? {};
  const specification = {
    mean: mean && mean.ar + mean.ma > 0 ? { ar: mean.ar, ma: mean.ma } : undefined,
    volatility,
    order,
    innovations,
  };
  const names = ['next', 'total'];
  const minus = isMirrored(subject) ? '-' : '';
  return {
    imports: { '@ra/ts': [fit ? 'fitGarch' : 'ewma', 'conditionalRisk'] },
    lines: [
      ...subject.code,
      `const model = ${fit ? `fitGarch(data, ${literal(specification)})` : `ewma(data, ${literal({ decay: options.decay })})`};`,
      ...outlooks.map(
        ({ asked }, i) => `const ${names[i]} = conditionalRisk(model, ${options.level}, ${literal(asked)});`,
      ),
      ...outlooks.flatMap(({ asked: { horizon } }, i) => {
        const span = horizon ? ` over ${horizon} steps` : '';
        return [
          `console.log('VaR${span}', ${minus}${names[i]}.valueAtRisk.estimate);`,
          `console.log('Expected shortfall${span}', ${minus}${names[i]}.expectedShortfall.estimate);`,
        ];
      }),
      "console.log('Volatility', next.volatility.estimate);",
      ...(fit ? ["console.log('Half-life', model.halfLife);"] : []),
    ],
  };
}
