import { isMainThread } from 'node:worker_threads';

const option = (type, rest) => ({ type, label: type, help: `Takes a ${type}.`, ...rest });

const whereAmI = { id: 'probe.where', run: () => (isMainThread ? 'main thread' : 'worker thread') };

const probe = {
  id: 'probe',
  title: 'Probe',
  description: 'Echoes its options.',
  options: {
    shift: option('number'),
    pause: option('integer', { min: 0, default: 0 }),
    returnPeriod: option('numbers', { min: 1, default: [10] }),
    tidy: option('boolean', { default: true }),
    method: option('choice', { choices: ['plain', 'task', 'bug', 'fatal'], default: 'plain' }),
    others: option('columns'),
    notes: option('file'),
    unit: option('text'),
  },
  suits: () => ({ suits: true }),
  async run({ series }, { shift = 0, pause, method }, context) {
    if (method === 'bug') throw new TypeError('undefined is not a function');
    if (series.name === 'crash') process.exit(9);
    if (pause > 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    const largest = Math.max(...series.values) + shift;
    const actions = [
      { label: 'Shift it', options: { shift: -1.5, tidy: false } },
      { label: 'Look', analysis: 'overview', dataOptions: { tail: 'lower' } },
      { label: 'Absent', analysis: 'not-installed' },
    ];
    return {
      summary: method === 'task' ? await context.runTask(whereAmI, null) : 'Plain.',
      answers: [
        {
          id: 'largest',
          label: 'Largest',
          text: `It is ${largest}.`,
          estimate: largest,
          lower: NaN,
          upper: Infinity,
        },
        ...(series.name === 'extra' ? [{ id: 'words', label: 'Words', text: '=Only here.' }] : []),
      ],
      findings: [
        { code: 'doubt', severity: method === 'fatal' ? 'error' : 'warning', message: 'Hm.', actions },
      ],
      tables: [],
      figures: [],
      code: { imports: {}, lines: [] },
    };
  },
};

export const plugin = { name: 'probe', contract: 1, analyses: [probe], tasks: [whereAmI] };
