import { isRaError, RaError } from '@ra/core';
import {
  resolveOptions,
  type Analysis,
  type OptionSpec,
  type OptionSpecs,
  type OptionValues,
} from '@ra/core/plugin';
import { dataOptions } from '@ra/io';
import { analysisFlagName, flagName } from '@ra/node/internal';
import { Command, Option } from 'commander';
import type { Context } from './context.ts';
import { printable } from './terminal/text.ts';

/** Declared options with the names of their flags. */
export interface FlagSet {
  readonly specs: OptionSpecs;
  readonly nameOf: (key: string) => string;
  readonly heading: string;
}

export const dataFlags: FlagSet = { specs: dataOptions, nameOf: flagName, heading: 'Reading the file:' };

export const analysisFlags = (analysis: Analysis): FlagSet => ({
  specs: analysis.options,
  nameOf: (key) => analysisFlagName(analysis, key, dataOptions),
  heading: 'The analysis:',
});

export const threadFlags: FlagSet = {
  specs: {
    threads: {
      type: 'integer',
      min: 1,
      max: 1024,
      label: 'Threads',
      help: 'The most threads to use; by default one for each core. The results are the same for any number.',
    },
  },
  nameOf: flagName,
  heading: 'Options:',
};

const PLACEHOLDERS: Readonly<Record<Exclude<OptionSpec['type'], 'boolean'>, string>> = {
  number: 'number',
  integer: 'integer',
  numbers: 'a,b,…',
  choice: 'choice',
  text: 'text',
  column: 'name',
  columns: 'a,b,…',
  file: 'path',
};

const isList = ({ type }: OptionSpec): boolean => type === 'numbers' || type === 'columns';

const collect = (value: string, previous: readonly string[] = []): string[] => [...previous, value];

function helpOf(spec: OptionSpec): string {
  const choices = spec.type === 'choice' ? ` One of: ${spec.choices.join(', ')}.` : '';
  const usual = spec.type === 'boolean' ? (spec.default ? 'on' : undefined) : spec.default;
  return printable(`${spec.help}${choices}${usual === undefined ? '' : ` Default: ${String(usual)}.`}`);
}

function addFlags(command: Command, { specs, nameOf, heading }: FlagSet): void {
  const entries = Object.entries(specs).sort(([, a], [, b]) => Number(!!a.advanced) - Number(!!b.advanced));
  for (const [key, spec] of entries) {
    const name = nameOf(key);
    const add = (option: Option): Command => command.addOption(option.helpGroup(heading));
    if (spec.type === 'boolean') {
      add(new Option(`--${name}`, helpOf(spec)));
      add(new Option(`--no-${name}`, `Turns --${name} off.`).hideHelp(spec.default === false));
    } else {
      const option = new Option(`--${name} <${PLACEHOLDERS[spec.type]}>`, helpOf(spec));
      add(isList(spec) ? option.argParser(collect) : option);
    }
  }
}

/** A command with the flags of `sets`, and those that every command has. It throws where Commander would exit. */
export function createCommand(
  name: string,
  about: string,
  sets: readonly FlagSet[],
  { terminal }: Context,
): Command {
  const command = new Command(name).description(printable(about)).exitOverride();
  command.configureOutput({
    writeOut: (text) => void terminal.out.write(text),
    outputError: () => undefined,
    getOutHelpWidth: () => Math.min(terminal.out.columns ?? 100, 120),
  });
  for (const set of sets) addFlags(command, set);
  return command
    .option('--plugin <module>', 'Load a plug-in: a file, a folder or an installed package. May be repeated.')
    .helpOption('-h, --help', 'Show this help.');
}

/**
 * The values given for the flags of `set`, checked and converted; defaults are not filled in. A list is split at
 * its commas, unless it is one of `columns` as it stands.
 */
export function valuesOf(command: Command, set: FlagSet, columns: readonly string[] = []): OptionValues {
  const given: Record<string, unknown> = {};
  for (const [key, spec] of Object.entries(set.specs)) {
    const value: unknown = command.getOptionValue(new Option(`--${set.nameOf(key)}`).attributeName());
    if (value === undefined) continue;
    if (!Array.isArray(value)) given[key] = value;
    else if (spec.type === 'numbers') given[key] = value.join(', ');
    else given[key] = value.flatMap((item) => (columns.includes(item) ? item : item.trim().split(/\s*,\s*/)));
  }
  try {
    const values = resolveOptions(set.specs, given);
    return Object.fromEntries(Object.keys(given).map((key) => [key, values[key]]));
  } catch (error) {
    throw isRaError(error) ? new RaError('usage', withFlagNames(error, [set]), error.details) : error;
  }
}

/** An error's message, with the option at fault named as its flag. */
export function withFlagNames({ message, details: { option } }: RaError, sets: readonly FlagSet[]): string {
  const set = option === undefined ? undefined : sets.find(({ specs }) => Object.hasOwn(specs, option));
  if (option === undefined || !set) return message;
  const flag = `--${set.nameOf(option)}`;
  if (message.startsWith(`${option} must`)) return flag + message.slice(option.length);
  // A key in camel case is no English word, so it is safe to replace anywhere.
  const named = /[A-Z]/.test(option) ? message.replace(new RegExp(`\\b${option}\\b`, 'g'), flag) : message;
  const speaksOfIt = named.toLowerCase().includes(flagName(option).split('-')[0]);
  return speaksOfIt && !named.includes(flag) ? `${named} (See ${flag}.)` : named;
}

/** Where the first word lies that is neither a flag nor a flag's value. */
export function firstOperand(words: readonly string[]): number {
  for (let index = 0; index < words.length && words[index] !== '--'; index++) {
    if (!words[index].startsWith('-')) return index;
    if (!/^(-|-h|--help|--json|--code|--resume|--force|--force-output|--no-.*|.*=.*)$/s.test(words[index]))
      index++;
  }
  return -1;
}
