import type { ConditionalRisk, ConditionalRiskOptions } from '../risk.ts';
import type { Band } from './checks.ts';
import type { Choice } from './choice.ts';
import type { VolatilityOptions } from './options.ts';
import type { Subject } from './subject.ts';

/** A question put to `conditionalRisk`, with its answer. */
export interface Outlook {
  readonly asked: ConditionalRiskOptions;
  readonly risk: ConditionalRisk;
}

/** What the analysis has worked out. `outlooks` has the next step, and then the horizon if that is longer. */
export interface Study {
  readonly subject: Subject;
  readonly options: VolatilityOptions;
  readonly choice: Choice;
  readonly band: Band;
  readonly outlooks: readonly Outlook[];
}
