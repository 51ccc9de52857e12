import { type CacheMemory, Field, forecastAt, Header } from './layout.js';

/**
 * Finds the entry with the least αF + (1 − α)H, and of equal ones the oldest: otherwise each newcomer
 * would replace the one before it.
 *
 * A binary min-heap, ordered when a full cache first needs a victim and kept so until the period
 * ends. A cache with room pays nothing for it. Nor does a hit: it can only raise an entry's rank, so
 * the heap may learn of it late, when the entry seems to be the least.
 */
export class VictimHeap {
  private readonly header: Int32Array;
  private readonly heap: Int32Array;
  private readonly words: Int32Array;
  private readonly floats: Float64Array;
  private readonly alpha: number;

  constructor(memory: CacheMemory) {
    this.header = memory.header;
    this.heap = memory.heap;
    this.words = memory.entries;
    this.floats = new Float64Array(memory.entries.buffer);
    this.alpha = memory.options.alpha;
  }

  /** The cache must be full. */
  least(): number {
    if (this.header[Header.HeapOrdered] === 0) this.order();
    const { heap, words } = this;
    while (words[heap[0] + Field.RankedHits] !== words[heap[0] + Field.Hits]) this.sink(heap[0], 0);
    return heap[0];
  }

  /** Call after a new entry has taken the place of the least. */
  leastReplaced(): void {
    this.sink(this.heap[0], 0);
  }

  invalidate(): void {
    this.header[Header.HeapOrdered] = 0;
  }

  private order(): void {
    for (let place = this.heap.length - 1; place >= 0; place--) this.sink((place + 1) * Field.Stride, place);
    this.header[Header.HeapOrdered] = 1;
  }

  private sink(entry: number, from: number): void {
    const { heap, words } = this;
    let place = from;
    words[entry + Field.RankedHits] = words[entry + Field.Hits];
    for (let child = 2 * place + 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && this.precedes(heap[child + 1], heap[child])) child++;
      if (!this.precedes(heap[child], entry)) break;
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = entry;
  }

  private precedes(a: number, b: number): boolean {
    const { words, floats, alpha } = this;
    const rankA = alpha * floats[forecastAt(a)] + (1 - alpha) * words[a + Field.RankedHits];
    const rankB = alpha * floats[forecastAt(b)] + (1 - alpha) * words[b + Field.RankedHits];
    return rankA === rankB ? ((words[a + Field.Stamp] - words[b + Field.Stamp]) | 0) < 0 : rankA < rankB;
  }
}
