import { literal, type Recorder } from '@ra/core/plugin';
import type { RollingOptions } from '../../rolling/plan.ts';
import { BASEL_DAYS, type League } from './league.ts';
import type { BacktestOptions } from './options.ts';
import type { Pairing } from './task.ts';

interface Recording {
  readonly code: Recorder;
  readonly league: League;
  readonly options: BacktestOptions;
}

/** Rolls the leader as `record` and the runner-up as `runnerUp`. */
export function recordRolls(
  { code, league, options: { confidence } }: Recording,
  pairings: readonly Pairing[],
  rolling: RollingOptions,
): void {
  function roll(name: string, id: string): void {
    for (const { family, tail } of pairings.filter((pairing) => pairing.id === id)) {
      const call = code.call('rollingForecast', ['history', code.refer(family), 'options']);
      code.write(
        `const ${name} = (() => {`,
        `  const tail = ${code.refer(tail)};`,
        `  return ${call};`,
        '})();',
      );
    }
  }
  const [leader, second] = league.standings;
  code.define('options', literal(rolling));
  roll('record', leader.id);
  if (!second?.comparison) return;
  roll('runnerUp', second.id);
  code.write(
    `console.log(${code.call('dieboldMarianoTest', ['record', 'runnerUp'], { score: league.score, confidence })});`,
  );
}

export function recordTests({ code, league, options: { confidence } }: Recording): void {
  const light = (options?: object): string => code.call('trafficLight', ['record'], options);
  code.define('coverage', code.call('binomialTest', ['record'], { confidence }));
  code.write(`console.log(coverage, { percentViolated: 100 * coverage.rate.estimate }, ${light()}.zone);`);
  if (league.standings[0].latest) code.write(`console.log(${light({ latest: BASEL_DAYS })});`);
}
