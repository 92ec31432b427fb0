import { isDeepStrictEqual } from 'node:util';
import { isRaError, type Action } from '@ra/core';
import type { Analysis, Report } from '@ra/core/plugin';
import { dataOptions as dataSpecs, type Table } from '@ra/io';
import { commandLine } from '@ra/node';
import { defaultShell, flagWords, joinWords } from '@ra/node/internal';
import { runAfter, type Run } from 'ra-shared/actions';
import type { Context } from './context.ts';
import { analysisFlags } from './flags.ts';

/** A run as it was asked for. Options of type `'file'` are paths. */
export interface Invocation extends Run {
  readonly file: string;
}

export function commandOf(invocation: Invocation, { plugins }: Context): string {
  return commandLine({ ...invocation, dataSpecs, plugins });
}

/** The run that gives `report`, which `asked` had another analysis make. Defaults and guesses go without saying. */
export function invocationOf(report: Report, asked: Invocation, { registry }: Context): Invocation {
  const analysis = registry.analyses.find(({ id }) => id === report.analysis);
  if (!analysis || analysis.id === asked.analysis.id) return asked;
  const isImplied = (key: string, value: unknown): boolean =>
    [analysis.options[key].default, analysis.guess && report.chosen[key]].some((usual) =>
      isDeepStrictEqual(usual, value),
    );
  const given = Object.entries(report.options).filter(([key, value]) => !isImplied(key, value));
  return { ...asked, analysis, options: Object.fromEntries(given) };
}

/** An action may name an option that its analysis lacks, when the two come from different packages. */
function unlessUnknown(write: () => string): string | undefined {
  try {
    return write() || undefined;
  } catch (error) {
    if (isRaError(error)) return undefined;
    throw error;
  }
}

/** The whole command that takes an action. Nothing, if it needs an analysis that is not installed. */
export function actionCommand(
  action: Action,
  current: Invocation,
  table: Table,
  context: Context,
): string | undefined {
  return unlessUnknown(() => {
    const next = runAfter(action, current, context.registry, table);
    return next ? commandOf({ ...next, file: current.file }, context) : '';
  });
}

/** The flags to add to take an action. Nothing, if flags alone cannot. */
export function actionFlags(action: Action, analysis?: Analysis): string | undefined {
  if (action.analysis !== undefined && action.analysis !== analysis?.id) return undefined;
  const own = analysis && analysisFlags(analysis);
  return unlessUnknown(() => {
    const words = [
      ...flagWords(dataSpecs, action.dataOptions ?? {}),
      ...flagWords(own?.specs ?? {}, action.options ?? {}, own?.nameOf),
    ];
    return joinWords(words, defaultShell());
  });
}
