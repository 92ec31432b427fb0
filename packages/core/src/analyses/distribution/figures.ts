import type { Distribution } from '../../distributions/distribution.ts';
import {
  densityFigure,
  linearGrid,
  qqFigure,
  rankSample,
  valueAxis,
  type RankedSample,
} from '../../figures/index.ts';
import type { Dataset } from '../../plugin/dataset.ts';
import type { Figure, Layer, Role } from '../../report/figure.ts';
import { formatPercent } from '../../report/format.ts';
import { holdsLosses } from '../nouns.ts';
import { nameOf, valueAtRiskIn } from './answers.ts';
import type { Candidate, Risk, Study } from './study.ts';

/** The fitted density, cut at the mean and at the VaR. */
function zonesFigure(
  { series, tail, summary }: Dataset,
  { family, distribution }: Candidate,
  risk: Risk,
): Figure {
  const valueAtRisk = risk.valueAtRisk.estimate;
  const shortfall = risk.expectedShortfall.estimate;
  const sign = tail === 'upper' ? 1 : -1;
  const mildest = valueAtRiskIn(tail, distribution, Math.min(0.005, risk.level / 2));
  const further = valueAtRiskIn(tail, distribution, (1 + risk.level) / 2);
  const reach =
    Math.max(sign * further, Number.isFinite(shortfall) ? sign * shortfall : -Infinity) - sign * mildest;
  const worst = mildest + 1.15 * sign * reach;
  // Without a mean, or with one beyond the VaR, there is no stretch of unexpected loss.
  const mean = sign * distribution.mean() < sign * valueAtRisk ? distribution.mean() : valueAtRisk;
  const isLoss = holdsLosses(summary);
  const zones: [string, Role, number, number][] = [
    [isLoss ? 'Expected loss' : 'Milder than the mean', 0, mildest, mean],
    [isLoss ? 'Unexpected loss' : 'From the mean to the VaR', 'highlight', mean, valueAtRisk],
    ['Worst cases', 'danger', valueAtRisk, worst],
  ];
  const layers = zones
    .filter(([, , from, to]) => sign * from < sign * to)
    .flatMap(([label, role, from, to]): Layer[] => {
      const x = linearGrid(Math.min(from, to), Math.max(from, to), 150);
      const y = x.map((point) => distribution.pdf(point));
      return [
        { type: 'band', label, role, x, lower: new Float64Array(x.length), upper: y },
        { type: 'line', role, x, y },
      ];
    });
  const rules = Object.entries({ VaR: valueAtRisk, ES: shortfall })
    .filter(([, value]) => Number.isFinite(value))
    .map(([name, value]): Layer => ({
      type: 'rule',
      axis: 'x',
      value,
      role: name === 'VaR' ? 'highlight' : 'danger',
      label: `${formatPercent(risk.level)} ${name}`,
    }));
  return {
    id: 'zones',
    title: `Risk under the ${nameOf(family)} distribution`,
    caption: isLoss
      ? 'Losses up to the mean are expected, and those from there to the VaR unexpected; the ES is the average of the worst cases beyond it.'
      : 'Each area is the chance of a value in its range; the worst cases start at the VaR, and the ES is their average.',
    x: valueAxis(series),
    y: { label: 'Density' },
    layers: [...layers, ...rules],
  };
}

/** Every model's bad tail, where they differ most and a density shows least. */
function tailsFigure(
  { dataset: { series, tail }, candidates, options }: Study,
  ranked: RankedSample,
): Figure {
  const {
    level: [level],
    censoredAbove = Infinity,
  } = options;
  const furthest = Math.max(2 * ranked.n, 2 / (1 - level));
  const x = linearGrid(Math.log(2), Math.log(furthest), 60).map(Math.exp);
  const odds = ranked.probabilities.map((p) => 1 / (tail === 'upper' ? 1 - p : p));
  const y = ranked.values.map((value, i) => (odds[i] >= 2 && value < censoredAbove ? value : NaN));
  const curves = candidates.map(({ family, distribution }, role) => {
    const levels = x.map((once) => valueAtRiskIn(tail, distribution, 1 - 1 / once));
    return { type: 'line', role, label: family.title, x, y: levels } as const;
  });
  const isPositive = ranked.values[0] > 0 && curves.every((curve) => curve.y.every((value) => value > 0));
  return {
    id: 'tails',
    title: 'The tails compared',
    caption:
      'Read up from a rarity to the value that each model gives; a good one stays near the points all the way to the right.',
    x: { label: 'Passed by one value in', scale: 'log', domain: [2, furthest] },
    y: { ...valueAxis(series), ...(isPositive && { scale: 'log' }) },
    layers: [
      {
        type: 'points',
        role: 'data',
        label: 'Observed',
        x: odds,
        y,
        ...(ranked.lines && { lines: ranked.lines }),
      },
      ...curves,
    ],
  };
}

export function figuresOf(study: Study): Figure[] {
  const {
    dataset,
    chosen,
    sorted,
    options: { confidence, censoredAbove = Infinity },
  } = study;
  const { series } = dataset;
  const shown = [chosen, ...study.leading.filter((candidate) => candidate !== chosen)];
  const curves = shown.map(({ family, distribution }) => ({ label: family.title, distribution }));
  const ranked = rankSample(series, sorted);
  const capped = (distribution: Distribution): Pick<Distribution, 'quantile'> => ({
    quantile: (p) => Math.min(censoredAbove, distribution.quantile(p)),
  });
  return [
    ...(study.isBasic ? [] : [tailsFigure(study, ranked)]),
    zonesFigure(dataset, chosen, study.risks[0]),
    densityFigure(series, curves, { sorted }),
    ...shown.map(({ family, distribution }) =>
      qqFigure(series, capped(distribution), {
        id: `qq-${family.id}`,
        title: `${family.title} Q-Q plot`,
        model: `fitted ${nameOf(family)}`,
        confidence,
        ranked,
      }),
    ),
  ];
}
