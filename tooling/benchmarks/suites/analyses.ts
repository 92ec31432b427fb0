import { createRng } from '@ra/core';
import { runAnalysis, type Analysis, type Registry } from '@ra/core/plugin';
import { readDataset } from '@ra/io';
import { loadRegistry } from '../../../apps/cli/src/registry.ts';
import type { Row, Suite } from '../suite.ts';
import { formatSeconds } from '../timing.ts';

const ROWS = 5000;
/** Ten times the rows may take this many times as long: sorting makes it a little more than ten. */
const MOST_GROWTH = 15;

/** Daily prices of three stocks that share a GARCH volatility, and perhaps a 0/1 column of the market's falls. */
function prices(rows: number, withEvents: boolean): string {
  const rng = createRng(1);
  const logs = [0, 0, 0];
  let variance = 1;
  const lines = Array.from({ length: rows }, (_, day) => {
    const market = Math.sqrt(variance) * rng.normal();
    variance = 0.02 + 0.08 * market ** 2 + 0.9 * variance;
    const cells = logs.map((log, k) =>
      (100 * Math.exp((logs[k] = 0.9995 * log + (market + rng.normal()) / 200))).toFixed(4),
    );
    return [
      new Date(day * 864e5).toISOString().slice(0, 10),
      ...cells,
      ...(withEvents ? [market < -1 ? 1 : 0] : []),
    ].join();
  });
  return [`date,close,second price,third price${withEvents ? ',failure' : ''}`, ...lines].join('\n');
}

async function seconds(analysis: Analysis, registry: Registry, text: string): Promise<number> {
  const start = performance.now();
  await runAnalysis(analysis, await readDataset(text, { fileName: 'prices.csv' }), {}, { registry });
  return (performance.now() - start) / 1e3;
}

async function growth(analysis: Analysis, registry: Registry): Promise<Omit<Row, 'work'>> {
  const [usual, large] = [ROWS, 10 * ROWS].map((rows) => prices(rows, analysis.id === 'events'));
  await seconds(analysis, registry, usual);
  const [before, after] = [
    await seconds(analysis, registry, usual),
    await seconds(analysis, registry, large),
  ];
  return {
    ours: `${formatSeconds(after)}, 50,000 rows`,
    peer: `${formatSeconds(before)}, 5,000 rows`,
    result: `${(after / before).toFixed(1)}× as long`,
    target: `at most ${MOST_GROWTH}×`,
    met: after <= MOST_GROWTH * before,
  };
}

const registry = await loadRegistry([]);

export const suite: Suite = {
  title: 'Each analysis at ten times the size',
  entries: registry.analyses.map((analysis) => ({
    work: `\`${analysis.id}\`, from text to report, one warm run on one thread`,
    measure: () => growth(analysis, registry),
  })),
};
