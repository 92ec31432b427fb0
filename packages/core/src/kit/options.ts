import type { OptionSpec } from '../plugin/options.ts';

/** What an analysis may change in a shared option. */
type Changes<Type extends OptionSpec['type']> = Partial<Omit<OptionSpec & { readonly type: Type }, 'type'>>;

/** The option `confidence`: the coverage of intervals, 0.95 by default. */
export const confidenceOption: OptionSpec = {
  type: 'number',
  label: 'Confidence',
  help: 'The coverage of every interval and band.',
  default: 0.95,
  min: 0,
  max: 1,
  exclusive: true,
  advanced: true,
};

/** The option `seed`, 1 by default. `help` says what is simulated. */
export function seedOption(help: string): OptionSpec {
  return { type: 'integer', label: 'Seed', help, default: 1, advanced: true };
}

const LEVEL = { min: 0.5, max: 1, exclusive: true };

/** The option `level`, for one risk level: 0.99 by default. A change to `undefined` removes that member. */
export function levelOption(changes: Changes<'number'> = {}): OptionSpec {
  const help = 'The level of VaR and expected shortfall.';
  return { type: 'number', label: 'Risk level', help, default: 0.99, ...LEVEL, ...changes };
}

/** The option `level`, for a list of risk levels: 0.99 by default. */
export function levelsOption(changes: Changes<'numbers'> = {}): OptionSpec {
  const help = 'The levels of VaR and expected shortfall.';
  return { type: 'numbers', label: 'Risk levels', help, default: [0.99], ...LEVEL, ...changes };
}
