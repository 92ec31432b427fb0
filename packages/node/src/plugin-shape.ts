import type { Family } from '@ra/core';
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

const ID = /^[a-z][a-z\d]*(-[a-z\d]+)*$/;
const ROLES: readonly unknown[] = ['location', 'scale', 'shape'];
const FAMILY_HOOKS: readonly (keyof Family)[] = [
  'standardize',
  'starts',
  'fromLMoments',
  'tailShape',
  'findings',
  'fastLikelihood',
];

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
  const { title, description, options, guess, suits, run } = analysis;
  if (typeof title !== 'string' || typeof description !== 'string')
    return 'it needs a title and a description.';
  if (typeof suits !== 'function' || typeof run !== 'function')
    return 'it needs the functions suits and run.';
  if (guess !== undefined && typeof guess !== 'function') return 'guess must be a function.';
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

function faultOfReader({ title, extensions, recognises, read }: Record<string, unknown>): string | undefined {
  if (typeof title !== 'string') return 'it needs a title.';
  if (typeof recognises !== 'function' || typeof read !== 'function')
    return 'it needs the functions recognises and read.';
  const isEnding = (ending: unknown): boolean =>
    typeof ending === 'string' && /^[a-z\d][a-z\d_-]*$/.test(ending);
  return Array.isArray(extensions) && extensions.every(isEnding)
    ? undefined
    : "it needs extensions, in lower case and without the dot, as in ['log']. They may be [].";
}

function faultOfParameter(parameter: unknown): string | undefined {
  if (!isRecord(parameter) || typeof parameter.name !== 'string' || parameter.name === '')
    return 'each parameter needs a name.';
  const { role, lower = -Infinity, upper = Infinity } = parameter;
  const name = `its parameter ${show(parameter.name)}`;
  if (!ROLES.includes(role)) return `${name} needs a role, one of ${ROLES.join(', ')}.`;
  const isRange = typeof lower === 'number' && typeof upper === 'number' && lower < upper;
  return isRange ? undefined : `the bounds of ${name} must be numbers, with lower below upper.`;
}

function faultOfFamily(family: Record<string, unknown>): string | undefined {
  const { title, use, parameters, distribution } = family;
  if (typeof title !== 'string') return 'it needs a title.';
  if (typeof distribution !== 'function') return 'it needs the function distribution.';
  if (use !== undefined && use !== 'maxima' && use !== 'amounts') return "use must be 'maxima' or 'amounts'.";
  const hook = FAMILY_HOOKS.find((key) => family[key] !== undefined && typeof family[key] !== 'function');
  if (hook) return `${hook} must be a function.`;
  if (!Array.isArray(parameters) || parameters.length === 0) return 'it needs a list of parameters.';
  const fault = parameters.map(faultOfParameter).find(Boolean);
  if (fault) return fault;
  const names = new Set(parameters.map(({ name }) => name));
  return names.size === parameters.length ? undefined : 'two of its parameters have one name.';
}

/** The lists whose items are looked into, each with its noun. */
const CHECKED = [
  ['analyses', 'analysis', faultOfAnalysis],
  ['readers', 'reader', faultOfReader],
  ['families', 'family', faultOfFamily],
] as const;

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
  for (const [key, noun, faultOf] of CHECKED) {
    for (const item of (plugin[key] ?? []) as Record<string, unknown>[]) {
      const fault = ID.test(String(item.id)) ? faultOf(item) : 'its id must be lower case with hyphens.';
      if (fault) return `in the ${noun} ${show(item.id)}, ${fault}`;
    }
  }
  return undefined;
}
