import { optional } from '../../kit/study.ts';
import type { Analysis, Method, RunContext } from '../../plugin/contract.ts';
import type { Dataset } from '../../plugin/dataset.ts';
import type { OptionValues } from '../../plugin/options.ts';
import { suitability } from '../../plugin/registry.ts';
import { prepareRun } from '../../plugin/run.ts';
import { throwIfCancelled } from '../../problems/cancellation.ts';
import { answerFor, type AnswerQuantity } from '../../report/quantity.ts';
import type { AnalysisResult, Answer, Report } from '../../report/report.ts';

/** A method, with the analysis that offers it. */
export interface Offer extends Method {
  readonly analysis: Analysis;
}

/** What a method gave. */
export interface Outcome extends Offer {
  readonly answer: Answer;
  readonly result: AnalysisResult;
  /** Makes a result into a report of this method's analysis. */
  complete(result: AnalysisResult): Report;
}

export interface Failure extends Offer {
  readonly cause: string;
}

/** Every installed analysis's methods for a quantity, the best suited first. */
export function offersFor(
  dataset: Dataset,
  quantity: AnswerQuantity,
  confidence: number,
  context: RunContext,
): Offer[] {
  const withConfidence = ({ options }: Analysis): OptionValues =>
    'confidence' in options && confidence !== options.confidence.default ? { confidence } : {};
  return context.registry.analyses
    .flatMap((analysis) =>
      (optional(() => analysis.estimates?.(dataset, quantity, context)) ?? []).map((method) => ({
        ...method,
        analysis,
        options: { ...method.options, ...withConfidence(analysis) },
      })),
    )
    .filter(({ analysis, options }) => optional(() => suitability(analysis, dataset, options).suits))
    .sort((a, b) => b.suitability - a.suitability);
}

/**
 * Runs a method. Without a quantity, its first answer is taken. A failure is a result, so that it stops no other.
 * Its findings are read only if it is to be `checked`, since an analysis may put off its checks until then.
 */
export async function tryMethod(
  offer: Offer,
  dataset: Dataset,
  quantity: AnswerQuantity | undefined,
  context: RunContext,
  checked: boolean,
): Promise<Outcome | Failure> {
  try {
    const { options, complete } = prepareRun(offer.analysis, dataset, offer.options);
    const result = await offer.analysis.run(dataset, options, { ...context, partial: () => undefined });
    const answer = quantity ? answerFor(result.answers, quantity) : result.answers.at(0);
    const given = answer && !Number.isNaN(answer.estimate);
    const error =
      given && !checked ? undefined : result.findings.find(({ severity }) => severity === 'error');
    if (given && !error) return { ...offer, answer, result, complete };
    return { ...offer, cause: error?.message ?? 'It gave no figure.' };
  } catch (error) {
    throwIfCancelled(context.signal);
    return { ...offer, cause: error instanceof Error ? error.message : String(error) };
  }
}

export const isOutcome = (tried: Outcome | Failure): tried is Outcome => 'answer' in tried;
