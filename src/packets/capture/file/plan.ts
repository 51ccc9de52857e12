import { UsageError, UserError } from '../../../base/errors.js';
import { Ring } from '../../../base/memory/ring.js';
import { inspect, type PlannedFile } from './inspect.js';
import { ReadingState } from './reading-state.js';
import { RELAY_RING_BYTES, type Reader, RelayOutput } from './relay.js';
import type { FileSpec } from './source.js';
import { relayStream } from './stream.js';

/** The main thread's side of reading files. */
export class FilePlan {
  /** As stored, so before any gzip is undone. Null when there is a pipe among them. */
  readonly totalBytes: number | null;
  private readonly readers: Reader[] = [];
  private relayedBytes = 0;

  constructor(private readonly files: PlannedFile[]) {
    const sized = files.every(({ size }) => size !== null);
    this.totalBytes = sized ? files.reduce((sum, { size }) => sum + (size ?? 0), 0) : null;
  }

  /** For one more worker, which gets every byte of every file. Call it before `relay`. */
  addReader(): FileSpec {
    const { files } = this;
    const state = new ReadingState();
    const ring = Ring.allocate(files.every(({ kind }) => kind === 'plain') ? 0 : RELAY_RING_BYTES);
    this.readers.push({ state, ring: new Ring(ring) });
    return { files, state: state.memory, ring };
  }

  /** Relays gzip files and pipes, in order. It waits for the workers, so call `stop` if one dies. */
  async relay(): Promise<void> {
    for (const [number, file] of this.files.entries()) {
      const output = new RelayOutput(this.readers, number);
      if (file.kind === 'plain' || !output.wanted) continue;
      await relayStream(file, output, (bytes) => {
        this.relayedBytes += bytes;
      });
    }
  }

  bytesRead(): number {
    return this.readers[0].state.diskBytes + this.relayedBytes;
  }

  /** Ends the input after the current batch, with no problem reported. */
  stop(): void {
    for (const { state } of this.readers) state.stop();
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
