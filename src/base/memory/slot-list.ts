import { tableOfInts } from './tables.js';

export const NONE = -1;

/**
 * Doubly linked lists of slot numbers, each slot on one list at most.
 *
 * `links` holds (previous, next) for each list's sentinel and then for each slot. The lists are
 * circular, so a slot is unlinked without knowing which list has it.
 */
export class SlotLists {
  private readonly links: Int32Array;

  constructor(
    private readonly lists: number,
    slots: number,
  ) {
    this.links = tableOfInts(2 * (lists + slots));
    for (let list = 0; list < lists; list++) this.links.fill(list, 2 * list, 2 * list + 2);
  }

  /** The slot that was appended longest ago, or NONE. */
  first(list: number): number {
    const node = this.links[2 * list + 1];
    return node === list ? NONE : node - this.lists;
  }

  /** The slot that was appended after this one, or NONE. */
  after(slot: number): number {
    return Math.max(NONE, this.links[2 * (slot + this.lists) + 1] - this.lists);
  }

  append(list: number, slot: number): void {
    const { links } = this;
    const node = slot + this.lists;
    const last = links[2 * list];
    links[2 * node] = last;
    links[2 * node + 1] = list;
    links[2 * last + 1] = node;
    links[2 * list] = node;
  }

  /** The slot must be on a list. */
  remove(slot: number): void {
    const { links } = this;
    const node = slot + this.lists;
    const previous = links[2 * node];
    const next = links[2 * node + 1];
    links[2 * previous + 1] = next;
    links[2 * next] = previous;
  }
}

/** Hands out slot numbers, the last freed first, so that only as much memory is touched as the peak needs. */
export class FreeSlots {
  private readonly freed: Int32Array;
  private freedCount = 0;
  /** No slot from here up has ever been used. */
  highWater = 0;

  constructor(readonly capacity: number) {
    this.freed = tableOfInts(capacity);
  }

  get used(): number {
    return this.highWater - this.freedCount;
  }

  take(): number {
    if (this.freedCount > 0) return this.freed[--this.freedCount];
    return this.highWater < this.capacity ? this.highWater++ : NONE;
  }

  give(slot: number): void {
    this.freed[this.freedCount++] = slot;
  }
}
