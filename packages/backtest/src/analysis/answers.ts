import { estimateAnswer } from '@ra/core/internal';
import { formatCell, formatInteger, formatNumber, formatPercent, type Answer } from '@ra/core/plugin';
import { isBeaten, SCORE_TITLES, type Standing } from './league.ts';
import { ENOUGH_POWER } from './power.ts';
import type { Study } from './study.ts';

function describeP(pValue: number | null): string {
  const text = formatCell(pValue, { format: 'p-value' });
  return text.startsWith('<') ? `p ${text}` : `p = ${text}`;
}

function faultOf({ rejectedBy: [check], pValues, coverage }: Standing): string {
  const count = `it has too ${coverage.violations > coverage.expected ? 'many' : 'few'} violations`;
  return `${check.id === 'binomial' ? count : check.fault} (${check.label} test, ${describeP(pValues[check.id])})`;
}

function verdictOf(standing: Standing): string {
  if (standing.verdict === 'holds') return 'none of the tests of its VaR or ES rejects it';
  if (standing.verdict === 'fails') return faultOf(standing);
  return `there is a sign that ${faultOf(standing)}, but among so many tests that may be chance`;
}

function choiceAnswer({ league, power }: Study): Answer {
  const [leader] = league.standings;
  const { length } = league.standings;
  const isShort = power < ENOUGH_POWER;
  const answer = (label: string, text: string): Answer => ({ id: 'verdict', label, text });
  if (length === 1) {
    const outcome =
      leader.verdict === 'fails'
        ? 'fails'
        : isShort
          ? 'is not refuted, on too short a record to tell'
          : 'held';
    return answer('Did it hold?', `${leader.title} ${outcome}: ${verdictOf(leader)}.`);
  }
  const label = 'Which model to use';
  const score = SCORE_TITLES[league.score];
  if (leader.verdict === 'fails') {
    return answer(
      label,
      `No model can be recommended. ${leader.title} has the best ${score}, but ${verdictOf(leader)}.`,
    );
  }
  const passing = league.standings.filter(({ verdict }) => verdict !== 'fails').length;
  const field =
    passing === length
      ? `all ${length} models, none of which fails the tests`
      : `the ${passing} models, out of ${length}, that do not fail the tests`;
  const why =
    passing === 1
      ? `It alone of ${length} models does not fail the tests`
      : `It has the best ${score} of ${field}`;
  const advice = isShort
    ? `The record is too short to tell. So far the leader is ${leader.title}.`
    : `Use ${leader.title}.`;
  return answer(label, `${advice} ${why}: ${verdictOf(leader)}.`);
}

function coverageAnswers({ league, subject, options: { level, confidence } }: Study): Answer[] {
  const [{ title, coverage, light }] = league.standings;
  const { violations, expected, n, rate } = coverage;
  const percent = { estimate: 100 * rate.estimate, lower: 100 * rate.lower, upper: 100 * rate.upper };
  return [
    {
      id: 'violations',
      label: `Violations of ${formatPercent(level)} VaR`,
      text: `${title} was violated in ${formatInteger(violations)} of ${formatInteger(n)} ${subject.period}s, where ${Number.isInteger(expected) ? formatInteger(expected) : formatNumber(expected)} are expected. That is the ${light.zone} zone of the traffic light.`,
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

function leadAnswers({ league }: Study): Answer[] {
  const [leader, ...others] = league.standings;
  const [second] = others;
  if (!second?.comparison) return [];
  const { adjustedPValue, statistic } = second.comparison;
  const beaten = others.filter((standing) => isBeaten(standing, league)).length;
  const outcome = isBeaten(second, league)
    ? 'scores significantly better than'
    : statistic > 0 && adjustedPValue < league.significance
      ? 'scores significantly worse than'
      : 'cannot be told apart by score from';
  const rest =
    others.length > 1
      ? ` It is significantly better than ${beaten || 'none'} of the ${others.length} others.`
      : '';
  const text = `${leader.title} ${outcome} the runner-up, ${second.title} (Diebold-Mariano test, adjusted ${describeP(adjustedPValue)}).${rest}`;
  return [{ id: 'lead', label: 'Is the lead real?', text }];
}

function powerAnswer({ league, power }: Study): Answer {
  const { n } = league.standings[0].coverage;
  const chance = power > 0.99 ? 'over 99%' : formatPercent(Math.floor(100 * power) / 100);
  const opening = power < ENOUGH_POWER ? 'No' : 'Yes, for gross errors';
  return {
    id: 'record-length',
    label: 'Is the record long enough?',
    text: `${opening}: in ${formatInteger(n)} forecasts, the count exposes a model with twice the stated rate of violations ${chance} of the time.`,
  };
}

export function answersOf(study: Study): Answer[] {
  const [violations, rate] = coverageAnswers(study);
  return [choiceAnswer(study), violations, ...leadAnswers(study), rate, powerAnswer(study)];
}
