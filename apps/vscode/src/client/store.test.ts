import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { NO_CHOICES } from '../protocol/choices.ts';
import { ChoiceStore } from './store.ts';

const on = (analysis) => ({ ...NO_CHOICES, analysis });

function setUp() {
  const saved = new Map();
  const store = new ChoiceStore({
    get: (key) => saved.get(key),
    keys: () => [...saved.keys()],
    update: async (key, value) => (value ? saved.set(key, value) : saved.delete(key)),
  });
  return { store, saved };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

it('forgets choices, whether or not they were saved yet', () => {
  const { store, saved } = setUp();
  store.set('untitled:1', on('peaks'));
  vi.runAllTimers();
  store.set('untitled:1', on('maxima'));
  store.forget('untitled:1');
  expect([store.has('untitled:1'), store.dataOptionsByUri()]).toEqual([false, {}]);
  vi.runAllTimers();
  expect(saved.size).toBe(0);
});

it('moves choices with a renamed file or folder, and no others', () => {
  const { store, saved } = setUp();
  for (const name of ['a/one.csv', 'ab/two.csv', 'three.csv']) store.set(`file:///${name}`, on(name));
  vi.runAllTimers();
  store.move('file:///a', 'file:///c');
  store.move('file:///three.csv', 'file:///four.csv');
  vi.runAllTimers();
  expect(Object.fromEntries(saved)).toEqual({
    'choices:file:///c/one.csv': on('a/one.csv'),
    'choices:file:///ab/two.csv': on('ab/two.csv'),
    'choices:file:///four.csv': on('three.csv'),
  });
});

it('saves a new tab or column at once, and a moving threshold after a pause', () => {
  const { store, saved } = setUp();
  const read = { ...on('peaks'), dataOptions: { column: 'CAC' } };
  const moved = { ...read, options: { peaks: { threshold: 2 } } };
  const after = (choices) => (store.set('file:///a.csv', choices), saved.get('choices:file:///a.csv'));
  expect([on('peaks'), read, moved].map(after)).toEqual([on('peaks'), read, read]);
  vi.runAllTimers();
  expect([...saved.values()]).toEqual([moved]);
});
