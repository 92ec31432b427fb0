import type { Distribution } from '../../distributions/distribution.ts';
import type { Family } from '../../families/family.ts';
import { complement, riskAnswers, steadyOutlook } from '../../kit/answers.ts';
import { isFinancialKind, type Dataset } from '../../plugin/dataset.ts';
import { formatNumber, formatPercent, withUnit } from '../../report/format.ts';
import type { Answer } from '../../report/report.ts';
import { samplingOf, stepName } from '../../series/sampling.ts';
import type { Tail } from '../../series/series.ts';
import { holdsLosses, nounsOf } from '../nouns.ts';
import type { Risk, Study } from './study.ts';

export const nameOf = ({ name, title }: Family): string => name ?? title;

export function valueAtRiskIn(tail: Tail, distribution: Distribution, level: number): number {
  return distribution.quantile(tail === 'upper' ? level : complement(level));
}

/** In the lower tail, what is left of the mean without the levels above. */
export function shortfallIn(tail: Tail, distribution: Distribution, level: number): number {
  if (tail === 'upper') return distribution.expectedShortfall(level);
  const share = complement(level);
  if (Number.isNaN(distribution.mean())) return -Infinity;
  return (distribution.mean() - level * distribution.expectedShortfall(share)) / share;
}

/** What one value is. The loss on a position means nothing without its span of time. */
function nounFor({ series, summary, sampling }: Dataset): string {
  const [noun] = nounsOf(summary);
  if (!isFinancialKind(summary.kind)) return `a ${noun}`;
  return `the ${noun} over one ${stepName(sampling ?? samplingOf(series)).replace(/observation|event/, 'step')}`;
}

/** None where the fitted distribution has no mean. */
function meanAnswer(
  distribution: Distribution,
  risk: Risk,
  { series: { unit }, summary, tail }: Dataset,
): Answer[] {
  const estimate = distribution.mean();
  if (!Number.isFinite(estimate)) return [];
  const [mean, gap] = [estimate, Math.abs(risk.valueAtRisk.estimate - estimate)].map((value) =>
    withUnit(formatNumber(value), unit),
  );
  const name = `${formatPercent(risk.level)} VaR`;
  const isLoss = holdsLosses(summary);
  const isMilder = estimate < risk.valueAtRisk.estimate === (tail === 'upper');
  const text =
    isLoss && isMilder
      ? `The expected loss is ${mean}${estimate < 0 && tail === 'upper' ? ', which is a gain' : ''}; the unexpected loss, from there to the ${name}, is ${gap}.`
      : `The fitted mean is ${mean}, which is ${gap} from the ${name}.`;
  return [{ id: 'mean', label: isLoss ? 'Expected loss' : 'Mean', text, estimate, ...(unit && { unit }) }];
}

export function answersOf({ dataset, risks, chosen, options: { confidence } }: Study): Answer[] {
  const noun = nounFor(dataset);
  const pairs = risks.flatMap((risk) => {
    const rest = formatPercent(complement(risk.level));
    return riskAnswers(risk, {
      level: risk.level,
      confidence,
      unit: dataset.series.unit,
      outlook: steadyOutlook(dataset),
      valueAtRisk: (figure) =>
        `With a chance of ${rest}, ${noun} ${dataset.tail === 'upper' ? 'exceeds' : 'falls below'} ${figure}.`,
      expectedShortfall: (figure) =>
        Number.isFinite(risk.expectedShortfall.estimate)
          ? `In the worst ${rest} of cases, ${noun} averages ${figure}.`
          : `The fitted tail is so heavy that the worst ${rest} of values have no finite average.`,
    });
  });
  return [...pairs, ...meanAnswer(chosen.distribution, risks[0], dataset)];
}
