import { parameterIntervals, type Finding, type NamedSeries, type TestResult } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { estimateAnswer, numberCell, qqFigure } from '@ra/core/internal/kit';
import { formatNumber, type Answer, type Figure, type ReportTable } from '@ra/core/plugin';
import { ellipticalSymmetryTest } from '../diagnostics/elliptical-symmetry.ts';
import { distanceLaw, squaredMahalanobis } from '../diagnostics/mahalanobis.ts';
import { mardiaTest, type MardiaTest } from '../diagnostics/mardia.ts';
import { fitGeneralizedHyperbolic } from '../fits/hyperbolic.ts';
import { fitMultivariateNormal, fitMultivariateT } from '../fits/normal-and-t.ts';
import type { MultivariateFit, MultivariateTFit } from '../fits/results.ts';
import type { Section } from './components-section.ts';

/** The symmetry test's cost grows with the fourth power of the number of series. */
const MOST_SERIES_FOR_SYMMETRY = 20;

function normalityAnswer({ skewness, kurtosis }: MardiaTest, dimension: number, confidence: number): Answer {
  // Two tests share the level.
  const [skewed, tailed] = [skewness, kurtosis].map(({ pValue }) => pValue < (1 - confidence) / 2);
  const faults = [
    tailed && `their joint tails are too ${kurtosis.statistic > 0 ? 'heavy' : 'light'}`,
    skewed && !(tailed && kurtosis.statistic > 0) && 'they are skewed',
  ].filter(Boolean);
  const verdict =
    faults.length > 0
      ? `The series are not jointly normal: ${faults.join(', and ')}.`
      : 'Mardia’s tests find nothing against joint normality.';
  return {
    id: 'mardia-kurtosis',
    label: 'Joint kurtosis',
    text: `${verdict} Mardia’s kurtosis is ${formatNumber(kurtosis.coefficient)}, against ${dimension * (dimension + 2)} for normal data.`,
    estimate: kurtosis.coefficient,
  };
}

type NamedTest = [string, TestResult & { coefficient?: number }];

function symmetryTests(columns: readonly NamedSeries[]): NamedTest[] {
  if (columns.length > MOST_SERIES_FOR_SYMMETRY || columns[0].values.length < 20 * columns.length) return [];
  const { skewness, tailCorrelation, contours } = ellipticalSymmetryTest(columns);
  return [
    ['Elliptical: no skew', skewness],
    ['Elliptical: same correlation in the tails', tailCorrelation],
    ['Elliptical: smooth contours', contours],
  ];
}

/** The best of the models need not be a good one. */
function misfits(columns: readonly NamedSeries[], best: string, symmetry: readonly NamedTest[]): Finding[] {
  const coded = columns.find(({ values }) => new Set(values).size === 2);
  if (coded) {
    const message = `${show(coded.name)} takes only two values, which none of these distributions can describe.`;
    return [{ code: 'tied-values', severity: 'warning', message, hint: 'Leave it out of the columns.' }];
  }
  if (best === 'skewed NIG' || !symmetry.some(([, { pValue }]) => pValue < 0.01 / symmetry.length)) return [];
  return [
    {
      code: 'poor-fit',
      severity: 'warning',
      message: `The ${best} distribution is the best of those tried, but it is elliptical, and the tests reject that shape.`,
      hint: 'The components do not rest on it. For joint extremes, a copula assumes less.',
      actions: [{ label: 'Fit copulas', analysis: 'dependence' }],
    },
  ];
}

function testTable(mardia: MardiaTest, symmetry: readonly NamedTest[]): ReportTable {
  const tests: NamedTest[] = [
    ['Normality: Mardia’s skewness', mardia.skewness],
    ['Normality: Mardia’s kurtosis', mardia.kurtosis],
    ...symmetry,
  ];
  return {
    id: 'tests',
    title: 'Tests of normality and elliptical symmetry',
    columns: [
      { id: 'test', label: 'Test' },
      { id: 'coefficient', label: 'Coefficient' },
      { id: 'statistic', label: 'Statistic' },
      { id: 'df', label: 'Degrees of freedom', format: 'integer' },
      { id: 'pValue', label: 'p-value', format: 'p-value' },
    ],
    rows: tests.map(([test, { coefficient = null, statistic, df = null, pValue }]) => ({
      test,
      coefficient,
      statistic,
      df,
      pValue,
    })),
    note: 'A small p-value is evidence against the hypothesis. Heavy tails alone also raise Mardia’s skewness. All the tests assume independent rows.',
  };
}

function modelTable(fits: readonly [string, MultivariateFit][], lowest: number): ReportTable {
  const shape = ({ params, fixed, converged }: MultivariateFit): string =>
    Object.entries(params)
      .filter(([name]) => converged && !fixed.includes(name))
      .map(([name, value]) => `${name} ${formatNumber(value)}`)
      .join(', ');
  return {
    id: 'models',
    title: 'Joint distributions compared',
    columns: [
      { id: 'model', label: 'Model' },
      { id: 'shape', label: 'Tail shape' },
      { id: 'freeParameters', label: 'Parameters', format: 'integer' },
      { id: 'logLik', label: 'Log-likelihood', digits: 6 },
      { id: 'aic', label: 'AIC', digits: 6 },
      { id: 'aicDifference', label: 'Above the best', digits: 3 },
    ],
    rows: fits.map(([model, fit]) => ({
      model,
      shape: shape(fit),
      freeParameters: fit.freeParameters,
      logLik: numberCell(fit.logLik),
      aic: numberCell(fit.aic),
      aicDifference: numberCell(fit.aic - lowest),
    })),
    note: 'Lower AIC is better, and a gap under 2 means little. NIG is the normal inverse Gaussian.',
  };
}

