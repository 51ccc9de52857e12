import { useEffect, useState } from 'preact/hooks';

// Every answer of the history says since when it has flows, and not totals alone.

let flowsSince: number | null = null;
const listeners = new Set<(time: number | null) => void>();

export function noteFlowsSince(time: number | null): void {
  flowsSince = time;
  for (const listener of listeners) listener(time);
}

/** By the latest answer. */
export function useFlowsSince(): number | null {
  const [time, setTime] = useState(flowsSince);
  useEffect(() => {
    listeners.add(setTime);
    setTime(flowsSince);
    return () => void listeners.delete(setTime);
  }, []);
  return time;
}
