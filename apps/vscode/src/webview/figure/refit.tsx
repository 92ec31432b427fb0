import { formatDate, formatInteger, type Figure } from '@ra/core/plugin';
import type { JSX } from 'preact';
import { withDataOptions, type OptionChanges } from '../../protocol/choices.ts';
import type { Props } from '../props.ts';

const DAY = 86_400_000;

type Range = readonly [number, number];

/** Over a long range, whole days are as exact as a brush can be. */
function datesOf([from, to]: Range): Record<'from' | 'to', string> {
  const step = to - from > 30 * DAY ? DAY : 1000;
  return { from: formatDate(Math.ceil(from / step) * step), to: formatDate(Math.floor(to / step) * step) };
}

/** The button that studies only the part of the record that a figure is zoomed into. */
export function Refit({
  model,
  state,
  figure,
  range,
}: Props & { figure: Figure; range: Range }): JSX.Element | null {
  const keep = (period: OptionChanges): void => model.choose(withDataOptions(model.state.choices, period));
  if (figure.x.scale === 'time') {
    const dates = datesOf(range);
    return (
      <button class="primary" onClick={() => keep(dates)}>
        Refit on {dates.from} to {dates.to}
      </button>
    );
  }
  const observations = [Math.max(1, Math.ceil(range[0])), Math.floor(range[1])] as const;
  if (observations[0] >= observations[1]) return null;
  async function keepRows(): Promise<void> {
    const reply = await model.host.call('rows', { choices: state.shown, id: figure.id, observations });
    if ('result' in reply) keep(reply.result);
    else model.set({ notice: reply.problem.message });
  }
  return (
    // The rows are looked up in the finished report.
    <button class="primary" disabled={state.progress !== undefined || !state.view?.report} onClick={keepRows}>
      Refit on observations {observations.map(formatInteger).join(' to ')}
    </button>
  );
}
