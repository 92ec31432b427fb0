import type { Family } from '../families/family.ts';
import type { ForecasterFamily, TailEstimator, VolatilityFilter } from '../forecasting/contract.ts';
import type { CancelSignal } from '../problems/cancellation.ts';
import type { AnswerQuantity } from '../report/quantity.ts';
import type { AnalysisResult } from '../report/report.ts';
import type { Dataset } from './dataset.ts';
import type { OptionSpecs, OptionSpecsFor, OptionValues } from './options.ts';
import type { Reader } from './reader.ts';

/** Whether an analysis suits a dataset. */
export type Suitability =
  | {
      readonly suits: true;
      /** With no analysis named, hosts run the one with the highest priority, from 0 (the default) to 100. */
      readonly priority?: number;
      /** Why it would be the one to run, as a sentence. */
      readonly reason?: string;
    }
  | { readonly suits: false; /** What it lacks, as a sentence. */ readonly reason: string };

/** What a task may use while it runs, perhaps on another thread. */
export interface TaskContext {
  /** Long loops check this, with `throwIfCancelled`. */
  readonly signal: CancelSignal;
  /** All that the host has installed. */
  readonly registry: Registry;
  /** Reports how much is done, from 0 to 1. */
  progress(fraction: number, message?: string): void;
}

/** What an analysis may use while it runs. */
export interface RunContext extends TaskContext {
  /** The host will show no figure or table, so they may be left out. Answers and findings must not change. */
  readonly answersOnly: boolean;
  /** Shows what is known so far, to be replaced by the final result. */
  partial(result: AnalysisResult): void;
  /** Runs one of the plug-in's tasks, on a worker thread if the host has them. Start several to use them all. */
  runTask<Input, Output>(
    task: Task<Input, Output>,
    input: Input,
    onProgress?: (fraction: number) => void,
  ): Promise<Output>;
}

/** A piece of work that can run on another thread. Its input and output survive `structuredClone`. */
export interface Task<Input = unknown, Output = unknown> {
  readonly id: string;
  run(input: Input, context: TaskContext): Output | Promise<Output>;
}

/** One way in which an analysis can estimate a quantity. The summary runs it, and finds its answer by `quantity`. */
export interface Method {
  /** A few words: "Annual maxima". */
  readonly title: string;
  /** The analysis's options that give this estimate. */
  readonly options: OptionValues;
  /** How well it suits the data, up to 100. The highest leads. At 0 it is only shown for comparison. */
  readonly suitability: number;
  /** Why it suits the data, or does not, as a sentence. */
  readonly reason: string;
  /** The id of its main plot, by default the first, and the axis on which to mark the estimate. */
  readonly figure?: { readonly id: string; readonly axis?: 'x' | 'y' };
}

/** A question that can be asked of a dataset: a tab in the preview and a subcommand of `ra`. */
export interface Analysis {
  /** Lower case with hyphens. */
  readonly id: string;
  readonly title: string;
  /** One line on what it answers. */
  readonly description: string;
  /** Whether it studies a table's columns together, so that a batch runs it once for them all. */
  readonly joint?: boolean;
  readonly options: OptionSpecs;
  /**
   * Values that the data itself gives for options, such as the level in a column's name. They replace the declared
   * defaults, and never what the user has `given`. Quick, and never throws.
   */
  guess?(dataset: Dataset, given: OptionValues): Partial<OptionValues>;
  /** Quick, and never throws: hosts ask every analysis about every file. */
  suits(dataset: Dataset, options: OptionValues): Suitability;
  /** Its methods for a quantity, for the summary: none if the record cannot support that quantity. Quick. */
  estimates?(dataset: Dataset, quantity: AnswerQuantity, context: TaskContext): readonly Method[];
  /** `options` have been checked against the declarations, and have their defaults. */
  run(dataset: Dataset, options: OptionValues, context: RunContext): AnalysisResult | Promise<AnalysisResult>;
}

/** An analysis as its author writes it, with its own type of options. */
export interface AnalysisDefinition<Options> extends Pick<
  Analysis,
  'id' | 'title' | 'description' | 'joint' | 'estimates'
> {
  readonly options: OptionSpecsFor<Options>;
  guess?(dataset: Dataset, given: Partial<Options>): Partial<Options>;
  suits(dataset: Dataset, options: Options): Suitability;
  run(dataset: Dataset, options: Options, context: RunContext): AnalysisResult | Promise<AnalysisResult>;
}

/** Gives an analysis typed options. Those with a default are always set; declare the others optional. */
export function defineAnalysis<Options>(definition: AnalysisDefinition<Options>): Analysis {
  return definition as Analysis;
}

/** Everything that a host has installed. */
export interface Registry {
  readonly analyses: readonly Analysis[];
  readonly tailEstimators: readonly TailEstimator[];
  readonly forecasters: readonly ForecasterFamily[];
  readonly volatilityFilters: readonly VolatilityFilter[];
  readonly tasks: readonly Task[];
  /** File formats beyond those that `@ra/io` reads itself. */
  readonly readers?: readonly Reader[];
  /** Families of distributions for maxima and for amounts. */
  readonly families?: readonly Family[];
}

/** What a package adds to a host. A plug-in module exports it under the name `plugin`. */
export interface Plugin extends Partial<Registry> {
  /** The package's name. */
  readonly name: string;
  /** The version of this contract that it was written for. */
  readonly contract: 1;
}
