import { normal } from '../../distributions/normal.ts';
import {
  densityFigure,
  highlightLayer,
  numberCell,
  qqFigure,
  rankSample,
  seriesFigure,
} from '../../figures/index.ts';
import { complement, estimateAnswer, steadyOutlook } from '../../kit/answers.ts';
import { switchTo } from '../../kit/findings.ts';
import type { SampleMoments } from '../../numerics/moments.ts';
import { quantileIndex } from '../../numerics/order.ts';
import type { RunContext } from '../../plugin/contract.ts';
import type { Dataset } from '../../plugin/dataset.ts';
import type { Finding } from '../../problems/finding.ts';
import type { Figure } from '../../report/figure.ts';
import { formatInteger, formatNumber, formatPercent } from '../../report/format.ts';
import type { AnalysisResult, Answer, ReportTable, TableColumn } from '../../report/report.ts';
import type { NamedSeries } from '../../series/series.ts';
import { nounsOf } from '../nouns.ts';
import { serialFindings } from '../serial-dependence.ts';
import { isYearly, worstAnswer, yearOf } from '../worst.ts';
import type { Study } from './study.ts';

/** With fewer values, even the median's interval is about as wide as the data. */
const FEW = 10;

function summaryTable({ values }: NamedSeries, sorted: Float64Array, moments: SampleMoments): ReportTable {
  const { n, mean, sd, skewness, excessKurtosis, min, max } = moments;
  const [lowerQuartile, median, upperQuartile] = [0.25, 0.5, 0.75].map((p) => sorted[quantileIndex(n, p)]);
  const entries: [string, number][] = [
    ['Minimum', min],
    ['Lower quartile', lowerQuartile],
    ['Median', median],
    ['Upper quartile', upperQuartile],
    ['Maximum', max],
    ['Mean', mean],
    ['Standard deviation', sd],
    ['Skewness', skewness],
    ['Excess kurtosis', excessKurtosis],
  ];
  const missing = values.length > n ? `, with ${formatInteger(values.length - n)} missing` : '';
  return {
    id: 'summary',
    title: 'Summary',
    columns: [
      { id: 'statistic', label: 'Statistic' },
      { id: 'value', label: 'Value', digits: 5 },
    ],
    rows: entries.map(([statistic, value]) => ({ statistic, value: numberCell(value) })),
    note: `Of ${formatInteger(n)} ${n === 1 ? 'value' : 'values'}${missing}. Skewness and excess kurtosis are 0 for a normal distribution.`,
  };
}

function extremesTable({ series, tail }: Dataset, worst: readonly number[]): ReportTable {
  const { values, time, lines, name, unit } = series;
  const yearly = isYearly(series);
  const when: TableColumn = !time
    ? { id: 'observation', label: 'Observation', format: 'integer' }
    : yearly
      ? { id: 'year', label: 'Year' }
      : { id: 'date', label: 'Date', format: 'date' };
  return {
    id: 'extremes',
    title: `The ${tail === 'upper' ? 'highest' : 'lowest'} values`,
    columns: [
      { id: 'rank', label: 'Rank', format: 'integer' },
      when,
      {
        id: 'value',
        label: unit ? `${name} (${unit})` : name,
        ...(worst.every((i) => Number.isInteger(values[i])) ? { format: 'integer' } : { digits: 5 }),
      },
      ...(lines ? [{ id: 'line', label: 'Line', format: 'integer' } as const] : []),
    ],
    rows: worst.map((i, rank) => ({
      rank: rank + 1,
      [when.id]: !time ? i + 1 : yearly ? yearOf(time[i]) : time[i],
      value: values[i],
      ...(lines && { line: lines[i] }),
    })),
  };
}

function findingsOf(
  { tail }: Dataset,
  { n, mean, sd, min, max }: SampleMoments,
  context: RunContext,
): Finding[] {
  if (!(sd > 0)) {
    const message = n > 1 ? 'All the values are the same.' : 'There is only one value.';
    return [
      { code: 'constant-data', severity: 'warning', message, hint: 'Check that this is the right column.' },
    ];
  }
  if (n < FEW) {
    const message = `There are only ${n} values, which say little about how bad it can get.`;
    const hint = 'Check that this is the right file and column.';
    return [{ code: 'few-observations', severity: 'warning', message, hint }];
  }
  const distance = (tail === 'upper' ? max - mean : mean - min) / sd;
  if (n * normal().survival(distance) > 0.001) return [];
  return [
    {
      code: 'heavy-tail',
      severity: 'info',
      message: `The worst value is ${formatNumber(distance, 2)} standard deviations from the mean, too far for a normal distribution.`,
      hint: 'If it is not a mistake in the data, judge the risk from a model of the tail.',
      ...switchTo(context, 'peaks', 'Fit the tail'),
    },
  ];
}

function answersOf({ dataset, options: { confidence }, worst, median, far }: Study): Answer[] {
  const { series, tail } = dataset;
  const { unit } = series;
  const upper = tail === 'upper';
  // For prices and returns, what is studied is not the values in the file.
  const [noun, nouns] = nounsOf(dataset.summary);
  const side = upper ? 'above' : 'below';
  const answers: Answer[] = [
    worstAnswer(dataset, worst[0]),
    estimateAnswer(median, {
      id: 'median',
      label: 'Median',
      confidence,
      unit,
      text: (figure) => `At least half of the ${nouns} lie at or below ${figure}.`,
    }),
  ];
  if (far) {
    const text = (figure: string): string =>
      `At most one ${noun} in ${1 / far.share} lies ${side} ${figure}.`;
    const label = `${formatPercent(far.probability)} quantile`;
    const quantity = {
      measure: 'value-at-risk',
      level: complement(far.share),
      when: steadyOutlook(dataset),
    } as const;
    const options = { quantity, id: `quantile-${far.probability}`, label, confidence, unit, text };
    answers.splice(1, 0, estimateAnswer(far.quantile, options));
  }
  return answers;
}

function figuresOf({
  dataset: { series, tail },
  options: { confidence },
  sorted,
  moments: { mean, sd },
  worst,
}: Study): Figure[] {
  const label = `The ${worst.length} ${tail === 'upper' ? 'highest' : 'lowest'}`;
  const words = { title: 'Normal Q-Q plot', model: 'normal distribution', confidence };
  return [
    seriesFigure(series, { layers: [highlightLayer(series, worst, label)] }),
    densityFigure(series, [], { sorted }),
    ...(sd > 0
      ? [qqFigure(series, normal({ mean, sd }), { ...words, ranked: rankSample(series, sorted) })]
      : []),
  ];
}

export function report(study: Study, context: RunContext): AnalysisResult {
  const { dataset, sorted, moments, worst } = study;
  return {
    summary: 'The data as observed, with no model fitted. The intervals take the values to be independent.',
    answers: answersOf(study),
    findings: [...findingsOf(dataset, moments, context), ...serialFindings(study.dependence, context)],
    support: `These are figures of the ${formatInteger(sorted.length)} values themselves, and rest on no model.`,
    tables: [extremesTable(dataset, worst), summaryTable(dataset.series, sorted, moments)],
    figures: context.answersOnly ? [] : figuresOf(study),
    code: study.code.snippet(),
  };
}
