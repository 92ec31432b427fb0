import { fstatSync } from 'node:fs';
import { writeAll } from '@ra/node/internal';

/** One of the two output streams. */
export interface Output {
  /** Resolves once the text has been taken, so that long output does not pile up in memory. */
  write(text: string): Promise<void>;
  /** Its width, if it is a terminal that can redraw a line. */
  readonly columns?: number;
  readonly colour: boolean;
}

/** The outside world of a command. */
export interface Terminal {
  readonly out: Output;
  readonly error: Output;
  /** Standard input, unless it is a keyboard. */
  input(): AsyncIterable<Uint8Array> | undefined;
  /** The descriptor of standard input, behind which there may be a file. */
  readonly inputDescriptor?: number;
}

/** Colour is for terminals. `NO_COLOR` turns it off, and otherwise `FORCE_COLOR` turns it on or off. */
export function wantsColour(isTerminal: boolean, environment: NodeJS.ProcessEnv): boolean {
  if (environment.NO_COLOR) return false;
  if (environment.FORCE_COLOR) return !['0', 'false'].includes(environment.FORCE_COLOR);
  return isTerminal;
}

/** Node takes a write to a file for done even if only part of it fitted on the disk. */
async function writeToFile(stream: NodeJS.WriteStream & { fd: number }, text: string): Promise<void> {
  try {
    writeAll(stream.fd, text);
  } catch (error) {
    stream.emit('error', error);
  }
}

function outputOf(stream: NodeJS.WriteStream & { fd: number }): Output {
  const isFile = fstatSync(stream.fd).isFile();
  const isTerminal = Boolean(stream.isTTY) && process.env.TERM !== 'dumb';
  return {
    write: (text) =>
      isFile ? writeToFile(stream, text) : new Promise((resolve) => stream.write(text, () => resolve())),
    columns: isTerminal ? stream.columns || 80 : undefined,
    colour: wantsColour(isTerminal, process.env),
  };
}

export function processTerminal(): Terminal {
  return {
    out: outputOf(process.stdout),
    error: outputOf(process.stderr),
    input: () => (process.stdin.isTTY ? undefined : process.stdin),
    inputDescriptor: 0,
  };
}
