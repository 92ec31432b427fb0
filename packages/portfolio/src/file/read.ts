import { RaError, type NamedSeries } from '@ra/core';
import { checkChoice, checkFinite, checkOptions, invalidArgument, show } from '@ra/core/internal/checks';
import { DAY } from '@ra/core/internal/series';
import { formatDate } from '@ra/core/plugin';
import { forColumn } from '@ra/multivariate/internal';
import {
  createPortfolio,
  forPosition,
  isRecord,
  positionName,
  unknownFactor,
  type Portfolio,
  type Position,
} from '../positions/portfolio.ts';
import type { Scenario } from '../stress/scenarios.ts';
import { parsePositions, type PositionsFile, type StoredPosition, type StoredScenario } from './format.ts';
import { readMarket, type Market } from './market.ts';

/** A positions file valued on data: its portfolio, its factors' history and its scenarios. */
export interface ValuedPositions {
  /** Valued on the last row of the data. */
  readonly portfolio: Portfolio;
  /** The history of its risk factors, on their common dates. */
  readonly changes: NamedSeries[];
  readonly scenarios: Scenario[];
  readonly currency?: string;
}

const BOND = ['face', 'maturity', 'expiry', 'rate', 'rateFactor'];
const OPTION = [
  'factor',
  'quantity',
  'strike',
  'maturity',
  'expiry',
  'volatility',
  'volatilityFactor',
  'rate',
  'rateFactor',
  'dividendYield',
];
const FIELDS: Record<StoredPosition['type'], readonly string[]> = {
  stock: ['factor', 'value', 'quantity'],
  call: OPTION,
  put: OPTION,
  'zero-coupon-bond': BOND,
  'defaultable-bond': [...BOND, 'spread', 'spreadFactor'],
};

function checkOneOf(fields: Record<string, unknown>, first: string, second: string): void {
  if ((fields[first] === undefined) !== (fields[second] === undefined)) return;
  throw new RaError('invalid-positions', `Give either ${show(first)} or ${show(second)}, and not both.`);
}

/** Actual days over 365. */
function yearsUntil(expiry: unknown, today: number | undefined): number {
  const time = typeof expiry === 'string' && /^\d{4}-\d\d-\d\d$/.test(expiry) ? Date.parse(expiry) : NaN;
  if (formatDate(time) !== expiry) throw invalidArgument('expiry', expiry, 'a date such as "2030-03-15"');
  if (today === undefined)
    throw new RaError(
      'invalid-positions',
      'The data has no dates, so give "maturity" in years and not "expiry".',
    );
  if (time > today) return (time - today) / (365 * DAY);
  throw new RaError(
    'expired-position',
    `It expired on ${expiry}, and the data runs to ${formatDate(today)}. Take it out.`,
  );
}

/** Fills in what the data knows. `createPortfolio` checks the result. */
function complete(stored: StoredPosition, { levels, time }: Market): Position {
  const type = checkChoice('type', stored?.type, Object.keys(FIELDS) as StoredPosition['type'][]);
  checkOptions(stored, ['type', 'name', ...FIELDS[type]]);
  const given: Record<string, unknown> = { ...stored };
  const spot = levels.get(given.factor);
  if (FIELDS[type].includes('factor') && spot === undefined)
    throw invalidArgument('factor', given.factor, 'the name of a column of prices');
  if (stored.type === 'stock') {
    checkOneOf(given, 'value', 'quantity');
    const { quantity, ...rest } = stored;
    return { ...rest, value: rest.value ?? checkFinite('quantity', quantity as number) * (spot as number) };
  }
  checkOneOf(given, 'maturity', 'expiry');
  const { expiry, ...position } = given;
  position.maturity ??= yearsUntil(expiry, time);
  if (spot !== undefined) position.spot = spot;
  for (const field of ['rate', 'volatility', 'spread'].filter((field) => FIELDS[type].includes(field))) {
    position[field] ??= levels.get(position[`${field}Factor`]);
    if (position[field] === undefined)
      throw new RaError('invalid-positions', `Give "${field}", or a column for it in "${field}Factor".`);
  }
  return position as unknown as Position;
}

function toScenario(stored: StoredScenario, { levels, prices }: Market): Scenario {
  checkOptions(stored, ['name', 'moves', 'weight']);
  const { moves, ...rest } = stored;
  if (!isRecord(moves)) throw invalidArgument('moves', moves, 'an object such as { "DAX": -0.2 }');
  const changes = Object.entries(moves).map(([name, move]): [string, number] => {
    if (!levels.has(name)) throw unknownFactor(name, [...levels.keys()] as string[]);
    const label = `The move of ${show(name)}`;
    checkFinite(label, move);
    if (prices.has(name) ? move <= -1 : Math.abs(move) >= 1) {
      throw invalidArgument(
        label,
        move,
        `a fraction ${prices.has(name) ? 'above -1' : 'between -1 and 1'}`,
        `For ${move}%, write ${move / 100}.`,
      );
    }
    return [name, prices.has(name) ? Math.log1p(move) : move];
  });
  return { ...rest, changes: Object.fromEntries(changes) };
}

/**
 * Values a positions file, as text or parsed, against named series of prices, rates and volatilities. An unknown
 * name, a missing last price or an expired option is an error that names the position.
 *
 * @example
 * const { portfolio, changes } = readPositions(text, ['DAX', 'FTSE'].map((column) => toSeries(table, { column })));
 */
export function readPositions(file: string | PositionsFile, series: readonly NamedSeries[]): ValuedPositions {
  const parsed = parsePositions(file);
  const market = readMarket(parsed, series);
  const { changes } = market;
  const positions = parsed.positions.map((stored, i) =>
    forPosition(positionName(stored, i), () => complete(stored, market)),
  );
  return {
    portfolio: createPortfolio(positions, {
      factors: changes.map(({ name }) => name),
      periodsPerYear: parsed.periodsPerYear ?? market.periodsPerYear,
    }),
    changes,
    scenarios: (parsed.scenarios ?? []).map((stored, k) =>
      forColumn(`the scenario ${show(stored?.name ?? `Scenario ${k + 1}`)}`, () =>
        toScenario(stored, market),
      ),
    ),
    ...(parsed.currency && { currency: parsed.currency }),
  };
}
