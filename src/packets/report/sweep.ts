import { tableOfInts } from '../../base/memory/tables.js';
import type { FlowTable } from '../flow/table.js';

/** A set of flows that is gone through a few at a time, so that no packet waits long. */
export class Sweep {
  private readonly bits: Int32Array;
  /** The word of `bits` at which it goes on, or -1 between rounds. */
  private cursor = -1;

  constructor(private readonly table: FlowTable) {
    this.bits = tableOfInts((table.capacity + 31) >> 5);
  }

  get isRunning(): boolean {
    return this.cursor >= 0;
  }

  add(flow: number): void {
    this.bits[flow >> 5] |= 1 << flow;
  }

  remove(flow: number): void {
    this.bits[flow >> 5] &= ~(1 << flow);
  }

  begin(): void {
    this.cursor = 0;
  }

  /** Visits about `flows` more, until `visit` answers false. Answers true when that ends the round. */
  resume(flows: number, visit: (flow: number) => boolean): boolean {
    for (let left = flows; this.cursor >= 0 && left > 0; this.cursor++) {
      if (32 * this.cursor >= this.table.highWater) {
        this.cursor = -1;
        return true;
      }
      for (let bits = this.bits[this.cursor]; bits !== 0; bits &= bits - 1, left--)
        if (!visit(32 * this.cursor + 31 - Math.clz32(bits & -bits))) return false;
    }
    return false;
  }
}
