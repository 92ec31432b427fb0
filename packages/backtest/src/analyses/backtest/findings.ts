import type { Finding } from '@ra/core';
import { formatInteger, formatNumber, formatPercent } from '@ra/core/plugin';
import { infiniteShortfalls } from './checks.ts';
import { ENOUGH_POWER } from './power.ts';
import type { Study } from './study.ts';
import { subjectFindings } from './subject-findings.ts';

/** About how many expected violations give enough power. */
const ENOUGH_VIOLATIONS = 13;

function lengthFindings({ league, options }: Study): Finding[] {
  if (league.power >= ENOUGH_POWER) return [];
  const { n, expected } = league.standings[0].coverage;
  const level = [0.975, 0.95, 0.9].find(
    (lower) => lower < options.level && n * (1 - lower) >= ENOUGH_VIOLATIONS,
  );
  const canLower = level !== undefined && !options.varColumn;
  return [
    {
      code: 'short-record',
      severity: 'warning',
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
  if (standings[0].verdict === 'fails') {
    findings.push({
      code: 'no-model-holds',
      severity: 'warning',
      message: `${standings.length === 1 ? 'The forecasts fail' : 'Every ranked model fails'} the tests.`,
      hint: 'Look at the cumulative violations for a break, a trend or a season that the forecasts miss.',
    });
  }
  const [{ title, verdict, rejectedBy }] = standings;
  if (verdict === 'doubtful') {
    const tests = rejectedBy.map(({ label }) => label).join(', ');
    findings.push({
      code: 'doubtful-leader',
      severity: 'warning',
      message: `${title} is doubtful: ${rejectedBy.length === 1 ? 'one test rejects' : `${rejectedBy.length} tests reject`} it (${tests}).`,
      hint: 'Among so many tests that may be chance. Look at the cumulative violations before you rely on it.',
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
