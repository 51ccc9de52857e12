import type { SignatureSet } from '../pipeline/setup.js';

/**
 * Two shared buffers that signature sets take in turn. Shared memory is freed only when every thread
 * has collected its garbage, and a worker makes next to none, so a buffer for each reload would pile up.
 */
export class SignatureSlots {
  current: SignatureSet;
  private readonly slots: SharedArrayBuffer[] = [];

  constructor(image: Uint8Array) {
    this.current = this.fill(0, image);
  }

  /** Every worker must be on the current set, since the one before it is overwritten. */
  replace(image: Uint8Array): SignatureSet {
    this.current = this.fill(this.current.generation + 1, image);
    return this.current;
  }

  private fill(generation: number, image: Uint8Array): SignatureSet {
    const slot = generation % 2;
    if ((this.slots[slot]?.byteLength ?? 0) < image.length) {
      this.slots[slot] = new SharedArrayBuffer(2 ** Math.ceil(Math.log2(image.length)));
    }
    new Uint8Array(this.slots[slot]).set(image);
    return { memory: this.slots[slot], generation };
  }
}
