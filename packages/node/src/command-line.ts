import type { OptionValue } from '@ra/core';
import { checkChoice, checkOptions } from '@ra/core/internal/checks';
import type { Analysis, OptionSpecs } from '@ra/core/plugin';
import { analysisFlagName, flagWords } from './flags.ts';
import { joinWords, type Shell } from './quote.ts';

type Values = Readonly<Record<string, OptionValue | undefined>>;

/** Options of `commandLine`. */
export interface CommandLineOptions {
  readonly analysis: Pick<Analysis, 'id' | 'options'>;
  /** The data file's path, or `-` for standard input. */
  readonly file: string;
  /** As in a report, except that an option of type `'file'` is its path and not its text. */
  readonly options?: Values;
  /** How the file was read. */
  readonly dataOptions?: Values;
  /** The declarations of those: `dataOptions` of `@ra/io`. */
  readonly dataSpecs: OptionSpecs;
  /** The third-party plug-ins that the analysis needs, as for `loadPlugins`. */
  readonly plugins?: readonly string[];
  /** By default `'powershell'` on Windows and `'posix'` elsewhere. */
  readonly shell?: Shell;
}

export const defaultShell = (): Shell => (process.platform === 'win32' ? 'powershell' : 'posix');

function withoutDefaults(specs: OptionSpecs, values: Values): Values {
  const isDefault = (key: string): boolean =>
    JSON.stringify(values[key]) === JSON.stringify(specs[key]?.default);
  return Object.fromEntries(Object.entries(values).filter(([key]) => !isDefault(key)));
}

/**
 * The `ra` command that reproduces a report, quoted so that no name in it is run. Defaults are left out,
 * unless the analysis may guess other values in their place.
 *
 * @example
 * commandLine({ analysis: peaks, file: 'fire losses.csv', options: { threshold: 10 }, dataSpecs: dataOptions });
 * // ra peaks 'fire losses.csv' --threshold 10
 */
export function commandLine(given: CommandLineOptions): string {
  checkOptions(given, ['analysis', 'file', 'options', 'dataOptions', 'dataSpecs', 'plugins', 'shell']);
  const { analysis, file, options = {}, dataOptions = {}, dataSpecs, plugins = [] } = given;
  // What an analysis guesses from the data replaces a default, so there a default has to be spelled out.
  const guesses = 'guess' in analysis && analysis.guess !== undefined;
  const words = [
    'ra',
    analysis.id,
    /^-./s.test(file) ? `./${file}` : file,
    ...flagWords(dataSpecs, withoutDefaults(dataSpecs, dataOptions)),
    ...flagWords(analysis.options, guesses ? options : withoutDefaults(analysis.options, options), (key) =>
      analysisFlagName(analysis, key, dataSpecs),
    ),
    ...plugins.flatMap((plugin) => ['--plugin', plugin]),
  ];
  return joinWords(words, checkChoice('shell', given.shell ?? defaultShell(), ['posix', 'powershell']));
}
