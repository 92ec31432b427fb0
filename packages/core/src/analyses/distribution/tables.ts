import type { Distribution } from '../../distributions/distribution.ts';
import { empirical } from '../../distributions/empirical.ts';
import { numberCell } from '../../figures/index.ts';
import { formatInteger, formatNumber, formatPercent } from '../../report/format.ts';
import type { ReportTable } from '../../report/report.ts';
import { shortfallIn, valueAtRiskIn } from './answers.ts';
import type { Study } from './study.ts';

export function modelTable({ candidates, chosen, sorted, dataset: { tail }, options }: Study): ReportTable {
  const {
    level: [level],
    censoredAbove = Infinity,
  } = options;
  const riskOf = (distribution: Distribution): Record<string, number> => ({
    valueAtRisk: valueAtRiskIn(tail, distribution, level),
    expectedShortfall: shortfallIn(tail, distribution, level),
  });
  const observed = riskOf(empirical(sorted));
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
      {
        model: 'Observed',
        aicDifference: null,
        // What the limit cut off was not observed.
        valueAtRisk: observed.valueAtRisk < censoredAbove ? observed.valueAtRisk : null,
        expectedShortfall: chosen.fit.censored > 0 ? null : observed.expectedShortfall,
      },
    ],
    note: 'The data hardly tells apart models whose AIC differs by less than about 2.',
  };
}

export function testTable({ leading, options: { resamples } }: Study): ReportTable {
  const rows = leading.flatMap(({ family, ...candidate }) => {
    const [tests, normality] = [candidate.tests(), candidate.normality()];
    const results = {
      'Anderson-Darling': tests?.andersonDarling,
      'Cramér-von Mises': tests?.cramerVonMises,
      'Kolmogorov-Smirnov': tests?.kolmogorovSmirnov,
      'Shapiro-Wilk': normality.shapiroWilk,
      "D'Agostino": normality.dAgostino,
      'Jarque-Bera': normality.jarqueBera,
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
