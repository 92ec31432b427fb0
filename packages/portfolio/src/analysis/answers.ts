import type { Estimate } from '@ra/core';
import { estimateAnswer } from '@ra/core/internal/kit';
import { normalQuantile } from '@ra/core/internal/numerics';
import { formatDate, formatNumber, formatPercent, withUnit, type Answer } from '@ra/core/plugin';
import type { RiskPair } from '../losses/contract.ts';
import { METHODS } from './methods.ts';
import { spanOf, type Study } from './study.ts';

/** The interval of a sampled figure. VaR's is a pair of order statistics, so it needs no density and is not symmetric. */
function intervalOf({ chosen, options }: Study, measure: keyof RiskPair): Estimate | undefined {
  const { distribution, errors, [measure]: estimate } = chosen;
  if (!errors) return undefined;
  const z = -normalQuantile((1 - options.confidence) / 2);
  if (measure === 'expectedShortfall')
    return { estimate, lower: estimate - z * errors[measure], upper: estimate + z * errors[measure] };
  const { level } = options;
  const outcomes = 'losses' in distribution ? (distribution.losses as Float64Array).length : NaN;
  const independent = outcomes / (chosen.id === 'historical' ? options.horizon : 1);
  const margin = z * Math.sqrt((level * (1 - level)) / independent);
  const top = level + margin + 1 / independent;
  return {
    estimate,
    lower: level > margin ? distribution.quantile(level - margin) : -Infinity,
    upper: top <= 1 ? distribution.quantile(top) : Infinity,
  };
}

function riskAnswers(study: Study): Answer[] {
  const { chosen, options, unit } = study;
  const { level, confidence, method } = options;
  const caveat = method.startsWith('monte-carlo') ? ' The interval is the simulation’s error alone.' : '';
  const answer = (
    measure: keyof RiskPair,
    id: string,
    name: string,
    sentence: (figure: string) => string,
  ): Answer => {
    const head = { id: `${id}-${level}`, label: `${formatPercent(level)} ${name}`, ...(unit && { unit }) };
    const interval = intervalOf(study, measure);
    if (!interval)
      return {
        ...head,
        estimate: chosen[measure],
        text: sentence(withUnit(formatNumber(chosen[measure]), unit)),
      };
    return estimateAnswer(interval, { ...head, confidence, text: (figure) => sentence(figure) + caveat });
  };
  const chance = formatPercent(1 - level, 6);
  return [
    answer(
      'valueAtRisk',
      'value-at-risk',
      'VaR',
      (figure) =>
        `By ${METHODS[method].phrase}, there is a ${chance} chance of losing more than ${figure} over the next ${spanOf(study)}.`,
    ),
    answer(
      'expectedShortfall',
      'expected-shortfall',
      'expected shortfall',
      (figure) => `In the worst ${chance} of cases, the mean loss is ${figure}.`,
    ),
  ];
}

/** The headline answers. Every estimate is among the values that the report's code prints. */
export function answersOf(study: Study): Answer[] {
  const { compared, contributions, diversification, days, stress, unit } = study;
  const money = (value: number): string => withUnit(formatNumber(value), unit);
  const answers = riskAnswers(study);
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
