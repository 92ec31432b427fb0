import { numberCell } from '@ra/core/internal';
import { formatNumber, type ReportTable, type TableColumn } from '@ra/core/plugin';
import { CHECKS } from './examine.ts';
import { isBeaten, SCORE_TITLES, type League, type Standing } from './league.ts';

function againstLeader(standing: Standing, league: League): string | null {
  if (standing === league.standings[0]) return 'leader';
  if (!standing.comparison) return null;
  if (isBeaten(standing, league)) return 'worse';
  return standing.comparison.adjustedPValue < league.significance ? 'better' : 'no clear gap';
}

function leagueTable(league: League): ReportTable {
  const { standings, score } = league;
  const comparison: TableColumn[] = [
    { id: 'againstLeader', label: 'Against the leader' },
    { id: 'comparisonPValue', label: 'p', format: 'p-value' },
  ];
  const isLeague = standings.length > 1;
  return {
    id: 'league',
    title: isLeague ? 'League table' : 'Track record',
    columns: [
      { id: 'model', label: 'Model' },
      { id: 'verdict', label: 'Verdict' },
      { id: 'violations', label: 'Violations', format: 'integer' },
      { id: 'expected', label: 'Expected', digits: 3 },
      { id: 'zone', label: 'Traffic light' },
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
      quantileScore: standing.scores.quantile,
      fisslerZiegelScore: numberCell(standing.scores['fissler-ziegel']),
      againstLeader: againstLeader(standing, league),
      comparisonPValue: standing.comparison?.adjustedPValue ?? null,
    })),
    note: isLeague
      ? `Ranked by the ${SCORE_TITLES[score]}, with failing models last. Lower scores are better. p is from the Diebold-Mariano test, with Holm's allowance for the number of comparisons.`
      : 'Lower scores are better. They mean something only beside those of other forecasts of the same losses.',
  };
}

function testTable({ standings, significance }: League): ReportTable {
  return {
    id: 'tests',
    title: 'Tests',
    columns: [
      { id: 'model', label: 'Model' },
      ...CHECKS.map(({ id, label }): TableColumn => ({ id, label, format: 'p-value' })),
      { id: 'rejectedBy', label: 'Rejected by' },
    ],
    rows: standings.map(({ id, title, pValues }) => {
      const rejecting = CHECKS.filter((check) => (pValues[check.id] ?? 1) < significance);
      return {
        id,
        model: title,
        ...pValues,
        rejectedBy: rejecting.map(({ label }) => label).join(', ') || 'none',
      };
    }),
    note:
      `A p-value below ${formatNumber(significance, 2)} rejects, which makes a model doubtful. It fails if one is below that over the number of deciding tests. ` +
      'Kupiec repeats the binomial test and Berkowitz judges the whole tail, so neither decides. An empty cell is a test that could not be made.',
  };
}

export function tablesOf(league: League): ReportTable[] {
  return [leagueTable(league), testTable(league)];
}
