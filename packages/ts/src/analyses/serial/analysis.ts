import { differences, type Finding } from '@ra/core';
import { checkInteger } from '@ra/core/internal/checks';
import { confidenceOption } from '@ra/core/internal/kit';
import { toGrid } from '@ra/core/internal/series';
import {
  defineAnalysis,
  formatInteger,
  literal,
  throwIfCancelled,
  type Analysis,
  type Dataset,
  type OptionSpecsFor,
  type Snippet,
} from '@ra/core/plugin';
import { seasonalityTest } from '../../stationarity/seasonality.ts';
import { stepFindings } from '../../steps/findings.ts';
import { standardize } from '../../steps/standardize.ts';
import {
  findSeasons,
  guessedSeasonFindings,
  ifPossible,
  periodOption,
  stepWord,
  subjectOf,
  sortedFindings,
  suitsWith,
  type Season,
  type Subject,
} from '../subject.ts';
import { testsTable } from '../tests-table.ts';
import { latestRows, latestRowsCode, windowFindings } from '../window.ts';
import { decompositionPart } from './decomposition.ts';
import { dependencePart } from './dependence.ts';
import type { Part, SerialOptions, Study } from './part.ts';
import { secondColumn, secondColumnPart } from './second-column.ts';
import { stationarityPart } from './stationarity.ts';
import { stylisedFactsPart } from './stylised-facts.ts';

const optionSpecs: OptionSpecsFor<SerialOptions> = {
  against: {
    type: 'column',
    label: 'Second column',
    help: 'The column for cross-correlation and Granger tests; by default the first other one.',
  },
  differences: {
    type: 'integer',
    label: 'Differences',
    help: 'How many times to take changes before anything else.',
    default: 0,
    min: 0,
    max: 2,
  },
  period: periodOption,
  maxLag: {
    type: 'integer',
    label: 'Longest lag',
    help: 'The last lag of the correlograms; by default it follows the length and the season.',
    min: 1,
    max: 2000,
    advanced: true,
  },
  lags: {
    type: 'integer',
    label: 'Lags tested',
    help: 'The lags in the Ljung-Box, ARCH-LM and Granger tests; by default up to 10, and 5 for Granger.',
    min: 1,
    max: 200,
    advanced: true,
  },
  latest: {
    type: 'integer',
    label: 'Latest rows',
    help: 'How many of the latest rows to study.',
    default: 100_000,
    min: 20,
    advanced: true,
  },
  confidence: confidenceOption,
};

function differenced(dataset: Dataset, order: number): Subject {
  const subject = subjectOf(dataset);
  if (order === 0) return subject;
  const options = { order, missing: 'drop' } as const;
  const name = `${order > 1 ? 'second difference of' : 'change in'} ${subject.series.name}`;
  return {
    ...subject,
    series: { ...subject.series, ...differences(subject.series, options), name },
    code: `differences(${subject.code}, ${literal(options)})`,
  };
}

function seasonOf(subject: Subject, period: number | undefined): Season | undefined {
  if (period === 1) return undefined;
  if (period) return { ...seasonalityTest(subject.series, { period, missing: 'drop' }), period };
  // A week of hours holds the daily season too, so it has to be clearly stronger to be preferred.
  return findSeasons(subject).reduce<Season | undefined>(
    (best, next) => (best && next.strength < best.strength + 0.05 ? best : next),
    undefined,
  );
}

function codeOf(
  { code, series }: Subject,
  { differences: order, latest }: SerialOptions,
  parts: readonly Part[],
): Snippet {
  const from = (module: string): string[] => parts.flatMap(({ imports }) => imports?.[module] ?? []);
  return {
    imports: {
      '@ra/core': [...from('@ra/core'), ...(order > 0 ? ['differences'] : [])],
      '@ra/ts': from('@ra/ts'),
    },
    lines: [
      ...latestRowsCode('data', code, series.values.length, latest),
      ...parts.flatMap((part) => part.code ?? []),
    ],
  };
}

