import type { JSX } from 'preact';
import { AnalysisPanel } from './analysis-panel.tsx';
import { ReadingBar } from './controls/reading-bar.tsx';
import { Tabs } from './controls/tabs.tsx';
import type { Props } from './props.ts';
import { FindingList } from './report/findings.tsx';
import { Status } from './status.tsx';

export function App({ model, state }: Props): JSX.Element {
  const { view, choices, progress } = state;
  const tabs = view?.tabs ?? [];
  const tab = tabs.find(({ id }) => id === choices.analysis) ?? tabs.find(({ id }) => id === view?.analysis);
  return (
    <>
      <main aria-busy={progress !== undefined} class={state.stale ? 'stale' : undefined}>
        <h1 class="unseen">Risk Preview</h1>
        {view && <ReadingBar model={model} state={state} reading={view.reading} />}
        {view && <FindingList model={model} state={state} findings={view.notices} />}
        {tab && (
          <Tabs
            tabs={tabs}
            selected={tab.id}
            onSelect={(analysis) => model.choose({ ...choices, analysis })}
          />
        )}
        <AnalysisPanel model={model} state={state} tab={tab} />
      </main>
      <Status model={model} state={state} />
    </>
  );
}
