import { createRng, type Estimate } from '@ra/core';
import { linearGrid, positionAxis, seriesPositions } from '@ra/core/internal/kit';
import { formatPercent, type Axis, type Figure, type Layer } from '@ra/core/plugin';
import type { Copula } from '../../contract/copula.ts';
import { fittedCopula, modelTitle } from '../../fits/fit.ts';
import { tauCounter } from '../../measures/concordance.ts';
import { empiricalTailDependence } from '../../measures/empirical.ts';
import { orderingOf } from '../../measures/ordering.ts';
import { pairPoint } from './ranks.ts';
import type { Study } from './study.ts';

function heatMap({ names, tau }: Study): Figure {
  const axis: Axis = { label: 'Series', scale: 'category', categories: names };
  return {
    id: 'rank-correlations',
    title: 'Rank correlations',
    caption:
      "Kendall's tau of each pair: 0 is no tendency to move together, and 1 is always in the same order.",
    x: axis,
    y: axis,
    layers: [{ type: 'cells', values: tau, domain: [-1, 1] }],
  };
}

function scatterFigures({ names, pair, data, first, main, options }: Study): Figure[] {
  const [x, y] = pair.map((j): Axis => ({ label: `Rank of ${names[j]}`, domain: [0, 1], format: 'percent' }));
  const simulated = main.copula.sample(data.n, createRng(options.seed));
  const points = (
    columns: readonly Float64Array[],
  ): { type: 'points'; x: Float64Array; y: Float64Array } => ({
    type: 'points',
    x: columns[pair[0]],
    y: columns[pair[1]],
  });
  return [
    {
      id: 'ranks',
      title: 'Observed ranks',
      caption: 'Each point is one row. Those at the top right were bad for both series.',
      x,
      y,
      layers: [{ ...points(data.columns), role: 'data', ...(first.lines && { lines: first.lines }) }],
    },
    {
      id: 'simulated-ranks',
      title: `Simulated from the ${modelTitle(main.fit)} copula`,
      caption:
        'As many points, drawn from the fit. If it is good, they look like the observed ranks, above all in the corners.',
      x,
      y,
      layers: [{ ...points(simulated), role: 'fit' }],
    },
  ];
}

/** Of the `share` of rows at one end for one of the pair, the part that a copula puts there for the other too. */
function shared(study: Study, copula: Copula, tail: 'upper' | 'lower', share: number): number {
  const joint =
    tail === 'upper'
      ? copula.survival(pairPoint(study, 1 - share, 0))
      : copula.cdf(pairPoint(study, share, 1));
  return joint / share;
}

function observedLayers(x: readonly number[], seen: readonly Estimate[], confidence: number): Layer[] {
  return [
    {
      type: 'band',
      role: 'data',
      label: `${formatPercent(confidence)} band`,
      x,
      lower: seen.map(({ lower }) => lower),
      upper: seen.map(({ upper }) => upper),
    },
    { type: 'points', role: 'data', label: 'Observed', x, y: seen.map(({ estimate }) => estimate) },
  ];
}

function tailFigure(study: Study, tail: 'upper' | 'lower'): Figure {
  const { data, pair, names, main, gauss } = study;
  const { confidence } = study.options;
  const least = Math.min(0.2, Math.max(5 / data.n, 0.002));
  const x = Array.from({ length: 30 }, (_, k) => 0.5 * (least / 0.5) ** (k / 29));
  const [first, second] = pair.map((j) => data.columns[j]);
  const seen = empiricalTailDependence(first, second, {
    levels: x.map((share) => 1 - share),
    tail,
    confidence,
  });
  const fitted = (gauss ? [main, gauss] : [main]).map(({ fit, copula }, k): Layer => {
    return {
      type: 'line',
      label: `${modelTitle(fit)} copula`,
      role: k === 0 ? 'fit' : 'reference',
      dashed: k > 0,
      x,
      y: x.map((share) => shared(study, copula, tail, share)),
    };
  });
  const end = tail === 'upper' ? 'worst' : 'best';
  return {
    id: `${tail}-tail-dependence`,
    title: `Tail dependence among the ${end} values`,
    caption: `Of the ${end} rows of ${names[pair[0]]}, the share that are also among the ${end} of ${names[pair[1]]}. A good fit stays in the band towards the left.`,
    x: { label: `Share of rows counted as ${end}`, scale: 'log', format: 'percent' },
    y: { label: 'Shared by both', domain: [0, 1], format: 'percent' },
    layers: [...observedLayers(x, seen, confidence), ...fitted],
  };
}

