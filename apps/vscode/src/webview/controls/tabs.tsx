import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Tab } from '../../protocol/view.ts';

interface TabsProps {
  readonly tabs: readonly Tab[];
  readonly selected: string;
  onSelect(id: string): void;
}

/** Arrow keys only move the focus, because selecting a tab may start long work. */
function moveFocus(event: KeyboardEvent): void {
  const buttons = [...(event.currentTarget as HTMLElement).querySelectorAll('button')];
  const index = buttons.indexOf(event.target as HTMLButtonElement);
  const next = { ArrowRight: (index + 1) % buttons.length, ArrowLeft: index - 1, Home: 0, End: -1 }[
    event.key
  ];
  if (next === undefined) return;
  event.preventDefault();
  buttons.at(next)?.focus();
}

/** A tab for each analysis. Those that do not suit the data are folded away, and say why when opened. */
export function Tabs({ tabs, selected, onSelect }: TabsProps): JSX.Element {
  const [expanded, setExpanded] = useState(false);
  const unsuited = tabs.filter(({ id, suits }) => !suits && id !== selected);
  const shown = tabs.filter((tab) => expanded || !unsuited.includes(tab));
  return (
    <div class="tabs">
      <div role="tablist" aria-label="Analyses" onKeyDown={moveFocus}>
        {shown.map(({ id, title, description, suits, reason }) => (
          <button
            key={id}
            id={`tab-${id}`}
            role="tab"
            class={suits ? undefined : 'unsuited'}
            title={suits ? description : `Does not suit this data. ${reason}`}
            aria-selected={id === selected}
            aria-controls="panel"
            tabIndex={id === selected ? 0 : -1}
            onClick={() => onSelect(id)}
          >
            {title}
          </button>
        ))}
      </div>
      {unsuited.length > 0 && (
        <button class="link" aria-expanded={expanded} onClick={() => setExpanded(!expanded)}>
          {expanded ? 'Only those that suit' : `${unsuited.length} more…`}
        </button>
      )}
    </div>
  );
}
