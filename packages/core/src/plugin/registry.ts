import type { Family } from '../families/family.ts';
import { show } from '../problems/checks.ts';
import { RaError } from '../problems/error.ts';
import type { Analysis, Plugin, Registry, Suitability } from './contract.ts';
import type { Dataset } from './dataset.ts';
import { resolveOptions, type OptionSpec, type OptionValues } from './options.ts';

/** The families that plug-ins have added for one use. */
export const familiesFor = ({ families = [] }: Pick<Registry, 'families'>, use: Family['use']): Family[] =>
  families.filter((family) => (family.use ?? 'amounts') === use);

/** The analysis with the plug-ins' families among its choices, or itself if there are none. */
function withFamilies(analysis: Analysis, families: readonly Family[]): Analysis {
  const extended = Object.entries(analysis.options).flatMap(([name, spec]): [string, OptionSpec][] => {
    if (spec.type !== 'choice' || !spec.families) return [];
    const ids = familiesFor({ families }, spec.families).map(({ id }) => id);
    const taken = ids.find((id) => spec.choices.includes(id));
    if (taken)
      throw new RaError('invalid-plugin', `A plug-in adds the family ${show(taken)}, which ra has already.`);
    return ids.length > 0 ? [[name, { ...spec, choices: [...spec.choices, ...ids] }]] : [];
  });
  if (extended.length === 0) return analysis;
  return { ...analysis, options: { ...analysis.options, ...Object.fromEntries(extended) } };
}

/** Gathers what the plug-ins add, in order. Two things of one kind may not share an id. */
export function createRegistry(plugins: readonly Plugin[]): Registry {
  for (const { name, contract } of plugins) {
    if (contract === 1) continue;
    throw new RaError(
      'invalid-plugin',
      `The plug-in ${show(name)} is for contract ${show(contract)}, not 1.`,
    );
  }
  function gather<T extends { id: string }>(pick: (plugin: Plugin) => readonly T[] | undefined): T[] {
    const owners = new Map<string, string>();
    return plugins.flatMap((plugin) =>
      (pick(plugin) ?? []).map((item) => {
        if (owners.has(item.id)) {
          const both = `${show(owners.get(item.id))} and ${show(plugin.name)}`;
          throw new RaError('invalid-plugin', `The plug-ins ${both} both add ${show(item.id)}.`);
        }
        owners.set(item.id, plugin.name);
        return item;
      }),
    );
  }
  const families = gather((plugin) => plugin.families);
  return {
    analyses: gather((plugin) => plugin.analyses).map((analysis) => withFamilies(analysis, families)),
    tailEstimators: gather((plugin) => plugin.tailEstimators),
    forecasters: gather((plugin) => plugin.forecasters),
    volatilityFilters: gather((plugin) => plugin.volatilityFilters),
    tasks: gather((plugin) => plugin.tasks),
    readers: gather((plugin) => plugin.readers),
    families,
  };
}

/** The options that an analysis runs with: those given, then those `guessed` from the data, then its defaults. */
export function optionsFor(
  analysis: Analysis,
  dataset: Dataset,
  given: Readonly<Record<string, unknown>>,
  columns?: readonly string[],
): { options: OptionValues; guessed: OptionValues } {
  const options = resolveOptions(analysis.options, given, columns);
  if (!analysis.guess) return { options, guessed: {} };
  const own = Object.fromEntries(Object.entries(options).filter(([name]) => (given[name] ?? null) !== null));
  const guessed = Object.fromEntries(
    Object.entries(analysis.guess(dataset, own)).flatMap(([name, value]) =>
      value === undefined || name in own ? [] : [[name, value] as const],
    ),
  );
  return { options: resolveOptions(analysis.options, { ...own, ...guessed }, columns), guessed };
}

/** Whether `analysis` suits the data with these options, or with its defaults. */
export function suitability(
  analysis: Analysis,
  dataset: Dataset,
  options: Readonly<Record<string, unknown>> = {},
): Suitability {
  return analysis.suits(dataset, optionsFor(analysis, dataset, options).options);
}

/** The analysis that suits the data best, and why. Of equals, the first. */
export function chooseAnalysis(
  registry: Registry,
  dataset: Dataset,
): { analysis: Analysis; reason?: string } {
  const verdicts = registry.analyses.map((analysis) => ({ analysis, ...suitability(analysis, dataset) }));
  const [best] = verdicts
    .filter((verdict) => verdict.suits)
    .sort((a, b) => (b.priority ?? 0) - (a.priority ?? 0));
  if (best) return { analysis: best.analysis, reason: best.reason };
  throw new RaError('unsuitable-data', `No analysis suits this data. ${verdicts[0]?.reason ?? ''}`.trim());
}
