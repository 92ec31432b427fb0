import type { League } from './league.ts';
import type { BacktestOptions } from './options.ts';
import type { Subject } from './subject.ts';
import type { Dropout } from './task.ts';

/** All that a report is written from. */
export interface Study {
  readonly subject: Subject;
  readonly options: BacktestOptions;
  readonly league: League;
  readonly dropouts: readonly Dropout[];
}
