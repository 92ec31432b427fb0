import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver';
import { Engine } from './engine.ts';

let engine;
beforeEach(
  () => void (engine = new Engine(fileURLToPath(new URL('testing/worker.js', import.meta.url)), {})),
);
afterEach(() => engine.dispose());

const run = (params, text = 'a', extra = {}) =>
  engine.run({ params, source: () => ({ revision: text, text }), ...extra });

function runAndCancel(params) {
  const source = new CancellationTokenSource();
  return run(params, 'a', { token: source.token, onUpdate: () => source.cancel() });
}

it('sends a text to its thread only when it has changed', async () => {
  const replies = await Promise.all(['a', 'a', 'b'].map((text) => run('echo', text)));
  expect(replies.map(({ result }) => result.text)).toEqual(['a', undefined, 'b']);
});

it('reports a crash, and gives the next job a new thread with the text', async () => {
  expect((await run('crash')).problem).toMatchObject({
    code: 'crashed',
    message: expect.stringMatching(/code 3/),
  });
  expect((await run('echo')).result.text).toBe('a');
});

it('keeps a thread that stops when cancelled, and replaces one that does not', async () => {
  const { threadId } = (await runAndCancel('wait')).result;
  expect((await run('echo')).result.threadId).toBe(threadId);
  expect((await runAndCancel('hang')).problem.code).toBe('cancelled');
  expect((await run('echo')).result.threadId).not.toBe(threadId);
});
