import { createRng } from '@ra/core';
import { integrate } from '@ra/core/internal/numerics';
import { describe, expect, test } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import { kendallTau, spearmanRho, survivalCopula } from '../index.ts';
import { countInCorner } from '../measures/empirical.ts';
import { members } from '../testing/members.ts';

const DRAWS = 12_000;
const POINT = [0.35, 0.62, 0.48, 0.8, 0.55, 0.3, 0.7, 0.45, 0.66, 0.52];

describe.each(members)('%s', (name, copula) => {
  const { dimension, hasDensity } = copula;
  const point = POINT.slice(0, dimension);
  const last = dimension - 1;
  const pair = (u, v, rest = 1) => [u, v, ...Array(dimension - 2).fill(rest)];
  const draws = copula.sample(DRAWS, createRng(7));
  const expectShare = (count, p) =>
    expectClose(count / DRAWS, p, 2e-3, 4.2 * Math.sqrt((p * (1 - p)) / DRAWS));

  test('has uniform margins', () => {
    expect(copula.cdf(pair(1, 0.3))).toBe(0.3);
    expect(copula.survival(pair(0.25, 0, 0))).toBe(0.75);
    expect(copula.cdf(point.with(last, 0))).toBe(0);
    expectClose(copula.cdf(pair(0.3, 1 - 1e-9)), 0.3, 1e-7);
    for (const column of [draws[0], draws[last]]) {
      expect(column.every((u) => u > 0 && u < 1)).toBe(true);
      for (const level of [0.05, 0.5, 0.9]) expectShare(countInCorner([column], [level], false), level);
    }
  });

  test('samples agree with the distribution function and the joint exceedances', () => {
    expectShare(countInCorner(draws, point, false), copula.cdf(point));
    expectShare(countInCorner(draws, point, true), copula.survival(point));
    expectClose(copula.survival(pair(0.9, 0.8, 0)), copula.cdf(pair(0.9, 0.8)) - 0.7, 0, 1e-8);
  });

  test('samples agree with tau and rho', () => {
    expectClose(kendallTau(draws[0], draws[last]), copula.kendallTau(0, last), 0, 0.022);
    expectClose(spearmanRho(draws[0], draws[last]), copula.spearmanRho(0, last), 0, 0.03);
  });

  test('the conditional distribution is the slope of the distribution function', () => {
    for (const [u, v] of [
      [0.35, 0.62],
      [0.9, 0.2],
    ]) {
      const slope = (copula.cdf(pair(u + 1e-4, v)) - copula.cdf(pair(u - 1e-4, v))) / 2e-4;
      expectClose(copula.conditionalCdf(v, [u]), slope, 0, 2e-6);
    }
  });

  test('the conditional quantile inverts it', () => {
    const given = point.slice(0, last);
    for (const p of [0.001, 0.4, 0.97]) {
      const u = copula.conditionalQuantile(p, given);
      expect(copula.conditionalCdf(u + 1e-7, given)).toBeGreaterThanOrEqual(p);
      expect(copula.conditionalCdf(u - 1e-7, given)).toBeLessThanOrEqual(p);
    }
  });

  test('the density is the product of the conditional densities, or is refused', () => {
    if (!hasDensity) return expectError(() => copula.logPdf(point), 'no-density');
    let sum = 0;
    for (let k = 1; k < dimension; k++) {
      const [below, above] = [-1e-4, 1e-4].map((step) =>
        copula.conditionalCdf(point[k] + step, point.slice(0, k)),
      );
      sum += Math.log((above - below) / 2e-4);
    }
    expectClose(copula.logPdf(point), sum, 0, 2e-5);
  });

  if (dimension === 2)
    test('tail dependence is the limit in each corner', () => {
      const { lower, upper } = copula.tailDependence();
      // A skewed t copula nears its limit very slowly.
      const tolerance = name.startsWith('skewed') ? 0.1 : 0.01;
      expectClose(copula.cdf([1e-12, 1e-12]) / 1e-12, lower, 0, tolerance);
      expectClose(survivalCopula(copula).cdf([1e-12, 1e-12]) / 1e-12, upper, 0, tolerance);
    });

  if (dimension === 2 && hasDensity && !/(grouped|skewed|pickands)/.test(name))
    test('rho is 12 ∫∫ C - 3', () => {
      const options = { tolerance: 1e-7 };
      const inner = (u) => integrate((v) => (1 - u) * copula.conditionalCdf(v, [u]), 0, 1, options);
      expectClose(copula.spearmanRho(), 12 * integrate(inner, 0, 1, options) - 3, 0, 1e-6);
    });

  if (hasDensity && !/(negative clayton|pickands)/.test(name))
    test('the density is finite in far corners', () => {
      for (const corner of [
        pair(1e-12, 2e-12, 1e-11),
        pair(1 - 1e-12, 1 - 1e-13, 1 - 1e-11),
        pair(1e-12, 1 - 1e-12, 0.5),
      ]) {
        expect(Number.isFinite(copula.logPdf(corner))).toBe(true);
      }
    });

  test('refuses bad points', () => {
    expectError(() => copula.cdf([0.5]), 'invalid-argument', /a value for each/);
    expectError(() => copula.survival(point.with(0, 1.2)), 'invalid-argument', /u\[0\]/);
    expectError(() => copula.logPdf(point.with(1, NaN)), 'invalid-argument', /u\[1\]/);
    expectError(() => copula.conditionalCdf(0.5, point), 'invalid-argument', /given/);
    expectError(() => copula.kendallTau(0, dimension), 'invalid-argument');
  });
});
