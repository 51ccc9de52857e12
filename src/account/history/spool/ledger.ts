import { newWriter } from './batches.js';

/** Longer than a store waits for a silent server, so that its own reason comes first. */
const STALL_MINUTES = 5;

/** The batches that one writer has spooled and its store has not yet answered for. So none can vanish uncounted. */
export class BatchLedger {
  readonly writer: string = newWriter();
  private readonly rows = new Map<string, number>();
  private missing = new Set<string>();
  private movedAt = 0;

  /** A store that hangs reports no failure. */
  get problem(): string | undefined {
    const isStalled = this.rows.size > 0 && performance.now() - this.movedAt > STALL_MINUTES * 60_000;
    return isStalled ? `the store has taken no rows for ${STALL_MINUTES} minutes` : undefined;
  }

  enter(name: string, rows: number): void {
    if (this.rows.size === 0) this.movedAt = performance.now();
    this.rows.set(name, rows);
  }

  settle(name: string): void {
    this.movedAt = performance.now();
    this.rows.delete(name);
  }

  /**
   * Writes off the batches that are not among the spool's files, and answers their rows. A batch must be missing twice,
   * since a listing can miss a file that is being renamed, or overtake the store's word.
   */
  audit(files: string[]): number {
    const present = new Set(files.map((file) => file.split('.')[0]));
    const before = this.missing;
    this.missing = new Set([...this.rows.keys()].filter((name) => !present.has(name)));
    let vanished = 0;
    for (const name of this.missing) {
      if (!before.has(name)) continue;
      vanished += this.rows.get(name) ?? 0;
      this.rows.delete(name);
    }
    return vanished;
  }
}
