import { isFinancialKind, type Dataset } from '../plugin/dataset.ts';
import { describeEstimate, formatNumber, formatPercent, withUnit } from '../report/format.ts';
import type { AnswerQuantity } from '../report/quantity.ts';
import type { Answer } from '../report/report.ts';
import type { Estimate } from '../results.ts';

/** Makes a sentence around `figure`, which reads "106 mm (95% interval 80.9 to 185)". */
type Sentence = (figure: string) => string;

/** How to name and word an answer. */
export interface EstimateAnswerOptions extends Pick<Answer, 'id' | 'label' | 'unit' | 'quantity'> {
  readonly confidence: number;
  readonly text: Sentence;
}

/** An answer whose words and numbers come from one estimate, and so cannot disagree. A number has no interval. */
export function estimateAnswer(value: Estimate | number, options: EstimateAnswerOptions): Answer {
  const { id, label, unit, confidence, quantity } = options;
  const about = { ...(unit && { unit }), ...(quantity && { quantity }) };
  if (typeof value === 'number') {
    const text = options.text(withUnit(formatNumber(value), unit));
    return { id, label, text, estimate: value, ...about };
  }
  const { estimate, lower, upper } = value;
  const text = options.text(describeEstimate(value, confidence, unit));
  return { id, label, text, estimate, lower, upper, confidence, ...about };
}

/** How to name and word VaR and expected shortfall. */
export interface RiskAnswerOptions extends Pick<EstimateAnswerOptions, 'unit' | 'confidence'> {
  readonly level: number;
  /** The number of steps, if it belongs in the ids: `value-at-risk-0.99-horizon-10`. */
  readonly horizon?: number;
  /** What follows the name in the labels: "next 10 days". */
  readonly when?: string;
  /** Whether they are for now or for the long run, if that differs. */
  readonly outlook?: AnswerQuantity['when'];
  readonly valueAtRisk: Sentence;
  readonly expectedShortfall: Sentence;
}

/** VaR and expected shortfall, under the ids and labels that all analyses share. */
export function riskAnswers(
  risk: Readonly<Record<'valueAtRisk' | 'expectedShortfall', Estimate | number>>,
  options: RiskAnswerOptions,
): [Answer, Answer] {
  const { level, horizon, when, outlook, unit, confidence } = options;
  const answer = (measure: keyof typeof risk, id: AnswerQuantity['measure'], name: string): Answer =>
    estimateAnswer(risk[measure], {
      id: `${id}-${level}${horizon === undefined ? '' : `-horizon-${horizon}`}`,
      label: `${formatPercent(level)} ${name}${when ? `, ${when}` : ''}`,
      unit,
      confidence,
      quantity: { measure: id, level, ...(horizon && { horizon }), ...(outlook && { when: outlook }) },
      text: options[measure],
    });
  return [
    answer('valueAtRisk', 'value-at-risk', 'VaR'),
    answer('expectedShortfall', 'expected-shortfall', 'expected shortfall'),
  ];
}

/** An estimate of the lower tail from one of the negated values' upper tail, or the reverse. */
export function negated({ estimate, lower, upper }: Estimate): Estimate {
  return { estimate: -estimate, lower: -upper, upper: -lower };
}

/** 1 - `level`, without the rounding error that would show in a label or in code. */
export function complement(level: number): number {
  return Number((1 - level).toFixed(15));
}

/** A model in which nothing changes gives the long-run risk of a position, and otherwise simply the risk. */
export function steadyOutlook({ summary }: Dataset): AnswerQuantity['when'] {
  return isFinancialKind(summary.kind) ? 'long-run' : undefined;
}

/** How far `other` lies from an estimate, in margins of its interval on that side: a finding's `impact`. */
export function impactOn({ estimate, lower, upper }: Estimate, other: number): number {
  const margin = other > estimate ? upper - estimate : estimate - lower;
  return margin > 0 ? Math.min(1000, Math.abs(other - estimate) / margin) : 1;
}
