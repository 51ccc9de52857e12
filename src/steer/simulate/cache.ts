export const POLICIES = ['lru', 'lfu', 'gdsf'] as const;
export type Policy = (typeof POLICIES)[number];

interface Entry {
  readonly id: number;
  readonly bytes: number;
  uses: number;
  worth: number;
  lastUse: number;
  /** Its index in the heap. */
  slot: number;
}

function leavesFirst(a: Entry, b: Entry): boolean {
  return a.worth === b.worth ? a.lastUse < b.lastUse : a.worth < b.worth;
}

/**
 * Evicts the object of least worth, and of equals the least recently used. LRU values all alike, LFU counts uses
 * since admission, and GDSF takes uses ÷ size plus the worth of the last victim, so that idle objects age.
 */
export class WebCache {
  private readonly entries = new Map<number, Entry>();
  private readonly heap: Entry[] = [];
  private used = 0;
  private clock = 0;
  private victimWorth = 0;

  constructor(
    private readonly policy: Policy,
    private readonly capacity: number,
  ) {}

  /** Whether the object was there. One that was not is admitted, unless it is larger than the cache. */
  request(id: number, bytes: number): boolean {
    const entry = this.entries.get(id);
    if (entry) this.use(entry);
    else if (bytes <= this.capacity) this.admit(id, bytes);
    return entry !== undefined;
  }

  private admit(id: number, bytes: number): void {
    while (this.used + bytes > this.capacity) this.evict();
    const entry = { id, bytes, uses: 0, worth: 0, lastUse: 0, slot: this.heap.length };
    this.entries.set(id, entry);
    this.heap.push(entry);
    this.used += bytes;
    this.use(entry);
  }

  private use(entry: Entry): void {
    entry.uses++;
    entry.lastUse = ++this.clock;
    if (this.policy === 'lfu') entry.worth = entry.uses;
    if (this.policy === 'gdsf') entry.worth = this.victimWorth + entry.uses / entry.bytes;
    this.settle(entry);
  }

  private evict(): void {
    const victim = this.heap[0];
    const last = this.heap[this.heap.length - 1];
    this.swap(victim, last);
    this.heap.pop();
    if (last !== victim) this.settle(last);
    this.entries.delete(victim.id);
    this.used -= victim.bytes;
    this.victimWorth = victim.worth;
  }

  private settle(entry: Entry): void {
    const { heap } = this;
    while (entry.slot > 0 && leavesFirst(entry, heap[(entry.slot - 1) >> 1])) {
      this.swap(entry, heap[(entry.slot - 1) >> 1]);
    }
    for (let left = 2 * entry.slot + 1; left < heap.length; left = 2 * entry.slot + 1) {
      const child = left + 1 < heap.length && leavesFirst(heap[left + 1], heap[left]) ? heap[left + 1] : heap[left];
      if (!leavesFirst(child, entry)) return;
      this.swap(entry, child);
    }
  }

  private swap(a: Entry, b: Entry): void {
    const { slot } = a;
    a.slot = b.slot;
    b.slot = slot;
    this.heap[a.slot] = a;
    this.heap[b.slot] = b;
  }
}
