import { checkOptions, checkProbability, show } from '@ra/core/internal/checks';
import { forColumn } from '@ra/multivariate/internal';
import { Book, type RevaluationOptions } from '../positions/book.ts';
import { checkChanges, type FactorChanges } from '../positions/changes.ts';
import { checkNotEmpty, type Portfolio } from '../positions/portfolio.ts';

/** Changes of the risk factors, for a stress test. */
export interface Scenario {
  readonly name?: string;
  /** Over the whole horizon. For a price it is a log-return, so a fall of 20% is `Math.log(0.8)`. */
  readonly changes: FactorChanges;
  /** From 0 to 1, and 1 by default. A clearing house gives its most extreme scenarios about 0.35. */
  readonly weight?: number;
}

/** What one scenario costs, in total and by position. */
export interface ScenarioLoss {
  readonly name: string;
  readonly loss: number;
  readonly weight: number;
  readonly weightedLoss: number;
  /** In the order of the portfolio's positions. */
  readonly positionLosses: number[];
}

/** The loss in each scenario, and the worst of them. */
export interface StressTest {
  /** In the order given. */
  readonly scenarios: ScenarioLoss[];
  /** The one with the largest weighted loss, which is the scenario-based risk measure. */
  readonly worst: ScenarioLoss;
}

/**
 * The loss under each scenario, and the worst of them once weighted. A `horizon` of 0 leaves out time decay.
 *
 * @example stressTest(book, [{ name: 'Crash', changes: { DAX: Math.log(0.8) }, weight: 0.35 }]).worst.weightedLoss
 */
export function stressTest(
  portfolio: Portfolio,
  scenarios: readonly Scenario[],
  options: RevaluationOptions = {},
): StressTest {
  checkOptions(options, ['revaluation', 'horizon']);
  const book = new Book(portfolio, options, 0);
  checkNotEmpty('scenarios', scenarios);
  const results = scenarios.map((scenario, k) => {
    const name = String(scenario?.name ?? `Scenario ${k + 1}`);
    return forColumn(`the scenario ${show(name)}`, (): ScenarioLoss => {
      checkOptions(scenario, ['name', 'changes', 'weight']);
      const weight = checkProbability('weight', scenario.weight ?? 1);
      const changes = checkChanges(book, scenario.changes);
      const [loss] = book.losses(changes);
      return {
        name,
        loss,
        weight,
        weightedLoss: weight * loss,
        positionLosses: book.names.map((_, i) => book.positionLosses(i, changes)[0]),
      };
    });
  });
  return {
    scenarios: results,
    worst: results.reduce((worst, next) => (next.weightedLoss > worst.weightedLoss ? next : worst)),
  };
}
