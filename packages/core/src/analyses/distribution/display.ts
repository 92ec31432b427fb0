import { empirical } from '../../distributions/empirical.ts';
import {
  densityFigure,
  linearGrid,
  numberCell,
  qqFigure,
  rankSample,
  valueAxis,
} from '../../figures/index.ts';
import type { Dataset } from '../../plugin/dataset.ts';
import type { Figure, Layer, Role } from '../../report/figure.ts';
import { formatInteger, formatNumber, formatPercent } from '../../report/format.ts';
import type { ReportTable } from '../../report/report.ts';
import type { TestResult } from '../../results.ts';
import type { Tail } from '../../series/series.ts';
import { dAgostino, jarqueBera } from '../../statistics/normality.ts';
import { SHAPIRO_WILK_LIMIT, shapiroWilk } from '../../statistics/shapiro-wilk.ts';
import { holdsLosses } from '../shared.ts';
import type { Candidate } from './candidates.ts';
import { shortfallIn, valueAtRiskIn, type Risk } from './risk.ts';

export function modelTable(
  candidates: readonly Candidate[],
  sorted: Float64Array,
  tail: Tail,
  level: number,
): ReportTable {
  const riskOf = (distribution: Candidate['distribution']): Record<string, number> => ({
    valueAtRisk: valueAtRiskIn(tail, distribution, level),
    expectedShortfall: shortfallIn(tail, distribution, level),
  });
  const lowest = Math.min(...candidates.map(({ fit }) => fit.aic));
  return {
    id: 'models',
    title: 'The models compared',
    columns: [
      { id: 'model', label: 'Model' },
      { id: 'aicDifference', label: 'AIC above best', digits: 3 },
      { id: 'valueAtRisk', label: `${formatPercent(level)} VaR` },
      { id: 'expectedShortfall', label: `${formatPercent(level)} ES` },
    ],
    rows: [
      ...candidates.map(({ family, fit, distribution }) => ({
        model: family.title,
        aicDifference: fit.aic - lowest,
        ...riskOf(distribution),
      })),
      { model: 'Observed', aicDifference: null, ...riskOf(empirical(sorted)) },
    ],
    note: 'The data hardly tells apart models whose AIC differs by less than about 2.',
  };
}

export function testTable(
  candidates: readonly Candidate[],
  values: Float64Array,
  resamples: number,
): ReportTable {
  const rows = candidates.flatMap(({ family, tests }) => {
    const isNormal = family.id === 'normal';
    const results: Record<string, TestResult | false | undefined> = {
      'Anderson-Darling': tests?.andersonDarling,
      'Cramér-von Mises': tests?.cramerVonMises,
      'Kolmogorov-Smirnov': tests?.kolmogorovSmirnov,
      'Shapiro-Wilk': isNormal && values.length <= SHAPIRO_WILK_LIMIT && shapiroWilk(values),
      "D'Agostino": isNormal && dAgostino(values),
      'Jarque-Bera': isNormal && jarqueBera(values),
    };
    return Object.entries(results).flatMap(([test, result]) =>
      result
        ? [{ model: family.title, test, statistic: numberCell(result.statistic), pValue: result.pValue }]
        : [],
    );
  });
  return {
    id: 'tests',
    title: 'Tests of fit',
    columns: [
      { id: 'model', label: 'Model' },
      { id: 'test', label: 'Test' },
      { id: 'statistic', label: 'Statistic' },
      { id: 'pValue', label: 'p-value', format: 'p-value' },
    ],
    rows,
    note:
      'A small p-value speaks against the model. All allow for the fitted parameters. ' +
      `Each model's first three come from ${formatInteger(resamples)} refits to simulated data, so cannot be below ${formatNumber(1 / (resamples + 1), 2)}.`,
  };
}

/** The fitted density, cut at the mean and at the VaR. */
export function zonesFigure(
  { series, tail, summary }: Dataset,
  { family, distribution }: Candidate,
  risk: Risk,
): Figure {
  const valueAtRisk = risk.valueAtRisk.estimate;
  const shortfall = risk.expectedShortfall.estimate;
  const sign = tail === 'upper' ? 1 : -1;
  const mildest = valueAtRiskIn(tail, distribution, Math.min(0.005, risk.level / 2));
  const further = valueAtRiskIn(tail, distribution, (1 + risk.level) / 2);
  const reach =
    Math.max(sign * further, Number.isFinite(shortfall) ? sign * shortfall : -Infinity) - sign * mildest;
  const worst = mildest + 1.15 * sign * reach;
  // Without a mean, or with one beyond the VaR, there is no stretch of unexpected loss.
  const mean = sign * distribution.mean() < sign * valueAtRisk ? distribution.mean() : valueAtRisk;
  const isLoss = holdsLosses(summary);
  const zones: [string, Role, number, number][] = [
    [isLoss ? 'Expected loss' : 'Milder than the mean', 0, mildest, mean],
    [isLoss ? 'Unexpected loss' : 'From the mean to the VaR', 'highlight', mean, valueAtRisk],
    ['Worst cases', 'danger', valueAtRisk, worst],
  ];
  const layers = zones
    .filter(([, , from, to]) => sign * from < sign * to)
    .flatMap(([label, role, from, to]): Layer[] => {
      const x = linearGrid(Math.min(from, to), Math.max(from, to), 150);
      const y = x.map((point) => distribution.pdf(point));
      return [
        { type: 'band', label, role, x, lower: new Float64Array(x.length), upper: y },
        { type: 'line', role, x, y },
      ];
    });
  const rules = Object.entries({ VaR: valueAtRisk, ES: shortfall })
    .filter(([, value]) => Number.isFinite(value))
    .map(([name, value]): Layer => ({
      type: 'rule',
      axis: 'x',
      value,
      role: name === 'VaR' ? 'highlight' : 'danger',
      label: `${formatPercent(risk.level)} ${name}`,
    }));
  return {
    id: 'zones',
    title: `Risk under the ${family.name} distribution`,
    caption: isLoss
      ? 'Losses up to the mean are expected, and those from there to the VaR unexpected; the ES is the average of the worst cases beyond it.'
      : 'Each area is the chance of a value in its range; the worst cases start at the VaR, and the ES is their average.',
    x: valueAxis(series),
    y: { label: 'Density' },
    layers: [...layers, ...rules],
  };
}

/** All the densities over the histogram, and then a Q-Q plot for each. */
export function fitFigures(
  { series }: Dataset,
  candidates: readonly Candidate[],
  sorted: Float64Array,
  confidence: number,
): Figure[] {
  const curves = candidates.map(({ family, distribution }) => ({ label: family.title, distribution }));
  const ranked = rankSample(series, sorted);
  return [
    densityFigure(series, curves, { sorted }),
    ...candidates.map(({ family, distribution }) =>
      qqFigure(series, distribution, {
        id: `qq-${family.id}`,
        title: `${family.title} Q-Q plot`,
        model: `fitted ${family.name}`,
        confidence,
        ranked,
      }),
    ),
  ];
}
