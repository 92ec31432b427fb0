// A third-party plug-in: a family of distributions, and two analyses, each of which becomes a tab in the preview and
// a subcommand of `ra`. The host lends it @ra/core, so this one file works from any folder.
import { continuousDistribution, fitDistribution, fittedDistribution, tailRisk } from '@ra/core';
import {
  confidenceOption,
  formatPercent,
  levelOption,
  parameterTable,
  qqFigure,
  Recorder,
  riskAnswers,
} from '@ra/core/plugin';

/**
 * F(x) = exp(-(x / scale)^-shape). Declaring it is enough for `ra distribution --model frechet`.
 * @type {import('@ra/core').Family}
 */
const frechet = {
  id: 'frechet',
  title: 'Fréchet',
  positive: true,
  parameters: [
    { name: 'shape', role: 'shape', lower: 0 },
    { name: 'scale', role: 'scale' },
  ],
  distribution: ({ shape, scale }) =>
    continuousDistribution({
      logPdf: (x) => Math.log(shape / x) - shape * Math.log(x / scale) - (x / scale) ** -shape,
      cdf: (x) => Math.exp(-((x / scale) ** -shape)),
      quantile: (p) => scale * Math.abs(Math.log(p)) ** (-1 / shape),
    }),
  tailShape: ({ shape }) => 1 / shape,
};

// How a report's code names the family. A published plug-in would import it by name; a loose file spells it out.
const expression = {
  imports: { '@ra/core': ['continuousDistribution'] },
  text: `{ ...${JSON.stringify(frechet)}, distribution: ${frechet.distribution}, tailShape: ${frechet.tailShape} }`,
};

const family = { ...frechet, expression };

/** @type {import('@ra/core/plugin').Analysis} */
const frechetRisk = {
  id: 'frechet',
  title: 'Fréchet',
  description: 'VaR and expected shortfall under a Fréchet distribution.',
  options: { level: levelOption(), confidence: confidenceOption },
  suits: ({ series, summary, tail }) =>
    tail === 'upper' && summary.count >= 10 && !series.values.some((value) => value <= 0)
      ? { suits: true }
      : { suits: false, reason: 'It needs at least 10 values above 0, of which the high ones are bad.' },

  run({ series }, options) {
    const [level, confidence] = [Number(options.level), Number(options.confidence)];
    const code = new Recorder('@ra/core');
    const fit = fitDistribution(series, { family, missing: 'drop' });
    code.define(
      'fit',
      code.call('fitDistribution', ['series'], { missing: 'drop' }, [`family: ${code.refer(family)}`]),
    );
    const risk = tailRisk(fit, level, { confidence });
    code.print('risk', code.call('tailRisk', ['fit', String(level)], { confidence }));
    return {
      summary: 'A Fréchet distribution was fitted by maximum likelihood.',
      answers: riskAnswers(risk, {
        level,
        confidence,
        unit: series.unit,
        valueAtRisk: (figure) => `${formatPercent(level)} of values stay below ${figure}.`,
        expectedShortfall: (figure) => `The others average ${figure}.`,
      }),
      findings: fit.findings,
      tables: [parameterTable(fit, { confidence })],
      figures: [qqFigure(series, fittedDistribution(fit), { model: 'fitted Fréchet', confidence })],
      code: code.snippet(),
    };
  },
};

/**
 * The indices of the values that beat all before them.
 * @param {ArrayLike<number>} values
 * @param {number} sign 1 if high values are worse, -1 if low ones are
 */
function recordIndices(values, sign) {
  const indices = [];
  let best = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (!(sign * values[i] > best)) continue;
    best = sign * values[i];
    indices.push(i);
  }
  return indices;
}

/** @type {import('@ra/core/plugin').Analysis} */
const records = {
  id: 'records',
  title: 'Records',
  description: 'How often the worst value so far was beaten, against what chance would give.',
  options: {
    latest: {
      type: 'integer',
      min: 1,
      default: 5,
      label: 'Latest',
      help: 'How many of the latest records to list.',
    },
  },
  suits: ({ summary }) =>
    summary.count >= 10
      ? { suits: true }
      : { suits: false, reason: 'Counting records needs at least 10 values.' },

  run({ series, summary, tail }, options) {
    const { values, lines, name, unit } = series;
    const sign = tail === 'upper' ? 1 : -1;
    const indices = recordIndices(values, sign);
    // Of independent values without ties, the i-th is a record with probability 1 / i.
    let expected = 0;
    for (let i = 1; i <= summary.count; i++) expected += 1 / i;

    return {
      summary: `Records among ${summary.count.toLocaleString('en-US')} values, the first value included.`,
      answers: [
        {
          id: 'records',
          label: 'Records',
          estimate: indices.length,
          text: `The record was set ${indices.length === 1 ? 'once' : `${indices.length} times`}. Independent values without ties would set it ${expected.toFixed(1)} times on average.`,
        },
      ],
      findings: [],
      tables: [
        {
          id: 'latest',
          title: 'Latest records',
          columns: [
            { id: 'observation', label: 'Observation', format: 'integer' },
            { id: 'value', label: name },
          ],
          rows: indices.slice(-Number(options.latest)).map((i) => ({ observation: i + 1, value: values[i] })),
        },
      ],
      figures: [
        {
          id: 'records',
          title: 'Each new record',
          caption:
            'On this log scale, records of a steady process come at roughly even steps; a trend crowds them to the right.',
          x: { label: 'Observation', scale: 'log', format: 'integer' },
          y: { label: name, unit },
          layers: [
            {
              type: 'points',
              role: 'highlight',
              x: indices.map((i) => i + 1),
              y: indices.map((i) => values[i]),
              lines: lines && indices.map((i) => lines[i]),
            },
          ],
        },
      ],
      code: {
        imports: {},
        lines: [
          'let best = -Infinity;',
          'let records = 0;',
          `for (const value of series.values.map((value) => ${sign} * value)) {`,
          '  if (value > best) [best, records] = [value, records + 1];',
          '}',
          'console.log({ records });',
        ],
      },
    };
  },
};

/** @type {import('@ra/core/plugin').Plugin} */
export const plugin = {
  name: 'ra-plugin-records',
  contract: 1,
  analyses: [records, frechetRisk],
  families: [family],
};
