import { leadingValues, looksLikePrices, usualChange, wandering } from '@ra/core/internal/series';
import type { DataKind } from '@ra/core/plugin';
import { isMoney } from '../cells/units.ts';
import { isLossName } from '../columns/vocabulary.ts';
import type { Column, Table } from '../table.ts';
import type { Clues } from './clues.ts';
import * as names from './names.ts';
import { isTicker, tellingName } from './tickers.ts';
import {
  HIGHEST_RATE,
  accumulates,
  isNatural,
  isPersistent,
  isRandomWalk,
  isSeasonal,
  mayBeRates,
  traitsOf,
  type Traits,
} from './traits.ts';

/** A reason to take a column for one kind of data. */
export interface Evidence {
  readonly kind: DataKind;
  readonly score: number;
  /** Why, unless the column's name says so: "they move like a random walk". */
  readonly reason?: string;
}

// Scores. Whatever else they are, values are measurements, so evidence is weighed against that.
/** Worth asking about, but the lesser guess. */
const POSSIBLE = 1.5;
const PLAIN = 2;
/** The better guess, but worth asking about. */
const PROBABLE = 2.5;
const LIKELY = 4;
const NAMED = 8;
/** A kind that leads by this much is far ahead. */
export const KIND_LEAD = 1;

/** The start of the text around the table, where a title would be. */
const titleOf = ({ context }: Clues): string => context.replace(/\.\w+(?= )/, '').slice(0, 200);

type Rule = (clues: Clues, traits: Traits, table: Table) => Evidence | false;

const WALK = 'they are positive and move like a random walk';
const TITLE = "the file's name or title says so";

const besideForecast = ({ columns }: Table, name: string): boolean =>
  !names.isRiskForecast(name) && columns.some((other) => other.values && names.isRiskForecast(other.name));

const profitAndLoss: Rule = (clues, { count, falls, size, changes, traded, physical }, table) => {
  const kind = 'profit-and-loss';
  if (names.isRiskForecast(clues.name)) return false;
  if (names.isProfit(clues.name)) return { kind, score: falls > 0 || count < 30 ? NAMED + 2 : PROBABLE };
  if (physical || isLossName(clues.name) || !(falls > 0.15 && falls < 0.85)) return false;
  if (names.isProfit(titleOf(clues))) return { kind, score: NAMED - 1, reason: TITLE };
  if (besideForecast(table, clues.name) && size >= 0.05 && clues.unit !== '%')
    return { kind, score: LIKELY + 1, reason: 'a value at risk stands beside them' };
  const money = clues.unit !== undefined && isMoney(clues.unit);
  const reason = 'they are of both signs and without memory';
  return changes && (size >= 15 || money) && { kind, score: traded || money ? PROBABLE : POSSIBLE, reason };
};

const takesBothSigns = ({ role, values }: Column): boolean =>
  role !== 'measurement' || leadingValues(values ?? []).some((value) => value < 0);

const returns: Rule = (clues, { count, falls, size, changes, traded, regular, physical }, table) => {
  const kind = 'returns';
  const { name, words, unit } = clues;
  if (names.isRiskForecast(name)) return false;
  if (names.isYieldOrReturn(words) && accumulates(clues.values))
    return { kind, score: PLAIN - 0.1, reason: 'of their name' };
  // What never falls below 0 is no return: it is an index of them, or a count of goods sent back.
  if (names.isReturn(words) && (falls > 0 || count < 30)) return { kind, score: NAMED + 1 };
  if (physical || isLossName(name) || !(falls > 0.15 && falls < 0.85)) return false;
  if (names.isFactor(name)) return { kind, score: NAMED, reason: 'that is the name of a market factor' };
  if (names.isReturn(titleOf(clues))) return { kind, score: NAMED - 2, reason: TITLE };
  if (!changes || size >= 15) return false;
  const reason = 'they are small, of both signs and without memory';
  // The changes of a yield look the same, but their bad end is the other one.
  if (names.isRate(words) || names.isTenor(name)) return { kind, score: POSSIBLE, reason };
  // A table of returns often keeps the names of the prices that they came from.
  const financial = traded || unit === '%' || names.isPrice(name) || besideForecast(table, name);
  if (count >= 100 && (size < 0.05 || (traded && isTicker(name)))) return { kind, score: LIKELY, reason };
  // Tables of portfolios and funds have many such columns.
  const many = regular && table.columns.length > 6 && table.columns.slice(1, 7).every(takesBothSigns);
  return { kind, score: financial || many || isTicker(name) || size < 0.05 ? PROBABLE : POSSIBLE, reason };
};

/** Whether a column is one of a quote's open, high, low and last. */
const isQuoted = ({ columns }: Table, name: string): boolean =>
  names.isQuote(name) &&
  columns.some((other) => names.isPrice(other.name) || (other.name !== name && names.isOpening(other.name)));

