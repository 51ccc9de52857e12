import { destination, type Logger, pino, stdTimeFunctions } from 'pino';
import type { Settings } from '../config/settings.js';

export type { Logger };

const STANDARD_ERROR = 2;

/** JSON lines on standard error. A log that cannot be written is dropped, and the daemon goes on. */
export function createLog({ level }: Settings['log']): Logger {
  const output = destination({ fd: STANDARD_ERROR, sync: true, maxLength: 2 ** 20, retryEAGAIN: () => false });
  output.on('error', () => {});
  return pino(
    {
      level,
      base: { pid: process.pid },
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    output,
  );
}

/** Lets each kind of warning through once a period. */
export class Throttle {
  private readonly lastSeen = new Map<string, number>();

  constructor(private readonly periodMs: number) {}

  allows(kind: string): boolean {
    const now = performance.now();
    if (now - (this.lastSeen.get(kind) ?? -this.periodMs) < this.periodMs) return false;
    this.lastSeen.set(kind, now);
    return true;
  }
}
