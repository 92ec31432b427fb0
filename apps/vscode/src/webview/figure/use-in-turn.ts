import type { RefObject } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';

const LULL_MS = 300;

/** `value` while the element is in sight. Out of sight it waits for a lull, so that a drag redraws only what is seen. */
export function useInTurn<Value>(value: Value, element: RefObject<HTMLElement | null>): Value {
  const [inSight, setInSight] = useState(true);
  const [, setReleased] = useState(value);
  const current = useRef(value);
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => setInSight(entries[entries.length - 1].isIntersecting),
      {
        root: document,
      },
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  if (inSight) current.current = value;
  useEffect(() => {
    if (current.current === value) return undefined;
    const timer = setTimeout(() => setReleased((current.current = value)), LULL_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return current.current;
}
