import { mix } from '../base/memory/hash.js';
import { zeros } from './bytes.js';

const GOLDEN_RATIO = 0x9e3779b9;

/** A seeded generator: a mixed Weyl sequence. Good for traffic, useless for secrets. */
export class Random {
  private state: number;

  constructor(seed = 1) {
    this.state = mix(seed | 0);
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    return (this.word() >>> 0) / 2 ** 32;
  }

  /** A whole number from `low` to `high`, both included. */
  between(low: number, high: number): number {
    return low + Math.floor(this.next() * (high - low + 1));
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)];
  }

  bytes(length: number): Uint8Array {
    const data = zeros(length);
    for (let i = 0; i < length; i++) data[i] = this.word();
    return data;
  }

  private word(): number {
    this.state = (this.state + GOLDEN_RATIO) | 0;
    return mix(this.state);
  }
}
