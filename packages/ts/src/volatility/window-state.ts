import { finalState, type GarchState } from './filter.ts';
import { garch } from './models/garch.ts';
import { igarch } from './models/igarch.ts';
import type { Process } from './process.ts';

/**
 * `finalState`, which a rolling forecast needs for each day, with a shortcut for GARCH(1,1) and EWMA about an AR(1)
 * mean at most. Their variance is linear in its start, so one pass finds both that start and what the shocks add.
 */
export function windowState(process: Process, window: Float64Array): GarchState {
  const { layout, values } = process;
  const isPlain =
    (layout.model === garch || layout.model === igarch) &&
    layout.alpha.length === 1 &&
    layout.beta.length === 1 &&
    layout.ar.length <= 1 &&
    layout.ma.length === 0;
  if (!isPlain) return finalState(process, window);
  const level = layout.mean < 0 ? 0 : values[layout.mean];
  const ar = layout.ar.length === 0 ? 0 : values[layout.ar[0]];
  const omega = values[layout.omega];
  const alpha = values[layout.alpha[0]];
  const beta = values[layout.beta[0]];
  let carried = 0;
  let squares = 0;
  let added = 0;
  for (let t = 0; t < window.length; t++) {
    const deviation = window[t] - level;
    const square = (deviation - carried) * (deviation - carried);
    carried = ar * deviation;
    squares += square;
    added = beta * (added + omega) + alpha * square;
  }
  const pending = added + (beta ** window.length * (alpha + beta) * squares) / window.length;
  // The general route says how the model broke down.
  if (!(omega + pending > 0 && pending < Infinity)) return finalState(process, window);
  return { mean: layout.ar.length === 0 ? [0] : [carried, 0], volatility: [pending, 0] };
}
