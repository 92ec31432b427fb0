import type { Dataset } from '../../plugin/dataset.ts';
import { contextOf, type Host } from '../../plugin/run.ts';
import type { Registry, RunContext } from '../../plugin/contract.ts';
import { chooseAnalysis } from '../../plugin/registry.ts';
import { describeEstimate } from '../../report/format.ts';
import { answerFor } from '../../report/quantity.ts';
import type { AnalysisResult, Answer, Report } from '../../report/report.ts';
import { summaryAnalysis } from './analysis.ts';
import { disagree, figureOf, summaryFindings } from './findings.ts';
import { isOutcome, tryMethod, type Outcome } from './methods.ts';
import { inBlock, prefixed } from './report.ts';
import { compare, defaultOptions, findLead, usualLead, type Lead } from './study.ts';

/** Programs read `ra FILE --json` by the ids of the analysis that bids highest, so those that the lead lacks follow its own. */
async function withBiddersAnswers(
  dataset: Dataset,
  lead: Outcome,
  context: RunContext,
): Promise<AnalysisResult> {
  const { result } = lead;
  const { analysis } = chooseAnalysis(context.registry, dataset);
  if (analysis === lead.analysis) return result;
  const offer = { analysis, title: analysis.title, options: {}, suitability: 0, reason: '' };
  const tried = await tryMethod(offer, dataset, undefined, { ...context, answersOnly: true }, false);
  if (!isOutcome(tried)) return result;
  const more = tried.result.answers
    .filter(({ id }) => !result.answers.some((own) => own.id === id))
    .map((answer) => ({ ...answer, text: prefixed(`By the analysis "${analysis.title}"`, answer) }));
  if (more.length === 0) return result;
  const code = { ...result.code, lines: [...result.code.lines, ...inBlock(tried.result.code)] };
  return { ...result, answers: [...result.answers, ...more], code };
}

/**
 * The report of the analysis behind the summary's headline, with the summary's verdict. If `chooseAnalysis` names
 * another, the answers that only that one has come last.
 *
 * @example (await headlineReport(dataset, { registry })).analysis // 'maxima'
 */
export async function headlineReport(
  dataset: Dataset,
  host: Host & { readonly registry: Registry },
): Promise<Report> {
  const context = contextOf(host);
  const lead = await findLead(dataset, defaultOptions(), context);
  const result = await withBiddersAnswers(dataset, lead.outcome, context);
  const others = await compare(dataset, lead, context);
  return lead.outcome.complete({ ...result, findings: summaryFindings(lead, others, result.findings) });
}

function relation(own: Answer | undefined, { outcome: { answer, title } }: Lead): string {
  const { estimate, lower = NaN, upper = NaN, confidence = 0.95, unit } = answer;
  if (estimate === undefined) return `The summary answers another question. ${answer.text}`;
  const figure =
    answer.lower === undefined
      ? figureOf(answer)
      : describeEstimate({ estimate, lower, upper }, confidence, unit);
  const headline = `${figure}, by the method "${title}"`;
  if (!own) return `The summary's headline is another quantity. ${answer.label}: ${headline}.`;
  if (own.estimate === estimate) return `${own.label}: this is the summary's headline.`;
  const how = disagree(own, answer) ? 'disagrees with' : 'is within the uncertainty of';
  return `${own.label}: ${figureOf(own)} here ${how} the summary's headline, ${headline}. Quote the headline unless you have a reason for this method.`;
}

/**
 * The same report with its `headline`: how its number relates to the summary's. A report whose answers name no
 * quantity comes back as it is.
 */
export async function withHeadline(
  report: Report,
  dataset: Dataset,
  host: Host & { readonly registry: Registry },
): Promise<Report> {
  if (report.analysis === summaryAnalysis.id || !report.answers.some(({ quantity }) => quantity))
    return report;
  const { registry, signal, runTask } = host;
  const lead = await usualLead(dataset, contextOf({ registry, signal, runTask, answersOnly: true }));
  const { answer } = lead.outcome;
  const own = lead.quantity && answerFor(report.answers, lead.quantity);
  const withheld = lead.withheld && answerFor(report.answers, lead.withheld);
  const text = withheld
    ? `${withheld.label}: the summary withholds this, because the record cannot support it.`
    : relation(own, lead);
  return { ...report, headline: { text, answer } };
}
