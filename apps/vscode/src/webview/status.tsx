import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Props } from './props.ts';
import { Glance } from './report/answers.tsx';

/** Quicker work shows no progress, which would only flicker. */
const PATIENCE_MS = 400;

function Working({ model, state: { progress, view } }: Props): JSX.Element | null {
  const [late, setLate] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setLate(true), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!late) return null;
  const fraction = progress?.fraction;
  return (
    <div class="bar">
      <span>{progress?.message ?? (view ? 'Working…' : 'Reading the file…')}</span>
      <progress aria-label="Progress" value={fraction} key={fraction === undefined} />
      <button onClick={() => model.cancel()}>Cancel</button>
    </div>
  );
}

/** Progress and passing messages, at the foot of the page. */
export function Status({ model, state }: Props): JSX.Element {
  const report = state.view?.report;
  return (
    <footer class="status">
      {report && <Glance report={report} />}
      <div role="status">
        {state.notice && (
          <div class="bar">
            <span>{state.notice}</span>
            <button onClick={() => model.set({ notice: undefined })}>Dismiss</button>
          </div>
        )}
      </div>
      {/* A drag is always at work, but it is not waiting for as long as answers keep coming. */}
      {state.progress && <Working key={state.answered} model={model} state={state} />}
    </footer>
  );
}
