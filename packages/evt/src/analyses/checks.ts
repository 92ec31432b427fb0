import { isRaError, type Finding, type GoodnessOfFit, type TypedSeries } from '@ra/core';
import { normalCdf, sortedCopy, countAtMost } from '@ra/core/internal/numerics';
import { formatCell, type Answer, type Dataset, type OptionValues, type ReportTable } from '@ra/core/plugin';
import { distances, goodnessOfFit } from '../diagnostics/goodness-of-fit.ts';
import { stateOf } from '../fits/common.ts';
import type { ExtremeFit } from '../fits/types.ts';

/** "p = 0.031" or "p < 0.0001". */
export function showP(pValue: number): string {
  const text = formatCell(pValue, { format: 'p-value' });
  return text.startsWith('<') ? `p ${text}` : `p = ${text}`;
}

/** What a side result gives, or undefined where the data does not allow it. */
export function optional<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (isRaError(error) && error.code !== 'cancelled') return undefined;
    throw error;
  }
}

/** Ranks less their mean. Ties share theirs. */
export function centeredRanks(values: Float64Array): Float64Array {
  const rising = sortedCopy(values);
  const falling = rising.map((value) => -value).reverse();
  return values.map((value) => (countAtMost(rising, value) - countAtMost(falling, -value)) / 2);
}

/** Whether rows without dates were sorted by size, so that their order says nothing. */
export function isSortedBySize({ values, time }: TypedSeries): boolean {
  if (time) return false;
  let [rises, falls, last] = [false, false, NaN];
  for (let i = 0; i < values.length && !(rises && falls); i++) {
    rises ||= values[i] > last;
    falls ||= values[i] < last;
    if (!Number.isNaN(values[i])) last = values[i];
  }
  return rises !== falls;
}

/** For a doubt that rests on the order of rows without dates. */
export const IF_IN_ORDER = 'Ignore this if the rows are not in time order.';

/** A doubt if the values rise or fall in order, by Spearman's rank test. `options` are for `trends`. */
export function trendFinding({ values, time }: TypedSeries, what: string, options?: OptionValues): Finding[] {
  const n = values.length;
  let product = 0;
  let squares = 0;
  centeredRanks(values).forEach((rank, i) => {
    product += rank * (i - (n - 1) / 2);
    squares += rank * rank;
  });
  const score = product / Math.sqrt((squares * n * (n + 1)) / 12);
  const pValue = 2 * normalCdf(-Math.abs(score));
  if (!(n >= 12 && pValue < 0.05) || isSortedBySize({ values, time })) return [];
  return [
    {
      code: 'trend',
      severity: 'warning',
      message: `The ${what} ${score > 0 ? 'rise' : 'fall'} over the record (${showP(pValue)}), but the fit takes them as steady.`,
      hint: `These figures then describe the middle of the record, not today.${time ? '' : ` ${IF_IN_ORDER}`}`,
      actions: [{ label: 'Fit a trend', analysis: 'trends', ...(options && { options }) }],
    },
  ];
}

const NO_LIMIT =
  'The model knows of no limit at 0. If there is one, read such a figure as 0, or study the logarithms.';

/** Whether low values are studied and none is negative, as with low flows or strengths. */
function staysAboveZero({ tail, series }: Dataset): boolean {
  return tail === 'lower' && !series.values.some((value) => value < 0);
}

/** A doubt if a figure for the lower tail, or its interval, is negative, though no value is. */
export function belowZeroFinding(dataset: Dataset, answers: readonly Answer[]): Finding[] {
  const levels = answers.filter(({ id }) =>
    /return-level|value-at-risk|expected-shortfall|worst-in/.test(id),
  );
  const negative = levels.find(({ estimate = 0 }) => estimate < 0);
  const named = negative ?? levels.find(({ lower = 0 }) => lower < 0);
  if (!named || !staysAboveZero(dataset)) return [];
  return [
    {
      code: 'below-zero',
      severity: 'warning',
      message: `${negative ? `"${named.label}" is` : `The interval of "${named.label}" reaches`} below 0, and no value in the record ${negative ? 'is' : 'does'}.`,
      hint: NO_LIMIT,
    },
  ];
}

/** The same doubt under a table of levels, which goes further out than the answers. */
export function withZeroNote(dataset: Dataset, table: ReportTable): ReportTable {
  const negative = table.rows.some(({ estimate, lower }) => Number(estimate) < 0 || Number(lower) < 0);
  return negative && staysAboveZero(dataset)
    ? { ...table, note: `No value in the record is below 0. ${NO_LIMIT}` }
    : table;
}

/** The bootstrap costs hundreds of fits, so long samples get fewer of them. */
function testOf(fit: ExtremeFit, seed: number): GoodnessOfFit | undefined {
  const resamples = fit.n <= 500 ? 99 : 39;
  return fit.n > 20_000 ? undefined : optional(() => goodnessOfFit(fit, { resamples, seed }));
}

/** Below this, the Anderson-Darling distance of a fitted tail is not significant at 5% for any shape. */
const UNREMARKABLE = 0.6;

/** A doubt if the model does not fit, and the table of tests if it is wanted. */
export function checkFit(
  fit: ExtremeFit,
  seed: number,
  hint: string,
  withTable: boolean,
): { findings: Finding[]; tables: ReportTable[] } {
  const suspect = !(distances(stateOf(fit))[0] < UNREMARKABLE);
  const tests = suspect || withTable ? testOf(fit, seed) : undefined;
  if (!tests) return { findings: [], tables: [] };
  const { andersonDarling, cramerVonMises, kolmogorovSmirnov, resamples } = tests;
  // No refit was as far out, so the bootstrap gives only a bound.
  const least = andersonDarling.pValue <= 1 / (resamples + 1);
  const evidence = showP(andersonDarling.pValue).replace('=', least ? '≤' : '=');
  const poor: Finding = {
    code: 'poor-fit',
    severity: 'warning',
    message: `The data departs from the fitted model by more than chance explains (Anderson-Darling ${evidence}).`,
    hint: `See on the Q-Q plot whether it matters: coarse rounding alone can do this. ${hint}`,
  };
  const named = {
    'Anderson-Darling': andersonDarling,
    'Cramér-von Mises': cramerVonMises,
    'Kolmogorov-Smirnov': kolmogorovSmirnov,
  };
  const table: ReportTable = {
    id: 'tests',
    title: 'Goodness of fit',
    columns: [
      { id: 'test', label: 'Test' },
      { id: 'statistic', label: 'Statistic', digits: 3 },
      { id: 'pValue', label: 'p-value', format: 'p-value' },
    ],
    rows: Object.entries(named).map(([test, { statistic, pValue }]) => ({ test, statistic, pValue })),
    note: `From ${resamples} refits to data simulated from the fit. A small p-value speaks against the model.`,
  };
  return {
    findings: suspect && andersonDarling.pValue <= 0.05 ? [poor] : [],
    tables: withTable ? [table] : [],
  };
}
