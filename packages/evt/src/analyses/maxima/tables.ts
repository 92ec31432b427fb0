import { numberCell } from '@ra/core/internal/kit';
import { formatPercent, parameterTable, type ReportTable, type TableColumn } from '@ra/core/plugin';
import { designLifeRisk } from '../../risk/design-life.ts';
import { exact, type Voice } from '../shared/answers.ts';
import { periodInBlocks } from '../shared/extremes.ts';
import { estimateCells, estimateColumns, returnLevelTable, testTables } from '../shared/tables.ts';
import { spanOf, times } from './answers.ts';
import type { Candidate } from './comparison.ts';
import type { SharedShape } from './shared-shape.ts';
import type { MaximaStudy } from './study.ts';

function designLifeTables(study: MaximaStudy, life: number, voice: Voice): ReportTable[] {
  const { extremes, options } = study;
  const { unit } = extremes;
  const span = spanOf(extremes, life);
  const counts = [...new Set([1, 2, 3, options.atLeast ?? 1])].filter((count) => count <= life);
  const periods = [...new Set([10, 50, 100, 200, 1000, ...options.returnPeriod])].sort((a, b) => a - b);
  return [
    {
      id: 'worst-in-life',
      title: `The worst value in ${span}`,
      columns: [
        { id: 'chance', label: 'Chance of being passed', format: 'percent' },
        ...estimateColumns('Level', voice),
      ],
      rows: [0.9, 0.5, 0.1, 0.05, 0.01].map((chance) => ({
        chance,
        ...estimateCells(study.worstIn(life, chance)),
      })),
    },
    {
      id: 'design-life',
      title: `The chance of passing a return level in ${span}`,
      columns: [
        {
          id: 'period',
          label: `Return period (${unit}s)`,
          format: periods.every(Number.isInteger) ? 'integer' : 'number',
        },
        ...counts.map((count): TableColumn => ({
          id: `atLeast${count}`,
          label: `At least ${times(count)}`,
          format: 'percent',
          digits: 3,
        })),
      ],
      rows: periods.map((period) => ({
        period,
        ...Object.fromEntries(
          counts.map((atLeast) => [
            `atLeast${atLeast}`,
            numberCell(designLifeRisk({ period, life, atLeast })),
          ]),
        ),
      })),
      note: `A ${unit} in which the level is passed counts once.`,
    },
  ];
}

function shapeTable({ dataset, fit }: MaximaStudy, shared: SharedShape, voice: Voice): ReportTable {
  const [own, other] = shared.shapes().map(estimateCells);
  return {
    id: 'shapes',
    title: 'Shapes',
    columns: [
      { id: 'column', label: 'Column' },
      { id: 'blocks', label: 'Blocks', format: 'integer' },
      { id: 'estimate', label: 'Shape', digits: 3 },
      { id: 'lower', label: `Lower ${formatPercent(voice.confidence)}`, digits: 3 },
      { id: 'upper', label: `Upper ${formatPercent(voice.confidence)}`, digits: 3 },
      { id: 'pValue', label: 'p-value of a shared shape', format: 'p-value' },
    ],
    rows: [
      { column: dataset.summary.column, blocks: fit.n, ...own, pValue: null },
      { column: shared.name, blocks: shared.second.n, ...other, pValue: shared.pValue },
    ],
  };
}

function modelTable(
  { fit: used, extremes, options }: MaximaStudy,
  candidates: readonly Candidate[],
  { unit }: Voice,
): ReportTable {
  const periods = options.returnPeriod;
  const byLikelihood = options.method !== 'l-moments';
  const rows = candidates.flatMap((candidate) => {
    if (!candidate.fit) return [];
    const { family, fit, distance, levelAt } = candidate;
    const levels = periods.map(
      (period) => [`level${period}`, numberCell(levelAt(periodInBlocks(period, extremes.perYear)))] as const,
    );
    return {
      model: fit.method === 'penalized' ? `${family.title}, penalized` : family.title,
      freeParameters: fit.freeParameters,
      ...(byLikelihood && { logLik: fit.logLik, aic: fit.aic }),
      // An L-moment fit can end short of the data, which is an infinite distance.
      distance: fit.logLik > -Infinity ? numberCell(distance) : Infinity,
      ...Object.fromEntries(levels),
      used: fit === used,
    };
  });
  const likelihood: TableColumn[] = [
    { id: 'logLik', label: 'Log-likelihood', digits: 5 },
    { id: 'aic', label: 'AIC', digits: 5 },
  ];
  const notes = [
    byLikelihood
      ? 'A lower AIC is better, and a difference under 2 is no evidence.'
      : 'A lower Anderson-Darling distance is a closer fit.',
    'Families that fit about as well can differ at rare levels, and no interval includes that.',
    ...candidates.flatMap((candidate) => (candidate.fit ? [] : candidate.reason)),
  ];
  return {
    id: 'models',
    title: 'Models',
    columns: [
      { id: 'model', label: 'Model' },
      { id: 'freeParameters', label: 'Parameters', format: 'integer' },
      ...(byLikelihood ? likelihood : []),
      { id: 'distance', label: 'Anderson-Darling', digits: 3 },
      ...periods.map((period) => ({
        id: `level${period}`,
        label: `${exact(period)}-${extremes.unit} level${unit ? ` (${unit})` : ''}`,
      })),
      { id: 'used', label: 'Used' },
    ],
    rows,
    note: notes.join(' '),
  };
}

export function maximaTables(study: MaximaStudy, voice: Voice): ReportTable[] {
  const { dataset, extremes, options } = study;
  const periods = [2, 5, 10, 20, 50, 100, 200, 500, 1000];
  const shared = study.sharedShape();
  const candidates = study.comparison();
  return [
    returnLevelTable(dataset, periods, (period) => study.level(period), extremes.unit, voice),
    ...(candidates ? [modelTable(study, candidates, voice)] : []),
    ...(options.designLife ? designLifeTables(study, options.designLife, voice) : []),
    ...(shared ? [shapeTable(study, shared, voice)] : []),
    parameterTable(study.fit, { confidence: options.confidence, intervals: study.parameters() }),
    ...testTables(study.fitCheck),
  ];
}
