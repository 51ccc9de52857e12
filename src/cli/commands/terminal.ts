import { formatQuantity, printable } from '../../base/format/table.js';

const BAR_CELLS = 30;
const REDRAW_MS = 200;
const CLEAR_LINE = '\r\x1b[K';

/** Work that is done sooner shows no progress. */
const QUIET_MS = 1000;

let isProgressShown = false;

function drawProgress(line: string): void {
  process.stderr.write(CLEAR_LINE + line);
  isProgressShown = true;
}

/** Call it before anything else is written to the terminal. */
export function clearProgress(): void {
  if (isProgressShown) process.stderr.write(CLEAR_LINE);
  isProgressShown = false;
}

/** One line on standard error. */
export function complain(message: string): void {
  clearProgress();
  process.stderr.write(`flowsift: ${printable(message)}\n`);
}

function barOf(share: number): string {
  const bar = '#'.repeat(Math.round(share * BAR_CELLS)).padEnd(BAR_CELLS, '-');
  return `[${bar}] ${String(Math.floor(100 * share)).padStart(3)}%`;
}

export function progressLine(done: number, total: number | null, seconds: number): string {
  const amount = `${formatQuantity(done, 'B')}, ${formatQuantity(done / seconds, 'B/s')}`;
  return total ? `${barOf(Math.min(1, done / total))}  ${amount}` : amount;
}

/** Answers a function that draws the share of some long work that is done, or nothing unless standard error is a terminal. */
export function shareDrawer(): ((share: number) => void) | undefined {
  if (!process.stderr.isTTY) return undefined;
  const started = performance.now();
  let due = started + QUIET_MS;
  return (share) => {
    const now = performance.now();
    if (now < due) return;
    due = now + REDRAW_MS;
    drawProgress(`${barOf(Math.max(0, Math.min(1, share || 0)))}  ${Math.floor((now - started) / 1000)} s`);
  };
}

/** Draws a progress bar while standard error is a terminal. Answers the function that removes it. */
export function showProgress(done: () => number, total: number | null): () => void {
  if (!process.stderr.isTTY) return () => {};
  const started = performance.now();
  const draw = (): void => {
    drawProgress(progressLine(done(), total, (performance.now() - started) / 1000));
  };
  const timer = setInterval(draw, REDRAW_MS);
  draw();
  return () => {
    clearInterval(timer);
    clearProgress();
  };
}
