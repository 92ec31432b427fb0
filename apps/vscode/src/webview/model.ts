import type { Action } from '@ra/core';
import type { Report } from '@ra/core/plugin';
import { NO_CHOICES, withAction, type Choices } from '../protocol/choices.ts';
import type { Reply } from '../protocol/methods.ts';
import { unpack } from '../protocol/packed.ts';
import type { Problem, View } from '../protocol/view.ts';
import type { Host } from './host.ts';

export interface Progress {
  readonly fraction?: number;
  readonly message?: string;
}

export interface State {
  /** The latest choices, which may be ahead of the view. */
  readonly choices: Choices;
  readonly view?: View;
  /** The choices that `view` answers. */
  readonly shown: Choices;
  /** Whether `view` holds only part of a result. */
  readonly partial?: boolean;
  /** Why there is no view of the latest choices and text. */
  readonly problem?: Problem;
  /** The last report, whose figures stay in place while there is no new one. */
  readonly last?: Report;
  /** Set while work is running. */
  readonly progress?: Progress;
  /** How many requests have had their answer. */
  readonly answered?: number;
  /** Whether `view` comes from work that has since been overtaken. */
  readonly stale?: boolean;
  /** A passing message, such as "Copied". */
  readonly notice?: string;
  readonly pinned?: Report;
  /** The answer for a view that awaits its headline, once it has come. */
  readonly headline?: { readonly text?: string };
}

const TYPING_PAUSE_MS = 200;
/** The summary's headline is asked for once the plots are painted, and not between the steps of a drag. */
const HEADLINE_PAUSE_MS = 250;
const WIDTH_STEP = 200;

/** What the preview knows, and the rule that only the answer to its latest question is shown. */
export class Model {
  state: State = { choices: NO_CHOICES, shown: NO_CHOICES, progress: {} };
  onChange: (state: State) => void = () => {};
  readonly host: Host;
  #running: AbortController | undefined;
  #relating: AbortController | undefined;
  #queued = false;
  #width = WIDTH_STEP;
  #waiting: (() => void)[] = [];
  #typing: ReturnType<typeof setTimeout> | undefined;

  constructor(host: Host) {
    this.host = host;
  }

  async start(): Promise<void> {
    const reply = await this.host.call('ready', null);
    if ('result' in reply) this.set({ choices: reply.result.choices });
    this.host.onRefresh((notice) => {
      if (notice) this.set({ notice });
      clearTimeout(this.#typing);
      this.#typing = setTimeout(() => this.run(), TYPING_PAUSE_MS);
    });
    await this.run();
  }

  set(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    this.onChange(this.state);
    if (!this.state.progress) for (const resume of this.#waiting.splice(0)) resume();
  }

  /**
   * The report of the latest choices once it is whole, or nothing if there is none. A button is often pressed
   * straight from a field, whose new value is still being worked on.
   */
  async latest(): Promise<{ report: Report; choices: Choices } | undefined> {
    while (this.state.progress) await new Promise<void>((resume) => this.#waiting.push(resume));
    const { view, shown } = this.state;
    return view?.report && { report: view.report, choices: shown };
  }

  choose(choices: Choices): void {
    this.state = { ...this.state, notice: undefined };
    void this.run(choices, true);
  }

  /** Takes a button's action. If this tab does not suit the data as it is then read, the first tab opens. */
  async take(action: Action): Promise<void> {
    const choices = withAction(this.state.choices, action, this.state.view?.analysis);
    this.state = { ...this.state, notice: undefined };
    await this.run(choices, true);
    const { view, shown, progress } = this.state;
    if (!action.dataOptions || action.analysis || shown !== choices || progress) return;
    const [first] = view?.tabs ?? [];
    if (view?.problem?.code !== 'unsuitable-data' || !first?.suits || first.id === view.analysis) return;
    this.state = {
      ...this.state,
      notice: `This is the ${first.title} tab, since the last one no longer suits the data.`,
    };
    await this.run({ ...choices, analysis: first.id }, true);
  }

  /** For a drag. Running work is left to finish, or a moving pointer would never see a result. */
  follow(choices: Choices): void {
    if (!this.#running) return void this.run(choices);
    this.#queued = true;
    this.set({ choices });
  }

  /** Figures come thinned for the page's width, so a wider page asks for them again. */
  widen(width: number): void {
    if (width <= this.#width) return;
    this.#width = Math.ceil(width / WIDTH_STEP) * WIDTH_STEP;
    if (this.#running) this.#queued = true;
    else if (this.state.view?.report && !this.state.problem) void this.run();
  }

  /** Says how a request went. `describe` gives nothing where there is nothing to say. */
  async announce<Result>(
    request: Promise<Reply<Result>>,
    describe: (result: Result) => string | undefined,
  ): Promise<void> {
    this.set({ notice: undefined });
    const reply = await request;
    this.set({ notice: 'problem' in reply ? reply.problem.message : describe(reply.result) });
  }

  cancel(): void {
    this.#abort();
    clearTimeout(this.#typing);
    const problem = { code: 'cancelled', message: 'The analysis was cancelled.' };
    this.set({ ...this.#failing(problem), progress: undefined });
  }

  async run(choices: Choices = this.state.choices, remember = false): Promise<void> {
    this.#abort();
    const running = (this.#running = new AbortController());
    const hasTabs = !!this.state.view?.tabs.length;
    const request = this.host.call(
      'analyse',
      { choices, screen: { width: this.#width, hasTabs }, remember },
      {
        signal: running.signal,
        onUpdate: (update) => {
          if (running.signal.aborted) return;
          if ('partial' in update) this.set(this.#showing(unpack(update.partial), choices, true));
          else if ('fraction' in update) this.set({ progress: update });
          else this.set(this.#showing(unpack(update.frame), choices, true));
        },
      },
    );
    this.set({ choices, progress: {}, stale: true, problem: undefined });
    const reply = await request;
    if (running.signal.aborted) return;
    this.#running = undefined;
    const outcome =
      'result' in reply ? this.#showing(unpack(reply.result), choices, false) : this.#failing(reply.problem);
    this.state = { ...this.state, ...outcome, answered: (this.state.answered ?? 0) + 1 };
    // The next request goes first, so that the engine works while this result is drawn.
    if (this.#queued) return this.run();
    this.set({ progress: undefined });
    if ('result' in reply && this.state.view?.awaitsHeadline) void this.#relate(choices);
  }

  async #relate(choices: Choices): Promise<void> {
    const { signal } = (this.#relating = new AbortController());
    await new Promise((resume) => setTimeout(resume, HEADLINE_PAUSE_MS));
    if (signal.aborted) return;
    const reply = await this.host.call('headline', { choices }, { signal });
    if (signal.aborted) return;
    this.#relating = undefined;
    this.set({ headline: 'result' in reply ? reply.result : {} });
  }

  #showing(view: View, shown: Choices, partial: boolean): Partial<State> {
    return { view, shown, partial, stale: false, headline: undefined, last: view.report ?? this.state.last };
  }

  /** The numbers go for good: the next run must not bring them back while it works. */
  #failing(problem: Problem): Partial<State> {
    const { view } = this.state;
    return { problem, stale: false, view: view && { ...view, report: undefined, problem: undefined } };
  }

  #abort(): void {
    this.#relating?.abort();
    this.#running?.abort();
    this.#running = undefined;
    this.#queued = false;
  }
}