const MOST_CURVES = 4;

/** Both tails in one plot, under the chosen copula and the best of the other families, each in its best rotation. */
function comparisonFigure(study: Study): Figure {
  const { data, pair, names, main, fits, options } = study;
  const shown = [main.fit, ...fits]
    .filter((fit, k, all) => fit.converged && all.findIndex(({ family }) => family === fit.family) === k)
    .slice(0, MOST_CURVES);
  const rising = Array.from(linearGrid(Math.sqrt(Math.min(0.2, 10 / data.n)), Math.SQRT1_2, 25), (root) =>
    Math.min(0.5, root ** 2),
  );
  const ends = [
    ['lower', rising],
    ['upper', rising.toReversed().slice(1)],
  ] as const;
  const x = ends.flatMap(([tail, shares]) => shares.map((share) => (tail === 'upper' ? 1 - share : share)));
  const seen = ends.flatMap(([tail, shares]) =>
    empiricalTailDependence(data.columns[pair[0]], data.columns[pair[1]], {
      levels: shares.map((share) => 1 - share),
      tail,
      confidence: options.confidence,
    }),
  );
  const curves = shown.map((fit, role): Layer => {
    const copula = fittedCopula(fit);
    const y = ends.flatMap(([tail, shares]) => shares.map((share) => shared(study, copula, tail, share)));
    return { type: 'line', role, label: modelTitle(fit), x, y };
  });
  return {
    id: 'models',
    title: 'Copulas compared in both tails',
    caption: `Of the rows in which ${names[pair[0]]} is beyond a rank, the share in which ${names[pair[1]]} is too: the best rows on the left, and the worst on the right. A good fit stays in the band at both ends.`,
    x: { label: 'Rank, from best to worst', domain: [0, 1], format: 'percent' },
    y: { label: 'Shared by both', format: 'percent' },
    layers: [...observedLayers(x, seen, options.confidence), ...curves],
  };
}

const MOST_WINDOWS = 200;

function rollingFigure({ data, first, skipped, names, pair, tau, window }: Study): Figure {
  const count = Math.min(MOST_WINDOWS, data.n - window + 1);
  const ends = Array.from(
    { length: count },
    (_, k) => data.n - Math.round(((data.n - window) * (count - 1 - k)) / Math.max(1, count - 1)),
  );
  const positions = seriesPositions(first);
  const x = ends.map((end) => positions[end - 1] + (first.time ? 0 : skipped));
  const tauOf = tauCounter(window);
  const windows = ends.map((end) => {
    const orderings = data.columns.map((column) => orderingOf(column.subarray(end - window, end)));
    const all = orderings.flatMap((one, j) => orderings.slice(0, j).map((other) => tauOf(other, one)));
    return {
      own: tauOf(orderings[pair[0]], orderings[pair[1]]),
      mean: all.reduce((sum, value) => sum + value) / all.length,
    };
  });
  const mean: Layer = {
    type: 'line',
    role: 'fit',
    label: 'Mean of all pairs',
    x,
    y: windows.map((each) => each.mean),
  };
  return {
    id: 'rolling-correlation',
    title: 'Rolling rank correlation',
    caption: `Kendall's tau over the last ${window} rows. One copula suits the whole record only if this stays near its overall value.`,
    x: positionAxis(first),
    y: { label: "Kendall's tau" },
    layers: [
      {
        type: 'rule',
        axis: 'y',
        role: 'reference',
        label: 'The pair, over the whole record',
        value: tau[pair[0]][pair[1]],
      },
      {
        type: 'line',
        role: 'data',
        label: `${names[pair[0]]} and ${names[pair[1]]}`,
        x,
        y: windows.map((each) => each.own),
      },
      ...(names.length > 2 ? [mean] : []),
    ],
  };
}

export function figuresOf(study: Study): Figure[] {
  return [
    ...scatterFigures(study),
    tailFigure(study, 'upper'),
    tailFigure(study, 'lower'),
    ...(study.extended ? [comparisonFigure(study)] : []),
    heatMap(study),
    rollingFigure(study),
  ];
}
