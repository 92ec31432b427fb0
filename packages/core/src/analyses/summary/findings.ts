import { isFinancialKind, type Dataset } from '../../plugin/dataset.ts';
import type { Action, Finding } from '../../problems/finding.ts';
import { formatAnswer, formatPercent, withUnit } from '../../report/format.ts';
import type { AnswerQuantity } from '../../report/quantity.ts';
import type { Answer } from '../../report/report.ts';
import { gradeOf } from '../../report/verdict.ts';
import type { Offer, Outcome } from './methods.ts';
import type { Comparison, Lead } from './study.ts';

export const figureOf = (answer: Answer): string => withUnit(formatAnswer(answer) ?? '', answer.unit);

export function nameOf(
  { measure, level = NaN, period, when }: AnswerQuantity,
  { series, summary }: Dataset,
): string {
  if (measure === 'return-level') return `${period}-${series.time ? 'year' : 'block'} level`;
  const outlook = when === 'now' ? 'next step’s ' : isFinancialKind(summary.kind) ? 'long-run ' : '';
  return `${outlook}${formatPercent(level)} VaR`;
}

const open = ({ analysis, options, title }: Offer): Action => ({
  label: `Open: ${title}`,
  analysis: analysis.id,
  options,
});

/** Whether the interval of `answer` leaves out the estimate of `other`. */
const excludes = ({ lower = -Infinity, upper = Infinity }: Answer, { estimate = NaN }: Answer): boolean =>
  estimate < lower || estimate > upper;

/** Two methods disagree if neither's interval holds the other's estimate. */
export const disagree = (a: Answer, b: Answer): boolean => excludes(a, b) && excludes(b, a);

const moves = ({ quantity }: Answer): boolean =>
  quantity?.measure === 'return-level' && quantity.when === 'now';

/** A method that suits the data far less, or that its own checks reject, is no witness against the headline. */
const isCredible = ({ suitability, result }: Outcome, lead: Outcome): boolean =>
  suitability >= lead.suitability / 2 &&
  !result.findings.some((finding) => gradeOf(finding) === 'unreliable');

function disagreement({ outcome }: Lead, other: Outcome): Finding {
  const doubt = other.result.findings.find((finding) => gradeOf(finding) !== 'sound');
  const steady = moves(outcome.answer) && !moves(other.answer);
  return {
    code: 'methods-disagree',
    severity: !steady && isCredible(other, outcome) ? 'warning' : 'info',
    message: `The method "${other.title}" gives ${figureOf(other.answer)}, against ${figureOf(outcome.answer)} here, and neither's interval holds the other.`,
    hint: [steady ? 'It leaves out the trend.' : other.reason, doubt?.message].filter(Boolean).join(' '),
    actions: [open(other)],
  };
}

/** The leading method's `own` findings, after what is said of the question and before what other methods add. */
export function summaryFindings(
  lead: Lead,
  { others, failures }: Comparison,
  own: readonly Finding[],
): Finding[] {
  const { dataset, withheld, outcome } = lead;
  const findings: Finding[] = [];
  if (withheld) {
    findings.push({
      code: 'withheld',
      severity: 'warning',
      message: `The ${nameOf(withheld, dataset)} is withheld, because this record cannot support it.`,
      hint: 'Use a longer record.',
    });
  }
  if (moves(outcome.answer)) {
    findings.push({
      code: 'moving-level',
      severity: 'warning',
      message:
        'The extremes have a trend, so this level is for the end of the record and will not hold in later years.',
      hint: 'For a design, ask for the level in the last year of its life.',
      actions: [open(outcome)],
    });
  }
  findings.push(...own.filter(({ code }) => !findings.some((said) => said.code === code)));
  for (const other of others)
    if (disagree(outcome.answer, other.answer)) findings.push(disagreement(lead, other));
  for (const { title, cause, suitability } of failures) {
    const severity = suitability > outcome.suitability ? 'warning' : 'info';
    findings.push({ code: 'model-left-out', severity, message: `The method "${title}" failed. ${cause}` });
  }
  return findings;
}

/** The leading method's findings. Their buttons set that method's options, so they open its analysis. */
export function leadFindings({ analysis, options, result }: Outcome): Finding[] {
  const redirect = (action: Action): Action =>
    action.options && (action.analysis ?? analysis.id) === analysis.id
      ? { ...action, analysis: analysis.id, options: { ...options, ...action.options } }
      : action;
  return result.findings.map((finding) =>
    finding.actions ? { ...finding, actions: finding.actions.map(redirect) } : finding,
  );
}
