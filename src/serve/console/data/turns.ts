/** A browser opens six connections to a daemon, and slow questions must leave some for the status and other tabs. */
const AT_ONCE = 3;

const waiting: (() => Promise<unknown>)[] = [];
let running = 0;

function startNext(): void {
  while (running < AT_ONCE && waiting.length > 0) {
    running++;
    waiting
      .shift()?.()
      .finally(() => {
        running--;
        startNext();
      });
  }
}

export function inTurn<Result>(work: () => Promise<Result>, isUrgent: boolean): Promise<Result> {
  return new Promise((resolve, reject) => {
    waiting[isUrgent ? 'unshift' : 'push'](() => work().then(resolve, reject));
    // By then, all panels of a view have asked, and the urgent one leads.
    setTimeout(startNext);
  });
}

interface Shared {
  result: Promise<unknown>;
  askers: number;
  stop: AbortController;
}

const underWay = new Map<string, Shared>();

/** Those who want the same while it is under way get one result. The work is stopped when the last of them leaves. */
export function once<Result>(
  key: string,
  signal: AbortSignal,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  if (signal.aborted) return Promise.reject(signal.reason);
  const stop = new AbortController();
  const shared = underWay.get(key) ?? { result: work(stop.signal), askers: 0, stop };
  const leave = (): void => {
    signal.removeEventListener('abort', leave);
    if (--shared.askers > 0) return;
    underWay.delete(key);
    shared.stop.abort();
  };
  underWay.set(key, shared);
  shared.askers++;
  signal.addEventListener('abort', leave);
  return (shared.result as Promise<Result>).finally(() => signal.aborted || leave());
}
