import { sharedFloats, sharedInts } from '../../memory/bytes.js';

// What the main thread and the workers know of each other while files are read.
//
//   words:      | stopped | the file that worker 0 is at | worker 1 | …
//   diskBytes:  | bytes that worker 0 has read by itself | worker 1 | …

const enum Word {
  Stopped,
  FirstWorker,
}

export interface ReadingMemory {
  words: Int32Array;
  diskBytes: Float64Array;
}

export class ReadingState {
  static allocate(workers: number): ReadingMemory {
    return { words: sharedInts(Word.FirstWorker + workers), diskBytes: sharedFloats(workers) };
  }

  constructor(readonly memory: ReadingMemory) {}

  get stopped(): boolean {
    return Atomics.load(this.memory.words, Word.Stopped) !== 0;
  }

  /** By the slowest worker. */
  get diskBytes(): number {
    return Math.min(...this.memory.diskBytes);
  }

  stop(): void {
    Atomics.store(this.memory.words, Word.Stopped, 1);
  }

  addDiskBytes(worker: number, bytes: number): void {
    this.memory.diskBytes[worker] += bytes;
  }

  moveTo(worker: number, file: number): void {
    Atomics.store(this.memory.words, Word.FirstWorker + worker, file);
  }

  /** False once the worker has left the file behind, as it does at damage, or reading has stopped. */
  wants(worker: number, file: number): boolean {
    return !this.stopped && Atomics.load(this.memory.words, Word.FirstWorker + worker) <= file;
  }
}
