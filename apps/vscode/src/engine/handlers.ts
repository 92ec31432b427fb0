import { isRaError } from '@ra/core';
import { checkTable } from '@ra/io';
import { splitDataOptions } from '@ra/io/internal';
import type { EngineMethods } from '../protocol/engine.ts';
import { marksOfLine } from '../protocol/marks.ts';
import type { ParamsOf, ResultOf } from '../protocol/methods.ts';
import { pack } from '../protocol/packed.ts';
import { related } from './headline.ts';
import { hover } from './hover.ts';
import type { Job } from './job.ts';
import { partOf, produce } from './output.ts';
import { reportFor, runFor } from './reports.ts';
import { rowsOf } from './rows.ts';
import { forScreen } from './thinning.ts';
import { buildView } from './view.ts';

type Handlers = {
  [Name in keyof EngineMethods]: (
    job: Job,
    params: ParamsOf<EngineMethods, Name>,
  ) => Promise<ResultOf<EngineMethods, Name>>;
};

export const handlers: Handlers = {
  analyse: async (job, { choices, screen }) => pack(await buildView(job, choices, screen)),
  headline: async (job, { choices }) => ({
    text: (await related(job, await runFor(job, choices))).headline?.text,
  }),
  figure: async (job, { choices, id, zoom }) =>
    pack(forScreen(partOf((await reportFor(job, choices)).figures, id), zoom)),
  locate: async (job, { choices, line }) => pack(marksOfLine((await reportFor(job, choices)).figures, line)),
  rows: async (job, { choices, id, observations }) =>
    rowsOf(job.file, choices.dataOptions, partOf((await reportFor(job, choices)).figures, id), observations),
  output: (job, { choices, output }) => produce(job, choices, output),
  hover: (job, { dataOptions, place }) => hover(job, dataOptions, place),
  endings: async ({ registry }) => (registry.readers ?? []).flatMap(({ extensions }) => extensions),
  async check({ file }, { dataOptions }) {
    try {
      const table = await file.table(dataOptions);
      const findings = file.isText() ? checkTable(table, splitDataOptions(dataOptions).select) : [];
      // An assumption about the whole file belongs in the preview, not on the first line.
      return findings.filter(({ place, severity }) => place || severity !== 'info');
    } catch (error) {
      if (!isRaError(error)) throw error;
      return [{ code: error.code, severity: 'error', message: error.message, place: error.details.place }];
    }
  },
};
