import type { Estimate } from '@ra/core';
import { numberCell, optional } from '@ra/core/internal/kit';
import { formatPercent, type Cell, type Dataset, type ReportTable, type TableColumn } from '@ra/core/plugin';
import type { Voice } from './answers.ts';
import { staysAboveZero, type FitCheck } from './checks.ts';
import { NO_LIMIT } from './findings.ts';

export function estimateCells({ estimate, lower, upper }: Estimate): Record<keyof Estimate, Cell> {
  return { estimate: numberCell(estimate), lower: numberCell(lower), upper: numberCell(upper) };
}

export function estimateColumns(label: string, { unit, confidence }: Voice): TableColumn[] {
  return [
    { id: 'estimate', label: unit ? `${label} (${unit})` : label },
    { id: 'lower', label: `Lower ${formatPercent(confidence)}` },
    { id: 'upper', label: `Upper ${formatPercent(confidence)}` },
  ];
}

/** The levels of those `periods` that have one. It goes further out than the answers, so it has its own note on 0. */
export function returnLevelTable(
  dataset: Dataset,
  periods: readonly number[],
  levelAt: (period: number) => Estimate,
  block: string,
  voice: Voice,
): ReportTable {
  const rows = periods.flatMap(
    (period) => optional(() => ({ period, ...estimateCells(levelAt(period)) })) ?? [],
  );
  const negative = rows.some(({ estimate, lower }) => Number(estimate) < 0 || Number(lower) < 0);
  return {
    id: 'return-levels',
    title: 'Return levels',
    columns: [
      { id: 'period', label: `Return period (${block}s)`, format: 'integer' },
      ...estimateColumns('Level', voice),
    ],
    rows,
    ...(negative && staysAboveZero(dataset) && { note: `No value in the record is below 0. ${NO_LIMIT}` }),
  };
}

export function testTables(check: FitCheck): ReportTable[] {
  const tests = check.tests();
  if (!tests) return [];
  const named = {
    'Anderson-Darling': tests.andersonDarling,
    'Cramér-von Mises': tests.cramerVonMises,
    'Kolmogorov-Smirnov': tests.kolmogorovSmirnov,
  };
  const table: ReportTable = {
    id: 'tests',
    title: 'Goodness of fit',
    columns: [
      { id: 'test', label: 'Test' },
      { id: 'statistic', label: 'Statistic', digits: 3 },
      { id: 'pValue', label: 'p-value', format: 'p-value' },
    ],
    rows: Object.entries(named).map(([test, { statistic, pValue }]) => ({ test, statistic, pValue })),
    note: `From ${tests.resamples} refits to data simulated from the fit. A small p-value speaks against the model.`,
  };
  return [table];
}
