import { numberCell } from '@ra/core/internal/kit';
import { formatNumber, type ReportTable, type TableColumn } from '@ra/core/plugin';
import { CHECKS, type Check } from './checks.ts';
import { BASEL_DAYS, isAhead, isBeaten, SCORE_TITLES, type League, type Standing } from './league.ts';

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

/** The p-values of those `checks` that could be made for some model. */
function pValuesOf(
  { standings, significance }: League,
  checks: readonly Check[],
): Pick<ReportTable, 'columns' | 'rows'> {
  const made = checks.filter(({ id }) => standings.some(({ pValues }) => pValues[id] !== null));
  return {
    columns: [
      { id: 'model', label: 'Model' },
      ...made.map(({ id, label }): TableColumn => ({ id, label, format: 'p-value' })),
      { id: 'rejectedBy', label: 'Rejected by' },
    ],
    rows: standings.map(({ id, title, pValues }) => {
      const rejecting = made.filter((check) => (pValues[check.id] ?? 1) < significance);
      return {
        id,
        model: title,
        ...Object.fromEntries(checks.map((check) => [check.id, pValues[check.id]])),
        rejectedBy: rejecting.map(({ label }) => label).join(', ') || 'none',
      };
    }),
  };
}

function testTables(league: League): ReportTable[] {
  const deciding = CHECKS.filter(({ fault }) => fault);
  const others = CHECKS.filter(({ fault }) => !fault);
  const [bar, strict] = [1, deciding.length].map((count) => formatNumber(league.significance / count, 2));
  return [
    {
      id: 'tests',
      title: 'Deciding tests',
      ...pValuesOf(league, deciding),
      note:
        `A p-value below ${bar} makes a model doubtful. Among so many tests that may be chance, so it fails only below ${bar} divided by their number: ${strict} for all ${deciding.length}. ` +
        "Independence and conditional coverage are Christoffersen's. A test that could not be made is left out.",
    },
    {
      id: 'other-tests',
      title: 'Other tests',
      ...pValuesOf(league, others),
      note: 'These have no say in the verdict. Kupiec approximates the binomial test. Berkowitz judges the whole tail and the histogram the whole forecast, which is more than VaR and ES need.',
    },
  ];
}

/** `models` is how many the league will have, so that its table keeps one form while it fills. */
export function tablesOf(league: League, models: number = league.standings.length): ReportTable[] {
  return [leagueTable(league, models > 1), ...testTables(league)];
}
