import { RaError } from '@ra/core';
import { invalidArgument, show } from '@ra/core/internal/checks';
import type { Dataset } from '@ra/core/plugin';
import {
  notPrices,
  pickColumns,
  refuseStrangers,
  total,
  usualColumns,
  type Stranger,
  type Without,
} from '@ra/multivariate/internal';
import { parsePositions, type PositionsFile } from '../../file/format.ts';
import type { Options } from './options.ts';

export interface Holdings {
  readonly file: PositionsFile;
  /** Without a positions file: what the weights add up to, and whether they were taken for shares. */
  readonly weights?: { readonly sum: number; readonly areShares: boolean };
  /** What is held as a price, but does not pass for one. */
  readonly strangers: readonly Stranger[];
  /** What would have been held by default, but cannot be a price. */
  readonly passedOver: readonly Stranger[];
  readonly without: Without;
}

const NUMBER = /^[+-]?(?!0\d)(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function parseWeight(text: string, holder: string): number {
  const digits = text.trim().replace('\u2212', '-').replace(/\s*%$/, '');
  if (NUMBER.test(digits)) return Number(digits) / (text.includes('%') ? 100 : 1);
  throw invalidArgument(
    `The weight of ${holder}`,
    text.trim(),
    'a number',
    'Write a decimal point, and no thousands separators.',
  );
}

/** "0.6, 0.4" for `names` in order, or "DAX=0.6, FTSE=0.4". Semicolons may stand for the commas. */
function parseWeights(text: string, names: readonly string[]): [string, number][] {
  // "0,6, 0,4" and "1,250, 3,750" would otherwise pass for four weights.
  if (!text.includes(';') && /\d,\d/.test(text) && /,\s+\S/.test(text) && !/[=:]/.test(text)) {
    throw invalidArgument(
      'weights',
      text,
      'numbers with commas only between them',
      'Write a decimal point and no thousands separators, and space all the commas alike.',
    );
  }
  const items = text.split(text.includes(';') ? ';' : ',').filter((item) => item.trim() !== '');
  const pairs = items.map((item) => /^(.+)[=:]([^=:]*)$/s.exec(item));
  if (pairs.length > 0 && pairs.every((pair) => pair !== null)) {
    return pairs.map(([, name, weight]) => [name.trim(), parseWeight(weight, show(name.trim()))]);
  }
  if (pairs.some((pair) => pair !== null) || items.length !== names.length) {
    const rule = `${names.length} numbers, for ${names.slice(0, 12).map(show).join(', ')}${names.length > 12 ? ', …' : ''}`;
    throw invalidArgument(
      'weights',
      text,
      rule,
      `Or name each one, as in ${show(`${names[0]}=0.5`)}. Write no thousands separators.`,
    );
  }
  return names.map((name, j) => [name, parseWeight(items[j], show(name))]);
}

/** A download of one stock has several prices for each day, of which only one is held. */
function defaultColumns(dataset: Dataset): string[] {
  const names = usualColumns(dataset);
  const isOneStock =
    [/\bhigh\b/i, /\blow\b/i].every((word) => names.some((name) => word.test(name.replaceAll('_', ' ')))) &&
    names.length <= 7;
  return isOneStock ? [dataset.summary.column] : names;
}

function strangersAmong({ columns, summary }: Dataset, held: readonly unknown[]): Stranger[] {
  const amongRates = summary.kind === 'rates';
  return columns
    .filter(({ name }) => held.includes(name))
    .flatMap((column): Stranger[] => {
      if (column.name !== summary.column) return notPrices([column], amongRates);
      if (amongRates) return [{ name: column.name, likeness: 'rate' }];
      // How the dataset's own column moves has been judged already, or the user has said what it is.
      return notPrices([column]).filter(({ likeness }) => likeness !== 'noise');
    });
}

/** The options that hold the rest. Shares are scaled up to the sum that they had. */
function withoutHoldings(shares: readonly [string, number][], areShares: boolean, options: Options): Without {
  return (unwanted): ReturnType<Without> => {
    const rest = shares.filter(([name]) => !unwanted.includes(name));
    const columns = rest.map(([name]) => name);
    if (rest.length === 0) return undefined;
    if (options.weights === undefined) return { columns };
    const scale = total(shares.map(([, share]) => share)) / total(rest.map(([, share]) => share));
    const factor = areShares && scale > 0 && scale < Infinity ? scale : 1;
    const [size, sign] = options.weights.includes('%') ? [100, '%'] : [1, ''];
    const weights = rest.map(([, share]) => `${Number((size * factor * share).toPrecision(12))}${sign}`);
    return { columns, weights: weights.join(', ') };
  };
}

/** The positions file that the options give, or that their weights amount to. */
export function holdingsOf(dataset: Dataset, options: Options): Holdings {
  const { positions, weights, columns, value } = options;
  if (positions !== undefined) {
    const clash = (['weights', 'columns', 'value'] as const).find((name) => options[name] !== undefined);
    if (clash)
      throw new RaError('invalid-argument', `Give either a positions file or ${clash}, not both.`, {
        option: clash,
      });
    const file = parsePositions(positions);
    const held = file.positions.map((position) => (position as { factor?: unknown } | null)?.factor);
    return { file, strangers: strangersAmong(dataset, held), passedOver: [], without: () => undefined };
  }
  const { kind, tail } = dataset.summary;
  const offered = columns ? pickColumns(dataset, columns).map(({ name }) => name) : defaultColumns(dataset);
  const passedOver =
    columns || weights !== undefined
      ? []
      : strangersAmong(dataset, offered).filter(({ unusable }) => unusable);
  const names = offered.filter((name) => !passedOver.some((other) => other.name === name));
  const side = kind === 'prices' && tail === 'upper' ? -1 : 1;
  const shares =
    weights === undefined
      ? names.map((name): [string, number] => [name, side / names.length])
      : parseWeights(weights, names);
  const held = shares.map(([name]) => name);
  const odd = columns && [...names, ...held].find((name) => names.includes(name) !== held.includes(name));
  if (odd !== undefined) {
    throw new RaError(
      'invalid-argument',
      `${show(odd)} is ${held.includes(odd) ? 'weighted but not among the columns' : 'among the columns but has no weight'}. Weights with names need no list of columns.`,
      { option: 'columns' },
    );
  }
  const sum = total(shares.map(([, share]) => share));
  if (shares.every(([, share]) => share === 0)) throw invalidArgument('weights', weights, 'more than zeros');
  const areShares = weights === undefined || weights.includes('%') || Math.abs(sum - 1) < 0.015;
  const strangers = strangersAmong(dataset, held);
  const without = withoutHoldings(shares, areShares, options);
  refuseStrangers(
    strangers.filter(({ unusable, likeness }) => unusable || (kind === 'rates' && likeness === 'rate')),
    without,
  );
  const inPercent = value === undefined && areShares;
  const money = value ?? (inPercent ? 100 : 1);
  return {
    file: {
      version: 1,
      ...(inPercent && { currency: '%' }),
      positions: shares.map(([factor, share]) => ({ type: 'stock', factor, value: money * share })),
    },
    weights: { sum, areShares },
    strangers,
    passedOver,
    without,
  };
}
