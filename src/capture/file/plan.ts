import { UsageError, UserError } from '../../errors.js';
import { Ring } from '../../memory/ring.js';
import { inspect, type PlannedFile } from './inspect.js';
import { RELAY_RING_BYTES, RelayOutput } from './relay.js';
import { ReadingState } from './shared-state.js';
import type { FileSpec } from './source.js';

/** The main thread's side of reading files. */
export class FilePlan {
  /** As stored, so before any gzip is undone. Null when there is a pipe among them. */
  readonly totalBytes: number | null;
  /** Whether `feed` has anything to relay. */
  readonly needsFeeding: boolean;
  private readonly state: ReadingState;
  private readonly ring: SharedArrayBuffer;
  private pumpedBytes = 0;

  constructor(private readonly files: PlannedFile[]) {
    const sized = files.every(({ size }) => size !== null);
    this.needsFeeding = files.some(({ kind }) => kind !== 'plain');
    this.totalBytes = sized ? files.reduce((sum, { size }) => sum + (size ?? 0), 0) : null;
    this.state = new ReadingState();
    this.ring = Ring.allocate(this.needsFeeding ? RELAY_RING_BYTES : 0);
  }

  get spec(): FileSpec {
    return { files: this.files, state: this.state.memory, ring: this.ring };
  }

  /** Relays gzip files and pipes, in order. It waits for the worker, so call `stop` if that dies. */
  async feed(): Promise<void> {
    const ring = new Ring(this.ring);
    for (const [number, file] of this.files.entries()) {
      const output = new RelayOutput(ring, this.state, number);
      if (file.kind === 'plain' || !output.wanted) continue;
      const { pump } = await import('./pump.js');
      await pump(file, output, (bytes) => {
        this.pumpedBytes += bytes;
      });
    }
  }

  bytesRead(): number {
    return this.state.diskBytes + this.pumpedBytes;
  }

  /** Ends the input after the current batch, with no problem reported. */
  stop(): void {
    this.state.stop();
  }
}

/**
 * Throws a UserError if a path cannot be read, or if none can be a capture.
 * A bad file among good ones is reported in its turn.
 */
export function planFiles(paths: string[]): FilePlan {
  const files = paths.map(inspect);
  if (files.filter(({ kind }) => kind === 'stdin').length > 1) {
    throw new UsageError('standard input can be read only once; give "-" once');
  }
  if (files.length > 0 && files.every(({ refusal }) => refusal)) throw new UserError(files[0].refusal);
  return new FilePlan(files);
}
