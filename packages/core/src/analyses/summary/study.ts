import type { Registry, RunContext } from '../../plugin/contract.ts';
import type { Dataset } from '../../plugin/dataset.ts';
import { resolveOptions } from '../../plugin/options.ts';
import { chooseAnalysis } from '../../plugin/registry.ts';
import { RaError } from '../../problems/error.ts';
import { answerFor, type AnswerQuantity } from '../../report/quantity.ts';
import { isOutcome, offersFor, tryMethod, type Failure, type Offer, type Outcome } from './methods.ts';
import { optionSpecs, type SummaryOptions } from './options.ts';
import { besideOf, questionsFor } from './question.ts';

/** The method behind the headline. */
export interface Lead {
  readonly dataset: Dataset;
  readonly outcome: Outcome;
  /** Absent where an analysis answers a question of its own, as a backtest does. */
  readonly quantity?: AnswerQuantity;
  /** What was asked, if the record could not support it. */
  readonly withheld?: AnswerQuantity;
  /** Better suited methods that failed, and the others, which have yet to run. */
  readonly failures: readonly Failure[];
  readonly rest: readonly Offer[];
}

export interface Comparison {
  readonly others: readonly Outcome[];
  readonly failures: readonly Failure[];
}

export interface Study extends Comparison {
  readonly dataset: Dataset;
  readonly lead: Lead;
  readonly beside: readonly Outcome[];
  /** The index of the worst value on record. */
  readonly worst: number;
}

/** The best suited method that answers the best question that the record can support. */
async function searchLead(dataset: Dataset, options: SummaryOptions, context: RunContext): Promise<Lead> {
  const { registry } = context;
  const failures: Failure[] = [];
  const questions = questionsFor(dataset, options);
  const { analysis, reason = '' } = chooseAnalysis(registry, dataset);
  // An analysis that outbids the rest, and offers no estimates, asks a question of its own.
  for (const quantity of analysis.estimates ? questions : []) {
    const offers = offersFor(dataset, quantity, options.confidence, context);
    for (const [k, offer] of offers.entries()) {
      if (offer.suitability <= 0) break;
      const tried = await tryMethod(offer, dataset, quantity, context, true);
      const withheld = quantity === questions[0] ? undefined : questions[0];
      if (isOutcome(tried))
        return { dataset, outcome: tried, quantity, withheld, failures, rest: offers.slice(k + 1) };
      if (!failures.some(({ title }) => title === tried.title)) failures.push(tried);
    }
  }
  const plain = registry.analyses.find(({ id }) => id === 'overview');
  const last = analysis.estimates && plain ? plain : analysis;
  const offer = {
    analysis: last,
    title: last.title,
    options: {},
    suitability: 0,
    reason: last === analysis ? reason : '',
  };
  const tried = await tryMethod(offer, dataset, undefined, context, true);
  if (!isOutcome(tried)) throw new RaError('unsuitable-data', (failures.at(0) ?? tried).cause);
  return { dataset, outcome: tried, withheld: analysis.estimates && questions[0], failures, rest: [] };
}

/** Every tab of one dataset is related to the same headline. */
const leads: WeakMap<Dataset, { readonly registry: Registry; readonly lead: Lead }> =
  /* @__PURE__ */ new WeakMap();

export const defaultOptions = (): SummaryOptions =>
  resolveOptions(optionSpecs, {}) as unknown as SummaryOptions;

export async function findLead(
  dataset: Dataset,
  options: SummaryOptions,
  context: RunContext,
): Promise<Lead> {
  const lead = await searchLead(dataset, options, context);
  const usual = Object.entries(defaultOptions()).every(
    ([name, value]) => options[name as keyof SummaryOptions] === value,
  );
  if (usual) leads.set(dataset, { registry: context.registry, lead });
  return lead;
}

/** The lead with no settings, perhaps from an earlier run and without its plots. */
export async function usualLead(dataset: Dataset, context: RunContext): Promise<Lead> {
  const known = leads.get(dataset);
  return known?.registry === context.registry ? known.lead : findLead(dataset, defaultOptions(), context);
}

/** Runs the methods that did not lead, without their plots. */
export async function compare(dataset: Dataset, lead: Lead, context: RunContext): Promise<Comparison> {
  const tried: (Outcome | Failure)[] = [...lead.failures];
  for (const offer of lead.rest)
    tried.push(await tryMethod(offer, dataset, lead.quantity, { ...context, answersOnly: true }, false));
  return {
    others: tried.filter(isOutcome),
    failures: tried.filter((each): each is Failure => !isOutcome(each)),
  };
}

function worstIndex({ series: { values }, tail }: Dataset): number {
  const sign = tail === 'upper' ? 1 : -1;
  let worst = values.findIndex((value) => !Number.isNaN(value));
  for (let i = worst; i < values.length; i++) if (sign * values[i] > sign * values[worst]) worst = i;
  return worst;
}

/** The value at `index`, unless three or more share it: a curve cannot say how rare a limit or a dry year is. */
function loneValue({ series: { values } }: Dataset, index: number): number | undefined {
  const value = values[index];
  const second = values.indexOf(value, index + 1);
  return second >= 0 && values.includes(value, second + 1) ? undefined : value;
}

/** A figure to stand beside the headline: from the leading method if it can give one, so that they agree. */
async function findBeside(
  dataset: Dataset,
  quantity: AnswerQuantity,
  lead: Outcome,
  confidence: number,
  context: RunContext,
): Promise<Outcome[]> {
  const answer = answerFor(lead.result.answers, quantity);
  if (answer) return [{ ...lead, answer }];
  const offers = offersFor(dataset, quantity, confidence, context).filter(
    ({ suitability }) => suitability > 0,
  );
  const offer = offers.find(({ title }) => title === lead.title) ?? offers.at(0);
  const tried =
    offer && (await tryMethod(offer, dataset, quantity, { ...context, answersOnly: true }, false));
  return tried && isOutcome(tried) ? [tried] : [];
}

/** `onLead` gets what is known once the headline is, since the rest takes as long again. */
export async function study(
  dataset: Dataset,
  options: SummaryOptions,
  context: RunContext,
  onLead: (early: Study) => void,
): Promise<Study> {
  const lead = await findLead(dataset, options, context);
  const quiet = { ...context, progress: () => undefined };
  const worst = worstIndex(dataset);
  onLead({ dataset, lead, beside: [], worst, others: [], failures: lead.failures });
  const beside: Outcome[] = [];
  for (const quantity of lead.quantity ? besideOf(lead.quantity, loneValue(dataset, worst)) : [])
    beside.push(...(await findBeside(dataset, quantity, lead.outcome, options.confidence, quiet)));
  return { dataset, lead, beside, worst, ...(await compare(dataset, lead, quiet)) };
}
