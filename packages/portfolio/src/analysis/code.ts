import { literal, type Snippet } from '@ra/core/plugin';
import type { PositionsFile } from '../file/format.ts';
import { METHODS, type Inputs } from './methods.ts';
import type { Study } from './study.ts';

/** The library calls behind a study's answers. The positions are written out, so the code needs no second file. */
export function codeOf({ options, portfolio, stress }: Study, file: PositionsFile, inputs: Inputs): Snippet {
  const { level, horizon, revaluation } = options;
  const { imports, expression } = METHODS[options.method].code(inputs);
  const fields = Object.entries(file).flatMap(([key, value]) =>
    Array.isArray(value)
      ? [`  ${key}: [`, ...value.map((item) => `    ${literal(item)},`), '  ],']
      : [`  ${key}: ${literal(value)},`],
  );
  return {
    imports: {
      ...imports,
      '@ra/io': ['toSeries'],
      '@ra/portfolio': [
        ...imports['@ra/portfolio'],
        'readPositions',
        'worstDays',
        ...(stress ? ['stressTest'] : []),
      ],
    },
    lines: [
      `const market = ${literal(portfolio.factors)}.map((column) => toSeries(table, { column }));`,
      `const { portfolio, changes${stress ? ', scenarios' : ''} } = readPositions({`,
      ...fields,
      '}, market);',
      `const distribution = ${expression};`,
      `console.log(distribution.contributions(${level}));`,
      `console.log(distribution.diversification(${level}).benefit);`,
      `console.log(worstDays(portfolio, changes, ${literal({ count: 1, horizon, revaluation })}));`,
      ...(stress
        ? [`console.log(stressTest(portfolio, scenarios, ${literal({ horizon, revaluation })}).worst);`]
        : []),
    ],
  };
}
