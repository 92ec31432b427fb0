import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { RaError } from '@ra/core';
import { toJson } from '@ra/core/plugin';
import { CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { analyse } from './commands/analyse.ts';
import { check } from './commands/check.ts';
import { list } from './commands/list.ts';
import { EXIT, type Context, type Launcher } from './context.ts';
import { failureOf, type Failure } from './errors.ts';
import { firstOperand } from './flags.ts';
import { loadRegistry } from './registry.ts';
import type { Terminal } from './terminal/terminal.ts';
import { penFor, printableLines } from './terminal/text.ts';

type Handler = (words: readonly string[], context: Context) => Promise<number>;

const COMMANDS: ReadonlyMap<string, Handler> = new Map([
  ['list', list],
  ['check', check],
  ['batch', async (words, context) => (await import('./commands/batch.ts')).batch(words, context)],
  ['help', (words, context) => dispatch([...words, '--help'], context)],
]);

async function dispatch(words: readonly string[], context: Context): Promise<number> {
  const { analyses } = context.registry;
  const index = firstOperand(words);
  const name = words[index] ?? '';
  const rest = words.filter((_, position) => position !== index);
  const handler = COMMANDS.get(name);
  if (handler) return handler(rest, context);
  const analysis = analyses.find(({ id }) => id === name);
  if (analysis) return analyse(rest, context, analysis);
  if (/^[a-z][a-z-]*$/.test(name) && !existsSync(name)) {
    const known = analyses.map(({ id }) => id).join(', ');
    throw new RaError('usage', `There is no analysis, command or file "${name}". The analyses are ${known}.`);
  }
  return analyse(words, context);
}

function usageFailure({ message }: CommanderError): Failure {
  const text = message
    .replace(/^error: (.)/, (_, first: string) => first.toUpperCase())
    .replace(/\.?(\n|$)/, '. ');
  return { code: 'usage', message: `${text.trim()} See --help.` };
}

/** Runs the command line, and gives its exit code. It never throws. */
export async function main(
  words: readonly string[],
  terminal: Terminal,
  launcher: Launcher,
): Promise<number> {
  // Plug-ins bring flags of their own, so they are loaded before the line is parsed in full.
  const { values } = parseArgs({
    args: [...words],
    strict: false,
    options: { plugin: { type: 'string', multiple: true }, version: { type: 'boolean', short: 'V' } },
  });
  try {
    if (values.version) {
      await terminal.out.write(`${manifest.version}\n`);
      return EXIT.success;
    }
    const plugins = [values.plugin ?? []].flat().filter((plugin) => typeof plugin === 'string');
    const registry = await loadRegistry(plugins, launcher.importModule);
    const clash = registry.analyses.find(({ id }) => COMMANDS.has(id));
    if (clash)
      throw new RaError('invalid-plugin', `An analysis cannot be named "${clash.id}", as a command is.`);
    const line = words.length === 0 && !terminal.input() ? ['--help'] : words;
    return await dispatch(line, { ...launcher, terminal, registry, plugins });
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return EXIT.success;
    const failure = error instanceof CommanderError ? usageFailure(error) : failureOf(error);
    const pen = penFor(terminal.error);
    if (values.json) await terminal.out.write(`${printableLines(toJson({ version: 1, error: failure }))}\n`);
    await terminal.error.write(`${pen.paint('ra:', 'red')} ${pen.paint(failure.message)}\n`);
    if (process.env.RA_DEBUG && error instanceof Error)
      await terminal.error.write(printableLines(`${error.stack}\n`));
    if (failure.code === 'usage') return EXIT.usage;
    return failure.code === 'internal' ? EXIT.bug : EXIT.failure;
  }
}
