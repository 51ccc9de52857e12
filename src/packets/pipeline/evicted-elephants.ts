import { Word } from '../flow/layout.js';
import type { FlowTable } from '../flow/table.js';

const SLOTS = 4096;

/**
 * An elephant that a full table pushes out comes back with its next packet, as a new flow. This remembers
 * it by its hash, so that it is counted and logged once. A slot holds the latest hash, made odd, or 0.
 */
export class EvictedElephants {
  private readonly hashes = new Int32Array(SLOTS);

  constructor(private readonly table: FlowTable) {}

  has(flow: number): boolean {
    const hash = this.table.get(flow, Word.Hash);
    return this.hashes[hash & (SLOTS - 1)] === (hash | 1);
  }

  set(flow: number, isEvicted: boolean): void {
    const hash = this.table.get(flow, Word.Hash);
    if (isEvicted) this.hashes[hash & (SLOTS - 1)] = hash | 1;
    else if (this.has(flow)) this.hashes[hash & (SLOTS - 1)] = 0;
  }
}
