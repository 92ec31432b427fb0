import type { Distribution } from '../../distributions/distribution.ts';
import { tailRisk } from '../../fits/intervals.ts';
import { estimateAnswer } from '../../kit/answers.ts';
import type { Dataset } from '../../plugin/dataset.ts';
import { literal } from '../../report/code.ts';
import { formatNumber, formatPercent, withUnit } from '../../report/format.ts';
import type { Answer, Snippet } from '../../report/report.ts';
import type { Estimate } from '../../results.ts';
import { samplingOf, stepName } from '../../series/sampling.ts';
import type { Tail } from '../../series/series.ts';
import { complement, holdsLosses } from '../shared.ts';
import type { Candidate } from './candidates.ts';

export interface Risk {
  readonly level: number;
  readonly valueAtRisk: Estimate;
  readonly expectedShortfall: Estimate;
}

/** From this many values the quick interval is all but the same as the profile one. */
const LONG = 50_000;

export function intervalOptions(n: number, confidence: number): { confidence: number; interval?: 'delta' } {
  return n > LONG ? { confidence, interval: 'delta' } : { confidence };
}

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

const negate = ({ estimate, lower, upper }: Estimate): Estimate => ({
  estimate: -estimate,
  lower: -upper,
  upper: -lower,
});

/** VaR and ES in the data's own sign, with the code that gives them. */
export function risksOf(
  { family, fit, distribution }: Candidate,
  values: Float64Array,
  tail: Tail,
  levels: readonly number[],
  confidence: number,
): { risks: Risk[]; code: Snippet } {
  const options = intervalOptions(values.length, confidence);
  const settings = literal(options);
  const snippet = (before: string[], each: (level: number) => string[]): Snippet => ({
    imports: { '@ra/core': [family.call, 'fittedDistribution', 'tailRisk'] },
    lines: [
      `const fit = ${family.call}(series, { missing: 'drop' });`,
      'const distribution = fittedDistribution(fit);',
      ...before,
      ...levels.flatMap(each),
      'console.log({ mean: distribution.mean() });',
    ],
  });

  if (tail === 'upper') {
    return {
      risks: levels.map((level) => ({ level, ...tailRisk(fit, level, options) })),
      code: snippet([], (level) => [`console.log(${level}, tailRisk(fit, ${level}, ${settings}));`]),
    };
  }
  if (family.id === 'log-normal') {
    return {
      risks: levels.map((level) => ({
        level,
        valueAtRisk: tailRisk(fit, complement(level), options).valueAtRisk,
        expectedShortfall: { estimate: shortfallIn(tail, distribution, level), lower: NaN, upper: NaN },
      })),
      code: snippet([], (level) => [
        `console.log(${level}, tailRisk(fit, ${complement(level)}, ${settings}).valueAtRisk);`,
        `console.log(${level}, (distribution.mean() - ${level} * distribution.expectedShortfall(${complement(level)})) / ${complement(level)});`,
      ]),
    };
  }
  // The other families are symmetric, so the lower tail is the upper one of the negated values.
  const mirrored = family.fit(values.map((value) => -value));
  const before = [
    `const mirrored = ${family.call}(series.values.map((value) => -value), { missing: 'drop' });`,
    'function lowerTailRisk(level = 0.99) {',
    `  const { valueAtRisk, expectedShortfall } = tailRisk(mirrored, level, ${settings});`,
    '  return [valueAtRisk, expectedShortfall].map((r) => ({ estimate: -r.estimate, lower: -r.upper, upper: -r.lower }));',
    '}',
  ];
  return {
    risks: levels.map((level) => {
      const risk = tailRisk(mirrored, level, options);
      return {
        level,
        valueAtRisk: negate(risk.valueAtRisk),
        expectedShortfall: negate(risk.expectedShortfall),
      };
    }),
    code: snippet(before, (level) => [`console.log(${level}, lowerTailRisk(${level}));`]),
  };
}

/** What one value is. The loss on a position means nothing without its span of time. */
function nounFor({ series, summary: { kind } }: Dataset): string {
  if (kind === 'measurements' || kind === 'maxima') return 'a value';
  if (kind === 'losses') return 'a loss';
  return `the loss over one ${stepName(samplingOf(series)).replace(/observation|event/, 'step')}`;
}

export function riskAnswers(risk: Risk, dataset: Dataset, confidence: number): Answer[] {
  const {
    tail,
    series: { unit },
  } = dataset;
  const noun = nounFor(dataset);
  const { level, valueAtRisk, expectedShortfall } = risk;
  const [percent, rest] = [level, complement(level)].map((share) => formatPercent(share));
  return [
    estimateAnswer(valueAtRisk, {
      id: `value-at-risk-${level}`,
      label: `${percent} VaR`,
      confidence,
      unit,
      text: (figure) =>
        `With a chance of ${rest}, ${noun} ${tail === 'upper' ? 'exceeds' : 'falls below'} ${figure}.`,
    }),
    estimateAnswer(expectedShortfall, {
      id: `expected-shortfall-${level}`,
      label: `${percent} expected shortfall`,
      confidence,
      unit,
      text: (figure) =>
        Number.isFinite(expectedShortfall.estimate)
          ? `In the worst ${rest} of cases, ${noun} averages ${figure}.`
          : `The fitted tail is so heavy that the worst ${rest} of values have no finite average.`,
    }),
  ];
}

/** None where the fitted distribution has no mean. */
export function meanAnswer(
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
