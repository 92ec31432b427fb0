import { linearGrid, parameterTable, valueAxis } from '../figures/index.ts';
import { estimateAnswer } from '../kit/answers.ts';
import { sampleMoments } from '../numerics/moments.ts';
import { normalQuantile } from '../numerics/normal.ts';
import { countAtMost, orderStatistic, quantileIndex, sortedCopy } from '../numerics/order.ts';
import { defineAnalysis, type Analysis } from '../plugin/contract.ts';
import type { Dataset } from '../plugin/dataset.ts';
import { show } from '../problems/checks.ts';
import { RaError } from '../problems/error.ts';
import type { Finding } from '../problems/finding.ts';
import { literal } from '../report/code.ts';
import type { Figure, Layer } from '../report/figure.ts';
import { formatCell, formatInteger, formatPercent, withUnit } from '../report/format.ts';
import type { AnalysisResult, Answer } from '../report/report.ts';
import type { Estimate } from '../results.ts';
import { pickObservations } from '../series/observed.ts';
import type { NamedSeries } from '../series/series.ts';
import { fitLogistic, predictLogistic, type LogisticFit } from '../statistics/logistic.ts';
import { confidenceOption } from './shared.ts';

interface EventsOptions {
  readonly outcome?: string;
  readonly covariate?: string;
  readonly at?: readonly number[];
  readonly confidence: number;
}

interface Pair {
  readonly outcome: NamedSeries;
  readonly covariate: NamedSeries;
}

const isBinary = ({ values }: NamedSeries): boolean =>
  values.every((value) => value === 0 || value === 1 || Number.isNaN(value)) &&
  values.includes(0) &&
  values.includes(1);

/** The two columns, or why there are none. The studied column takes whichever part it can. */
function choosePair({ original, columns }: Dataset, options: EventsOptions): Pair | string {
  const all = [original, ...columns];
  const outcome = all.find((column) =>
    options.outcome === undefined
      ? column.name !== options.covariate && isBinary(column)
      : column.name === options.outcome,
  );
  if (!outcome)
    return 'It needs a column of 0s and 1s for whether the event happened. If the file has one, make it the studied column.';
  if (!isBinary(outcome))
    return `The outcome ${show(outcome.name)} must hold both 0s and 1s, and nothing else.`;
  const covariate = all.find(({ name }) => name !== outcome.name && name === (options.covariate ?? name));
  return covariate
    ? { outcome, covariate }
    : `It needs a second column to explain ${show(outcome.name)} with.`;
}

const brief = (value: number): number => Number(value.toPrecision(6));

function completeRows({ outcome, covariate }: Pair): Pair {
  const rows = new Int32Array(outcome.values.length)
    .map((_, i) => i)
    .filter((i) => !Number.isNaN(outcome.values[i] + covariate.values[i]));
  return {
    outcome: { ...outcome, ...pickObservations(outcome, rows) },
    covariate: { ...covariate, ...pickObservations(covariate, rows) },
  };
}

/** The share of events in each tenth of the rows, which a good curve passes through. */
function observedShares({ outcome, covariate }: Pair): Layer {
  const sorted = sortedCopy(covariate.values);
  const cuts = linearGrid(0.1, 0.9, 9).map((p) => sorted[quantileIndex(sorted.length, p)]);
  const groups = Array.from({ length: 10 }, () => ({ count: 0, sum: 0, events: 0 }));
  covariate.values.forEach((value, i) => {
    const group = groups[countAtMost(cuts, value)];
    group.count++;
    group.sum += value;
    group.events += outcome.values[i];
  });
  const filled = groups.filter(({ count }) => count > 0);
  const x = filled.map(({ sum, count }) => sum / count);
  const y = filled.map(({ events, count }) => events / count);
  return { type: 'points', role: 'highlight', label: 'Share in a tenth of the rows', x, y };
}

function curveFigure(pair: Pair, curve: readonly Layer[]): Figure {
  const { outcome, covariate } = pair;
  const { values: y, lines } = outcome;
  return {
    id: 'probability',
    title: `Chance of ${outcome.name} against ${covariate.name}`,
    caption:
      'Each row is a point at 0% or 100%; the curve is the fitted chance, and its band widens where data is scarce.',
    x: valueAxis(covariate),
    y: { label: `Chance of ${outcome.name}`, format: 'percent', domain: [-0.03, 1.03] },
    layers: [
      ...curve,
      { type: 'points', role: 'data', label: 'Observed', x: covariate.values, y, ...(lines && { lines }) },
      ...(y.length >= 100 ? [observedShares(pair)] : []),
    ],
  };
}

function chanceAnswer(
  { outcome, covariate }: Pair,
  value: number,
  chance: Estimate,
  confidence: number,
): Answer {
  // A chance that is nearly certain must not be rounded to certainty.
  const percent = (p: number): string => (p > 0.9999 ? 'over 99.99%' : formatPercent(p, 3));
  const place = withUnit(String(brief(value)), covariate.unit);
  const interval = `${formatPercent(confidence)} interval ${percent(chance.lower)} to ${percent(chance.upper)}`;
  return {
    id: `probability-${value}`,
    label: `Chance at ${place}`,
    text: `When ${covariate.name} is ${place}, the chance of ${outcome.name} is ${percent(chance.estimate)} (${interval}).`,
    display: percent(chance.estimate).replace('%', ''),
    estimate: 100 * chance.estimate,
    lower: 100 * chance.lower,
    upper: 100 * chance.upper,
    unit: '%',
    confidence,
  };
}

