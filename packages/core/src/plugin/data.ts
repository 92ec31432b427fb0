export type { Sampling } from '../series/sampling.ts';
export {
  isFinancialKind,
  type DataKind,
  type Dataset,
  type DataSummary,
  type Mark,
  type MarkedValue,
} from './dataset.ts';
