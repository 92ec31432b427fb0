import type { CancelSignal, RandomOptions, Rng } from '@ra/core';
import { checkInteger, checkOptions, invalidArgument, resolveRng } from '@ra/core/internal/checks';
import { toFloats } from '@ra/core/internal/series';
import { throwIfCancelled } from '@ra/core/plugin';
import type { JointSampler } from '@ra/multivariate';
import { addMultiple } from '@ra/multivariate/internal';
import { Book, type RevaluationOptions } from '../positions/book.ts';
import { unitFindings, usualSize } from '../positions/changes.ts';
import type { Portfolio } from '../positions/portfolio.ts';
import type { SampledLossDistribution } from './contract.ts';
import { sampledLosses } from './sampled.ts';

/** Options of `monteCarlo`. */
export interface MonteCarloOptions extends RevaluationOptions, RandomOptions {
  /** 100,000 by default, and at most 50 million. */
  readonly draws?: number;
  readonly signal?: CancelSignal;
}

/** Few enough rows for a block to stay in the cache. Seeded results depend on it. */
const BLOCK = 2000;

/** Refuses what is not a model of the portfolio's factors, such as a fit. */
export function checkModel(model: JointSampler, { factors }: Portfolio): void {
  if (typeof model?.sample !== 'function') {
    throw invalidArgument(
      'model',
      model,
      'a joint distribution',
      'Turn a fit into one first, as in multivariateT(fit).',
    );
  }
  if (model.dimension !== factors.length)
    throw invalidArgument(
      "The model's dimension",
      model.dimension,
      `${factors.length}, the number of risk factors`,
    );
}

function drawBlock(model: JointSampler, rows: number, rng: Rng): Float64Array[] {
  const columns = model.sample(rows, rng);
  if (
    !Array.isArray(columns) ||
    columns.length !== model.dimension ||
    columns.some((column) => column?.length !== rows)
  ) {
    throw invalidArgument("The model's sample", columns, `${model.dimension} columns of ${rows} values`);
  }
  return columns.map((column) => toFloats(column));
}

/**
 * The distribution of losses under draws from a model of one period's changes: any distribution of
 * `@ra/multivariate`, a joint model of `@ra/copula`, or your own `{ dimension, sample }`. A longer `horizon` adds
 * up independent periods. Only the losses are kept, and contributions draw the same numbers again, so the model
 * must take all its randomness from the `rng` that it is given.
 *
 * @example monteCarlo(book, multivariateT(fitMultivariateT(changes)), { draws: 1e6 }).standardErrors(0.99)
 */
export function monteCarlo(
  portfolio: Portfolio,
  model: JointSampler,
  options: MonteCarloOptions = {},
): SampledLossDistribution {
  checkOptions(options, ['draws', 'revaluation', 'horizon', 'seed', 'rng', 'signal']);
  const book = new Book(portfolio, options);
  checkModel(model, portfolio);
  const draws = checkInteger('draws', options.draws ?? 100_000, 1, 5e7);
  const given = resolveRng(options);
  // A draw from the caller's stream makes two calls with one rng differ.
  const streams = given.stream(given.integer(2 ** 32));

  function* blocks(): Iterable<Float64Array[]> {
    for (let start = 0; start < draws; start += BLOCK) {
      const rng = streams.stream(1 + start / BLOCK);
      const rows = Math.min(BLOCK, draws - start);
      const sums = drawBlock(model, rows, rng);
      for (let period = 1; period < book.horizon; period++) {
        drawBlock(model, rows, rng).forEach((column, j) => addMultiple(sums[j], 1, column));
      }
      throwIfCancelled(options.signal);
      yield sums;
    }
  }
  const probe = drawBlock(model, 200, streams.stream(0));
  return sampledLosses(
    book,
    blocks,
    draws,
    unitFindings(book, (j) => usualSize(probe[j])),
  );
}
