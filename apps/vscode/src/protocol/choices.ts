import type { Action, OptionValue } from '@ra/core';
import type { OptionValues } from '@ra/core/plugin';
import { REDEFINING, WITHIN_SHEET } from 'ra-shared/redefining';

/** All that a person has chosen for one file. It is stored, so a change of shape needs a new version. */
export interface Choices {
  readonly version: 1;
  /** Unset: the summary. */
  readonly analysis?: string;
  /** By analysis. An option of type `'file'` holds a path. */
  readonly options: Readonly<Record<string, OptionValues>>;
  readonly dataOptions: OptionValues;
}

/** Options to set, or with `undefined` to unset. */
export type OptionChanges = Readonly<Record<string, OptionValue | undefined>>;

export const NO_CHOICES: Choices = { version: 1, options: {}, dataOptions: {} };

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Stored choices, or none if they are damaged or of another version. Values are checked when they are used. */
export function restoreChoices(stored: unknown): Choices {
  if (!isRecord(stored) || stored.version !== 1) return NO_CHOICES;
  const { analysis, options, dataOptions } = stored;
  const sound =
    (analysis === undefined || typeof analysis === 'string') &&
    isRecord(options) &&
    Object.values(options).every(isRecord) &&
    isRecord(dataOptions);
  return sound ? ({ version: 1, analysis, options, dataOptions } as Choices) : NO_CHOICES;
}

function apply(values: OptionValues, changes: OptionChanges): OptionValues {
  const entries = Object.entries({ ...values, ...changes });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as OptionValues;
}

export function optionsOf(choices: Choices, analysis: string): OptionValues {
  return Object.hasOwn(choices.options, analysis) ? choices.options[analysis] : {};
}

export function withOptions(choices: Choices, analysis: string, changes: OptionChanges): Choices {
  const options = { ...choices.options, [analysis]: apply(optionsOf(choices, analysis), changes) };
  return { ...choices, analysis, options };
}

export function withDataOptions(choices: Choices, changes: OptionChanges): Choices {
  const changed = (name: string): boolean => name in changes && changes[name] !== choices.dataOptions[name];
  const options = REDEFINING.some(changed) ? {} : choices.options;
  const lapsed = [
    ...(changed('sheet') ? WITHIN_SHEET : []),
    ...(['sheet', 'column'].some(changed) ? ['unit'] : []),
  ];
  const unset = Object.fromEntries(lapsed.map((name) => [name, undefined]));
  return { ...choices, options, dataOptions: apply(choices.dataOptions, { ...unset, ...changes }) };
}

/**
 * The choices after a finding's button is pressed on the tab `current`. One that opens another analysis with options
 * opens it with just those, as its command would, so that it shows the figure that was spoken of.
 */
export function withAction(choices: Choices, action: Action, current: string | undefined): Choices {
  const next = withDataOptions(choices, action.dataOptions ?? {});
  const analysis = action.analysis ?? (action.options && current);
  if (analysis === undefined) return next;
  if (analysis === current || !action.options) return withOptions(next, analysis, action.options ?? {});
  return { ...next, analysis, options: { ...next.options, [analysis]: action.options } };
}
