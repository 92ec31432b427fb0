import type { Figure } from '@ra/core/plugin';
import { createContext, type ComponentChildren, type JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { marksOfLine, type Marks } from '../../protocol/marks.ts';
import { unpack } from '../../protocol/packed.ts';
import type { Props } from '../props.ts';

/** A pointer that only passes over an observation does not ask the server about it. */
const REST_MS = 80;

/** The observation under the pointer, wherever it is drawn. */
export const Lit = createContext<{ marks: Marks; light(line: number | undefined): void }>({
  marks: {},
  light() {},
});

interface LightingProps extends Props {
  readonly figures: readonly Figure[] | undefined;
  readonly children: ComponentChildren;
}

export function Lighting({ model, state, figures, children }: LightingProps): JSX.Element {
  const [line, light] = useState<number>();
  const near = useMemo(
    () => (line === undefined || !figures ? {} : marksOfLine(figures, line)),
    [figures, line],
  );
  // The figures here are thinned, so only the server knows every observation.
  const [complete, setComplete] = useState<{ near: Marks; marks: Marks }>();
  const busy = state.progress !== undefined;
  useEffect(() => {
    if (line === undefined || !figures || busy) return undefined;
    const request = new AbortController();
    const timer = setTimeout(async () => {
      const reply = await model.host.call(
        'locate',
        { choices: state.shown, line },
        { signal: request.signal },
      );
      if ('result' in reply) setComplete({ near, marks: unpack(reply.result) });
    }, REST_MS);
    return () => {
      clearTimeout(timer);
      request.abort();
    };
  }, [near, busy]);
  const marks = complete?.near === near ? complete.marks : near;
  return <Lit.Provider value={useMemo(() => ({ marks, light }), [marks])}>{children}</Lit.Provider>;
}
