import type { Analysis, OptionValues } from '@ra/core/plugin';
import { readText } from './files.ts';

/** The paths among an analysis's options. */
export function pathsIn(analysis: Analysis, options: OptionValues): [key: string, path: string][] {
  return Object.keys(options).flatMap((key) =>
    analysis.options[key].type === 'file' ? [[key, String(options[key])]] : [],
  );
}

/** The options as the analysis takes them: with each file's text in place of its path. */
export function withFileTexts(analysis: Analysis, options: OptionValues): OptionValues {
  const texts = pathsIn(analysis, options).map(([key, path]) => [key, readText(path)]);
  return { ...options, ...Object.fromEntries(texts) };
}
