import { binomial } from '@ra/core';
import { positionAxis, valueAxis } from '@ra/core/internal/kit';
import { formatPercent, type Axis, type Figure, type Layer, type LineLayer } from '@ra/core/plugin';
import { probabilityHistogram } from '../../distribution/histogram.ts';
import { violationRows } from '../../record/violations.ts';
import { forecastScores } from '../../scores/scores.ts';
import { SCORE_TITLES, type Standing } from './league.ts';
import type { Study } from './study.ts';

interface Canvas extends Study {
  readonly x: Float64Array;
  readonly axis: Axis;
  /** The few models that are drawn: the leader, the runner-up and the last, each in one colour throughout. */
  readonly shown: readonly Standing[];
}

function runningSum(values: Float64Array): Float64Array {
  let sum = 0;
  return values.map((value) => (sum += value));
}

function forecastFigure({ x, axis, shown, subject, options }: Canvas): Figure {
  const [{ record }] = shown;
  const { lines } = record;
  const signed = (values: Float64Array): Float64Array => values.map((value) => subject.sign * value);
  const y = signed(record.losses);
  const rows = violationRows(record);
  const risks = shown.map(({ title, record }, role): Layer => ({
    type: 'line',
    role,
    label: title,
    x,
    y: signed(record.valueAtRisk),
  }));
  return {
    id: 'forecasts',
    title: `Outcomes and their ${formatPercent(options.level)} VaR`,
    caption: `Each line is a forecast made beforehand. A good one follows the risk closely, and is crossed about ${formatPercent(1 - options.level, 10)} of the time, at scattered moments.`,
    x: axis,
    y: valueAxis(subject),
    layers: [
      { type: 'stems', role: 'reference', x, y, ...(lines && { lines }) },
      ...risks.filter((_, k) => k !== 1 || risks.length === 2).reverse(),
      {
        type: 'points',
        role: 'danger',
        label: shown.length > 1 ? "The leader's violations" : 'Violations',
        x: Float64Array.from(rows, (row) => x[row]),
        y: Float64Array.from(rows, (row) => y[row]),
        ...(lines && { lines: rows.map((row) => lines[row]) }),
      },
    ],
  };
}

function cumulativeFigure({ x, axis, shown, options: { level, confidence } }: Canvas): Figure {
  const steps = Math.min(x.length, 200);
  const sizes = Array.from({ length: steps }, (_, k) => 1 + Math.round((k * (x.length - 1)) / (steps - 1)));
  const laws = sizes.map((size) => binomial({ size, probability: 1 - level }));
  const at = sizes.map((size) => x[size - 1]);
  const outside = (1 - confidence) / 2;
  const counts = shown.map(({ title, record: { losses, valueAtRisk } }, role): Layer => {
    const y = runningSum(losses.map((loss, row) => Number(loss > valueAtRisk[row])));
    return { type: 'line', step: true, role, label: title, x, y };
  });
  return {
    id: 'cumulative-violations',
    title: 'Cumulative violations',
    caption: `A right model climbs steadily, and at any one time is inside the band with probability ${formatPercent(confidence)}. A steep stretch is a cluster.`,
    x: axis,
    y: { label: 'Violations so far', format: 'integer' },
    layers: [
      {
        type: 'band',
        role: 'reference',
        label: `${formatPercent(confidence)} band`,
        x: at,
        lower: laws.map((law) => law.quantile(outside)),
        upper: laws.map((law) => law.upperQuantile(outside)),
      },
      {
        type: 'line',
        role: 'reference',
        dashed: true,
        label: 'Expected',
        x: at,
        y: laws.map((law) => law.mean()),
      },
      ...counts.reverse(),
    ],
  };
}

function scoreFigures({ x, axis, shown, league: { score } }: Canvas): Figure[] {
  const leading = forecastScores(shown[0].record, { score });
  const gaps = shown.flatMap(({ title, record, comparison }, role): LineLayer[] => {
    if (!comparison) return [];
    const y = runningSum(forecastScores(record, { score }).map((value, row) => value - leading[row]));
    return [{ type: 'line', role, label: title, x, y }];
  });
  if (gaps.length === 0) return [];
  return [
    {
      id: 'score-gap',
      title: 'How the lead was won',
      caption: `Each model's summed ${SCORE_TITLES[score]} less the leader's. A steady rise is a real lead, while one jump may be luck.`,
      x: axis,
      y: { label: 'Behind the leader by' },
      layers: [{ type: 'rule', axis: 'y', value: 0, role: 'reference' }, ...gaps],
    },
  ];
}

function histogramFigures({ shown: [{ title, record }], options: { confidence } }: Canvas): Figure[] {
  if (!record.tailProbability) return [];
  const { counts, lower, upper, expected } = probabilityHistogram(record, { confidence });
  const width = 1 / counts.length;
  return [
    {
      id: 'probability-transform',
      title: 'Where losses fell in their forecasts',
      caption: `For ${title}. It is flat if the whole forecast is right. Tall bars at the ends mean that it is too narrow, and a hump that it is too wide.`,
      x: { label: 'Forecast probability of a smaller loss', format: 'percent', domain: [0, 1] },
      y: { label: 'Count', format: 'integer' },
      layers: [
        { type: 'bars', role: 'data', x: counts.map((_, bin) => (bin + 0.5) * width), y: counts, width },
        {
          type: 'band',
          role: 'fit',
          label: `${formatPercent(confidence)} band`,
          x: [0, 1],
          lower: [lower, lower],
          upper: [upper, upper],
        },
        { type: 'rule', axis: 'y', value: expected, role: 'reference' },
      ],
    },
  ];
}

/** A rival whose VaR is far beyond every loss would flatten all else in a plot, so it is passed over. */
function modelsToDraw([leader, ...others]: readonly Standing[]): Standing[] {
  const limit = 10 * leader.record.losses.reduce((most, loss) => Math.max(most, Math.abs(loss)), 0);
  const rivals = others.filter(({ record }) => record.valueAtRisk.every((risk) => Math.abs(risk) <= limit));
  return [leader, ...rivals.filter((_, rank) => rank === 0 || rank === rivals.length - 1)];
}

export function figuresOf(study: Study): Figure[] {
  const { standings } = study.league;
  const { losses, time } = standings[0].record;
  const canvas: Canvas = {
    ...study,
    x: time ?? losses.map((_, row) => study.subject.firstPosition + row * study.options.horizon),
    axis: positionAxis({ values: losses, time }),
    shown: modelsToDraw(standings),
  };
  return [
    forecastFigure(canvas),
    cumulativeFigure(canvas),
    ...scoreFigures(canvas),
    ...histogramFigures(canvas),
  ];
}