function leftOut(code: string, message: string): Part {
  return { answers: [], findings: [{ code, severity: 'info', message }] };
}

function lengthFindings(n: number): Finding[] {
  if (n >= 50) return [];
  return [
    {
      code: 'few-observations',
      severity: 'warning',
      message: `With ${n} values the tests have little power, so "no evidence" says little.`,
    },
  ];
}

/** How each value depends on those before it. */
export const serialAnalysis: Analysis = defineAnalysis<SerialOptions>({
  id: 'serial',
  title: 'Serial dependence',
  description: 'Whether values depend on their past: correlograms, stationarity, seasons and leads.',
  options: optionSpecs,
  suits: (dataset) => suitsWith(dataset, 20, 'A correlogram'),
  run(dataset, options, context) {
    const whole = differenced(dataset, options.differences);
    const subject = { ...whole, series: latestRows(whole.series, options.latest) };
    const { series, isFinancial } = subject;
    const grid = toGrid(series, { missing: 'drop' });
    const { values } = grid.series;
    const { n } = standardize(values, 10, 'A correlogram');
    const season = seasonOf(subject, options.period);
    const usual = Math.max(
      Math.min(40, Math.floor(10 * Math.log10(n))),
      season && season.period <= 52 ? 3 * season.period : 0,
    );
    const maxLag = checkInteger(
      'maxLag',
      options.maxLag ?? Math.min(usual, Math.floor(n / 3)),
      1,
      values.length - 1,
    );
    const lags = options.lags ?? Math.min(10, Math.floor(n / 5));
    const study: Study = {
      series,
      values,
      isFinancial,
      step: stepWord(grid.sampling),
      maxLag,
      lags,
      options,
      context,
    };
    const column = secondColumn(dataset, options.against);

    const stages: (() => Part)[] = [
      () => dependencePart(study),
      () => stationarityPart(study, season),
      () =>
        ifPossible(() => decompositionPart(study, season)) ?? {
          ...decompositionPart(study, undefined),
          ...leftOut(
            'no-decomposition',
            'Some step of the season is never observed, so there is no decomposition.',
          ),
        },
      ...(isFinancial ? [() => stylisedFactsPart(study)] : []),
      ...(column
        ? [
            () =>
              ifPossible(() => secondColumnPart(study, dataset, column)) ??
              leftOut(
                'no-cross-correlation',
                `${column.name} has too few values that vary for a cross-correlation.`,
              ),
          ]
        : []),
    ];
    const parts = stages.map((stage, i) => {
      throwIfCancelled(context.signal);
      context.progress(i / stages.length);
      return stage();
    });
    const figures = parts.flatMap((part) => part.figures ?? []);
    return {
      summary: `How ${formatInteger(n)} values of ${series.name} depend on their own past${column ? `, and on ${column.name}` : ''}. A lag is one ${study.step}.`,
      answers: parts.flatMap((part) => part.answers),
      findings: [
        ...sortedFindings(dataset),
        ...lengthFindings(n),
        ...parts.flatMap((part) => part.findings ?? []),
        ...guessedSeasonFindings(series, season?.period ?? 1, options.period),
        ...stepFindings(grid),
        ...windowFindings(options.latest, whole.series.values.length, !!whole.series.time),
      ],
      tables: [
        ...parts.flatMap((part) => part.tables ?? []),
        testsTable(
          'tests',
          'Tests',
          parts.flatMap((part) => part.tests ?? []),
        ),
      ],
      figures: figures.toSorted((a, b) => Number(b.id === 'series') - Number(a.id === 'series')),
      chosen: {
        ...(column && !options.against && { against: column.name }),
        ...(!options.period && { period: season?.period ?? 1 }),
        ...(!options.maxLag && { maxLag }),
      },
      code: codeOf(whole, options, parts),
    };
  },
});
