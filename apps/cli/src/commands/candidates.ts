import { RaError } from '@ra/core';
import {
  chooseAnalysis,
  suitability,
  summaryAnalysis,
  type Analysis,
  type Dataset,
  type OptionValues,
  type Registry,
} from '@ra/core/plugin';
import { analysisFlags } from '../flags.ts';

function declares(analysis: Analysis, flag: string): boolean {
  const { specs, nameOf } = analysisFlags(analysis);
  return Object.entries(specs).some(
    ([key, { type }]) =>
      flag === `--${nameOf(key)}` || (type === 'boolean' && flag === `--no-${nameOf(key)}`),
  );
}

/**
 * The analyses that have all the analysis flags on a line that names none. Nothing, if it has no such flag. A flag asks
 * for a method, so the summary is never among them.
 */
export function candidatesFor(words: readonly string[], registry: Registry): Analysis[] | undefined {
  const analyses = registry.analyses.filter(({ id }) => id !== summaryAnalysis.id);
  const given = words.map((word) => word.split('=')[0]);
  const flags = given.filter((flag) => analyses.some((analysis) => declares(analysis, flag)));
  if (flags.length === 0) return undefined;
  const candidates = analyses.filter((analysis) => flags.every((flag) => declares(analysis, flag)));
  if (candidates.length > 0) return candidates;
  throw new RaError('usage', `No analysis has all of ${flags.join(', ')}. See ra ANALYSIS --help.`);
}

/** What `read` gives for each analysis that accepts the line. If none does, the first refusal is thrown. */
export function accepted<Value>(
  analyses: readonly Analysis[],
  read: (analysis: Analysis) => Value,
): Map<Analysis, Value> {
  const values = new Map<Analysis, Value>();
  let refusal: unknown;
  for (const analysis of analyses) {
    try {
      values.set(analysis, read(analysis));
    } catch (error) {
      refusal ??= error;
    }
  }
  if (values.size === 0) throw refusal;
  return values;
}

/** The analysis that suits the data best, each judged with the options that it would be given. */
export function chooseAmong(
  options: ReadonlyMap<Analysis, OptionValues>,
  dataset: Dataset,
  registry: Registry,
): { analysis: Analysis; reason?: string } {
  const originals = [...options.keys()];
  const analyses = originals.map((analysis): Analysis => ({
    ...analysis,
    guess: undefined,
    suits: (data) => suitability(analysis, data, options.get(analysis)),
  }));
  const { analysis, reason } = chooseAnalysis({ ...registry, analyses }, dataset);
  return { analysis: originals[analyses.indexOf(analysis)], reason };
}
