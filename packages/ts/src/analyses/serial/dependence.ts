import type { Estimate } from '@ra/core';
import { estimateAnswer, switchTo } from '@ra/core/internal/kit';
import { normalQuantile } from '@ra/core/internal/numerics';
import { formatNumber, literal } from '@ra/core/plugin';
import { acf } from '../../correlation/correlogram.ts';
import { correlogramFigure } from '../../correlation/figure.ts';
import { archTest, ljungBox } from '../../correlation/serial-tests.ts';
import { standardize } from '../../steps/standardize.ts';
import { describeP, ifPossible, SIGNIFICANT } from '../subject.ts';
import type { Part, Study } from './part.ts';

/** The lag-1 autocorrelation, with White's standard error, which holds when volatility changes. */
export function firstAutocorrelation(values: Float64Array, confidence: number): Estimate {
  const estimate = acf(values, { maxLag: 1, missing: 'drop' })[1];
  const { values: z } = standardize(values, 2, 'An autocorrelation');
  let [sum, pairs] = [0, 0];
  for (let t = 1; t < z.length; t++) {
    const score = z[t - 1] * (z[t] - estimate * z[t - 1]);
    if (Number.isNaN(score)) continue;
    sum += score * score;
    pairs++;
  }
  const margin = (-normalQuantile((1 - confidence) / 2) * Math.sqrt(sum)) / pairs;
  return { estimate, lower: Math.max(-1, estimate - margin), upper: Math.min(1, estimate + margin) };
}

/** Whether values, and their sizes, depend on those before. */
export function dependencePart({
  series,
  values,
  isFinancial,
  step,
  maxLag,
  lags,
  options: { confidence },
  context,
}: Study): Part {
  const centre = isFinancial ? 0 : standardize(values, 2, 'An autocorrelation').mean;
  const sizes = values.map((value) => Math.abs(value - centre));
  const sizeWords = isFinancial ? 'absolute values' : 'distances from the mean';
  const testing = { lags, ...(isFinancial && { robust: true }), missing: 'drop' } as const;
  const own = ifPossible(() => ljungBox(values, testing));
  const ofSizes = ifPossible(() => ljungBox(sizes, { lags, missing: 'drop' }));
  const name = isFinancial ? 'Robust Ljung-Box' : 'Ljung-Box';
  const first = firstAutocorrelation(values, confidence);
  const firstOfSizes = isFinancial && ofSizes ? acf(sizes, { maxLag: 1, missing: 'drop' })[1] : NaN;
  const clusters = isFinancial && ofSizes !== undefined && ofSizes.pValue < SIGNIFICANT;
  const verdict = !own
    ? ''
    : ` Over ${lags} lags there is ${own.pValue < SIGNIFICANT ? '' : 'no '}evidence of autocorrelation (${isFinancial ? 'robust ' : ''}Ljung-Box, ${describeP(own.pValue)}).`;
  const drawing = { maxLag, confidence };
  return {
    answers: [
      ...(Number.isNaN(first.estimate)
        ? []
        : [
            estimateAnswer(first, {
              id: 'autocorrelation',
              label: 'Autocorrelation at lag 1',
              confidence,
              text: (figure) =>
                `The correlation of ${series.name} from one ${step} to the next is ${figure}.${verdict}`,
            }),
          ]),
      ...(!ofSizes || Number.isNaN(firstOfSizes)
        ? []
        : [
            {
              id: 'volatility-clustering',
              label: 'Autocorrelation of sizes',
              estimate: firstOfSizes,
              text: `${clusters ? 'Large moves come in clusters' : 'There is no evidence that large moves cluster'}: the size of a move has a correlation of ${formatNumber(firstOfSizes)} with the next (Ljung-Box over ${lags} lags, ${describeP(ofSizes.pValue)}).`,
            },
          ]),
    ],
    findings: !clusters
      ? []
      : [
          {
            code: 'volatility-clustering',
            severity: 'info',
            message:
              'Volatility clusters, so the bands of the correlograms are too narrow. The interval at lag 1 and the robust tests allow for it.',
            ...switchTo(context, 'volatility', 'Model the volatility'),
          },
        ],
    tests: [
      { test: name, hypothesis: 'No autocorrelation', result: own },
      { test: 'Ljung-Box', hypothesis: `No autocorrelation in the ${sizeWords}`, result: ofSizes },
      {
        test: 'ARCH-LM',
        hypothesis: 'The variance does not depend on the past',
        result: ifPossible(() => archTest(values, { lags, missing: 'drop' })),
      },
    ],
    figures: [
      correlogramFigure(values, { id: 'acf', title: 'Autocorrelation', ...drawing }),
      correlogramFigure(values, {
        id: 'pacf',
        title: 'Partial autocorrelation',
        caption:
          'What each lag adds to the shorter ones: for an autoregression of order p, the stems after lag p stay in the band.',
        partial: true,
        ...drawing,
      }),
      ...(!ofSizes
        ? []
        : [
            correlogramFigure(sizes, {
              id: 'acf-absolute',
              title: `Autocorrelation of the ${sizeWords}`,
              caption:
                'Stems above the band mean that large values follow large values, whatever their sign.',
              ...drawing,
            }),
          ]),
    ],
    imports: { '@ra/ts': ['acf', ...(own ? ['ljungBox'] : [])] },
    code: [
      "console.log('Autocorrelation', acf(data, { maxLag: 1, missing: 'drop' })[1]);",
      ...(own ? [`console.log('${name}', ljungBox(data, ${literal(testing)}));`] : []),
      ...(Number.isNaN(firstOfSizes)
        ? []
        : [
            'const sizes = { ...data, values: data.values.map(Math.abs) };',
            "console.log('Autocorrelation of sizes', acf(sizes, { maxLag: 1, missing: 'drop' })[1]);",
          ]),
    ],
  };
}
