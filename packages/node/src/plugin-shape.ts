import { show } from '@ra/core/internal/checks';
import { resolveOptions, type OptionSpec, type OptionSpecs, type Registry } from '@ra/core/plugin';

const LISTS: readonly (keyof Registry)[] = [
  'analyses',
  'tailEstimators',
  'forecasters',
  'volatilityFilters',
  'tasks',
  'readers',
  'families',
];

const OPTION_TYPES: Readonly<Record<OptionSpec['type'], true>> = {
  number: true,
  integer: true,
  numbers: true,
  boolean: true,
  choice: true,
  text: true,
  column: true,
  columns: true,
  file: true,
};

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

function faultOfOption([key, spec]: [string, unknown]): string | undefined {
  const name = `its option ${show(key)}`;
  if (!/^[a-z][A-Za-z\d]*$/.test(key)) return `${name} must be named in camel case.`;
  if (!isRecord(spec) || !Object.hasOwn(OPTION_TYPES, String(spec.type)))
    return `${name} needs a type, one of ${Object.keys(OPTION_TYPES).join(', ')}.`;
  if (typeof spec.label !== 'string' || typeof spec.help !== 'string')
    return `${name} needs a label and help.`;
  return spec.type === 'choice' && !Array.isArray(spec.choices) ? `${name} needs choices.` : undefined;
}

function faultOfAnalysis(analysis: Record<string, unknown>): string | undefined {
  const { id, title, description, options, suits, run } = analysis;
  if (!/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(String(id))) return 'its id must be lower case with hyphens.';
  if (typeof title !== 'string' || typeof description !== 'string')
    return 'it needs a title and a description.';
  if (typeof suits !== 'function' || typeof run !== 'function')
    return 'it needs the functions suits and run.';
  if (!isRecord(options)) return 'it needs options, which may be {}.';
  const fault = Object.entries(options).map(faultOfOption).find(Boolean);
  if (fault) return fault;
  try {
    resolveOptions(options as OptionSpecs, {});
    return undefined;
  } catch (error) {
    return `the default of ${(error as Error).message}`;
  }
}

/** What keeps a module's export from being a plug-in, as the end of a sentence. Its author may have no compiler. */
export function faultOfPlugin(plugin: unknown): string | undefined {
  if (!isRecord(plugin)) return 'it exports no object named "plugin".';
  if (typeof plugin.name !== 'string') return 'it has no name.';
  if (plugin.contract !== 1) return `it is for contract ${show(plugin.contract)}, not 1.`;
  for (const key of LISTS) {
    const items = plugin[key] ?? [];
    if (!Array.isArray(items) || !items.every((item) => isRecord(item) && typeof item.id === 'string'))
      return `${key} must be an array of objects with an id.`;
  }
  for (const analysis of (plugin.analyses ?? []) as Record<string, unknown>[]) {
    const fault = faultOfAnalysis(analysis);
    if (fault) return `in the analysis ${show(analysis.id)}, ${fault}`;
  }
  return undefined;
}
