import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRng, isRaError } from '@ra/core';
import { runAnalysis, suitability, toJson, type Analysis, type Dataset, type Report } from '@ra/core/plugin';
import { dataOptions, readDataset } from '@ra/io';
import { commandLine } from '@ra/node';
import { renderReport } from '@ra/plot';
import { beforeAll, describe, expect, it } from 'vitest';
import { loggedNumbers } from '../../../tooling/testing/programs.ts';
import { loadRegistry } from './registry.ts';
import { example, importModule, workbench } from './testing/command.ts';
import { expectSoundReport } from './testing/report-contract.ts';

const { write, bundle, script } = workbench();
beforeAll(bundle);

const plugins = [example('plugin')];
const registry = await loadRegistry(plugins, importModule);
const load = (file: string) => readDataset(readFileSync(file), { fileName: file });

/** An example with names that would break out of careless code, commands, HTML or objects. */
function hostile(name: string, rows = Infinity) {
  const [header, ...lines] = readFileSync(example(name), 'utf8').trimEnd().split('\n');
  const attack = `'";\`\${x}$(exit 1)</script><img src=x>*/\\ `;
  const names = header.split(',').map((column, index) => {
    if (['date', 'year'].includes(column)) return column;
    return ['__proto__', 'constructor'][index - 2] ?? `"${(attack + column).replaceAll('"', '""')}"`;
  });
  return write(`it's $HOME ${name}`, [names.join(), ...lines.slice(0, rows)].join('\n'));
}

const rng = createRng(7);
const trials = Array.from(
  { length: 80 },
  (_, i) => `${i / 4 + rng.uniform()},${Number(rng.uniform() < i / 80)}`,
);

const examples = await Promise.all(
  [
    hostile('port-pirie.csv'),
    hostile('eu-indices.csv', 700),
    hostile('danish.csv'),
    hostile('air-passengers.csv'),
    hostile('bmw-returns.csv', 1500),
    hostile('rainfall-simulated.csv'),
    write('trials.csv', `load <img>,failed\n${trials.join('\n')}`),
  ].map(load),
);

const daily = (rows: number, cell: (row: number) => string) =>
  Array.from({ length: rows }, (_, i) => `${new Date(i * 864e5).toISOString().slice(0, 10)},${cell(i)}`).join(
    '\n',
  );

const AWKWARD = {
  'one row': 'x,y\n1.5,2.5',
  'three rows': 'x,y\n1.5,2.5\n2.5,0.5\n0.5,4.5',
  'constant values': `date,x,y\n${daily(600, () => '5.5,7.5')}`,
  'constant prices': `date,close,price\n${daily(600, () => '5.5,7.5')}`,
  'constant maxima': `year,max\n${Array.from({ length: 40 }, (_, i) => `${1950 + i},4.5`).join('\n')}`,
  'one value that differs': `date,x,y\n${daily(400, (i) => (i === 200 ? '9.5,1.5' : '5.5,7.5'))}`,
  'mostly gaps': `date,x,y\n${daily(400, (i) => (i % 9 < 7 ? 'NA,NA' : `${rng.uniform()},${rng.uniform()}`))}`,
};

/** A report, or nothing if the analysis declined as it should: with a reason, or with an `RaError`. */
async function attempt(analysis: Analysis, dataset: Dataset): Promise<Report | undefined> {
  const verdict = suitability(analysis, dataset);
  if (!verdict.suits) return void expect(verdict.reason).toMatch(/\w.*\.$/);
  try {
    return await runAnalysis(analysis, dataset, {}, { registry });
  } catch (error) {
    if (!isRaError(error)) throw error;
    return void expect(error.message).not.toMatch(/undefined|\[object/);
  }
}

describe.each(registry.analyses.map((analysis) => [analysis.id, analysis] as const))('%s', (id, analysis) => {
  let dataset: Dataset;
  let report: Report;
  beforeAll(async () => {
    const suited = examples.find((candidate) => suitability(analysis, candidate).suits);
    if (!suited) throw new Error(`No example suits ${id}.`);
    dataset = structuredClone(suited);
    report = await runAnalysis(analysis, dataset, {}, { registry });
    expect(toJson(dataset) === toJson(suited), 'it leaves its data unchanged').toBe(true);
  });

  it('gives a sound report, in which names stay text', () => {
    expectSoundReport(report);
    expect(report.answers.length).toBeGreaterThan(0);
    expect(report.figures.length).toBeGreaterThan(0);
    expect(renderReport(report)).not.toMatch(/<img|<\/script|="[^"]*NaN/);
  });

  it('offers only actions that can be taken', () => {
    for (const action of report.findings.flatMap(({ actions = [] }) => actions)) {
      const target = registry.analyses.find((other) => other.id === (action.analysis ?? id));
      expect(target, action.label).toBeDefined();
      expect(() => suitability(target as Analysis, dataset, action.options)).not.toThrow();
    }
  });

  it('gives a batch the same answers and findings', async () => {
    const { answers, findings, chosen } = await runAnalysis(
      analysis,
      dataset,
      {},
      { registry, answersOnly: true },
    );
    expect([answers, findings, chosen]).toEqual([report.answers, report.findings, report.chosen]);
  });

  it('is reproduced exactly by its TypeScript', async () => {
    const numbers = await loggedNumbers(report.code);
    for (const { id, estimate } of report.answers)
      if (estimate !== undefined) expect(numbers, id).toContain(estimate);
  });

  it.skipIf(process.platform === 'win32')('is reproduced exactly by its command', () => {
    const file = dataset.summary.fileName;
    const given = {
      analysis,
      file,
      options: report.options,
      dataOptions: { column: dataset.summary.column },
    };
    const line = commandLine({ ...given, dataSpecs: dataOptions, plugins });
    const output = execFileSync('bash', ['-c', `ra() { "$NODE" "$RA" "$@"; }; ${line} --json`], {
      env: { ...process.env, NODE: process.execPath, RA: script },
      encoding: 'utf8',
      maxBuffer: 1 << 26,
    });
    const { answers, tables } = JSON.parse(output);
    expect({ answers, tables }).toEqual(
      JSON.parse(toJson({ answers: report.answers, tables: report.tables })),
    );
  });

  it.each(Object.entries(AWKWARD))('declines %s, or gives a sound report', async (_, text) => {
    const result = await attempt(analysis, await readDataset(text, { fileName: 'awkward.csv' }));
    if (id === 'overview') expect(result, 'any table has an overview').toBeDefined();
    if (result) expectSoundReport(result);
  });
});
