import { formatQuantity, printable } from '../../base/format/table.js';

const BAR_CELLS = 30;
const REDRAW_MS = 200;
const CLEAR_LINE = '\r\x1b[K';

/** One line on standard error. */
export function complain(message: string): void {
  process.stderr.write(`flowsift: ${printable(message)}\n`);
}

export function progressLine(done: number, total: number | null, seconds: number): string {
  const amount = `${formatQuantity(done, 'B')}, ${formatQuantity(done / seconds, 'B/s')}`;
  if (!total) return amount;
  const share = Math.min(1, done / total);
  const bar = '#'.repeat(Math.round(share * BAR_CELLS)).padEnd(BAR_CELLS, '-');
  return `[${bar}] ${String(Math.floor(100 * share)).padStart(3)}%  ${amount}`;
}

/** Draws a progress bar while standard error is a terminal. Answers the function that removes it. */
export function showProgress(done: () => number, total: number | null): () => void {
  if (!process.stderr.isTTY) return () => {};
  const started = performance.now();
  const draw = (): void => {
    process.stderr.write(CLEAR_LINE + progressLine(done(), total, (performance.now() - started) / 1000));
  };
  const timer = setInterval(draw, REDRAW_MS);
  draw();
  return () => {
    clearInterval(timer);
    process.stderr.write(CLEAR_LINE);
  };
}
