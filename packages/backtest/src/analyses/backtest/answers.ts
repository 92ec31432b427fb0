import {
  estimateAnswer,
  formatInteger,
  formatNumber,
  formatPercent,
  formatPValue,
  type Answer,
} from '@ra/core/plugin';
import { BASEL_DAYS, isAhead, isBeaten } from './league.ts';
import { ENOUGH_POWER } from './power.ts';
import type { Study } from './study.ts';
import { verdictAnswer } from './verdict.ts';

function coverageAnswers({ league, subject, options: { level, confidence } }: Study): Answer[] {
  const [{ title, coverage, light, rejectedBy }] = league.standings;
  const { violations, expected, n, rate } = coverage;
  const areTooFew = violations < expected && rejectedBy.some(({ id }) => id === 'binomial');
  const objection = areTooFew ? ', which does not mind too few' : '';
  const percent = { estimate: 100 * rate.estimate, lower: 100 * rate.lower, upper: 100 * rate.upper };
  return [
    {
      id: 'violations',
      label: `Violations of ${formatPercent(level)} VaR`,
      text: `${title} was violated in ${formatInteger(violations)} of ${formatInteger(n)} ${subject.period}s, where ${Number.isInteger(expected) ? formatInteger(expected) : formatNumber(expected)} are expected. Over the whole record, that is the ${light.zone} zone of the traffic light${objection}.`,
      estimate: violations,
    },
    estimateAnswer(percent, {
      id: 'violation-rate',
      label: 'Violation rate',
      unit: '%',
      confidence,
      text: (figure) =>
        `The violation rate of ${title} is ${figure}, and should be ${formatPercent(1 - level, 10)}.`,
    }),
  ];
}

function baselAnswer({ league, subject: { period } }: Study): Answer {
  const [{ title, latest, coverage }] = league.standings;
  const shared = { id: 'traffic-light', label: 'Basel traffic light' };
  if (!latest) {
    const text = `Supervisors count the latest ${BASEL_DAYS} forecasts, and there are only ${coverage.n}.`;
    return { ...shared, text };
  }
  const { zone, violations, multiplier } = latest;
  const count = violations === 1 ? 'one violation' : `${violations || 'no'} violations`;
  const found = `${title} has ${count} in the latest ${BASEL_DAYS} ${period}s, which is the ${zone} zone`;
  if (multiplier === undefined)
    return { ...shared, text: `${found}. Basel's multiplier is only for one day's financial loss at 99%.` };
  const display = multiplier.toFixed(2);
  const text = `${found}, with a capital multiplier of ${display}.`;
  return { ...shared, label: 'Basel multiplier', text, estimate: multiplier, display };
}

function leadAnswers({ league }: Study): Answer[] {
  const [leader, ...others] = league.standings;
  const [second] = others;
  if (!second?.comparison) return [];
  const { adjustedPValue, findings } = second.comparison;
  const beaten = others.filter((standing) => isBeaten(standing, league)).length;
  const ahead = others.filter((standing) => isAhead(standing, league)).length;
  const outcome = isBeaten(second, league)
    ? 'scores significantly better than'
    : isAhead(second, league)
      ? 'scores significantly worse than'
      : 'cannot be told apart by score from';
  const failing = second.verdict === 'fails' && leader.verdict !== 'fails' ? ', which fails the tests' : '';
  const worse = ahead > 0 ? `, and worse than ${ahead} that the tests fail` : '';
  const sentences = [
    `${leader.title} ${outcome} the runner-up, ${second.title}${failing} (Diebold-Mariano test, adjusted ${formatPValue(adjustedPValue)}).`,
    ...(others.length > 1
      ? [`It is significantly better than ${beaten || 'none'} of the ${others.length} others${worse}.`]
      : []),
    ...(findings.length > 0 ? ['With so few violations, the scores mostly reward the lower VaR.'] : []),
  ];
  return [{ id: 'lead', label: 'Is the lead real?', text: sentences.join(' ') }];
}

function powerAnswer({ league: { standings, power } }: Study): Answer {
  const { n } = standings[0].coverage;
  const chance = power > 0.99 ? 'over 99%' : formatPercent(Math.floor(100 * power) / 100);
  const hasFailure = standings.some(({ verdict }) => verdict === 'fails');
  const isShort = power < ENOUGH_POWER;
  const failures = isShort && hasFailure ? ' A failure counts all the same.' : '';
  return {
    id: 'record-length',
    label: 'Is the record long enough?',
    text: `${isShort ? 'No' : 'Yes, for gross errors'}: in ${formatInteger(n)} forecasts, the count exposes a model with twice the stated rate of violations ${chance} of the time.${failures}`,
  };
}

export function answersOf(study: Study): Answer[] {
  const [violations, rate] = coverageAnswers(study);
  return [
    verdictAnswer(study),
    violations,
    ...leadAnswers(study),
    baselAnswer(study),
    rate,
    powerAnswer(study),
  ];
}
