import { powerOfTwoAtLeast } from '../../base/memory/bytes.js';
import { hashWords, randomSeed } from '../../base/memory/hash.js';
import { NONE } from '../../base/memory/slot-list.js';
import { ADDRESS_WORDS } from '../../base/net/address-words.js';
import type { Packet } from './packet.js';

// A chained hash table from a datagram's identity to its slot. The VLAN is no part of the key,
// because a mirror's copies may carry another.
//
//   key: | source 4 | destination 4 | id | segment | tunnel depth and transport |

const enum Key {
  Id = 8,
  Segment,
  Kind,
  Words,
}

export class FragmentIndex {
  private readonly seed = randomSeed();
  private readonly sought = new Int32Array(Key.Words);
  private readonly keys: Int32Array;
  private readonly heads: Int32Array;
  private readonly next: Int32Array;

  constructor(slots: number) {
    this.keys = new Int32Array(slots * Key.Words);
    this.heads = new Int32Array(powerOfTwoAtLeast(2 * slots)).fill(NONE);
    this.next = new Int32Array(slots);
  }

  /** The slot of this fragment's datagram, or NONE. */
  find(fragment: Packet): number {
    const { sought } = this;
    for (let word = 0; word < 2 * ADDRESS_WORDS; word++) sought[word] = fragment.addresses[word];
    sought[Key.Id] = fragment.ipId;
    sought[Key.Segment] = fragment.segment;
    // In IPv6 only the first fragment's next header counts (RFC 8200, 4.5).
    sought[Key.Kind] = (fragment.depth << 8) | (fragment.isIpv6 ? 0 : fragment.transport);
    let slot = this.heads[this.bucketOf(sought, 0)];
    while (slot !== NONE && !this.isSought(slot)) slot = this.next[slot];
    return slot;
  }

  /** Files `slot` under the key that `find` last missed. */
  insert(slot: number): void {
    const bucket = this.bucketOf(this.sought, 0);
    this.keys.set(this.sought, slot * Key.Words);
    this.next[slot] = this.heads[bucket];
    this.heads[bucket] = slot;
  }

  remove(slot: number): void {
    const { heads, next } = this;
    const bucket = this.bucketOf(this.keys, slot * Key.Words);
    let before = heads[bucket];
    if (before === slot) {
      heads[bucket] = next[slot];
      return;
    }
    while (next[before] !== slot) before = next[before];
    next[before] = next[slot];
  }

  private bucketOf(words: Int32Array, at: number): number {
    return hashWords(this.seed, words, at, Key.Words) & (this.heads.length - 1);
  }

  private isSought(slot: number): boolean {
    for (let word = 0; word < Key.Words; word++) {
      if (this.keys[slot * Key.Words + word] !== this.sought[word]) return false;
    }
    return true;
  }
}
