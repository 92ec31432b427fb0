/** R code: `setup` runs once and is not timed, then `code` is timed. Both run in the repository's root. */
export interface Peer {
  readonly name: string;
  readonly setup: string;
  readonly code: string;
}

/** A piece of work that is timed beside its peer, in the same run. */
export interface Race {
  readonly work: string;
  /** How many times faster than the peer it has to be. */
  readonly target: number;
  /** Prepares the work, untimed, and returns the call to time. That call returns its result. */
  readonly ours: () => () => unknown;
  readonly peer: Peer;
  /** How many units of work one call does on each side, where they differ. Times are given for one unit. */
  readonly units?: { readonly ours: number; readonly peer: number };
}

/** One line of results. */
export interface Row {
  readonly work: string;
  readonly ours: string;
  readonly peer: string;
  readonly result: string;
  readonly target: string;
  readonly met: boolean;
}

/** What a race cannot express, such as memory or whole processes, measures itself. */
export interface Measurement {
  readonly work: string;
  readonly measure: () => Promise<Omit<Row, 'work'>>;
}

/** Each file in suites/ exports one of these as `suite`. */
export interface Suite {
  readonly title: string;
  readonly entries: readonly (Race | Measurement)[];
}
