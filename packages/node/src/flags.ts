import type { OptionValue } from '@ra/core';
import { checkOptions } from '@ra/core/internal/checks';
import type { Analysis, OptionSpec, OptionSpecs } from '@ra/core/plugin';

/** The flags that the command keeps for itself. */
const RESERVED = ['help', 'version', 'json', 'html', 'code', 'plugin', 'threads', 'out', 'resume', 'each'];

/** `returnPeriod` is `return-period`. */
export const flagName = (key: string): string =>
  key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** The flag of an analysis's option. If reading the file or the command has that name, it gets the id in front. */
export function analysisFlagName(
  analysis: Pick<Analysis, 'id'>,
  key: string,
  dataSpecs: OptionSpecs,
): string {
  const taken = Object.hasOwn(dataSpecs, key) || RESERVED.includes(key);
  return taken ? `${analysis.id}-${flagName(key)}` : flagName(key);
}

function wordsOf(name: string, value: OptionValue, spec: OptionSpec): string[] {
  if (spec.type === 'boolean') return [String(value) === 'true' ? `--${name}` : `--no-${name}`];
  // A name with a comma in it cannot be part of a list, so then each name gets a flag of its own.
  const separate = Array.isArray(value) && value.some((item) => /,|^\s|\s$/.test(String(item)));
  return (separate ? value.map(String) : [String(value)]).flatMap((text) =>
    text.startsWith('-') ? [`--${name}=${text}`] : [`--${name}`, text],
  );
}

/** Options as the words of a command line. */
export function flagWords(
  specs: OptionSpecs,
  values: Readonly<Record<string, OptionValue | undefined>>,
  nameOf: (key: string) => string = flagName,
): string[] {
  checkOptions(values, Object.keys(specs));
  return Object.entries(values).flatMap(([key, value]) =>
    value === undefined ? [] : wordsOf(nameOf(key), value, specs[key]),
  );
}
