#!/usr/bin/env node
import { main } from './main.ts';
import { processTerminal } from './terminal/terminal.ts';

// A reader that has seen enough, such as `head`, closes the pipe. That is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.stderr.write(`ra: The output cannot be written: ${error.message}\n`);
  process.exit(error.code === 'EPIPE' ? undefined : 1);
});

const workerEntry = new URL('./worker.js', import.meta.url);
void main(process.argv.slice(2), processTerminal(), workerEntry).then((code) => (process.exitCode = code));
