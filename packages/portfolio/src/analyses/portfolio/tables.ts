import { numberCell } from '@ra/core/internal/kit';
import { formatPercent, type ReportTable, type TableColumn } from '@ra/core/plugin';
import { spanOf } from './answers.ts';
import type { Comparison } from './comparison.ts';
import type { Study } from './study.ts';

/** The tables of a study. */
export function tablesOf(study: Study, { compared }: Comparison): ReportTable[] {
  const { options, portfolio, contributions, diversification, days, stress, unit } = study;
  const money = (id: string, label: string): TableColumn => ({
    id,
    label: unit ? `${label} (${unit})` : label,
  });
  function hardestHit(losses: readonly number[]): string | null {
    const worst = losses.reduce((most, loss, i) => (loss > losses[most] ? i : most), 0);
    return losses[worst] > 0 ? portfolio.positions[worst].name : null;
  }
  const culprit = portfolio.positions.length > 1 ? [{ id: 'position', label: 'Largest loser' }] : [];
  const tables: ReportTable[] = [
    {
      id: 'methods',
      title: `${formatPercent(options.level)} VaR and expected shortfall by method`,
      columns: [
        { id: 'title', label: 'Method' },
        money('valueAtRisk', 'VaR'),
        { id: 'valueAtRiskError', label: 'Standard error', digits: 2 },
        money('expectedShortfall', 'ES'),
        { id: 'expectedShortfallError', label: 'Standard error', digits: 2 },
      ],
      rows: compared.map(({ id, title, valueAtRisk, expectedShortfall, errors }) => ({
        method: id,
        title,
        valueAtRisk,
        valueAtRiskError: numberCell(errors?.valueAtRisk ?? NaN),
        expectedShortfall,
        expectedShortfallError: numberCell(errors?.expectedShortfall ?? NaN),
      })),
      note: 'Standard errors come from the number of past or simulated outcomes, and leave out the error of a fitted model.',
    },
    {
      id: 'contributions',
      title: 'Contributions',
      columns: [
        { id: 'position', label: 'Position' },
        money('value', 'Value'),
        money('valueAtRisk', 'To VaR'),
        money('expectedShortfall', 'To ES'),
        { id: 'share', label: 'Share of ES', format: 'percent', digits: 3 },
        money('standaloneValueAtRisk', 'VaR alone'),
        money('standaloneExpectedShortfall', 'ES alone'),
      ],
      rows: [...contributions.positions, { ...contributions, name: 'Total' }].map(
        ({ name, valueAtRisk, expectedShortfall }, i) => {
          const alone = diversification.standalone[i] ?? diversification.comonotone;
          return {
            position: name,
            value: portfolio.values[i] ?? portfolio.value,
            valueAtRisk,
            expectedShortfall,
            share:
              contributions.expectedShortfall > 0
                ? expectedShortfall / contributions.expectedShortfall
                : null,
            standaloneValueAtRisk: alone.valueAtRisk,
            standaloneExpectedShortfall: alone.expectedShortfall,
          };
        },
      ),
      note: `Euler contributions, by ${study.method.phrase}. A negative one is a hedge.`,
    },
    {
      id: 'worst-days',
      title: options.horizon === 1 ? `The worst ${study.step}s` : `The worst runs of ${spanOf(study)}`,
      columns: [
        ...(days[0].time === undefined
          ? []
          : [{ id: 'date', label: options.horizon === 1 ? 'Date' : 'Last date', format: 'date' } as const]),
        { id: 'line', label: 'Line', format: 'integer' },
        money('loss', 'Loss'),
        ...culprit,
      ],
      rows: days.map(({ time = null, line = null, loss, positionLosses }) => ({
        date: time,
        line,
        loss,
        position: hardestHit(positionLosses),
      })),
    },
  ];
  if (!stress) return tables;
  const weighted = stress.scenarios.some(({ weight }) => weight !== 1);
  return tables.concat({
    id: 'scenarios',
    title: 'Scenarios',
    columns: [
      { id: 'scenario', label: 'Scenario' },
      money('loss', 'Loss'),
      ...(weighted
        ? [{ id: 'weight', label: 'Weight', digits: 2 }, money('weightedLoss', 'Weighted loss')]
        : []),
      ...culprit,
    ],
    rows: stress.scenarios
      .toSorted((a, b) => b.weightedLoss - a.weightedLoss)
      .map(({ name, loss, weight, weightedLoss, positionLosses }) => ({
        scenario: name,
        loss,
        weight,
        weightedLoss,
        position: hardestHit(positionLosses),
      })),
    note: 'A negative loss is a gain.',
  });
}
