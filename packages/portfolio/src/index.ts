export {
  marketRiskCharge,
  notionalCapital,
  type MarketRiskCharge,
  type MarketRiskChargeOptions,
  type NotionalCapital,
  type NotionalCapitalOptions,
  type NotionalExposure,
  type ValueAtRiskCharge,
} from './capital/basel.ts';
export {
  aggregateCapital,
  solvencyCapital,
  type AggregatedCapital,
  type SolvencyCapitalOptions,
} from './capital/solvency.ts';
export type {
  Contributions,
  Diversification,
  LossDistribution,
  PositionRisk,
  RiskPair,
  SampledLossDistribution,
} from './losses/contract.ts';
export { diversificationBenefit } from './losses/diversification.ts';
export { historicalSimulation } from './losses/historical.ts';
export { monteCarlo, type MonteCarloOptions } from './losses/monte-carlo.ts';
export { varianceCovariance, type VarianceCovarianceOptions } from './losses/variance-covariance.ts';
export type { DefaultableBondPosition, ZeroCouponBondPosition } from './positions/bond.ts';
export type { Revaluation, RevaluationOptions } from './positions/book.ts';
export type { FactorChanges, FactorHistory } from './positions/changes.ts';
export type { CustomPosition } from './positions/custom.ts';
export {
  lossHistory,
  portfolioLoss,
  sensitivities,
  type HistoryOptions,
  type Sensitivities,
} from './positions/loss.ts';
export type { OptionPosition } from './positions/option.ts';
export {
  createPortfolio,
  stockPortfolio,
  type Portfolio,
  type PortfolioOptions,
  type Position,
} from './positions/portfolio.ts';
export type { StockPosition } from './positions/stock.ts';
export { blackScholes, impliedVolatility, type Greeks, type OptionTerms } from './pricing/black-scholes.ts';
export { stressTest, type Scenario, type ScenarioLoss, type StressTest } from './stress/scenarios.ts';
export { worstDays, type WorstDay, type WorstDaysOptions } from './stress/worst-days.ts';
export type { PositionsFile, StoredPosition, StoredScenario } from './file/format.ts';
export { readPositions, type ValuedPositions } from './file/read.ts';
