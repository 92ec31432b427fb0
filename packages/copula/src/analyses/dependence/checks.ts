import { binomial, type Estimate } from '@ra/core';
import { dot, type CheckedColumns } from '@ra/multivariate/internal';
import type { Copula } from '../../contract/copula.ts';
import { jointProbability, kernelOf } from '../../contract/define.ts';
import { levelOf } from '../../contract/kernel.ts';
import { fittedCopula } from '../../fits/fit.ts';
import type { CopulaFit } from '../../fits/results.ts';
import { countInCorner } from '../../measures/empirical.ts';

/** The chance that every series is beyond the level, to the two digits or so that a table or a spread needs. */
export function roughChance(copula: Copula, level: number): number {
  return jointProbability(kernelOf(copula), new Array(copula.dimension).fill(levelOf(level)), true, 0.01);
}

function lagCorrelation(values: Float64Array): number {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const centred = values.map((value) => value - mean);
  return dot(centred.subarray(1), centred) / dot(centred, centred);
}

/** A copula takes rows to be independent, which neither a wandering level nor spells of volatility are. */
export interface SerialCheck {
  /** The series whose successive ranks are most alike, if that is beyond doubt. */
  readonly wandering?: { readonly label: string; readonly correlation: number };
  readonly clustered: boolean;
}

export function checkSerial({ columns, labels, n }: CheckedColumns): SerialCheck {
  const limit = 3.5 / Math.sqrt(n);
  const levels = columns.map(lagCorrelation);
  const correlation = Math.max(...levels);
  return {
    ...(correlation > Math.max(0.3, limit) && {
      wandering: { label: labels[levels.indexOf(correlation)], correlation },
    }),
    clustered: columns.some((column) => lagCorrelation(column.map((u) => Math.abs(u - 0.5))) > limit),
  };
}

/** A level beyond which all the series were seen together too often, or too seldom, for a fit. */
export interface Misfit {
  readonly level: number;
  readonly observed: number;
  readonly expected: number;
  /** Twice the smaller binomial tail. */
  readonly pValue: number;
  /** The first of the rivals that no count contradicts. */
  readonly rival?: CopulaFit;
}

/** Checks the corner that the answers are about, and two milder ones. `chance` is the copula's at `level`. */
export function checkCorner(
  { columns, n }: CheckedColumns,
  { copula, chance }: { copula: Copula; chance: Estimate },
  level: number,
  rivals: readonly CopulaFit[],
): { observed: number; misfit?: Misfit } {
  const counts = [level, ...[0.95, 0.9].filter((other) => other < level)].map((at) => ({
    level: at,
    observed: countInCorner(columns, new Array(columns.length).fill(at), true),
  }));
  function contradiction(chanceAt: (level: number) => number): Misfit | undefined {
    for (const { level, observed } of counts) {
      const probability = chanceAt(level);
      const law = binomial({ size: n, probability });
      const pValue = 2 * Math.min(law.cdf(observed), law.survival(observed - 1));
      if (pValue < 0.01) return { level, observed, expected: n * probability, pValue };
    }
    return undefined;
  }
  const misfit = contradiction((at) => (at === level ? chance.estimate : roughChance(copula, at)));
  const rival = misfit && rivals.find((fit) => !contradiction((at) => roughChance(fittedCopula(fit), at)));
  return { observed: counts[0].observed, misfit: misfit && { ...misfit, rival } };
}
