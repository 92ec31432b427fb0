import type { Finding, IntervalOptions } from '@ra/core';
import type { Answer, Dataset } from '@ra/core/plugin';
import type { GevFit, RLargestFit } from '../../fits/types.ts';
import type { RiskEstimate } from '../../risk/question.ts';
import type { Voice } from '../answers.ts';
import type { Extremes } from '../extremes.ts';
import type { Program } from '../program.ts';
import type { Options } from './options.ts';

/** What each question to a fit of maxima works from, and where it leaves its answers and doubts. */
export interface Asking {
  readonly dataset: Dataset;
  readonly options: Options;
  readonly extremes: Extremes;
  readonly fit: GevFit | RLargestFit;
  /** What periods count. */
  readonly unit: 'year' | 'block';
  readonly voice: Voice;
  readonly intervals: IntervalOptions;
  /** The level of a period in blocks. */
  readonly levelAt: (blocks: number) => RiskEstimate;
  readonly program: Program;
  readonly answers: Answer[];
  readonly findings: Finding[];
}
