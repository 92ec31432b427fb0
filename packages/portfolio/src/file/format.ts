import { RaError } from '@ra/core';
import { checkChoice, checkOptions, invalidArgument, show } from '@ra/core/internal/checks';
import type { DefaultableBondPosition, ZeroCouponBondPosition } from '../positions/bond.ts';
import type { OptionPosition } from '../positions/option.ts';
import { checkNotEmpty, isRecord } from '../positions/portfolio.ts';
import type { StockPosition } from '../positions/stock.ts';

/** A position with some of its fields left to the data, and a date in the place of its maturity if wanted. */
type FromData<T, Optional extends keyof T> = Omit<T, Optional | 'spot' | 'defaultFactor' | 'recovery'> &
  Partial<Pick<T, Optional>> & { readonly expiry?: string };

/** Factors are columns of the data, whose last row gives every spot, and any rate or volatility that is left out. */
export type StoredPosition =
  | (Omit<StockPosition, 'value'> & { readonly value?: number; readonly quantity?: number })
  | FromData<OptionPosition, 'maturity' | 'rate' | 'volatility'>
  | FromData<ZeroCouponBondPosition, 'maturity' | 'rate'>
  | FromData<DefaultableBondPosition, 'maturity' | 'rate' | 'spread'>;

/** A scenario as a positions file holds it. */
export interface StoredScenario {
  readonly name?: string;
  /** By column. For a price, -0.2 is a fall of 20%. For a rate or a volatility, 0.01 is a rise of one point. */
  readonly moves: Readonly<Record<string, number>>;
  readonly weight?: number;
}

/** A positions file, which is JSON. Its own rates and volatilities are always fractions. */
export interface PositionsFile {
  /** The version of this format. */
  readonly version: 1;
  /** The label for amounts of money. Nothing is converted. */
  readonly currency?: string;
  /** How each column of rates, spreads or volatilities is written in the data. */
  readonly units?: Readonly<Record<string, 'fraction' | 'percent' | 'basis-points'>>;
  /** By default it is worked out from the dates, and without dates 250. */
  readonly periodsPerYear?: number;
  readonly positions: readonly StoredPosition[];
  readonly scenarios?: readonly StoredScenario[];
}

export const UNIT_SIZES = { fraction: 1, percent: 100, 'basis-points': 10_000 } as const;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    const reason = error instanceof Error ? error.message : '';
    const offset = /position (\d+)/.exec(reason)?.[1];
    const line = offset === undefined ? '' : ` on line ${text.slice(0, Number(offset)).split('\n').length}`;
    const example = '{ "version": 1, "positions": [{ "type": "stock", "factor": "DAX", "value": 1000 }] }';
    throw new RaError(
      'invalid-positions',
      `The positions file is not valid JSON${line}. It should look like ${example}.`,
      { option: 'positions' },
    );
  }
}

/** Checks the outer shape of a file. Its positions are checked when they are valued. */
export function parsePositions(given: string | PositionsFile): PositionsFile {
  const file = (typeof given === 'string' ? parseJson(given) : given) as PositionsFile;
  if (file?.version !== 1) {
    const message =
      typeof file?.version === 'number' && file.version > 1
        ? `The positions file has version ${file.version}, and this release of ra reads version 1. Upgrade ra.`
        : 'The positions file must be an object with "version": 1 and a list of "positions".';
    throw new RaError('invalid-positions', message, { option: 'positions' });
  }
  checkOptions(file, ['version', 'currency', 'units', 'periodsPerYear', 'positions', 'scenarios']);
  const { currency = '', units = {}, positions, scenarios = [] } = file;
  if (typeof currency !== 'string') throw invalidArgument('currency', currency, 'text');
  if (!isRecord(units)) throw invalidArgument('units', units, 'an object of units by column');
  for (const [column, unit] of Object.entries(units))
    checkChoice(`The unit of ${show(column)}`, unit, Object.keys(UNIT_SIZES));
  checkNotEmpty('positions', positions);
  if (!Array.isArray(scenarios)) throw invalidArgument('scenarios', scenarios, 'a list');
  return file;
}
