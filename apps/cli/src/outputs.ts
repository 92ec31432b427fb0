import type { Analysis, OptionValues } from '@ra/core/plugin';
import { Writer } from '@ra/node/internal';
import { Option, type Command } from 'commander';
import type { Context } from './context.ts';
import { pathsIn } from './option-files.ts';

/** A plug-in's option named `force` was a flag before ra's own was, and keeps its name. */
export function forceOption(analysis?: Analysis): Option {
  return new Option(
    analysis && Object.hasOwn(analysis.options, 'force') ? '--force-output' : '--force',
    'Replace a file that ra did not write. An input is never replaced.',
  );
}

interface Inputs {
  /** The data files. `-` is standard input. */
  readonly files: readonly string[];
  readonly analysis?: Analysis;
  readonly options: OptionValues;
}

/** The writer of a run's outputs. It guards the data, the files that options name, and the plug-ins. */
export function writerFor(command: Command, { files, analysis, options }: Inputs, context: Context): Writer {
  const { inputDescriptor } = context.terminal;
  const force = forceOption(analysis);
  return new Writer({
    inputs: [
      ...files.flatMap((file): string | number | [] => (file === '-' ? (inputDescriptor ?? []) : file)),
      ...(analysis ? pathsIn(analysis, options).map(([, path]) => path) : []),
      ...context.plugins,
    ],
    force: command.getOptionValue(force.attributeName()) === true,
    forceFlag: force.long,
  });
}
