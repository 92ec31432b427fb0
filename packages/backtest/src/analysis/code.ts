import { literal, type CodeExpression, type Snippet } from '@ra/core/plugin';
import type { RollingOptions } from '../rolling/plan.ts';
import { BASEL_DAYS } from './league.ts';
import type { Study } from './study.ts';
import type { Pairing } from './task.ts';

function merge(parts: readonly Snippet[]): Snippet {
  const imports: Record<string, string[]> = {};
  for (const [module, names] of parts.flatMap((part) => Object.entries(part.imports))) {
    imports[module] = [...(imports[module] ?? []), ...names];
  }
  return { imports, lines: parts.flatMap(({ lines }) => lines) };
}

/** A plug-in that gives no expression leaves its part for the reader to fill in. */
const expressionOf = ({ id, expression }: Pairing['family' | 'tail']): CodeExpression =>
  expression ?? { imports: {}, text: `fromYourPlugin(${literal(id)})` };

function rollCode(name: string, pairing: Pairing): Snippet {
  const [family, tail] = [expressionOf(pairing.family), expressionOf(pairing.tail)];
  const lines = [
    `const ${name} = (() => {`,
    `  const tail = ${tail.text};`,
    `  return rollingForecast(history, ${family.text}, options);`,
    '})();',
  ];
  return merge([
    { ...family, lines: [] },
    { ...tail, lines },
  ]);
}

/** Rolls the leader as `record` and the runner-up as `runnerUp`. */
export function rollingCode(
  { league, options: { confidence } }: Study,
  pairings: readonly Pairing[],
  options: RollingOptions,
): Snippet {
  const [leader, second] = league.standings;
  const rolls = Object.entries(
    second?.comparison ? { record: leader, runnerUp: second } : { record: leader },
  );
  const comparison = `console.log(dieboldMarianoTest(record, runnerUp, ${literal({ score: league.score, confidence })}));`;
  return merge([
    { imports: { '@ra/backtest': ['rollingForecast'] }, lines: [`const options = ${literal(options)};`] },
    ...rolls.flatMap(([name, { id }]) =>
      pairings.filter((pairing) => pairing.id === id).map((pairing) => rollCode(name, pairing)),
    ),
    ...(rolls.length > 1
      ? [{ imports: { '@ra/backtest': ['dieboldMarianoTest'] }, lines: [comparison] }]
      : []),
  ]);
}

export function codeOf(
  { subject, league, options: { confidence } }: Study,
  rolling: readonly Snippet[],
): Snippet {
  const lines = [
    `const coverage = binomialTest(record, ${literal({ confidence })});`,
    'console.log(coverage, { percentViolated: 100 * coverage.rate.estimate }, trafficLight(record).zone);',
    ...(league.standings[0].latest ? [`console.log(trafficLight(record, { latest: ${BASEL_DAYS} }));`] : []),
  ];
  return merge([
    subject.code,
    ...rolling,
    { imports: { '@ra/backtest': ['binomialTest', 'trafficLight'] }, lines },
  ]);
}
