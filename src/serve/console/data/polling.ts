import { useEffect, useRef, useState } from 'preact/hooks';
import { ApiError } from './api.js';

const RETRY_MS = 3000;
/** A timer may fire a little before the clock has reached its time. */
const EARLY_MS = 50;

export interface Polled<Data> {
  /** The last answer, which stays while the next is sought so that nothing flickers. */
  data: Data | undefined;
  error: ApiError | undefined;
  /** Whether nothing has come yet for the present key. */
  isLoading: boolean;
}

/** When those that poll with this period last asked, or would have. */
export function lastBeat(periodMs: number): number {
  return periodMs * Math.floor((Date.now() + EARLY_MS) / periodMs);
}

function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

async function untilVisible(signal: AbortSignal): Promise<void> {
  while (document.hidden)
    await new Promise((resolve) => document.addEventListener('visibilitychange', resolve, { once: true, signal }));
}

/**
 * Loads when `key` changes, and after each answer again at the next multiple of `periodMs`. So requests cannot pile up
 * behind a slow daemon, and all panels show the same moment. A hidden tab asks nothing.
 */
export function usePolled<Data>(
  key: string,
  periodMs: number | null,
  load: (signal: AbortSignal) => Promise<Data>,
): Polled<Data> {
  const [state, setState] = useState<{ key?: string; data?: Data; error?: ApiError }>({});
  const latest = useRef(load);
  latest.current = load;

  useEffect(() => {
    const stop = new AbortController();
    const { signal } = stop;
    /** Answers how long to wait for the next, or null for never. */
    async function poll(): Promise<number | null> {
      try {
        const data = await latest.current(signal);
        if (!signal.aborted) setState({ key, data });
        return periodMs;
      } catch (thrown) {
        const error = thrown instanceof ApiError ? thrown : new ApiError(0, 'the answer was cut short');
        if (!signal.aborted) setState((old) => ({ key, error, data: old.key === key ? old.data : undefined }));
        return error.isPassing ? RETRY_MS : null;
      }
    }
    async function repeat(): Promise<void> {
      while (!signal.aborted) {
        await untilVisible(signal);
        const wait = await poll();
        if (wait === null) return;
        await pause(wait - (Date.now() % wait));
      }
    }
    repeat();
    return () => stop.abort();
  }, [key, periodMs]);

  const isLoading = state.key !== key;
  return { data: state.data, error: isLoading ? undefined : state.error, isLoading };
}
