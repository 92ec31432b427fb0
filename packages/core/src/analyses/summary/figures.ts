import { valueAxis } from '../../figures/labels.ts';
import type { Figure, Layer } from '../../report/figure.ts';
import type { ReportTable } from '../../report/report.ts';
import { formatPercent } from '../../report/format.ts';
import { numberCell } from '../../figures/tables.ts';
import { figureOf } from './findings.ts';
import type { Study } from './study.ts';

/** The leading method's main plot, with the headline marked on it. */
export function mainFigure({ lead: { outcome } }: Study): Figure[] {
  const { result, answer, figure: main } = outcome;
  const figure = result.figures.find(({ id }) => id === (main?.id ?? id));
  if (!figure || !main?.axis || answer.estimate === undefined) return figure ? [figure] : [];
  const label = `${answer.label}: ${figureOf(answer)}`;
  const mark: Layer = { type: 'rule', axis: main.axis, value: answer.estimate, role: 'highlight', label };
  // A rule that can be dragged sets an option of the method's own analysis.
  const layers = figure.layers.map((layer) =>
    layer.type === 'rule' ? { ...layer, option: undefined } : layer,
  );
  return [{ ...figure, layers: [...layers, mark] }];
}

/** Every method's estimate and interval on one scale. */
export function methodsFigure({ dataset, lead: { outcome }, others }: Study): Figure[] {
  if (others.length === 0) return [];
  const all = [outcome, ...others];
  const estimates = all.map(({ answer }) => answer.estimate ?? NaN);
  const ends = all
    .flatMap(({ answer: { lower = NaN, upper = NaN } }) => [lower, upper])
    .filter(Number.isFinite);
  // One very long interval must not squeeze the others.
  const own = [outcome.answer.lower, outcome.answer.upper].filter((end): end is number =>
    Number.isFinite(end),
  );
  const [least, most] = [Math.min(...estimates, ...own), Math.max(...estimates, ...own)];
  const span = most - least || Math.abs(most) || 1;
  const from = Math.max(least - span, Math.min(least, ...ends)) - 0.05 * span;
  const to = Math.min(most + span, Math.max(most, ...ends)) + 0.05 * span;
  return [
    {
      id: 'methods',
      title: 'The methods compared',
      caption:
        'Each line is one method’s interval. They share their data, so agreement proves little, but a gap is a warning.',
      x: { ...valueAxis(dataset.series, outcome.answer.label), domain: [from, to] },
      y: {
        label: '',
        scale: 'category',
        categories: all.map(({ title }, k) => (k === 0 ? `${title} (used)` : title)),
      },
      layers: all.flatMap(({ answer: { lower = NaN, upper = NaN } }, k): Layer[] => {
        const role = k === 0 ? 'highlight' : 'fit';
        return [
          { type: 'line', role, x: [Math.max(from, lower), Math.min(to, upper)], y: [k, k] },
          { type: 'points', role, x: [estimates[k]], y: [k] },
        ];
      }),
    },
  ];
}

export function methodsTable({ lead: { outcome }, others }: Study): ReportTable[] {
  if (others.length === 0) return [];
  const { label, unit, confidence = 0.95 } = outcome.answer;
  return [
    {
      id: 'methods',
      title: 'The methods compared',
      columns: [
        { id: 'method', label: 'Method' },
        { id: 'estimate', label: unit ? `${label} (${unit})` : label, digits: 3 },
        { id: 'lower', label: `Lower ${formatPercent(confidence)}`, digits: 3 },
        { id: 'upper', label: `Upper ${formatPercent(confidence)}`, digits: 3 },
      ],
      rows: [outcome, ...others].map(
        ({ title, analysis, answer: { estimate = NaN, lower = NaN, upper = NaN } }, k) => ({
          method: k === 0 ? `${title} (used)` : title,
          analysis: analysis.id,
          estimate: numberCell(estimate),
          lower: numberCell(lower),
          upper: numberCell(upper),
        }),
      ),
      note: others.map(({ title, reason }) => `${title}: ${reason}`).join(' '),
    },
  ];
}