function distanceFigure(columns: readonly NamedSeries[], confidence: number, fit?: MultivariateTFit): Figure {
  const values = squaredMahalanobis(columns, { from: fit });
  const model = fit ? 'fitted t' : 'normal model';
  return qqFigure(
    { name: 'Squared distance', values, lines: columns[0].lines },
    distanceLaw(values.length, columns.length, fit?.params.df),
    {
      id: fit ? 'mahalanobis-t' : 'mahalanobis-normal',
      title: `Mahalanobis Q-Q plot, ${fit ? 't' : 'normal'}`,
      caption: `Each point is one row’s distance from the centre; points above the band mean that joint extremes are more common than the ${model} allows.`,
      model,
      confidence,
    },
  );
}

/** Mardia's test, and the normal, t and NIG fits side by side. The code needs the variable `sample`. */
export function modelsSection(
  columns: readonly NamedSeries[],
  confidence: number,
  step: (fraction: number, message: string) => void,
): Section & { findings: Finding[]; lines: string[] } {
  step(0.1, 'Testing for normality');
  const mardia = mardiaTest(columns);
  const normal = fitMultivariateNormal(columns);
  step(0.25, 'Fitting the t');
  const t = fitMultivariateT(columns);
  const fits: [string, MultivariateFit][] = [
    ['normal', normal],
    ['t', t],
  ];
  for (const symmetric of [true, false]) {
    step(symmetric ? 0.4 : 0.65, 'Fitting the NIG');
    fits.push([
      `${symmetric ? 'symmetric' : 'skewed'} NIG`,
      fitGeneralizedHyperbolic(columns, { family: 'nig', symmetric }),
    ]);
  }
  step(0.9, 'Drawing');
  const [[best, { aic }], runnerUp] = fits
    .filter(([, fit]) => fit.converged)
    .sort(([, a], [, b]) => a.aic - b.aic);
  const gaps = [runnerUp, ...(best === 'normal' || runnerUp?.[0] === 'normal' ? [] : [fits[0]])]
    .filter(Boolean)
    .map(([name, fit]) => `${formatNumber(fit.aic - aic)} below that of the ${name}`);
  const answers: Answer[] = [
    {
      id: 'model',
      label: 'Best joint model',
      text:
        gaps.length > 0
          ? `The ${best} distribution fits best: its AIC is ${gaps.join(' and ')}.`
          : 'Only the normal distribution could be fitted.',
    },
    normalityAnswer(mardia, columns.length, confidence),
  ];
  const hasTails = t.converged && Number.isFinite(t.standardErrors.df);
  if (hasTails) {
    const { estimate, upper } = parameterIntervals(t, { interval: 'delta', confidence }).df;
    // The likelihood is close to quadratic in 1 / df, whose interval may reach the normal distribution at 0.
    const relative = upper / estimate - 1;
    answers.push(
      estimateAnswer(
        {
          estimate,
          lower: estimate / (1 + relative),
          upper: relative < 1 ? estimate / (1 - relative) : Infinity,
        },
        {
          id: 'degrees-of-freedom',
          label: 'Degrees of freedom of the t',
          confidence,
          text: (figure) =>
            `The fitted t has degrees of freedom ${figure}; the fewer, the more often the series are extreme together.`,
        },
      ),
    );
  }
  const failures = fits
    .filter(([, fit]) => !fit.converged)
    .map(
      ([
        name,
        {
          findings: [cause],
        },
      ]): Finding => ({
        ...cause,
        severity: 'warning',
        message: `The ${name} fit failed, and is left out of the comparison. ${cause.message}`,
      }),
    );
  // The symmetry test rests on an estimate like the t's, and fails where that does.
  const symmetry = t.converged ? symmetryTests(columns) : [];
  return {
    answers,
    findings: [...normal.findings, ...misfits(columns, best, symmetry), ...failures],
    tables: [modelTable(fits, aic), testTable(mardia, symmetry)],
    figures: [
      distanceFigure(columns, confidence),
      ...(t.converged ? [distanceFigure(columns, confidence, t)] : []),
    ],
    lines: [
      'const mardia = mardiaTest(sample);',
      'const fits = {',
      '  normal: fitMultivariateNormal(sample),',
      '  t: fitMultivariateT(sample),',
      "  symmetricNig: fitGeneralizedHyperbolic(sample, { family: 'nig', symmetric: true }),",
      "  skewedNig: fitGeneralizedHyperbolic(sample, { family: 'nig' }),",
      '};',
      'for (const [name, fit] of Object.entries(fits)) console.log(name, fit.aic, fit.params);',
      'console.log(mardia);',
    ],
  };
}
