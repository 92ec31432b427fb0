import type { NamedSeries } from '@ra/core';
import type { Dataset } from '@ra/core/plugin';
import type { BacktestOptions } from './options.ts';

/** A column that is named as a forecast of VaR or of expected shortfall. */
export interface ForecastColumn {
  readonly name: string;
  readonly level?: number;
  /** The days that each forecast is for, if its name says so. */
  readonly days?: number;
}

/** "VaR_hist97_5" is "var hist 97.5". */
const wordsOf = (name: string): string =>
  name
    .replace(/(?<=[a-z]{2})(?=VaR|CVaR|ES)|(?<=VaR)(?=[A-Za-z])/g, ' ')
    .toLowerCase()
    .replace(/(?<=\d)[_,](?=\d(?!\d|.?d))/g, '.')
    .replace(/(?<=[a-z])(?=\d)|(?<=\d)(?=[a-z])|[^a-z\d.%]+|\.(?!\d)/g, ' ');

const SHORTFALL = /\b(?:es|cvar|tvar|etl|expected shortfall|(?:conditional|tail) (?:var|value at risk))\b/;
const VALUE_AT_RISK = /\b(?:h?var|value at risk)\b/;
const NO_FORECAST =
  /\b(?:limit|breach\w*|violation\w*|exce(?:ption|edance)\w*|hits?|utili[sz]ation|flag|ratio)\b/;
const DAYS = /\b(\d+) (?:d|days?)\b/;

/** The level in a name: "VaR 95%", "var_0.975", "VaR995" and "VaR 1%" are 0.95, 0.975, 0.995 and 0.99. */
export function levelInName(name: string): number | undefined {
  const words = wordsOf(name).replace(DAYS, ' ');
  const numbers = [...words.matchAll(/(\d*\.?\d+) ?(%|pct|pc\b|percent)?/g)];
  const levels = numbers.flatMap(([, digits, percent]) => {
    const value = Number(digits);
    if (!percent && value < 1) return [Math.max(value, 1 - value)];
    if (/^9\d{2,3}$/.test(digits)) return [Number(`0.${digits}`)];
    if (value >= 80 && value < 100) return [value / 100];
    // A bare 1 or 5 may as well number the column.
    return value <= 10 && (percent || /^0\d|\./.test(digits)) ? [1 - value / 100] : [];
  });
  const [level] = levels.filter((value) => value >= 0.8 && value < 1);
  return level === undefined ? undefined : Number(level.toPrecision(12));
}

/** A forecast keeps to one side of 0 and is no flag, which a variable that is merely called "var" seldom does. */
function isOneSided({ values }: NamedSeries): boolean {
  const seen = values.subarray(-5000).filter((value) => !Number.isNaN(value));
  const above = seen.filter((value) => value > 0).length;
  const below = seen.filter((value) => value < 0).length;
  return Math.max(above, below) > 0.95 * seen.length;
}

function columnsNamed({ columns, original }: Dataset, test: (words: string) => boolean): ForecastColumn[] {
  return columns.flatMap((column) => {
    const words = wordsOf(column.name);
    if (column.name === original.name || !test(words) || NO_FORECAST.test(words) || !isOneSided(column))
      return [];
    const days = DAYS.exec(words)?.[1];
    return [{ name: column.name, level: levelInName(column.name), ...(days && { days: Number(days) }) }];
  });
}

/** The columns of one-day VaR beside the studied one, the highest level first. */
export function valueAtRiskColumns(dataset: Dataset): ForecastColumn[] {
  const { kind } = dataset.summary;
  if (kind !== 'profit-and-loss' && kind !== 'returns' && kind !== 'losses') return [];
  return columnsNamed(dataset, (words) => VALUE_AT_RISK.test(words) && !SHORTFALL.test(words))
    .filter(({ name, level, days = 1 }) => days === 1 && (level || /VaR|risk/.test(name) || !/\d/.test(name)))
    .sort((a, b) => (b.level ?? 0) - (a.level ?? 0));
}

/** Options that only the installed models take, so that giving one asks for them. */
const asksForModels = ({
  models,
  horizon = 1,
  window,
  latest,
  families,
  tails,
  refitEvery,
  expanding,
}: Partial<BacktestOptions>): boolean =>
  models ??
  (horizon > 1 ||
    !!expanding ||
    [window, latest, families, tails, refitEvery].some((value) => value !== undefined));

/** A file's own forecasts are tested unless models are asked for, and at the level in their name. */
export function guessColumns(dataset: Dataset, given: Partial<BacktestOptions>): Partial<BacktestOptions> {
  if (given.varColumn) return { level: levelInName(given.varColumn) };
  if (asksForModels(given)) return {};
  const found = valueAtRiskColumns(dataset);
  const column =
    given.level === undefined
      ? found.at(0)
      : (found.find(({ level }) => level === given.level) ?? found.find(({ level }) => level === undefined));
  if (!column) return {};
  const shortfalls = columnsNamed(dataset, (words) => SHORTFALL.test(words)).filter(
    ({ level, days = 1 }) => days === 1 && level === column.level,
  );
  // With several models side by side, it is not known which ES goes with which VaR.
  const isPair = shortfalls.length === 1 && found.filter(({ level }) => level === column.level).length === 1;
  return { varColumn: column.name, level: column.level, ...(isPair && { esColumn: shortfalls[0].name }) };
}