function oddsAnswer(
  fit: LogisticFit<string>,
  key: string,
  pair: Pair,
  step: number,
  confidence: number,
): Answer {
  const z = -normalQuantile((1 - confidence) / 2);
  const [estimate, lower, upper] = [0, -z, z].map((score) =>
    Math.exp(step * (fit.params[key] + score * fit.standardErrors[key])),
  );
  const { pValue } = fit.overallTest;
  const evidence =
    pValue < 1 - confidence ? 'Chance alone is an unlikely cause' : 'That could be chance alone';
  const p = formatCell(pValue, { format: 'p-value' }).replace(/^\d/, '= $&');
  const rise = withUnit(String(step), pair.covariate.unit);
  return estimateAnswer(
    { estimate, lower, upper },
    {
      id: 'odds-ratio',
      label: `Odds ratio for a rise of ${rise}`,
      confidence,
      text: (figure) =>
        `Each rise of ${rise} in ${pair.covariate.name} multiplies the odds of ${pair.outcome.name} by ${figure}. ${evidence} (p ${p}).`,
    },
  );
}

function extrapolation({ name }: NamedSeries, value: number, min: number, max: number): Finding {
  return {
    code: 'extrapolation',
    severity: 'warning',
    message: `The data has ${name} only from ${brief(min)} to ${brief(max)}, so the chance at ${value} rests on the shape of the curve.`,
    hint: 'The interval does not allow for that shape being wrong.',
  };
}

function run(dataset: Dataset, options: EventsOptions): AnalysisResult {
  const chosenPair = choosePair(dataset, options);
  if (typeof chosenPair === 'string') throw new RaError('unsuitable-data', chosenPair);
  const pair = completeRows(chosenPair);
  const { outcome, covariate } = pair;
  const { confidence } = options;
  const key = covariate.name === 'intercept' ? 'slope' : covariate.name;
  const fit = fitLogistic(outcome.values, { covariates: { [key]: covariate.values } });
  const { min, max, sd, n } = sampleMoments(covariate.values);
  const at = options.at ?? [...new Set([min, orderStatistic(covariate.values, quantileIndex(n, 0.5)), max])];
  const step = sd >= 0.4 && sd < 100 ? 1 : Number(`1e${Math.floor(Math.log10(sd))}`);

  const column = ({ name }: NamedSeries): string => `toSeries(table, ${literal({ column: name })})`;
  const lines = [
    `const outcome = ${column(outcome)};`,
    `const covariate = ${column(covariate)};`,
    "const fit = fitLogistic(outcome, { covariates: { covariate }, missing: 'drop' });",
  ];
  const shared = {
    summary: `A logistic curve for ${outcome.name} against ${covariate.name}, from ${formatInteger(n)} rows, of which ${formatInteger(fit.events)} had the event.`,
    columns: [outcome.name, covariate.name],
    chosen: {
      ...(options.outcome === undefined && { outcome: outcome.name }),
      ...(options.covariate === undefined && { covariate: covariate.name }),
      ...(options.at === undefined && { at }),
    },
  };
  if (!fit.converged) {
    const imports = { '@ra/core': ['fitLogistic'], '@ra/io': ['toSeries'] };
    const code = { imports, lines: [...lines, 'console.log(fit.findings);'] };
    return {
      ...shared,
      answers: [],
      findings: fit.findings,
      tables: [],
      figures: [curveFigure(pair, [])],
      code,
    };
  }

  const predict = (value: number): Estimate => predictLogistic(fit, { [key]: value }, { confidence });
  const x = linearGrid(Math.min(min, ...at), Math.max(max, ...at), 201);
  const [y, lower, upper] = (['estimate', 'lower', 'upper'] as const).map((end) =>
    x.map((value) => predict(value)[end]),
  );
  const outside = at.filter((value) => value < min || value > max);
  return {
    ...shared,
    answers: [
      ...at.map((value) => chanceAnswer(pair, value, predict(value), confidence)),
      oddsAnswer(fit, key, pair, step, confidence),
    ],
    findings: [...outside.map((value) => extrapolation(covariate, value, min, max)), ...fit.findings],
    tables: [parameterTable(fit, { confidence, note: 'The parameters are log-odds.' })],
    figures: [
      curveFigure(pair, [
        { type: 'band', role: 'fit', label: `${formatPercent(confidence)} band`, x, lower, upper },
        { type: 'line', role: 'fit', label: 'Fitted chance', x, y },
      ]),
    ],
    code: {
      imports: { '@ra/core': ['fitLogistic', 'predictLogistic'], '@ra/io': ['toSeries'] },
      lines: [
        ...lines,
        `for (const value of ${literal(at)}) {`,
        `  const { estimate, lower, upper } = predictLogistic(fit, { covariate: value }, ${literal({ confidence })});`,
        "  console.log(value, 'chance in percent', [estimate, lower, upper].map((chance) => 100 * chance));",
        '}',
        `console.log({ oddsRatio: Math.exp(${step === 1 ? '' : `${step} * `}fit.params.covariate) });`,
      ],
    },
  };
}

export const events: Analysis = /* @__PURE__ */ defineAnalysis<EventsOptions>({
  id: 'events',
  title: 'Events',
  description: 'How the chance of a yes-or-no event changes with another column.',
  options: {
    outcome: {
      type: 'column',
      label: 'Outcome',
      help: 'The column with 1 where the event happened and 0 where not; by default the first such column.',
    },
    covariate: {
      type: 'column',
      label: 'Covariate',
      help: 'The column that may explain it; by default the studied one, or else the first other.',
    },
    at: {
      type: 'numbers',
      label: 'Chance at',
      help: 'Values of the covariate to give the chance at; by default its lowest, median and highest.',
    },
    confidence: confidenceOption,
  },
  suits(dataset, options) {
    const pair = choosePair(dataset, options);
    return typeof pair === 'string'
      ? { suits: false, reason: pair }
      : { suits: true, priority: 20, reason: 'A column of 0s and 1s can be set against another.' };
  },
  run,
});
