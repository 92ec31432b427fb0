import { expect, it, onTestFinished, vi } from 'vitest';
import { NO_CHOICES, withOptions } from '../protocol/choices.ts';
import { pack } from '../protocol/packed.ts';
import { Model } from './model.ts';

const at = (threshold) => withOptions(NO_CHOICES, 'peaks', { threshold });
const viewOf = (summary) => pack({ tabs: [{}], report: { summary } });

/** A model whose analyses end only when the test says so. */
function setUp() {
  const calls = [];
  const model = new Model({
    call: (method, params, options) =>
      new Promise((resolve) => {
        const finish = async (summary) => resolve({ result: viewOf(summary) });
        if (method === 'analyse') calls.push({ ...params, ...options, finish });
      }),
  });
  return { model, calls };
}

it('never lets a stale result replace a newer one', async () => {
  const { model, calls } = setUp();
  model.choose(at(1));
  model.choose(at(2));
  expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  await calls[1].finish('new');
  calls[0].onUpdate({ partial: viewOf('old, partial') });
  await calls[0].finish('old');
  expect(model.state).toMatchObject({
    view: { report: { summary: 'new' } },
    shown: at(2),
    progress: undefined,
  });
});

it('shows each result during a drag, and skips to the latest position', async () => {
  const { model, calls } = setUp();
  for (const threshold of [1, 2, 3]) model.follow(at(threshold));
  await calls[0].finish('first');
  expect(model.state).toMatchObject({ view: { report: { summary: 'first' } }, progress: {} });
  expect(calls.map(({ choices }) => choices)).toEqual([at(1), at(3)]);
});

it('ignores the result of cancelled work', async () => {
  const { model, calls } = setUp();
  model.choose(at(1));
  model.cancel();
  await calls[0].finish('late');
  expect(model.state.view).toBeUndefined();
  expect(model.state.problem.code).toBe('cancelled');
});

it('remembers a choice, but not each position of a drag', async () => {
  const { model, calls } = setUp();
  model.follow(at(1));
  model.choose(at(2));
  expect(calls.map(({ remember }) => remember)).toEqual([false, true]);
});

it('asks for finer figures when the page grows, and not when it shrinks', async () => {
  const { model, calls } = setUp();
  model.widen(550);
  model.choose(at(1));
  await calls[0].finish('narrow');
  model.widen(400);
  model.widen(1100);
  expect(calls.map(({ screen }) => screen.width)).toEqual([600, 1200]);
});

it('does not bring back the last numbers, or the cancellation, while it runs again', async () => {
  const { model, calls } = setUp();
  model.choose(at(1));
  await calls[0].finish('first');
  model.choose(at(2));
  model.cancel();
  void model.run();
  expect([model.state.view.report, model.state.problem]).toEqual([undefined, undefined]);
  expect(model.state.last.summary).toBe('first');
});

it('marks what is shown as stale until the running work has something to show', async () => {
  const { model, calls } = setUp();
  model.choose(at(1));
  calls[0].onUpdate({ partial: viewOf('one row') });
  expect(model.state.stale).toBe(false);
  model.choose(at(2));
  expect(model.state.stale).toBe(true);
});

it('makes a button wait for the latest choices, and gives it nothing if they are cancelled', async () => {
  const { model, calls } = setUp();
  model.choose(at(1));
  await calls[0].finish('old');
  model.choose(at(2));
  const latest = model.latest();
  calls[1].onUpdate({ partial: viewOf('part') });
  await calls[1].finish('new');
  expect(await latest).toEqual({ report: { summary: 'new' }, choices: at(2) });
  model.choose(at(3));
  const cancelled = model.latest();
  model.cancel();
  expect(await cancelled).toBeUndefined();
});

it('asks for the headline after the result is shown, and drops one that a new choice has overtaken', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const answers = [];
  const model = new Model({
    call: async (method) =>
      method === 'analyse'
        ? { result: pack({ tabs: [{}], report: {}, awaitsHeadline: true }) }
        : new Promise((resolve) => answers.push((text) => resolve({ result: { text } }))),
  });
  await model.run(at(1));
  expect([model.state.progress, answers.length]).toEqual([undefined, 0]);
  await vi.runAllTimersAsync();
  await model.run(at(2));
  await vi.runAllTimersAsync();
  answers[1]('new');
  answers[0]('old');
  await vi.runAllTimersAsync();
  expect(model.state.headline).toEqual({ text: 'new' });
});
