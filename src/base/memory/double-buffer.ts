import { powerOfTwoAtLeast } from './bytes.js';

/**
 * Two shared buffers that the versions of a table take in turn. Shared memory is freed only when every thread
 * has collected its garbage, and a worker makes next to none, so a buffer for each reload would pile up.
 */
export class DoubleBuffer {
  private readonly buffers: SharedArrayBuffer[] = [];
  private turn = 0;

  /** Every reader must be on the last version, since the one before it is overwritten. */
  put(image: Uint8Array): SharedArrayBuffer {
    const { buffers } = this;
    this.turn ^= 1;
    if ((buffers[this.turn]?.byteLength ?? 0) < image.length)
      buffers[this.turn] = new SharedArrayBuffer(powerOfTwoAtLeast(image.length));
    new Uint8Array(buffers[this.turn]).set(image);
    return buffers[this.turn];
  }
}
