import { formatDate, formatNumber, formatPercent, riskAnswers, withUnit, type Answer } from '@ra/core/plugin';
import type { Comparison } from './comparison.ts';
import type { Study } from './study.ts';

/** "trading day", or "10 trading days". */
export function spanOf({ step, options: { horizon } }: Pick<Study, 'step' | 'options'>): string {
  return horizon === 1 ? step : `${horizon} ${step}s`;
}

/** The headline answers. Every estimate is among the values that the report's code prints. */
export function answersOf(study: Study, { compared }: Comparison): Answer[] {
  const { contributions, diversification, days, stress, unit } = study;
  const money = (value: number): string => withUnit(formatNumber(value), unit);
  const { level, confidence } = study.options;
  const chance = formatPercent(1 - level, 6);
  const caveat = study.method.source === 'simulation' ? ' The interval is the simulation’s error alone.' : '';
  const risk = riskAnswers(study.risk, {
    level,
    confidence,
    unit,
    valueAtRisk: (figure) =>
      `By ${study.method.phrase}, there is a ${chance} chance of losing more than ${figure} over the next ${spanOf(study)}.${caveat}`,
    expectedShortfall: (figure) => `In the worst ${chance} of cases, the mean loss is ${figure}.${caveat}`,
  });
  // A portfolio is not the dataset's own series, so no other method's figure compares with these.
  const answers: Answer[] = risk.map(({ quantity: _quantity, ...answer }) => answer);
  const add = (id: string, label: string, estimate: number, text: string): number =>
    answers.push({ id, label, text, estimate, ...(unit && { unit }) });

  const [worst] = days;
  const when =
    worst.time !== undefined
      ? formatDate(worst.time)
      : worst.line !== undefined
        ? `line ${worst.line}`
        : `row ${worst.index + 1}`;
  const period = study.options.horizon === 1 ? `${study.step} (${when})` : `${spanOf(study)} (to ${when})`;
  add(
    'worst-historical-loss',
    'Worst past loss',
    worst.loss,
    `In the worst past ${period}, today’s portfolio would ${worst.loss < 0 ? 'still have gained' : 'have lost'} ${money(Math.abs(worst.loss))}.`,
  );
  if (contributions.positions.length > 1) {
    const { name, expectedShortfall } = contributions.positions.reduce((a, b) =>
      b.expectedShortfall > a.expectedShortfall ? b : a,
    );
    add(
      'largest-contribution',
      'Largest contribution',
      expectedShortfall,
      `${name} adds most to expected shortfall: ${money(expectedShortfall)}, against ${money(contributions.expectedShortfall)} for the whole portfolio.`,
    );
    const { benefit, comonotone } = diversification;
    add(
      'diversification-benefit',
      'Diversification benefit',
      benefit.expectedShortfall,
      `Expected shortfall would be ${money(comonotone.expectedShortfall)} if all the positions did badly together, and not ${money(contributions.expectedShortfall)}. Diversification saves the difference, ${money(benefit.expectedShortfall)}.`,
    );
  }
  if (stress) {
    const { name, loss, weight, weightedLoss } = stress.worst;
    const weighted =
      weight === 1 ? '' : `, which counts as ${money(Math.abs(weightedLoss))} at its weight of ${weight}`;
    const opening = stress.scenarios.every((each) => each.weight === 1)
      ? 'The'
      : 'Once each is weighted, the';
    add(
      'worst-scenario',
      'Worst scenario',
      weightedLoss,
      `${opening} worst scenario is “${name}”, with a ${loss < 0 ? 'gain' : 'loss'} of ${money(Math.abs(loss))}${weighted}.`,
    );
  }
  if (compared.length > 1) {
    const ranked = compared.toSorted((a, b) => a.valueAtRisk - b.valueAtRisk);
    const [low, high] = [ranked[0], ranked[ranked.length - 1]].map(
      ({ title, valueAtRisk }) => `${money(valueAtRisk)} (${title})`,
    );
    answers.push({
      id: 'method-range',
      label: 'Across methods',
      text: `Across ${compared.length} methods, VaR runs from ${low} to ${high}.`,
    });
  }
  return answers;
}
