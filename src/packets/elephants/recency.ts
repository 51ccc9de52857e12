import { NONE } from '../../base/memory/slot-list.js';

// Orders slots by their last use, as an LRU list does. Moving a slot in a linked list writes to its two neighbours,
// which are seldom in the processor's cache. Here a slot leaves a hole in a queue and joins its end, and for a busy
// flow both places are in the cache.
//
//   | cell | hole | cell | hole | hole | cell | unused |     A cell is `slot << 1 | area`.
//     least recent                            end

/** Numbered by the sign bit of an entry's count in `OsfLlru`. */
export const enum Area {
  Landmark,
  Elephants,
}

const HOLE = -1;
/** The holes are closed when the queue is full. That frees three quarters, so a use costs a constant amount. */
const CELLS_PER_SLOT = 4;

export class Recency {
  private readonly cells: Int32Array;
  private end = 0;
  /** By area: no cell before this place is of the area. */
  private readonly starts: number[] = [0, 0];

  /** `moved` hears of each slot's new place when the holes are closed. */
  constructor(
    slots: number,
    private readonly moved: (slot: number, place: number) => void,
  ) {
    this.cells = new Int32Array(slots * CELLS_PER_SLOT);
  }

  /** Makes a slot that is not in the queue its most recent, and answers its place. */
  append = (area: Area, slot: number): number => {
    if (this.end === this.cells.length) this.closeHoles();
    this.cells[this.end] = (slot << 1) | area;
    return this.end++;
  };

  remove = (place: number): void => {
    this.cells[place] = HOLE;
  };

  /** The area's least recent slot, or NONE. */
  oldest = (area: Area): number => {
    const { cells, end } = this;
    let place = this.starts[area];
    while (place < end && (cells[place] === HOLE || (cells[place] & 1) !== area)) place++;
    this.starts[area] = place;
    return place < end ? cells[place] >> 1 : NONE;
  };

  private closeHoles = (): void => {
    const { cells, end } = this;
    let kept = 0;
    for (let place = 0; place < end; place++) {
      const cell = cells[place];
      cells[kept] = cell;
      // Holes come at random, so the sign bit counts them with no branch to guess.
      kept += ~cell >>> 31;
    }
    for (let place = 0; place < kept; place++) this.moved(cells[place] >> 1, place);
    this.end = kept;
    this.starts.fill(0);
  };
}
