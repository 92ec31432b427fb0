import type { LossOptions } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { usualChange } from '@ra/core/internal/series';
import { hasWord } from '../columns/vocabulary.ts';
import { medianSize, type Clues, type Guess } from './clues.ts';
import { isSpread } from './names.ts';

const IN_PERCENT = /\bin percent|in %|\bunits?:? +percent/i;

/** Whether returns are fractions or in percent. A usual daily move is 0.005 or 0.5, and few pass 100%. */
export function guessReturnScale({
  name,
  unit,
  fraction,
  context,
  values,
}: Clues): Guess<'fraction' | 'percent'> {
  if (fraction) return { value: 'fraction' };
  if (unit === '%' || IN_PERCENT.test(context)) return { value: 'percent' };
  const fractions = medianSize(values) < 0.15 && !values.some((value) => value < -1);
  return {
    value: fractions ? 'fraction' : 'percent',
    finding: {
      code: 'assumed-return-scale',
      severity: 'info',
      message: `By their size, the returns in ${show(name)} were taken to be ${fractions ? 'fractions: 0.01' : 'in percent: 1'} is 1%.`,
      actions: [
        fractions
          ? { label: 'They are in percent', dataOptions: { returnScale: 'percent' } }
          : { label: 'They are fractions', dataOptions: { returnScale: 'fraction' } },
      ],
    },
  };
}

const saysLog = hasWord('log|ln|logarithmic|(?:log|ln|l)ret\\w*|continuous(?:ly)?|stetige?');
const saysSimple = hasWord(
  'simple|arithmetic|discrete|holding period|(?:pct|%|percent) ?(?:change|chg)|(?:change|chg) (?:%|pct)',
);

/** Whether returns are simple or logarithmic. Funds, brokers and spreadsheets give simple ones. */
export function guessCompounding(
  { name, words, context, values }: Clues,
  scale: 'fraction' | 'percent',
): Guess<'simple' | 'log'> {
  if (saysLog(words)) return { value: 'log' };
  if (saysSimple(words)) return { value: 'simple' };
  if (/\blog(?:arithmic)?[ _-]?r(?:et|tn)|continuously compounded/i.test(context)) return { value: 'log' };
  const ruinous = values.some((value) => value < (scale === 'fraction' ? -1 : -100));
  return {
    value: ruinous ? 'log' : 'simple',
    finding: {
      code: 'assumed-compounding',
      severity: 'info',
      message: ruinous
        ? `The returns in ${show(name)} were taken for log-returns, because one is below -100%.`
        : `The returns in ${show(name)} were taken for simple returns, which compound. This matters only for risk over several steps.`,
      actions: [
        ruinous
          ? { label: 'They are simple returns', dataOptions: { returns: 'simple' } }
          : { label: 'They are log-returns', dataOptions: { returns: 'log' } },
      ],
    },
  };
}

type RateScale = NonNullable<LossOptions['rateScale']>;

const RATE_SCALES: Readonly<Record<RateScale, { words: string; one: number }>> = {
  percent: { words: 'in percent', one: 1 },
  fraction: { words: 'fractions', one: 0.01 },
  bp: { words: 'in basis points', one: 100 },
};

const saysBasisPoints = hasWord('bps?|basis points?');

/** The scale that the size of rates suggests, and another that is nearly as likely. */
function rateScaleBySize({ words, context, values }: Clues): [RateScale, RateScale?] {
  const [usual, largest] = [medianSize(values), Math.max(...values.map(Math.abs))];
  if (usual > 100 || (usual > 15 && (isSpread(words) || isSpread(context)))) return ['bp'];
  if (usual > 25) return values.every(Number.isInteger) ? ['bp', 'percent'] : ['percent', 'bp'];
  if (largest >= 0.3) return ['percent'];
  // Rates near 0 are as small in percent as others are in fractions, but are quoted to two or three decimals.
  const coarse = values.every((value) => Math.abs(1000 * value - Math.round(1000 * value)) < 1e-6);
  if (coarse) return ['percent', 'fraction'];
  return usualChange(values, 1) > 0.005 ? ['fraction', 'percent'] : ['fraction'];
}

/** Whether rates are in percent, fractions or basis points. */
export function guessRateScale(clues: Clues): Guess<RateScale> {
  const { name, words, unit = '', fraction, context } = clues;
  if (fraction) return { value: 'fraction' };
  if (saysBasisPoints(unit) || saysBasisPoints(words)) return { value: 'bp' };
  if (/%|percent/i.test(unit) || IN_PERCENT.test(context)) return { value: 'percent' };
  if (/in basis points/i.test(context)) return { value: 'bp' };
  const [value, rival] = rateScaleBySize(clues);
  const others = rival
    ? [rival]
    : (['percent', 'fraction', 'bp'] as const).filter((other) => other !== value);
  const { words: taken, one } = RATE_SCALES[value];
  return {
    value,
    finding: {
      code: 'assumed-rate-scale',
      severity: rival ? 'warning' : 'info',
      message:
        `By their size, the rates in ${show(name)} were taken to be ${taken}: ${one} is 1%.` +
        (rival ? ` They could also be ${RATE_SCALES[rival].words}.` : ''),
      actions: [...others, ...(rival ? [value] : [])].map((rateScale) => ({
        label: `They are ${RATE_SCALES[rateScale].words}`,
        dataOptions: { rateScale },
      })),
    },
  };
}
