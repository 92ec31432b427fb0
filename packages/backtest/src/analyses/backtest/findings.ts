import type { Finding } from '@ra/core';
import { formatInteger, formatNumber, formatPercent } from '@ra/core/plugin';
import { infiniteShortfalls } from './checks.ts';
import { BASEL_DAYS } from './league.ts';
import { ENOUGH_POWER } from './power.ts';
import type { Study } from './study.ts';
import { subjectFindings } from './subject-findings.ts';
import { faultOf } from './verdict.ts';

/** About how many expected violations give enough power. */
const ENOUGH_VIOLATIONS = 13;

function lengthFindings({ league, options }: Study): Finding[] {
  if (league.power >= ENOUGH_POWER) return [];
  // A short record can let a wrong model pass, but is no excuse for one that fails.
  const severity = league.standings[0].verdict === 'fails' ? 'info' : 'warning';
  const { n, expected } = league.standings[0].coverage;
  const level = [0.975, 0.95, 0.9].find(
    (lower) => lower < options.level && n * (1 - lower) >= ENOUGH_VIOLATIONS,
  );
  const canLower = level !== undefined && !options.varColumn;
  return [
    {
      code: 'short-record',
      severity,
      message: `A right model has only ${formatNumber(expected, 2)} violations in these ${formatInteger(n)} forecasts, so a wrong one can easily pass.`,
      hint: 'Use more data, a shorter window or horizon, or a lower level.',
      ...(canLower && { actions: [{ label: `Test at ${formatPercent(level)}`, options: { level } }] }),
    },
  ];
}

function dropoutFindings({ dropouts }: Study): Finding[] {
  return [...new Set(dropouts.map(({ reason }) => reason))].map((reason) => {
    const titles = dropouts.filter((dropout) => dropout.reason === reason).map(({ title }) => title);
    return {
      code: 'model-left-out',
      severity: 'warning',
      message: `Left out: ${titles.join('; ')}. ${reason}`,
    };
  });
}

/** Trouble in the leader's own record casts doubt on the advice. In the others' it is only worth knowing. */
function recordFindings({ league: { standings } }: Study): Finding[] {
  return standings.flatMap(({ title, record, coverage }, rank) => {
    const infinite = infiniteShortfalls(record);
    const unbounded: Finding = {
      code: 'infinite-shortfall',
      severity: 'warning',
      message: `Expected shortfall is infinite in ${formatInteger(infinite)} of the forecasts, and so is the Fissler-Ziegel score.`,
    };
    const signs = coverage.findings.filter(({ code }) => code === 'suspect-sign');
    return [...record.findings, ...signs, ...(infinite > 0 ? [unbounded] : [])].map((finding): Finding => ({
      ...finding,
      severity: rank === 0 ? finding.severity : 'info',
      message: `${title}: ${finding.message}`,
    }));
  });
}

function leagueFindings({ league: { standings, score }, options }: Study): Finding[] {
  const findings: Finding[] = [];
  const [leader] = standings;
  const { title, verdict, rejectedBy } = leader;
  if (verdict === 'fails') {
    findings.push({
      code: 'no-model-holds',
      severity: 'warning',
      message:
        standings.length === 1
          ? `${title} did not hold: ${faultOf(leader)}.`
          : `Every ranked model fails the tests. Even for the best, ${title}, ${faultOf(leader)}.`,
      hint: 'Look at the cumulative violations for a break, a trend or a season that the forecasts miss.',
      // The grade is read as that of the forecasts, so those that fail get the lowest.
      impact: 10,
    });
  }
  if (verdict === 'doubtful') {
    const tests = rejectedBy.map(({ label }) => label).join(', ');
    findings.push({
      code: 'doubtful-leader',
      severity: 'warning',
      message: `${title} is doubtful: ${rejectedBy.length === 1 ? 'one test rejects' : `${rejectedBy.length} tests reject`} it (${tests}).`,
      hint: 'Among so many tests that may be chance. Look at the cumulative violations before you rely on it.',
    });
  }
  const zone = leader.latest?.zone ?? 'green';
  if (verdict !== 'fails' && zone !== 'green') {
    findings.push({
      code: 'recent-violations',
      severity: 'warning',
      message: `${title} does not fail over the whole record, but its latest ${BASEL_DAYS} forecasts are in the ${zone} zone.`,
      hint: 'A right model is outside the green zone in about one year of ten, and almost never in the red.',
    });
  }
  const wanted = options.score ?? (standings.length > 1 ? 'fissler-ziegel' : score);
  if (wanted !== score) {
    findings.push({
      code: 'score-unavailable',
      severity: options.score ? 'warning' : 'info',
      message:
        'The Fissler-Ziegel score needs a finite expected shortfall above 0 in every forecast, so the quantile score was used. It judges VaR alone.',
    });
  }
  return findings;
}

export function findingsOf(study: Study): Finding[] {
  return [lengthFindings, leagueFindings, dropoutFindings, recordFindings, subjectFindings].flatMap((find) =>
    find(study),
  );
}
