import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isRaError, type Action } from '@ra/core';
import { createRegistry, runAnalysis, suitability, type OptionValues, type Report } from '@ra/core/plugin';
import { dataOptions as dataSpecs, readTable, toDataset, type Table } from '@ra/io';
import { splitDataOptions } from '@ra/io/internal';
import { commandLine } from '@ra/node';
import { describe, expect, it } from 'vitest';
import { runAfter, type Run } from '../../apps/shared/src/actions.ts';
import { builtInPlugins } from '../../apps/shared/src/built-in.ts';
import { wideColumnFor } from '../../apps/shared/src/wide-column.ts';

/** Set RA_ACTIONS_FOLDER to try the files of another folder. */
const FOLDER = process.env.RA_ACTIONS_FOLDER ?? join(import.meta.dirname, '../../examples');
const files = readdirSync(FOLDER).filter((name) => process.env.RA_ACTIONS_FOLDER || name.endsWith('.csv'));

const registry = createRegistry(builtInPlugins);

/** A whole backtest takes many seconds, so its test period is shortened. */
const QUICKER: Record<string, OptionValues> = { backtest: { latest: 250 } };

/** What a person is shown: the actions on offer, and why there is no answer, if there is none. */
interface Screen {
  readonly actions: readonly Action[];
  readonly failure?: string;
  /** The table behind a report. A refusal's advice is for the same analysis, whatever comes of it. */
  readonly table?: Table;
  /** Whether the file itself was refused, with a question that its actions settle. */
  readonly asks?: boolean;
}

const opening = ({ source }: Report): Action[] => (source ? [{ label: 'Open the method', ...source }] : []);

describe.each(files)('%s', (file) => {
  const commandOf = (run: Run) => commandLine({ ...run, file, dataSpecs });

  async function load({ analysis, options, dataOptions }: Run) {
    const { read, select } = splitDataOptions(dataOptions);
    const table = await readTable(readFileSync(join(FOLDER, file)), { fileName: file, ...read });
    const column = select.column ?? wideColumnFor(table, analysis, options);
    return { table, dataset: toDataset(table, { ...select, column }) };
  }

  async function look(run: Run): Promise<Screen> {
    let isRead = false;
    try {
      const { table, dataset } = await load(run);
      isRead = true;
      const options = { ...QUICKER[run.analysis.id], ...run.options };
      const report = await runAnalysis(run.analysis, dataset, options, { registry, answersOnly: true });
      const error = report.findings.find(({ severity }) => severity === 'error');
      return {
        table,
        actions: [...report.findings.flatMap(({ actions = [] }) => actions), ...opening(report)],
        failure: error?.message ?? (report.answers.length === 0 ? 'There is no answer.' : undefined),
      };
    } catch (error) {
      if (!isRaError(error)) throw error;
      const { actions = [] } = error.details;
      return { actions, failure: error.message, asks: !isRead && actions.length > 0 };
    }
  }

  const screens = new Map<string, Promise<Screen>>();
  function show(run: Run): Promise<Screen> {
    const command = commandOf(run);
    if (!screens.has(command)) screens.set(command, look(run));
    return screens.get(command) as Promise<Screen>;
  }

  /** Values that leave little or nothing to fit, since a refusal has advice of its own. */
  async function extremesOf(run: Run): Promise<Run[]> {
    const { dataset } = await load(run).catch(() => ({ dataset: undefined }));
    if (!dataset || !suitability(run.analysis, dataset).suits || !run.analysis.options.threshold) return [];
    const sorted = dataset.series.values.filter(Number.isFinite).sort();
    if (dataset.tail === 'lower') sorted.reverse();
    return [3, 20, Math.floor(sorted.length / 2)]
      .filter((rank) => rank > 0 && rank < sorted.length)
      .map((rank) => ({ ...run, options: { threshold: sorted[sorted.length - 1 - rank] } }));
  }

  it.each(registry.analyses.map((analysis) => [analysis.id, analysis] as const))(
    'gets an answer from every action that %s suggests',
    async (_, analysis) => {
      const usual: Run = { analysis, options: {}, dataOptions: {} };
      const failures: string[] = [];
      for (const run of [usual, ...(await extremesOf(usual))]) {
        const { actions, table } = await show(run);
        for (const action of actions) {
          const next = runAfter(action, run, registry, table);
          expect(registry.analyses.map(({ id }) => id)).toContain(action.analysis ?? analysis.id);
          // Neither host offers a mere switch to an analysis that does not suit.
          if (!next) continue;
          const { failure, asks } = await show(next);
          if (failure && !asks)
            failures.push(`${commandOf(run)} > ${action.label} > ${commandOf(next)} > ${failure}`);
        }
      }
      expect(failures, failures.join('\n')).toEqual([]);
    },
  );
});
