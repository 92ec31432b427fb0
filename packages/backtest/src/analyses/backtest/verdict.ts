import { formatInteger, formatPValue, type Answer } from '@ra/core/plugin';
import { infiniteShortfalls } from './checks.ts';
import { BASEL_DAYS, objectorsTo, SCORE_TITLES, type League, type Standing } from './league.ts';
import { ENOUGH_POWER } from './power.ts';
import type { Study } from './study.ts';

/** The count is the plainest fault, and makes most other tests reject too, so it is named before a stronger one. */
export function faultOf({ rejectedBy, pValues, coverage }: Standing): string {
  const check = rejectedBy.find(({ id }) => id === 'binomial') ?? rejectedBy[0];
  const count = `it has too ${coverage.violations > coverage.expected ? 'many' : 'few'} violations`;
  const others = rejectedBy.length - 1;
  const more =
    others > 0 ? `; ${others === 1 ? 'one more test rejects' : `${others} more tests reject`} it` : '';
  return `${check.id === 'binomial' ? count : check.fault} (${check.label} test, ${formatPValue(pValues[check.id] ?? NaN)}${more})`;
}

function evidenceOf(standing: Standing): string {
  const { verdict, pValues } = standing;
  if (verdict === 'fails') return faultOf(standing);
  if (verdict === 'doubtful')
    return `there is a sign that ${faultOf(standing)}, but among so many tests that may be chance`;
  const hasShortfall = (pValues.mcNeilFrey ?? pValues.acerbiSzekely) !== null;
  return `no deciding test of its ${hasShortfall ? 'VaR or ES' : 'VaR'} rejects it`;
}

/** What the tables hold against a model that does not fail. */
function reservationsOf(standing: Standing, { league, subject }: Study): string[] {
  const { record, latest, rejectedBy, verdict } = standing;
  if (verdict === 'fails') return [];
  const objectors = objectorsTo(standing, league).map(({ id }) => id);
  const infinite = infiniteShortfalls(record);
  return [
    objectors.includes('kupiec') &&
      !rejectedBy.some(({ id }) => id === 'binomial') &&
      "Kupiec's approximate test rejects its count, but the exact one does not.",
    objectors.includes('berkowitz') &&
      "Berkowitz's test rejects the shape of its tail, so trust it at this level only.",
    objectors.includes('histogram') && 'The histogram test rejects it as a forecast of ordinary values.',
    infinite > 0 && `Its ES is infinite, and so of no use, in ${formatInteger(infinite)} of the forecasts.`,
    latest !== undefined &&
      latest.zone !== 'green' &&
      `Its latest ${BASEL_DAYS} ${subject.period}s are in the ${latest.zone} zone.`,
  ].filter((sentence) => sentence !== false);
}

function judgeOne({ standings: [only], power }: League): string[] {
  const outcome = {
    holds: 'holds, as far as these tests can tell',
    unproven: 'is unproven',
    doubtful: 'is doubtful',
    fails: 'fails',
  }[only.verdict];
  const isShort = power < ENOUGH_POWER && only.verdict !== 'fails';
  return [
    `${only.title} ${outcome}: ${evidenceOf(only)}.`,
    ...(isShort ? ['The record is too short to tell.'] : []),
  ];
}

function chooseOne({ standings, score, power }: League): string[] {
  const [leader] = standings;
  const { length } = standings;
  const best = `the best ${SCORE_TITLES[score]}`;
  if (leader.verdict === 'fails') {
    return ['No model can be recommended.', `${leader.title} has ${best}, but ${evidenceOf(leader)}.`];
  }
  const passing = standings.filter(({ verdict }) => verdict !== 'fails').length;
  const field =
    passing === length
      ? `all ${length} models, none of which fails the tests`
      : `the ${passing} models, out of ${length}, that do not fail the tests`;
  const why =
    passing === 1 ? `It alone of ${length} models does not fail the tests` : `It has ${best} of ${field}`;
  const reasons = `${why}: ${evidenceOf(leader)}.`;
  if (power < ENOUGH_POWER)
    return [`The record is too short to tell. So far the leader is ${leader.title}.`, reasons];
  if (leader.verdict === 'holds') return [`Use ${leader.title}.`, reasons];
  const safe = standings.find(({ verdict }) => verdict === 'holds');
  const instead = safe ? [`Use ${safe.title} if you want the best model that holds.`] : [];
  return [...instead, `${leader.title} leads, but is doubtful.`, reasons];
}

/** Which model to use, or whether the only one held, in words that claim no more than the tables. */
export function verdictAnswer(study: Study): Answer {
  const { league, subject } = study;
  const isLeague = league.standings.length > 1;
  const sentences = [
    ...(isLeague ? chooseOne : judgeOne)(league),
    ...reservationsOf(league.standings[0], study),
    ...(subject.isTailOpen
      ? [`This takes ${subject.sign < 0 ? 'low' : 'high'} values of "${subject.name}" to be the bad ones.`]
      : []),
  ];
  return {
    id: 'verdict',
    label: isLeague ? 'Which model to use' : 'Did it hold?',
    text: sentences.join(' '),
  };
}
