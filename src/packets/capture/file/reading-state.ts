import { sharedFloats } from '../../../base/memory/bytes.js';

// What the main thread and one worker know of each other. Each cell has one writer.

const enum Cell {
  Stopped,
  /** The file that the worker is at. */
  File,
  /** Bytes that the worker has read by itself. */
  DiskBytes,
  Count,
}

export class ReadingState {
  constructor(readonly memory: Float64Array = sharedFloats(Cell.Count)) {}

  get stopped(): boolean {
    return this.memory[Cell.Stopped] !== 0;
  }

  get diskBytes(): number {
    return this.memory[Cell.DiskBytes];
  }

  stop(): void {
    this.memory[Cell.Stopped] = 1;
  }

  addDiskBytes(bytes: number): void {
    this.memory[Cell.DiskBytes] += bytes;
  }

  moveTo(file: number): void {
    this.memory[Cell.File] = file;
  }

  /** False once the worker has left the file behind, as it does at damage, or reading has stopped. */
  wants(file: number): boolean {
    return !this.stopped && this.memory[Cell.File] <= file;
  }
}