const namedPrices: Rule = ({ name, words, values }, { count, falls, size, regular, physical }, table) => {
  const kind = 'prices';
  const quoted = names.isClose(name) || isQuoted(table, name);
  if (!(quoted || names.isPrice(words)) || falls >= 0.1 || /volume|change(?! ?rate)/i.test(name))
    return false;
  // In a weather file, FX in m/s is a gust.
  if (physical && !quoted && !/price|prix|precio|kurs|level/i.test(words)) return false;
  // A "closing yield" or a "bid spread" is no price.
  if (names.isRate(name) && !/price|px/i.test(name) && (size < HIGHEST_RATE || names.isSpread(name)))
    return false;
  if (quoted || count < (table.time ? 30 : 12)) return { kind, score: NAMED };
  const positive = values.filter((value) => value > 0);
  const memory = wandering(positive.map(Math.log));
  // A catalogue has columns of words, and its prices wander if it is sorted.
  const catalogue = !table.time && table.columns.filter((other) => !other.values).length > 1;
  const wanders = !catalogue && looksLikePrices(positive) && (regular || (memory > 0.25 && memory < 0.85));
  if (wanders) return { kind, score: NAMED };
  // The prices of different houses have no returns. Those of electricity have, but do not wander.
  return regular
    ? { kind, score: PROBABLE, reason: 'of their name, though they do not move like the price of one asset' }
    : { kind, score: POSSIBLE, reason: 'of their name' };
};

const unnamedPrices: Rule = (clues, traits, table) => {
  const kind = 'prices';
  const { name, words, unit, values } = clues;
  const { count, physical, traded, continuous, regular, yearly } = traits;
  if (
    physical ||
    names.isPrice(name) ||
    unit === '%' ||
    count < 12 ||
    names.isSupport(name) ||
    names.isDescriptor(name)
  )
    return false;
  if (new Set(values.slice(0, 500)).size < 8) return false;
  const quoted = traded || isTicker(name) || isMoney(unit ?? '');
  if (!quoted && isNatural(values)) return false;
  if (isRandomWalk(values)) {
    // Lakes and wells wander too, and are read at weekends or whenever someone comes by.
    const gauged = !quoted && (continuous || (table.time !== undefined && !regular));
    const vague = gauged || names.isBare(words) || names.isAnyRate(words) || mayBeRates(clues, traits, table);
    return { kind, score: vague ? PROBABLE : LIKELY, reason: WALK };
  }
  if (!looksLikePrices(values) || !(wandering(values) > 0.35 - 1.5 / Math.sqrt(count))) return false;
  const wanders = ({ name: other, role, values: levels }: Column): boolean =>
    other !== name && role === 'measurement' && wandering(leadingValues(levels ?? [])) > 0.2;
  const listed = isTicker(name) && table.columns.slice(0, 8).some(wanders);
  if (traded || listed || isMoney(unit ?? '') || names.isReturn(words))
    return { kind, score: PROBABLE, reason: WALK };
  const calm = usualChange(values.map(Math.log), 1) < 0.15;
  return !yearly && calm && !isSeasonal(values) && { kind, score: POSSIBLE, reason: WALK };
};

const inRateUnit = (unit: string = ''): boolean => /%|^bps?$/.test(unit);

const namedRates: Rule = (
  clues,
  { count, size, slow, changes, regular, yearly, physical },
  { columns, time },
) => {
  const kind = 'rates';
  const { name, words, unit } = clues;
  if (changes || (unit && !inRateUnit(unit))) return false;
  const small = size < HIGHEST_RATE;
  if (
    names.isRate(words) &&
    !/price|px/i.test(name) &&
    (small || inRateUnit(unit) || names.isSpread(words))
  ) {
    // The spreads of different bonds have no changes.
    const reason = 'of their name, though they do not move like the rate of one bond';
    if (!names.isVagueRate(words))
      return slow || regular ? { kind, score: NAMED - 1 } : { kind, score: POSSIBLE, reason };
    // A yield a year is as often a harvest, and one without dates a chemist's.
    if (slow && ((regular && !yearly) || inRateUnit(unit) || !/^yields?$/i.test(name)))
      return { kind, score: NAMED - 1 };
    const score = slow && count >= 100 ? PROBABLE : POSSIBLE;
    return (slow || regular) && { kind, score, reason: 'of their name' };
  }
  const title = titleOf(clues);
  if (!slow || physical || !(small || (names.isSpread(title) && !names.isTenor(name)))) return false;
  const curve = names.isShortTenor(name) && columns.slice(0, 100).some((other) => names.isTenor(other.name));
  if (names.isTenor(name) || curve) {
    // In a short table without dates, "10-yr" is as often a return period.
    const score = time || count >= 100 ? LIKELY + 1.5 : POSSIBLE;
    return { kind, score, reason: 'the column is named for a maturity' };
  }
  if (
    !(names.isRate(title) || /\^(?:TNX|TYX|FVX|IRX)\b/.test(title)) ||
    /\b(?:fund|etf|nav)\b/i.test(`${title} ${name}`)
  )
    return false;
  // Sites that list shares head a yield "Price" or "Close" too.
  const quoted = names.isPrice(name) || names.isQuote(name);
  return { kind, score: quoted ? NAMED + 0.5 : LIKELY + 1.5, reason: TITLE };
};

