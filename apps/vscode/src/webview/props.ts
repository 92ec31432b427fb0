import type { Model, State } from './model.ts';

/** What most components are given: the state to show, and the model to act on. */
export interface Props {
  readonly model: Model;
  readonly state: State;
}
