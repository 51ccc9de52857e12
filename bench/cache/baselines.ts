export interface Policy {
  /** Whether the server was held. If not, it is inserted. */
  visit(server: number, second: number): boolean;
  /** Called before the arrivals of each second. */
  advance?(second: number): void;
  size(second: number): number;
}

function removeFirst(servers: Set<number>): number {
  const [first] = servers;
  servers.delete(first);
  return first;
}

export class Lru implements Policy {
  /** Least recently used first. */
  private readonly held = new Set<number>();

  constructor(private readonly capacity: number) {}

  visit(server: number): boolean {
    const isHit = this.held.delete(server);
    if (this.held.size === this.capacity) removeFirst(this.held);
    this.held.add(server);
    return isHit;
  }

  size(): number {
    return this.held.size;
  }
}

/** Counts last while the server is held, and never age. Of equal counts, the least recently used goes. */
export class Lfu implements Policy {
  private readonly counts = new Map<number, number>();
  private readonly byCount = new Map<number, Set<number>>();
  private least = 0;

  constructor(private readonly capacity: number) {}

  visit(server: number): boolean {
    const count = this.counts.get(server) ?? 0;
    if (count > 0) this.peers(count).delete(server);
    else if (this.counts.size === this.capacity) this.counts.delete(removeFirst(this.peers(this.least)));
    if (count > 1 && this.peers(count).size === 0) this.byCount.delete(count);
    if (count === 0 || (count === this.least && !this.byCount.get(count)?.size)) this.least = count + 1;
    this.counts.set(server, count + 1);
    this.peers(count + 1).add(server);
    return count > 0;
  }

  size(): number {
    return this.counts.size;
  }

  private peers(count: number): Set<number> {
    const peers = this.byCount.get(count) ?? new Set();
    this.byCount.set(count, peers);
    return peers;
  }
}

/** Holds any number of servers, each until it has been idle for `seconds`. */
export class TimeOut implements Policy {
  private readonly expiries = new Map<number, number>();

  constructor(private readonly seconds: number) {}

  visit(server: number, second: number): boolean {
    const isHit = second < (this.expiries.get(server) ?? 0);
    this.expiries.set(server, second + this.seconds);
    return isHit;
  }

  size(second: number): number {
    for (const [server, expiry] of this.expiries) if (expiry <= second) this.expiries.delete(server);
    return this.expiries.size;
  }
}
