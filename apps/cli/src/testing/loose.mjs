// A plug-in that the tests copy to a folder with no node_modules: a reader, and an analysis with a task.
import { TextDecoder } from 'node:util';
import { normal, RaError } from '@ra/core';
import { formatNumber } from '@ra/core/plugin';

const START = 'LOGGER ';

const logger = {
  id: 'logger',
  title: 'Logger dump',
  extensions: ['lgr'],
  recognises: (bytes) => new TextDecoder().decode(bytes.subarray(0, START.length)) === START,
  read(bytes) {
    const values = new TextDecoder().decode(bytes).slice(START.length).trim().split('/').map(Number);
    if (values.some(Number.isNaN)) throw new RaError('damaged-file', 'The dump is torn.');
    return { columns: [{ name: 'stage', unit: 'm', values }] };
  },
};

const quantile = { id: 'loose.quantile', run: (p) => formatNumber(normal().quantile(p)) };

const loose = {
  id: 'loose',
  title: 'Loose',
  description: "Uses the host's library.",
  options: { force: { type: 'boolean', default: false, label: 'Force', help: 'Its own flag.' } },
  suits: () => ({ suits: true }),
  run: async (_, { force }, { runTask }) => ({
    summary: `The quantile is ${await runTask(quantile, 0.975)}${force ? ', by force' : ''}.`,
    ...{ answers: [], findings: [], tables: [], figures: [], code: { imports: {}, lines: [] } },
  }),
};

export const plugin = { name: 'loose', contract: 1, readers: [logger], analyses: [loose], tasks: [quantile] };
