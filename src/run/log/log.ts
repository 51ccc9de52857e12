import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { type Logger, pino, stdTimeFunctions } from 'pino';
import { standardStream } from '../../account/records/line-sink.js';
import type { Settings } from '../../base/settings/settings.js';
import { TextLog } from './text.js';

export type { Logger };

const STANDARD_ERROR = 2;

/** Standard error, for a writer that must not wait: a line is finished once begun, or else dropped whole. */
class LogOutput {
  private readonly file = standardStream(STANDARD_ERROR);
  private rest: Buffer = Buffer.alloc(0);

  constructor() {
    // Opening the stream also puts a pipe or socket into non-blocking mode.
    process.stderr.on('error', () => {});
  }

  write(line: string): void {
    if (this.rest.length > 0) this.rest = this.rest.subarray(this.send(this.rest));
    if (this.rest.length > 0) return;
    const bytes = Buffer.from(line);
    const sent = this.send(bytes);
    if (sent > 0) this.rest = bytes.subarray(sent);
  }

  private send(bytes: Buffer): number {
    try {
      return writeSync(this.file, bytes);
    } catch {
      return 0;
    }
  }
}

type LogFormat = Settings['log']['format'];

export function logsText(format: LogFormat): boolean {
  return format === 'auto' ? isatty(STANDARD_ERROR) : format === 'text';
}

/** Lines on standard error. A log that cannot be written is dropped, and the daemon goes on. */
export function createLog({ level, format = 'json' }: { level: Settings['log']['level']; format?: LogFormat }): Logger {
  const output = new LogOutput();
  return pino(
    {
      level,
      base: { pid: process.pid },
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    logsText(format) ? new TextLog(output) : output,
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
