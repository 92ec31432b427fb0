import { checkChoice, checkOptions, invalidArgument, percentFix } from '../problems/checks.ts';
import type { OptionValue } from '../problems/finding.ts';

interface Declared<Type extends string, Value> {
  readonly type: Type;
  /** A few words for its control. The flag comes from its key: `returnPeriod` is `--return-period`. */
  readonly label: string;
  /** One sentence. Without a default, it also says what happens when the option is unset. */
  readonly help: string;
  readonly default?: Value;
  /** A host may fold it away. */
  readonly advanced?: boolean;
}

interface Range {
  readonly min?: number;
  readonly max?: number;
  /** Whether `min` and `max` themselves are ruled out. */
  readonly exclusive?: boolean;
}

interface Choices {
  readonly choices: readonly string[];
  /** A registry adds the ids of its plug-ins' families of this use to the choices. */
  readonly families?: 'maxima' | 'amounts';
}

/**
 * An option, from which hosts build a control, a flag and its help. `'column'` and `'columns'` name columns
 * of the dataset. For `'file'` a host asks for a path, and the analysis is given that file's text.
 */
export type OptionSpec =
  | (Declared<'number' | 'integer', number> & Range)
  | (Declared<'numbers', readonly number[]> & Range)
  | Declared<'boolean', boolean>
  | (Declared<'choice', string> & Choices)
  | Declared<'text' | 'column' | 'file', string>
  | Declared<'columns', readonly string[]>;

/** Declared options, by name. */
export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

/** The declarations that suit an analysis's own type of options. */
export type OptionSpecsFor<Options> = { readonly [Key in keyof Options]-?: OptionSpec };

/** The values of options, by name. */
export type OptionValues = Readonly<Record<string, OptionValue>>;

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function describeRange({ min, max, exclusive }: Range): string {
  const ends = [
    min === undefined ? '' : ` ${exclusive ? 'above' : 'at least'} ${min}`,
    max === undefined ? '' : ` ${exclusive ? 'below' : 'at most'} ${max}`,
  ].filter(Boolean);
  return ends.length > 0 ? ` that is${ends.join(' and')}` : '';
}

function toNumber(name: string, given: unknown, spec: OptionSpec & Range): number {
  const value = typeof given === 'string' && DECIMAL.test(given.trim()) ? Number(given) : given;
  const { min = -Infinity, max = Infinity, exclusive } = spec;
  const whole = spec.type === 'integer';
  if (typeof value === 'number' && (whole ? Number.isInteger(value) : Number.isFinite(value))) {
    if (exclusive ? value > min && value < max : value >= min && value <= max) return value;
  }
  const fix =
    !whole && min >= 0 && max <= 1 && Number(value) / 100 > min && Number(value) / 100 < max
      ? percentFix(Number(value))
      : '';
  throw invalidArgument(name, value, `a ${whole ? 'whole ' : ''}number${describeRange(spec)}`, fix);
}

function toList(name: string, given: unknown): readonly unknown[] {
  const items: readonly unknown[] = Array.isArray(given)
    ? given
    : typeof given === 'string'
      ? given.split(',').map((item) => item.trim())
      : [given];
  if (items.length === 0) throw invalidArgument(name, '', 'a list of at least one item');
  return items;
}

function toText(name: string, given: unknown): string {
  if (typeof given !== 'string') throw invalidArgument(name, given, 'text');
  return given;
}

function toValue(name: string, given: unknown, spec: OptionSpec, columns?: readonly string[]): OptionValue {
  const toColumn = (item: unknown): string =>
    columns ? checkChoice(name, item, columns) : toText(name, item);
  switch (spec.type) {
    case 'number':
    case 'integer':
      return toNumber(name, given, spec);
    case 'numbers':
      if (typeof given === 'string' && /\d,0\d\d\b/.test(given)) {
        throw invalidArgument(name, given, 'a list of numbers', 'Write them without thousands separators.');
      }
      return [...new Set(toList(name, given).map((item) => toNumber(name, item, spec)))];
    case 'boolean':
      return checkChoice(name, String(given), ['true', 'false']) === 'true';
    case 'choice':
      return checkChoice(name, given, spec.choices);
    case 'column':
      return toColumn(given);
    case 'columns':
      return (columns?.includes(given as string) ? [given] : toList(name, given)).map(toColumn);
    case 'text':
    case 'file':
      return toText(name, given);
  }
}

/**
 * Checks options against their declarations and fills in the defaults. A value may also be text as a person
 * types it ("10", "10, 100"). With `columns`, options that name a column must name one of them.
 */
export function resolveOptions(
  specs: OptionSpecs,
  given: Readonly<Record<string, unknown>>,
  columns?: readonly string[],
): OptionValues {
  checkOptions(given, Object.keys(specs));
  const values: Record<string, OptionValue> = {};
  for (const [name, spec] of Object.entries(specs)) {
    const value = given[name] ?? spec.default;
    if (value !== undefined) values[name] = toValue(name, value, spec, columns);
  }
  return values;
}
