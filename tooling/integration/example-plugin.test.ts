import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'ra-plugin-'));
const loose = join(folder, 'plugin.mjs');
copyFileSync('examples/plugin/plugin.js', loose);
afterAll(() => rmSync(folder, { recursive: true }));

// R: qinvweibull(0.99) at fitdistrplus::fitdist(loss, "invweibull"), with actuar.
const DANISH_VAR = 13.59096;

it.each([
  [['frechet']],
  [['distribution', '--model', 'frechet', '--candidates', 'basic', '--resamples', '19']],
])("fits the example plug-in's family from a loose file: %j", (words) => {
  const line = ['apps/cli/dist/ra.js', ...words, 'examples/danish.csv', '--plugin', loose, '--json'];
  const report = JSON.parse(spawnSync(process.execPath, line, { encoding: 'utf8' }).stdout);
  expect(report.answers[0].id).toBe('value-at-risk-0.99');
  expect(report.answers[0].estimate).toBeCloseTo(DANISH_VAR, 3);
  expect(report.figures.map(({ title }) => title).join()).toMatch(/Q-Q plot/);
});
