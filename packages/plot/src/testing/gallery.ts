import type { Figure, Report } from '@ra/core/plugin';

const HOSTILE = `</svg><script>alert("x")</script> & 'quotes' \u001b[31m\u202e`;

const steps = (count: number) => Array.from({ length: count }, (_, i) => i);
const days = steps(20_000);
const rain = days.map((i) => (i > 9000 && i < 9700 ? NaN : (Math.sin(i * i) + 1.02) ** -0.9));
const periods = steps(40).map((i) => 1.1 * 1.2 ** i);
const names = ['DAX', 'A very long name of an index', 'CAC', 'FTSE', '日経平均株価', HOSTILE];

export const figure = (parts: Partial<Figure>): Figure => ({
  id: 'figure',
  title: 'A figure',
  caption: 'How to read it.',
  x: { label: 'Across' },
  y: { label: 'Up' },
  layers: [],
  ...parts,
});

/** Every kind of layer and axis, with awkward labels. */
export const gallery: Figure[] = [
  figure({
    x: { label: 'Date', scale: 'time' },
    y: { label: 'Rainfall', unit: 'mm' },
    layers: [
      { type: 'line', label: 'Daily', x: days.map((i) => i * 864e5), y: rain, lines: days.map((i) => i + 2) },
      { type: 'rule', label: 'Threshold', axis: 'y', value: 20, option: 'threshold', role: 'highlight' },
    ],
  }),
  figure({
    x: { label: 'Return period', unit: 'years', scale: 'log' },
    y: { label: 'The level that is exceeded once in that period on average', unit: 'kroner' },
    layers: [
      {
        type: 'band',
        label: '95% interval',
        x: periods,
        lower: periods.map((t) => 1e6 * Math.log(t)),
        upper: periods.map((t) => (t > 500 ? Infinity : 2e6 * Math.log(t))),
      },
      { type: 'line', label: 'Fit', role: 'fit', x: periods, y: periods.map((t) => 1.4e6 * Math.log(t)) },
      { type: 'points', label: 'Observed', x: [2, 9, 9.1, 60], y: [1e6, 3e6, 3e6, 6e6], text: names },
      { type: 'rule', label: '99% VaR', axis: 'y', value: 8e6, role: 'danger' },
      { type: 'rule', label: '99% ES', axis: 'y', value: 9e6, role: 'danger' },
    ],
  }),
  figure({
    title: HOSTILE,
    caption: HOSTILE,
    x: { label: '', scale: 'category', categories: names },
    y: { label: '', scale: 'category', categories: names },
    layers: [
      {
        type: 'cells',
        label: 'Correlation',
        domain: [-1, 1],
        values: names.map((_, j) => names.map((_, i) => Math.cos(i - j))),
      },
    ],
  }),
  figure({
    x: { label: HOSTILE, unit: HOSTILE, format: 'integer' },
    y: { label: 'Share', format: 'percent' },
    layers: [
      { type: 'bars', label: HOSTILE, x: [1990, 1991, 1992], y: [0.3, -0.07, 1e-6], width: 1 },
      { type: 'stems', label: 'Stems', role: 2, x: [1990.2, 1991.2], y: [0.2, 0.1] },
      { type: 'line', label: 'Steps', role: 1, x: [1990, 1991, 1992], y: [0.1, 0.2, 0.15], step: true },
    ],
  }),
  figure({
    x: { label: 'Loss', scale: 'log' },
    y: { label: 'Chance of more', scale: 'log' },
    layers: [{ type: 'points', x: days, y: days.map((i) => (1.5 + Math.sin(i * i)) / (i + 3) ** 1.5) }],
  }),
];

export const report: Report = {
  version: 1,
  analysis: 'peaks',
  title: 'Peaks over a threshold',
  data: { fileName: HOSTILE, column: HOSTILE, kind: 'losses', tail: 'upper', count: 9, description: HOSTILE },
  options: {},
  chosen: {},
  summary: 'A generalized Pareto distribution was fitted to the 109 losses above 10.',
  answers: [
    { id: 'a', label: '99% VaR', text: 'It is 27.3.', estimate: 27.31, lower: 23, upper: 33, unit: 'mm' },
    { id: 'b', label: HOSTILE, text: HOSTILE },
  ],
  findings: [{ code: 'doubt', severity: 'warning', message: HOSTILE, hint: HOSTILE, place: { line: 12 } }],
  tables: [
    {
      id: 'largest',
      title: 'Largest losses',
      note: HOSTILE,
      columns: [
        { id: 'name', label: HOSTILE },
        { id: 'date', label: 'Date', format: 'date' },
        { id: 'loss', label: 'Loss' },
      ],
      rows: [{ name: HOSTILE, date: 864e5, loss: 263.250366 }],
    },
  ],
  figures: gallery,
  code: `console.log(${JSON.stringify(HOSTILE)});`,
};
