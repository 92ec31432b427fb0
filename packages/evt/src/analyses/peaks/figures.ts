import { exponential, type NamedSeries, type TailRisk } from '@ra/core';
import { highlightLayer, logGrid, rankSample, seriesFigure, valueAxis } from '@ra/core/internal/kit';
import { pickObservations } from '@ra/core/internal/series';
import { formatPercent, qqFigure, type Figure, type Layer } from '@ra/core/plugin';
import { exceedancesOf } from '../../clusters/record.ts';
import { stateOf } from '../../fits/common.ts';
import type { GpdFit } from '../../fits/types.ts';
import { fittedDistribution } from '../../risk/fitted.ts';
import { topValues } from '../../thresholds/top.ts';
import type { Voice } from '../shared/answers.ts';
import { bandDomain, curveLayers, returnLevelFigure, thresholdRule } from '../shared/figures.ts';
import { meanExcessAround, type Selection } from './selection.ts';
import type { PeaksStudy } from './study.ts';

function peaksFigure(series: NamedSeries, { record, threshold, decluster, indices }: Selection): Figure {
  return seriesFigure(series, {
    marks: record.sampling?.record === 'events' ? 'stems' : 'line',
    caption:
      'The marked values are fitted; they should be spread evenly over the record, with no trend in their size.',
    layers: [
      highlightLayer(series, indices, decluster ? 'Cluster peaks' : 'Exceedances'),
      thresholdRule('y', threshold),
    ],
  });
}

export function meanExcessFigure(
  series: NamedSeries,
  selection: Selection,
  fit: GpdFit | undefined,
  confidence: number,
): Figure {
  const {
    record: { sign },
    threshold,
  } = selection;
  const rows = meanExcessAround(selection, confidence);
  const thresholds = rows.map((row) => row.threshold);
  const end = Math.max(...thresholds.map((each) => sign * each));
  const [band, line] = curveLayers(thresholds, (_, i) => rows[i], 'Observed', confidence);
  const layers: Layer[] = [
    { ...band, role: 'data' },
    { ...line, role: 'data' },
  ];
  if (fit && fit.params.shape < 1) {
    const { scale, shape } = fit.params;
    const y = [0, end - sign * threshold].map((excess) => (scale + shape * excess) / (1 - shape));
    layers.push({ type: 'line', role: 'fit', label: 'Fitted', x: [threshold, sign * end], y });
  }
  return {
    id: 'mean-excess',
    title: 'Mean excess',
    caption:
      'Beyond a good threshold this is a straight line, within its band: rising for a heavy tail, falling for one with an end.',
    x: valueAxis(series, 'Threshold'),
    y: { ...valueAxis(series, 'Mean excess'), ...bandDomain(Array.from(line.y), band) },
    layers: [...layers, thresholdRule('x', threshold)],
  };
}

function tailFigure(
  series: NamedSeries,
  { record, threshold, exceedances, step }: Selection,
  fit: GpdFit,
  level: number,
  risk: TailRisk,
): Figure {
  const { sign, observations } = record;
  // Some ordinary values too, so that there is room to drag the threshold towards them.
  const top = topValues(record, 3 * exceedances.length);
  const edge = sign * top[top.length - 1];
  const positive = sign > 0 && threshold > 0;
  const shown = exceedancesOf(
    record,
    sign * Math.min(sign * threshold, positive ? Math.max(edge, threshold / 3) : sign * edge),
  );
  const { values, probabilities, lines } = rankSample(pickObservations(series, shown));
  const share = exceedances.length / observations;
  const chances = logGrid(1, Math.min(0.2 / exceedances.length, (0.5 * (1 - level)) / share), 60);
  const distribution = fittedDistribution(fit);
  const fitted = chances.map((p) => (sign > 0 ? distribution.upperQuantile(p) : distribution.quantile(p)));
  const marks = [
    ['VaR', risk.valueAtRisk, 'highlight'],
    ['ES', risk.expectedShortfall, 'danger'],
  ] as const;
  return {
    id: 'tail',
    title: 'The tail',
    caption: `The chance that one ${step} passes each value; in a good fit the points beyond the threshold follow the line, with more scatter towards its end.`,
    x: { ...valueAxis(series), ...(positive && { scale: 'log' }) },
    y: { label: `Chance of a value ${sign > 0 ? 'above' : 'below'} it`, scale: 'log' },
    layers: [
      {
        type: 'points',
        role: 'data',
        label: 'Observed',
        x: values,
        y: probabilities.map((p) => (shown.length / observations) * (sign > 0 ? 1 - p : p)),
        ...(lines && { lines }),
      },
      { type: 'line', role: 'fit', label: 'Fitted', x: fitted, y: chances.map((p) => share * p) },
      thresholdRule('x', threshold),
      ...marks
        .filter(([, { estimate }]) => Number.isFinite(estimate) && sign * (estimate - threshold) >= 0)
        .map(([name, { estimate }, role]): Layer => ({
          type: 'rule',
          role,
          label: `${formatPercent(level)} ${name}`,
          axis: 'x',
          value: estimate,
        })),
    ],
  };
}

function levelFigure(
  { dataset, options, fits: { events }, peaks, forLevels }: PeaksStudy,
  voice: Voice,
): Figure {
  const perYear = stateOf(events).rate?.perYear ?? NaN;
  const periodOf = (share: number): number =>
    events.model === 'gpd' ? 1 / (share * perYear) : -1 / Math.expm1(-share * perYear);
  const longest =
    2 * Math.max(...(options.returnPeriod ?? [dataset.summary.kind === 'measurements' ? 100 : 10]));
  return returnLevelFigure(
    { observed: peaks, periodOf, levelAt: forLevels().levels(), longest, block: 'year' },
    voice,
  );
}

/** `risk` is that of the first risk level. */
export function peakFigures(study: PeaksStudy, risk: TailRisk, levelsFirst: boolean, voice: Voice): Figure[] {
  const {
    dataset: { series },
    selection,
    fits,
    options: { level, confidence, censoredAbove: limit },
  } = study;
  const withLimit = (figure: Figure, axis: 'x' | 'y'): Figure =>
    limit === undefined
      ? figure
      : {
          ...figure,
          layers: [...figure.layers, { type: 'rule', role: 'data', label: 'Limit', axis, value: limit }],
        };
  const main = [
    withLimit(tailFigure(series, selection, fits.all, level[0], risk), 'x'),
    ...(selection.dated ? [withLimit(levelFigure(study, voice), 'y')] : []),
  ];
  // Under a limit, the fit is compared with the data as both would be recorded.
  const recorded = (value: number): number => Math.min(value, limit ?? Infinity);
  const fitted = fittedDistribution(fits.peaks);
  const arrivals = study.arrivals();
  const waits =
    arrivals?.waitingTimes.length &&
    qqFigure({ values: arrivals.waitingTimes, name: 'Wait over mean wait' }, exponential(), {
      id: 'waiting-times',
      title: 'Waits between peaks',
      model: 'exponential',
      confidence,
      caption:
        'If peaks arrive independently the points follow the line; too many short and long waits mean clusters or seasons.',
    });
  return [
    ...(levelsFirst ? main.reverse() : main),
    peaksFigure(series, selection),
    ...(limit === undefined ? [meanExcessFigure(series, selection, fits.all, confidence)] : []),
    qqFigure(
      { ...study.peaks, values: study.peaks.values.map(recorded) },
      { quantile: (p) => recorded(fitted.quantile(p)) },
      { model: 'fitted tail', confidence },
    ),
    ...(waits ? [waits] : []),
  ];
}
