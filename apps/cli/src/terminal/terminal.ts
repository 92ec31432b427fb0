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
}

/** Colour is for terminals. `NO_COLOR` turns it off, and otherwise `FORCE_COLOR` turns it on or off. */
export function wantsColour(isTerminal: boolean, environment: NodeJS.ProcessEnv): boolean {
  if (environment.NO_COLOR) return false;
  if (environment.FORCE_COLOR) return !['0', 'false'].includes(environment.FORCE_COLOR);
  return isTerminal;
}

function outputOf(stream: NodeJS.WriteStream): Output {
  const isTerminal = Boolean(stream.isTTY) && process.env.TERM !== 'dumb';
  return {
    write: (text) => new Promise((resolve) => stream.write(text, () => resolve())),
    columns: isTerminal ? stream.columns || 80 : undefined,
    colour: wantsColour(isTerminal, process.env),
  };
}

export function processTerminal(): Terminal {
  return {
    out: outputOf(process.stdout),
    error: outputOf(process.stderr),
    input: () => (process.stdin.isTTY ? undefined : process.stdin),
  };
}
