import { binomial } from '../distributions/binomial.ts';
import { normal } from '../distributions/normal.ts';
import {
  densityFigure,
  highlightLayer,
  numberCell,
  qqFigure,
  rankSample,
  seriesFigure,
} from '../figures/index.ts';
import { estimateAnswer } from '../kit/answers.ts';
import { sampleMoments, type SampleMoments } from '../numerics/moments.ts';
import { quantileIndex, sortedCopy } from '../numerics/order.ts';
import { defineAnalysis, type Analysis, type RunContext } from '../plugin/contract.ts';
import type { Dataset } from '../plugin/dataset.ts';
import type { Finding } from '../problems/finding.ts';
import { formatDate, formatInteger, formatNumber, formatPercent, withUnit } from '../report/format.ts';
import type { AnalysisResult, Answer, ReportTable, TableColumn } from '../report/report.ts';
import type { Estimate } from '../results.ts';
import { observedValues } from '../series/observed.ts';
import type { NamedSeries } from '../series/series.ts';
import { dependence } from './dependence.ts';
import { complement, confidenceOption, holdsLosses, switchTo } from './shared.ts';

interface OverviewOptions {
  readonly extremes: number;
  readonly confidence: number;
}

/** With fewer values, even the median's interval is about as wide as the data. */
const FEW = 10;

/** The indices of the `count` worst values, worst first. Of equal values the earliest comes first. */
function worstIndices({ series: { values }, tail }: Dataset, sorted: Float64Array, count: number): number[] {
  const sign = tail === 'upper' ? 1 : -1;
  const cut = sign * sorted[sign > 0 ? sorted.length - count : count - 1];
  const beyond: number[] = [];
  const tied: number[] = [];
  for (let i = 0; i < values.length; i++) {
    if (sign * values[i] > cut) beyond.push(i);
    else if (sign * values[i] === cut && tied.length < count) tied.push(i);
  }
  return [...beyond.sort((a, b) => sign * (values[b] - values[a])), ...tied].slice(0, count);
}

/** An interval between two order statistics, which holds for any distribution of independent values. */
function sampleQuantile(sorted: Float64Array, p: number, confidence: number): Estimate {
  const below = binomial({ size: sorted.length, probability: p });
  return {
    estimate: sorted[quantileIndex(sorted.length, p)],
    lower: sorted[below.quantile((1 - confidence) / 2) - 1] ?? -Infinity,
    upper: sorted[below.upperQuantile((1 - confidence) / 2)] ?? Infinity,
  };
}

/** Yearly data is dated 1 January, which would read as the day that it happened. */
const isYearly = ({ time }: NamedSeries): boolean =>
  time !== undefined && time.length > 1 && time.every((when) => formatDate(when).endsWith('-01-01'));

const yearOf = (time: number): string => String(new Date(time).getUTCFullYear());

function whereIs(series: NamedSeries, index: number): string {
  const { time, lines } = series;
  if (!time) return lines ? `on line ${lines[index]}` : `at observation ${index + 1}`;
  return isYearly(series) ? `in ${yearOf(time[index])}` : `on ${formatDate(time[index])}`;
}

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

function run(
  dataset: Dataset,
  { extremes, confidence }: OverviewOptions,
  context: RunContext,
): AnalysisResult {
  const { series, tail } = dataset;
  const { unit } = series;
  const upper = tail === 'upper';
  // For prices and returns, what is studied is not the values in the file.
  const [noun, nouns] = holdsLosses(dataset.summary) ? ['loss', 'losses'] : ['value', 'values'];
  const values = observedValues(series.values, 'drop');
  const sorted = sortedCopy(values);
  const moments = sampleMoments(sorted);
  const { n, mean, sd } = moments;
  const worst = worstIndices(dataset, sorted, Math.min(n, extremes));
  const record = series.values[worst[0]];
  const display = Number.isInteger(record)
    ? formatInteger(record)
    : formatNumber(record, 4).replace(/(\.\d*[1-9])0+$/, '$1');
  const [worstWord, side] = upper ? ['highest', 'above'] : ['lowest', 'below'];
  // The furthest round quantile that still has a few values beyond it.
  const share = [0.01, 0.1].find((candidate) => n * candidate >= 4);
  const p = share && (upper ? complement(share) : share);

  const answers: Answer[] = [
    {
      id: 'worst',
      label: `${upper ? 'Highest' : 'Lowest'} ${noun}`,
      text: `The ${worstWord} ${noun} is ${withUnit(display, unit)}, ${whereIs(series, worst[0])}.`,
      estimate: record,
      display,
      ...(unit && { unit }),
    },
    estimateAnswer(sampleQuantile(sorted, 0.5, confidence), {
      id: 'median',
      label: 'Median',
      confidence,
      unit,
      text: (figure) => `At least half of the ${nouns} lie at or below ${figure}.`,
    }),
  ];
  if (share && p) {
    const text = (figure: string): string => `At most one ${noun} in ${1 / share} lies ${side} ${figure}.`;
    const label = `${formatPercent(p)} quantile`;
    const options = { id: `quantile-${p}`, label, confidence, unit, text };
    answers.splice(1, 0, estimateAnswer(sampleQuantile(sorted, p, confidence), options));
  }

  const figures = [
    seriesFigure(series, { layers: [highlightLayer(series, worst, `The ${worst.length} ${worstWord}`)] }),
    densityFigure(series, [], { sorted }),
  ];
  if (sd > 0) {
    const options = { title: 'Normal Q-Q plot', model: 'normal distribution', confidence };
    figures.push(qqFigure(series, normal({ mean, sd }), { ...options, ranked: rankSample(series, sorted) }));
  }
  return {
    summary: 'The data as observed, with no model fitted. The intervals take the values to be independent.',
    answers,
    findings: [
      ...findingsOf(dataset, moments, context),
      ...dependence(series, values, sorted[n >> 1], context),
    ],
    tables: [extremesTable(dataset, worst), summaryTable(series, sorted, moments)],
    figures,
    code: {
      imports: { '@ra/core': ['empirical'] },
      lines: [
        "const observed = empirical(series, { missing: 'drop' });",
        `console.log({ ${worstWord}: observed.quantile(${upper ? 1 : 0}), ${p ? `quantile: observed.quantile(${p}), ` : ''}median: observed.quantile(0.5) });`,
      ],
    },
  };
}

export const overview: Analysis = /* @__PURE__ */ defineAnalysis<OverviewOptions>({
  id: 'overview',
  title: 'Overview',
  description: 'What the data looks like, and its most extreme values.',
  options: {
    extremes: {
      type: 'integer',
      label: 'Extremes to list',
      help: 'How many of the worst values to list and mark.',
      default: 10,
      min: 1,
      max: 1000,
    },
    confidence: confidenceOption,
  },
  suits: ({ summary }) =>
    summary.count > 0
      ? { suits: true, priority: 10, reason: 'It suits any column of numbers.' }
      : { suits: false, reason: 'The column has no values.' },
  run,
});
