import { closeSync, openSync, readSync } from 'node:fs';
import { fileProblem } from '../../../base/errors.js';

/** What was wrong with a file. One that is merely cut short, or whose frames are skipped, is not fatal. */
export interface FileProblem {
  fatal: boolean;
  message: string;
}

/** The bytes of one capture, in order. */
export interface ByteInput {
  /** Fills some of `into[at…]`, waiting for one byte at least, and answers how many: 0 at the end. Never throws. */
  read(into: Uint8Array, at: number): number;
  /** Set when the end came early, for a reason that the bytes do not show. */
  readonly problem?: FileProblem;
  close(): void;
}

export class MemoryInput implements ByteInput {
  private position = 0;

  /** `step` limits each read, as a pipe would. */
  constructor(
    private readonly data: Uint8Array,
    private readonly step: number = data.length,
  ) {}

  read(into: Uint8Array, at: number): number {
    const piece = this.data.subarray(this.position, this.position + Math.min(this.step, into.length - at));
    into.set(piece, at);
    this.position += piece.length;
    return piece.length;
  }

  close(): void {
    this.position = this.data.length;
  }
}

/** The first `size` bytes of a regular file, so that reading ends even while it grows. */
export class DiskInput implements ByteInput {
  problem?: FileProblem;
  private descriptor?: number;
  private position = 0;

  constructor(
    private readonly path: string,
    private readonly size: number,
    private readonly advance: (bytes: number) => void,
  ) {}

  read(into: Uint8Array, at: number): number {
    try {
      this.descriptor ??= openSync(this.path, 'r');
      const wanted = Math.min(into.length - at, this.size - this.position);
      const count = readSync(this.descriptor, into, at, wanted, this.position);
      this.position += count;
      this.advance(count);
      return count;
    } catch (error) {
      this.problem = { fatal: true, message: fileProblem('read', this.path, error) };
      return 0;
    }
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
    this.advance(this.size - this.position);
    this.position = this.size;
  }
}
