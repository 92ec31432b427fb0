import { RaError } from '@ra/core';
import { checkChoice, checkOptions, checkPositive, invalidArgument, show } from '@ra/core/internal/checks';
import { checkVector, forColumn, total } from '@ra/multivariate/internal';
import { valueBond, type DefaultableBondPosition, type ZeroCouponBondPosition } from './bond.ts';
import { valueCustom, type CustomPosition } from './custom.ts';
import { valueOption, type OptionPosition } from './option.ts';
import { valueStock, type StockPosition } from './stock.ts';
import type { FactorKind, Valuation } from './valuation.ts';

/** Anything that a portfolio can hold. */
export type Position =
  StockPosition | OptionPosition | ZeroCouponBondPosition | DefaultableBondPosition | CustomPosition;

const VALUERS: { [Type in Position['type']]: (position: Position & { type: Type }) => Valuation } = {
  stock: valueStock,
  call: valueOption,
  put: valueOption,
  'zero-coupon-bond': valueBond,
  'defaultable-bond': valueBond,
  custom: valueCustom,
};

/** Positions and the risk factors that move them. Without custom positions it is plain data. */
export interface Portfolio {
  readonly positions: readonly (Position & { readonly name: string })[];
  /** The order in which changes are given, and in which a model's variables are read. */
  readonly factors: readonly string[];
  /** Of each position today, and of them all. */
  readonly values: readonly number[];
  readonly value: number;
  readonly periodsPerYear: number;
}

/** Options of `createPortfolio`. */
export interface PortfolioOptions {
  /** The order of the risk factors, which may include unused ones. By default, the order of first mention. */
  readonly factors?: readonly string[];
  /** How many steps of the data make a year, for time decay; 250 by default, for trading days. */
  readonly periodsPerYear?: number;
}

/** The name given, or one such as "DAX", "DAX put 5000" or "zero-coupon-bond 2". */
export function positionName(position: object, index: number): string {
  const { name, type, factor, strike } = (position ?? {}) as Record<string, unknown>;
  if (typeof name === 'string' && name !== '') return name;
  if (name !== undefined) throw invalidArgument(`The name of position ${index + 1}`, name, 'text');
  if (typeof factor !== 'string') return `${typeof type === 'string' ? type : 'position'} ${index + 1}`;
  return type === 'call' || type === 'put'
    ? `${factor} ${type}${typeof strike === 'number' ? ` ${strike}` : ''}`
    : factor;
}

/** Runs `action`, and names the position in any error. */
export function forPosition<T>(name: string, action: () => T): T {
  return forColumn(`the position ${show(name)}`, action);
}

export function valuePosition(position: Portfolio['positions'][number]): Valuation {
  return forPosition(position.name, () => {
    const type = checkChoice('type', position.type, Object.keys(VALUERS) as Position['type'][]);
    const valuation = (VALUERS[type] as (position: Position) => Valuation)(position);
    for (const [factor, kind] of valuation.inputs) {
      const optional = factor === undefined && kind !== 'price' && kind !== 'custom';
      if (!optional && typeof factor !== 'string')
        throw invalidArgument('factor', factor, 'the name of a risk factor');
    }
    return valuation;
  });
}

/** What each factor is. One cannot be both a price and a rate, as their changes are measured differently. */
export function factorKinds(
  names: readonly string[],
  valuations: readonly Valuation[],
): Map<string, FactorKind> {
  const kinds = new Map<string, FactorKind>();
  valuations.forEach(({ inputs }, i) => {
    for (const [factor, kind] of inputs) {
      if (factor === undefined) continue;
      const known = kinds.get(factor) ?? 'custom';
      if (known === 'custom') kinds.set(factor, kind);
      else if (kind !== 'custom' && kind !== known) {
        throw new RaError(
          'invalid-argument',
          `The position ${show(names[i])} takes ${show(factor)} for a ${kind}, but it is already a ${known}.`,
        );
      }
    }
  });
  return kinds;
}

export function unknownFactor(
  factor: unknown,
  known: readonly string[],
  noun: string = 'risk factor',
): RaError {
  const shown = known.slice(0, 20).map(show).join(', ') + (known.length > 20 ? ', …' : '');
  return new RaError('unknown-name', `There is no ${noun} ${show(factor)}. Choose from ${shown}.`);
}

export function checkNotEmpty(name: string, list: readonly unknown[]): void {
  if (!Array.isArray(list)) throw invalidArgument(name, list, 'an array');
  if (list.length === 0) throw invalidArgument(`The number of ${name}`, 0, 'at least 1');
}

function checkOrder(factors: readonly string[]): string[] {
  if (!Array.isArray(factors)) throw invalidArgument('factors', factors, 'an array of names');
  return factors.map((factor, j) => {
    if (typeof factor === 'string' && factors.indexOf(factor) === j) return factor;
    throw invalidArgument(`factors[${j}]`, factor, 'a name unlike the others');
  });
}

/**
 * A portfolio of stocks, options, bonds and positions of your own. Errors name the position.
 *
 * @example
 * createPortfolio([
 *   { type: 'stock', factor: 'DAX', value: 500_000 },
 *   { type: 'put', factor: 'DAX', quantity: 100, spot: 5000, strike: 4800, maturity: 0.5, volatility: 0.25, rate: 0.03 },
 * ]);
 */
export function createPortfolio(positions: readonly Position[], options: PortfolioOptions = {}): Portfolio {
  checkOptions(options, ['factors', 'periodsPerYear']);
  checkNotEmpty('positions', positions);
  const taken = new Set<string>();
  const named = positions.map((position, i) => {
    const wanted = positionName(position, i);
    const name = taken.has(wanted) ? `${wanted} (${i + 1})` : wanted;
    taken.add(name);
    return { ...position, name };
  });
  const valuations = named.map(valuePosition);
  const used = [
    ...factorKinds(
      named.map(({ name }) => name),
      valuations,
    ).keys(),
  ];
  const factors = checkOrder(options.factors ?? used);
  const known = new Set<string | undefined>([undefined, ...factors]);
  valuations.forEach(({ inputs }, i) =>
    forPosition(named[i].name, () => {
      for (const [factor] of inputs) if (!known.has(factor)) throw unknownFactor(factor, factors);
    }),
  );
  if (factors.length === 0)
    throw new RaError(
      'invalid-argument',
      'No position names a risk factor, so there is no risk to measure. Give a bond a rateFactor.',
    );
  const values = valuations.map(({ value }) => value);
  const periodsPerYear = checkPositive('periodsPerYear', options.periodsPerYear ?? 250);
  return { positions: named, factors, values, value: total(values), periodsPerYear };
}

/**
 * Stocks by the money held in each, negative if short, as a list or by name. Their changes are log-returns, as
 * fractions and not percent.
 *
 * @example stockPortfolio({ DAX: 500_000, FTSE: -200_000 })
 */
export function stockPortfolio(values: ArrayLike<number> | Readonly<Record<string, number>>): Portfolio {
  const entries = isRecord(values)
    ? Object.entries(values)
    : checkVector('values', values).map((value, i) => [`stock ${i + 1}`, value] as const);
  return createPortfolio(entries.map(([factor, value]) => ({ type: 'stock', factor, value })));
}

export function isRecord<T>(
  value: ArrayLike<T> | Readonly<Record<string, T>>,
): value is Readonly<Record<string, T>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}
