import { readFileSync } from 'node:fs';
import { plugin as backtests } from '@ra/backtest/plugin';
import { createRng } from '@ra/core';
import { createRegistry, runAnalysis, summaryAnalysis } from '@ra/core/plugin';
import { readDataset } from '@ra/io';
import { plugin as portfolios } from '@ra/portfolio/plugin';
import { conditionalRisk, fitGarch } from '@ra/ts';
import { plugin as series } from '@ra/ts/plugin';
import { describe, expect, it } from 'vitest';
import { MARKETS } from '../studies/tomorrow-markets.ts';

const registry = createRegistry([series, backtests, portfolios]);
const read = (header, rows, options = {}) =>
  readDataset([header, ...rows].join('\n'), { fileName: 'a.csv', ...options });
const run = async (id, dataset, options = {}) =>
  runAnalysis(registry.analyses.find((each) => each.id === id) ?? summaryAnalysis, await dataset, options, {
    registry,
    answersOnly: true,
  });
const codes = ({ findings }) => findings.map(({ code }) => code);
const market = (name, seed = 1, n = 1000) => MARKETS[name](n, createRng(seed));
const { returns } = market('GARCH with t shocks, a fitted family');

describe('the summary of returns', () => {
  it("leads with tomorrow's VaR, beside its ES and its track record", async () => {
    const dataset = read('return (%)', returns);
    const [summary, own] = [await run('summary', dataset), await run('volatility', dataset)];
    expect(summary.answers[0]).toEqual(own.answers[0]);
    expect(summary.answers.map(({ id }) => id)).toEqual([
      'value-at-risk-0.99',
      'expected-shortfall-0.99',
      'violations',
    ]);
    expect(summary.verdict.grade).toBe('sound');
  });

  it('widens the interval of a model that it chose, and not of one that was named', async () => {
    const dataset = read('return (%)', returns);
    const chosen = await run('volatility', dataset, { horizon: 1 });
    const named = await run('volatility', dataset, { horizon: 1, ...chosen.chosen });
    const fit = fitGarch(returns, {
      volatility: chosen.chosen.model,
      innovations: chosen.chosen.innovations,
    });
    const [wide, narrow] = [chosen.answers[0], named.answers[0]];
    expect(narrow.upper).toBeCloseTo(-conditionalRisk(fit, 0.99, { tail: 'lower' }).valueAtRisk.lower, 6);
    expect(wide.estimate).toBe(narrow.estimate);
    expect([wide.lower < narrow.lower, wide.upper > narrow.upper]).toEqual([true, true]);
  });

  it('holds the true VaR where volatility jumps between regimes', async () => {
    let held = 0;
    for (let seed = 1; seed <= 10; seed++) {
      const { returns, truth } = market('Two regimes', seed);
      const report = await run('volatility', read('return (%)', returns), { horizon: 1, compare: false });
      held += Number(report.answers[0].lower < truth && truth < report.answers[0].upper);
    }
    expect(held).toBeGreaterThanOrEqual(9);
  }, 30_000);

  it('warns of a recent slip, but not of an old one', async () => {
    const recent = await run('summary', read('return (%)', returns.with(-2, -40)));
    expect(recent.verdict.grade).not.toBe('sound');
    expect(recent.verdict.text).toMatch(/Without it, the VaR would be about/);
    const old = await run('summary', read('return (%)', returns.with(100, -40)));
    expect(old.findings.find(({ code }) => code === 'extreme-residual').severity).toBe('info');
  });

  it('starts no interval of ES below that of its VaR', async () => {
    const rng = createRng(4);
    const heavy = Array.from({ length: 150 }, () => rng.normal() / Math.sqrt(rng.gamma(1.2)));
    for (const options of [{}, { model: 'garch', innovations: 't' }]) {
      const { answers } = await run('volatility', read('return (%)', heavy), {
        ...options,
        level: 0.999,
        horizon: 1,
      });
      expect(answers[1].lower).toBeGreaterThanOrEqual(answers[0].lower);
    }
  });
});

describe('a forecast far beyond the record', () => {
  it('is unreliable from ARIMA', async () => {
    const dataset = readDataset(readFileSync('examples/air-passengers.csv'), { fileName: 'air.csv' });
    const model = { order: '0,1,1', seasonalOrder: '0,1,1' };
    expect((await run('arima', dataset, model)).verdict.grade).toBe('sound');
    const far = await run('arima', dataset, { ...model, horizon: 1000 });
    expect([far.verdict.grade, codes(far)[0]]).toEqual(['unreliable', 'runaway-forecast']);
  });

  it('is unreliable from an explosive mean', async () => {
    const rng = createRng(5);
    let level = 10;
    const growing = Array.from({ length: 300 }, () => (level = 1.02 * level + rng.normal()));
    const options = { ar: 1, model: 'garch', innovations: 'normal', horizon: 200, compare: false };
    const report = await run('volatility', read('level', growing, { kind: 'measurements' }), options);
    expect(report.verdict.grade).toBe('unreliable');
    expect(codes(report)).toEqual(expect.arrayContaining(['unstable-mean', 'runaway-forecast']));
  });
});

describe('the summary of a VaR column', () => {
  const beside = (valueAtRisk) => {
    const rng = createRng(6);
    return read(
      'P&L,VaR 99%',
      Array.from({ length: 2000 }, () => `${rng.normal()},${valueAtRisk + rng.uniform() / 100}`),
    );
  };

  it('is sound only if the forecasts held', async () => {
    const [right, wrong] = [await run('summary', beside(2.33)), await run('summary', beside(1.8))];
    expect([right.verdict.grade, wrong.verdict.grade]).toEqual(['sound', 'unreliable']);
    expect(right.verdict.text).toMatch(/held, with \d+ violations/);
    expect(wrong.verdict.text).toMatch(/did not hold: it has too many violations/);
  });
});

it("names no quantity for a portfolio, and keeps its ES's interval beyond its VaR's", async () => {
  const prices = readFileSync('examples/eu-indices.csv');
  for (const level of [0.99, 0.996]) {
    const { answers } = await run('portfolio', readDataset(prices, { fileName: 'eu.csv' }), {
      level,
      draws: 1000,
    });
    expect(answers.filter(({ quantity }) => quantity)).toEqual([]);
    expect(answers[1].lower).toBeGreaterThanOrEqual(answers[0].lower);
  }
}, 30_000);
