import { createRng } from '@ra/core';
import { positionAxis, seriesPositions } from '@ra/core/internal/kit';
import { formatPercent, type Axis, type Figure, type Layer } from '@ra/core/plugin';
import { modelTitle } from '../../fits/fit.ts';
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
    const joint = (share: number): number =>
      tail === 'upper'
        ? copula.survival(pairPoint(study, 1 - share, 0))
        : copula.cdf(pairPoint(study, share, 1));
    return {
      type: 'line',
      label: `${modelTitle(fit)} copula`,
      role: k === 0 ? 'fit' : 'reference',
      dashed: k > 0,
      x,
      y: x.map((share) => joint(share) / share),
    };
  });
  const end = tail === 'upper' ? 'worst' : 'best';
  return {
    id: `${tail}-tail-dependence`,
    title: `Tail dependence among the ${end} values`,
    caption: `Of the ${end} rows of ${names[pair[0]]}, the share that are also among the ${end} of ${names[pair[1]]}. A good fit stays in the band towards the left.`,
    x: { label: `Share of rows counted as ${end}`, scale: 'log', format: 'percent' },
    y: { label: 'Shared by both', domain: [0, 1], format: 'percent' },
    layers: [
      {
        type: 'band',
        role: 'data',
        label: `${formatPercent(confidence)} band`,
        x,
        lower: seen.map(({ lower }) => lower),
        upper: seen.map(({ upper }) => upper),
      },
      { type: 'points', role: 'data', label: 'Observed', x, y: seen.map(({ estimate }) => estimate) },
      ...fitted,
    ],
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
    heatMap(study),
    rollingFigure(study),
  ];
}
