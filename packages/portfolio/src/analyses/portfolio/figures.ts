import { densityFigure, highlightLayer, logGrid, seriesFigure, valueAxis } from '@ra/core/internal/kit';
import { formatPercent, type Figure, type Layer } from '@ra/core/plugin';
import { spanOf } from './answers.ts';
import { isSampled, type Comparison } from './comparison.ts';
import type { Study } from './study.ts';

const MOST_BARS = 20;

function distributionFigure(study: Study, { compared }: Comparison): Figure {
  const { history, chosen, options } = study;
  const { distribution, valueAtRisk, expectedShortfall } = chosen;
  const simulated = isSampled(distribution) && study.method.source === 'simulation';
  const curves = compared.filter(
    ({ id, distribution }) =>
      (chosen.errors ? id === 'normal' || id === 't' : id === chosen.id) && distribution.variance() > 0,
  );
  const figure = densityFigure(
    simulated ? { ...history, values: distribution.losses } : history,
    curves.map(({ title, distribution }) => ({ label: title, distribution })),
    {
      id: 'loss-distribution',
      title: `Loss over the next ${spanOf(study)}`,
      caption: `The bars are ${simulated ? 'simulated' : 'past'} changes applied to today’s portfolio; gains lie to the left of 0, and VaR and ES are marked on the right.`,
      include: [valueAtRisk, expectedShortfall],
      layers: [
        {
          type: 'rule',
          axis: 'x',
          role: 'highlight',
          label: `${formatPercent(options.level)} VaR`,
          value: valueAtRisk,
        },
        {
          type: 'rule',
          axis: 'x',
          role: 'danger',
          label: `${formatPercent(options.level)} ES`,
          value: expectedShortfall,
        },
      ],
    },
  );
  const [bars, ...rest] = figure.layers;
  return { ...figure, layers: [{ ...bars, label: simulated ? 'Simulated' : 'Historical' }, ...rest] };
}

function tailFigure({ history, options }: Study, { compared }: Comparison): Figure {
  const x = logGrid(5, Math.max(history.values.length, 2 / (1 - options.level)), 80);
  const shown = compared.filter(({ id, method }) => id === options.method || !method?.minor);
  return {
    id: 'tails',
    title: 'VaR at every level',
    caption:
      'Each line is the loss that one method expects to be exceeded once in so many periods; where they part, the choice of method matters.',
    x: { label: 'Exceeded once in', unit: 'periods', scale: 'log' },
    y: valueAxis(history),
    layers: [
      ...shown.map(({ method, title, distribution }, k): Layer => {
        // A sample says nothing beyond its largest loss.
        const most = isSampled(distribution) ? distribution.losses.length : Infinity;
        const y = x.map((periods) =>
          periods <= most * 1.001 ? distribution.upperQuantile(1 / periods) : NaN,
        );
        return { type: 'line', role: method?.source === 'history' ? 'data' : k - 1, label: title, x, y };
      }),
      {
        type: 'rule',
        axis: 'x',
        role: 'reference',
        label: formatPercent(options.level),
        value: 1 / (1 - options.level),
      },
    ],
  };
}

function contributionFigure({ contributions: { positions }, history }: Study): Figure {
  const shown = positions
    .toSorted((a, b) => Math.abs(b.expectedShortfall) - Math.abs(a.expectedShortfall))
    .slice(0, MOST_BARS)
    .sort((a, b) => b.expectedShortfall - a.expectedShortfall);
  const bars = (measure: 'valueAtRisk' | 'expectedShortfall', label: string, role: number): Layer => ({
    type: 'bars',
    role,
    label,
    width: 0.36,
    x: shown.map((_, i) => i + (role - 0.5) * 0.38),
    y: shown.map((position) => position[measure]),
  });
  return {
    id: 'contributions',
    title: positions.length > MOST_BARS ? `The ${MOST_BARS} largest contributions` : 'Contributions',
    caption:
      'Each position’s share of the risk; all the shares add up to the total, and a bar below 0 is a hedge.',
    x: { label: 'Position', scale: 'category', categories: shown.map(({ name }) => name) },
    y: valueAxis(history, 'Contribution'),
    layers: [bars('valueAtRisk', 'To VaR', 0), bars('expectedShortfall', 'To ES', 1)],
  };
}

/** The figures of a study. */
export function figuresOf(study: Study, comparison: Comparison): Figure[] {
  const { history, days, chosen, options } = study;
  return [
    distributionFigure(study, comparison),
    ...(study.portfolio.positions.length > 1 ? [contributionFigure(study)] : []),
    tailFigure(study, comparison),
    seriesFigure(history, {
      id: 'loss-history',
      title: 'What today’s portfolio would have lost',
      caption:
        'Losses above the line exceed VaR; if they come in clusters, the risk changes over time and one figure hides that.',
      marks: 'line',
      layers: [
        {
          type: 'rule',
          axis: 'y',
          role: 'highlight',
          label: `${formatPercent(options.level)} VaR`,
          value: chosen.valueAtRisk,
        },
        highlightLayer(
          history,
          days.map(({ index }) => index),
          'The worst',
        ),
      ],
    }),
  ];
}
