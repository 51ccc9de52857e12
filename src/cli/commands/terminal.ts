import { formatQuantity, printable } from '../../base/format/table.js';

const BAR_CELLS = 30;
const REDRAW_MS = 200;
const CLEAR_LINE = '\r\x1b[K';

/** Work that is done sooner shows no progress. */
const QUIET_SECONDS = 1;

let isProgressShown = false;
let redrawing: NodeJS.Timeout | undefined;

function eraseProgress(): void {
  if (isProgressShown) process.stderr.write(CLEAR_LINE);
  isProgressShown = false;
}

/** Draws `line` again and again until `endProgress`, if standard error is a terminal. An empty one is not drawn. */
function startProgress(line: (seconds: number) => string): void {
  if (!process.stderr.isTTY) return;
  const started = performance.now();
  const draw = (): void => {
    const text = line((performance.now() - started) / 1000);
    if (text === '') return;
    process.stderr.write(CLEAR_LINE + text);
    isProgressShown = true;
  };
  redrawing = setInterval(draw, REDRAW_MS).unref();
  draw();
}

export function endProgress(): void {
  clearInterval(redrawing);
  eraseProgress();
}

/** One line on standard error. */
export function complain(message: string): void {
  eraseProgress();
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

/** Draws how much of some long work is done. Answers the function to tell that, or nothing if nobody would see it. */
export function showShare(): ((share: number) => void) | undefined {
  let done = 0;
  startProgress((seconds) => (seconds < QUIET_SECONDS ? '' : `${barOf(done)}  ${Math.floor(seconds)} s`));
  if (!process.stderr.isTTY) return undefined;
  return (share) => {
    done = Math.max(0, Math.min(1, share || 0));
  };
}

/** Draws a progress bar of bytes. Answers the function that removes it. */
export function showProgress(done: () => number, total: number | null): () => void {
  startProgress((seconds) => progressLine(done(), total, seconds));
  return endProgress;
}
