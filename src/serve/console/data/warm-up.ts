import { useRef } from 'preact/hooks';
import { useDaemon } from './daemon.js';
import { usePolled } from './polling.js';
import { askTotals } from './questions.js';
import type { Scope } from './scope.js';
import { MINUTE_MS } from './steps.js';

/**
 * Asks the history for one minute's total, more often than the daemon lets its query process go. So the process is there,
 * with its engine loaded, when the user picks a range.
 */
export function useWarmHistory(scope: Scope | undefined): void {
  const { hasHistory } = useDaemon();
  const hasOpened = useRef(false);
  usePolled(String(hasHistory), MINUTE_MS, async (signal) => {
    // A view that opens on the history starts the process itself.
    const isNeeded = scope?.source === 'recent' || hasOpened.current;
    hasOpened.current = true;
    if (!hasHistory || scope === undefined || !isNeeded) return;
    const until = MINUTE_MS * Math.floor(scope.now() / MINUTE_MS);
    const whole: Scope = { ...scope, source: 'flows', filters: {} };
    // The panels report a failing history, and it is not worth a retry.
    await askTotals(whole, { since: until - MINUTE_MS, until }, {}, signal).catch(() => {});
  });
}
