import { numberCell } from '@ra/core/internal';
import { formatNumber, type ReportTable, type TableColumn } from '@ra/core/plugin';
import { CHECKS } from './examine.ts';
import {
  BASEL_DAYS,
  isAhead,
  isBeaten,
  objectorsTo,
  SCORE_TITLES,
  type League,
  type Standing,
} from './league.ts';

function againstLeader(standing: Standing, league: League): string | null {
  if (standing === league.standings[0]) return 'leader';
  if (!standing.comparison) return null;
  if (isBeaten(standing, league)) return 'worse';
  return isAhead(standing, league) ? 'better' : 'no clear gap';
}

function leagueTable(league: League, isLeague: boolean): ReportTable {
  const { standings, score } = league;
  const comparison: TableColumn[] = [
    { id: 'againstLeader', label: 'Against the leader' },
    { id: 'comparisonPValue', label: 'p', format: 'p-value' },
  ];
  const [{ latest }] = standings;
  const scoring = isLeague
    ? `Ranked by the ${SCORE_TITLES[score]}, with failing models last. Lower scores are better. p is from the Diebold-Mariano test, with Holm's allowance for the number of comparisons.`
    : 'Lower scores are better. They mean something only beside those of other forecasts of the same losses.';
  return {
    id: 'league',
    title: isLeague ? 'League table' : 'Track record',
    columns: [
      { id: 'model', label: 'Model' },
      { id: 'verdict', label: 'Verdict' },
      { id: 'violations', label: 'Violations', format: 'integer' },
      { id: 'expected', label: 'Expected', digits: 3 },
      { id: 'zone', label: 'Zone' },
      ...(latest ? [{ id: 'latestZone', label: `Latest ${BASEL_DAYS}` }] : []),
      ...(latest?.multiplier ? [{ id: 'multiplier', label: 'Multiplier', digits: 3 }] : []),
      { id: 'quantileScore', label: 'Quantile score' },
      { id: 'fisslerZiegelScore', label: 'Fissler-Ziegel score' },
      ...(isLeague ? comparison : []),
    ],
    rows: standings.map((standing) => ({
      id: standing.id,
      model: standing.title,
      verdict: standing.verdict,
      violations: standing.coverage.violations,
      expected: standing.coverage.expected,
      zone: standing.light.zone,
      latestZone: standing.latest?.zone ?? null,
      multiplier: standing.latest?.multiplier ?? null,
      quantileScore: standing.scores.quantile,
      fisslerZiegelScore: numberCell(standing.scores['fissler-ziegel']),
      againstLeader: againstLeader(standing, league),
      comparisonPValue: standing.comparison?.adjustedPValue ?? null,
    })),
    note: `${scoring} Zone is the traffic light of the whole record.`,
  };
}

function rejectionsOf(standing: Standing, league: League): string {
  const deciding = CHECKS.filter((check) => standing.rejectedBy.includes(check)).map(({ label }) => label);
  const others = objectorsTo(standing, league).map(({ label }) => label);
  return `${deciding.join(', ') || 'none'}${others.length > 0 ? ` (${others.join(', ')})` : ''}`;
}

function testTable(league: League): ReportTable {
  const { standings, significance } = league;
  const deciding = CHECKS.filter(({ fault }) => fault).length;
  return {
    id: 'tests',
    title: 'Tests',
    columns: [
      { id: 'model', label: 'Model' },
      ...CHECKS.map(({ id, label }): TableColumn => ({ id, label, format: 'p-value' })),
      { id: 'rejectedBy', label: 'Rejected by' },
    ],
    rows: standings.map((standing) => ({
      id: standing.id,
      model: standing.title,
      ...standing.pValues,
      rejectedBy: rejectionsOf(standing, league),
    })),
    note:
      `A p-value below ${formatNumber(significance, 2)} makes a model doubtful. Among so many tests that may be chance, so it fails only below ${formatNumber(significance, 2)} divided by their number: ${formatNumber(significance / deciding, 2)} for all ${deciding}. ` +
      "Independence and conditional coverage are Christoffersen's tests. " +
      'Those in brackets do not decide: Kupiec repeats the binomial test, and Berkowitz and the histogram judge more than VaR and ES. An empty cell is a test that could not be made.',
  };
}

/** `models` is how many the league will have, so that its table keeps one form while it fills. */
export function tablesOf(league: League, models: number = league.standings.length): ReportTable[] {
  return [leagueTable(league, models > 1), testTable(league)];
}