const unnamedRates: Rule = (clues, traits, table) => {
  const kind = 'rates';
  const { name, words, unit, values } = clues;
  const { count, falls, size, traded, continuous, regular, yearly, physical } = traits;
  if (physical || count < 30 || size >= HIGHEST_RATE || names.isPrice(name) || names.isSupport(name))
    return false;
  if ((unit && !inRateUnit(unit)) || !(wandering(values) > 0.3) || isSeasonal(values)) return false;
  const reason = 'they are small and move slowly, as a yield does';
  if (unit) return { kind, score: traded ? LIKELY : regular && !yearly ? PROBABLE : POSSIBLE, reason };
  if (falls > 0 && traded) return { kind, score: PROBABLE, reason };
  const rated = names.isAnyRate(words);
  const likeRates = mayBeRates(clues, traits, table);
  if (rated && likeRates && traded) return { kind, score: PROBABLE + 0.25, reason };
  const plausible = likeRates && (regular || count >= 100) && !(continuous && isNatural(values));
  return (rated || plausible) && { kind, score: PLAIN - 0.25, reason };
};

const losses: Rule = (clues, { falls, changes, physical }, { columns }) => {
  const kind = 'losses';
  const { name, words } = clues;
  if (isLossName(words)) return { kind, score: LIKELY + 1 };
  // Returns whose sign has been turned look just like returns, so only the words around them can tell.
  const title = titleOf(clues);
  if (changes && !physical && names.isNegated(names.isReturn(words) ? words : title))
    return {
      kind,
      score: names.isReturn(words) ? NAMED + 1.5 : NAMED - 1.5,
      reason: 'they are said to be negated',
    };
  const saysLosses =
    isLossName(title) && ![title, words].some((text) => names.isReturn(text) || names.isProfit(text));
  if (changes && !physical && saysLosses) return { kind, score: LIKELY + 0.5, reason: TITLE };
  if (physical || falls > 0.05 || !(names.isBare(name) || names.isAmount(name))) return false;
  if (isLossName(title)) return { kind, score: LIKELY, reason: TITLE };
  const claims = columns.slice(0, 100).some((other) => /claim/i.test(other.name));
  return (
    claims &&
    /amount|amt|total/i.test(name) && { kind, score: LIKELY, reason: 'the other columns describe claims' }
  );
};

const maxima: Rule = (clues, { yearly }) => {
  const kind = 'maxima';
  const { words, values } = clues;
  if (names.isExtreme(words)) return { kind, score: NAMED - 1 };
  if (!yearly) return false;
  const reason = 'there is one value a year';
  const likely = { kind, score: NAMED - 2, reason } as const;
  if (names.isPeak(words)) return likely;
  const title = titleOf(clues).replace(/(?:above|over) mean sea level/gi, '');
  // The largest of a year's daily means is still a maximum.
  if (names.isPeak(title)) return likely;
  if (names.isAggregate(words) || names.isStatistic(words)) return false;
  // A loss a year may be that year's largest, its total, or just an event.
  if (isLossName(words)) return { kind, score: LIKELY + 0.5, reason };
  // One year's extreme says little of the next, while a mean level or an economy hardly moves.
  const doubted = names.isYearlyAggregate(title) || names.isSeason(words) || isPersistent(values);
  return doubted ? { kind, score: POSSIBLE, reason } : likely;
};

const RULES: readonly Rule[] = [profitAndLoss, returns, namedPrices, namedRates, maxima, losses];

/** These cost more, and count for too little to rival a name. */
const BY_VALUES: readonly Rule[] = [unnamedPrices, unnamedRates];

/** The kinds that a column could be, likeliest first, each with its best evidence. */
export function rankKinds(table: Table, given: Clues): Evidence[] {
  const name = tellingName(given.name, table.columns);
  const clues = name === given.name ? given : { ...given, name, words: name };
  const traits = traitsOf(table, clues);
  const weigh = (rules: readonly Rule[]): Evidence[] =>
    rules.flatMap((rule) => rule(clues, traits, table) || []);
  const evidence = [...weigh(RULES), { kind: 'measurements', score: PLAIN } as const];
  if (evidence.every(({ score }) => score < LIKELY + KIND_LEAD)) evidence.push(...weigh(BY_VALUES));
  return evidence
    .sort((a, b) => b.score - a.score)
    .filter(({ kind }, i, all) => all.findIndex((other) => other.kind === kind) === i);
}
