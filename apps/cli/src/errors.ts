import { isRaError, RaError, type ErrorDetails, type Finding } from '@ra/core';
import type { Analysis } from '@ra/core/plugin';
import { isQuestion } from '@ra/plot/internal';
import { actionFlags } from './actions.ts';
import { analysisFlags, dataFlags, withFlagNames } from './flags.ts';

/** A failure as `--json` and the rows of a batch hold it. */
export interface Failure extends ErrorDetails {
  readonly code: string;
  readonly message: string;
}

/** Anything but an `RaError` is a fault in ra or in a plug-in, and gets the code `internal`. */
export function failureOf(error: unknown): Failure {
  if (isRaError(error)) return { code: error.code, message: error.message, ...error.details };
  const cause = error instanceof Error ? error.message : String(error);
  return { code: 'internal', message: `Something failed inside ra or a plug-in: ${cause}` };
}

/** Data may not suit only because an open choice about the file went the wrong way, so the error names that choice. */
export function withQuestions(error: unknown, findings: readonly Finding[]): unknown {
  const question = findings.find(isQuestion);
  if (!question || !isRaError(error) || error.code !== 'unsuitable-data' || error.details.actions)
    return error;
  const details = { ...error.details, actions: question.actions };
  return new RaError(error.code, `${error.message} ${question.message}`, details);
}

const MOST_ACTIONS = 3;

/** The error in the command's terms: with its line, with flags for options, and with its actions as flags. */
export function explained(error: unknown, analysis?: Analysis): unknown {
  if (!isRaError(error) || error.code === 'usage') return error;
  const { place, actions = [] } = error.details;
  const remedies = actions.flatMap((action) => actionFlags(action, analysis) ?? []);
  const named = withFlagNames(error, analysis ? [analysisFlags(analysis), dataFlags] : [dataFlags]);
  const parts = [
    place && !new RegExp(`\\b(line|row) ${place.line}\\b`, 'i').test(named) ? `Line ${place.line}:` : '',
    remedies.length > 0 ? named.replace(/ \(See --[\w-]+\.\)$/, '') : named,
    remedies.length > 0 ? `Try ${remedies.slice(0, MOST_ACTIONS).join(' or ')}` : '',
    error.code === 'ambiguous-group' ? `(ra batch ${analysis?.id ?? 'ANALYSIS'} FILE studies them all.)` : '',
  ];
  return new RaError(error.code, parts.filter(Boolean).join(' '), error.details);
}
