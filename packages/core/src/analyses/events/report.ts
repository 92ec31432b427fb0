import { linearGrid, parameterTable, valueAxis } from '../../figures/index.ts';
import { estimateAnswer } from '../../kit/answers.ts';
import { formatPValue } from '../../kit/findings.ts';
import { countAtMost, quantileIndex, sortedCopy } from '../../numerics/order.ts';
import type { Finding } from '../../problems/finding.ts';
import type { Figure, Layer } from '../../report/figure.ts';
import { formatInteger, formatPercent, withUnit } from '../../report/format.ts';
import type { AnalysisResult, Answer } from '../../report/report.ts';
import type { Estimate } from '../../results.ts';
import type { NamedSeries } from '../../series/series.ts';
import type { Pair, Study } from './study.ts';

const brief = (value: number): number => Number(value.toPrecision(6));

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

function oddsAnswer({ fit, pair, step, oddsRatio, options: { confidence } }: Study): Answer {
  const { pValue } = fit.overallTest;
  const evidence =
    pValue < 1 - confidence ? 'Chance alone is an unlikely cause' : 'That could be chance alone';
  const rise = withUnit(String(step), pair.covariate.unit);
  return estimateAnswer(oddsRatio(), {
    id: 'odds-ratio',
    label: `Odds ratio for a rise of ${rise}`,
    confidence,
    text: (figure) =>
      `Each rise of ${rise} in ${pair.covariate.name} multiplies the odds of ${pair.outcome.name} by ${figure}. ${evidence} (${formatPValue(pValue)}).`,
  });
}

function extrapolation({ name }: NamedSeries, value: number, min: number, max: number): Finding {
  return {
    code: 'extrapolation',
    severity: 'warning',
    message: `The data has ${name} only from ${brief(min)} to ${brief(max)}, so the chance at ${value} rests on the shape of the curve.`,
    hint: 'The interval does not allow for that shape being wrong.',
  };
}

export function report(study: Study): AnalysisResult {
  const { options, pair, fit, at, chanceAt } = study;
  const { outcome, covariate } = pair;
  const { confidence } = options;
  const { min, max, n } = study.moments;
  const shared = {
    summary: `A logistic curve for ${outcome.name} against ${covariate.name}, from ${formatInteger(n)} rows, of which ${formatInteger(fit.events)} had the event.`,
    columns: [outcome.name, covariate.name],
    chosen: {
      ...(options.outcome === undefined && { outcome: outcome.name }),
      ...(options.covariate === undefined && { covariate: covariate.name }),
      ...(options.at === undefined && { at }),
    },
    code: study.code.snippet(),
  };
  if (!fit.converged)
    return { ...shared, answers: [], findings: fit.findings, tables: [], figures: [curveFigure(pair, [])] };

  const x = linearGrid(Math.min(min, ...at), Math.max(max, ...at), 201);
  const [y, lower, upper] = (['estimate', 'lower', 'upper'] as const).map((end) =>
    x.map((value) => chanceAt(value)[end]),
  );
  const outside = at.filter((value) => value < min || value > max);
  return {
    ...shared,
    answers: [
      ...at.map((value) => chanceAnswer(pair, value, chanceAt(value), confidence)),
      oddsAnswer(study),
    ],
    findings: [...outside.map((value) => extrapolation(covariate, value, min, max)), ...fit.findings],
    support: `The curve rests on ${formatInteger(fit.events)} events in ${formatInteger(n)} rows, and no chance is asked for outside their range.`,
    tables: [parameterTable(fit, { confidence, note: 'The parameters are log-odds.' })],
    figures: [
      curveFigure(pair, [
        { type: 'band', role: 'fit', label: `${formatPercent(confidence)} band`, x, lower, upper },
        { type: 'line', role: 'fit', label: 'Fitted chance', x, y },
      ]),
    ],
  };
}
