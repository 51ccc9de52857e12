import { powerOfTwoAtLeast } from '../../base/memory/bytes.js';
import { FreeSlots, NONE } from '../../base/memory/slot-list.js';
import { Area, Recency } from './recency.js';

// "Opportunities to survive for flows in Landmark LRU": finds elephant flows in fixed memory.
// Candidates live in one LRU list, the landmark, and elephants in another. An entry is four words:
//
//   | key A | key B | packets so far, ELEPHANT, or 0 when free | place in `Recency` |
//
// That is all that a packet of a known flow needs. Hash chains and cycle counts are apart.

const enum Field {
  KeyA,
  KeyB,
  Packets,
  Place,
  Stride,
}

/** What only a search or an eviction reads of an entry. */
const enum Aside {
  /** The next slot in the hash chain. */
  Next,
  Cycles,
  Stride,
}

const ELEPHANT = -1;
const MAX_THRESHOLD = 2 ** 30 - 1;
/** Short chains spare mispredicted branches, which cost more than the memory does. */
const BUCKETS_PER_ENTRY = 4;
/** After this many survivors for one packet, the next bottom entry is evicted whatever its count. */
export const MAX_SURVIVORS_PER_PACKET = 64;

export interface ElephantOptions {
  /** Landmark and elephant area together. */
  entries: number;
  landmark: number;
  /** β: the part of the threshold that a candidate needs to survive eviction. */
  beta: number;
  /** N: how often it may. */
  survivals: number;
}

export class OsfLlru {
  /** Set by `count`: where the flow is now. */
  slot = 0;
  private readonly words: Int32Array;
  private readonly aside: Int32Array;
  private readonly buckets: Int32Array;
  private readonly mask: number;
  private readonly landmark: number;
  private readonly elephantArea: number;
  private readonly beta: number;
  private readonly survivals: number;
  private readonly recency: Recency;
  private readonly free: FreeSlots;
  private candidates = 0;
  private elephants = 0;
  private elephantPackets = 0;
  private survivorPackets = 0;

  constructor({ entries, landmark, beta, survivals }: ElephantOptions) {
    if (!(landmark >= 1 && landmark < entries)) {
      throw new RangeError(`The landmark needs from 1 to ${entries - 1} of the ${entries} entries, not ${landmark}`);
    }
    this.words = new Int32Array(entries * Field.Stride);
    this.aside = new Int32Array(entries * Aside.Stride);
    this.buckets = new Int32Array(powerOfTwoAtLeast(entries * BUCKETS_PER_ENTRY)).fill(NONE);
    this.mask = (this.buckets.length - 1) | 0;
    this.landmark = landmark;
    this.elephantArea = entries - landmark;
    this.beta = beta;
    this.survivals = survivals;
    this.recency = new Recency(entries, this.setPlace);
    this.free = new FreeSlots(entries);
    this.threshold = MAX_THRESHOLD;
  }

  get used(): number {
    return this.free.used;
  }

  get threshold(): number {
    return this.elephantPackets;
  }

  /** E. Raising it demotes no elephant; lowering it promotes a candidate at its next packet. */
  set threshold(packets: number) {
    this.elephantPackets = Math.min(Math.ceil(packets), MAX_THRESHOLD) | 0;
    this.survivorPackets = Math.ceil(this.beta * this.elephantPackets) | 0;
  }

  /**
   * Adds `packets` to the flow named by two hashes, the first well mixed. Answers whether it is an elephant.
   * `likelySlot` is tried before the search, and a wrong one changes no answer.
   */
  count = (hashA: number, hashB: number, packets: number, likelySlot = 0): boolean => {
    const slot = this.holds(likelySlot, hashA, hashB) ? likelySlot : this.find(hashA, hashB);
    this.slot = slot;
    const total = slot === NONE ? packets : this.add(slot, packets);
    if (slot === NONE || total >= this.elephantPackets) return this.place(slot, hashA, hashB, total);
    return total === ELEPHANT;
  };

  /** Reads what counting in this slot would. */
  touch = (slot: number): number => this.words[slot * Field.Stride + Field.Packets];

  reset = (): void => {
    for (; this.candidates > 0; this.candidates--) this.evict(this.recency.oldest(Area.Landmark));
    for (; this.elephants > 0; this.elephants--) this.evict(this.recency.oldest(Area.Elephants));
  };

  private holds = (slot: number, hashA: number, hashB: number): boolean => {
    const { words } = this;
    const at = slot * Field.Stride;
    const hasKey = ((words[at + Field.KeyA] ^ hashA) | (words[at + Field.KeyB] ^ hashB)) === 0;
    return hasKey && words[at + Field.Packets] !== 0;
  };

  private find = (hashA: number, hashB: number): number => {
    const { words } = this;
    let slot = this.buckets[hashA & this.mask];
    while (slot !== NONE) {
      const at = slot * Field.Stride;
      if (((words[at + Field.KeyA] ^ hashA) | (words[at + Field.KeyB] ^ hashB)) === 0) break;
      slot = this.aside[slot * Aside.Stride + Aside.Next];
    }
    return slot;
  };

  /** Answers the new count, which for an elephant stays ELEPHANT. Its sign bit is the area, with no branch to guess. */
  private add = (slot: number, packets: number): number => {
    const at = slot * Field.Stride + Field.Packets;
    const before = this.words[at];
    const total = (before + packets) | (before >> 31);
    this.words[at] = total;
    this.moveToTop(before >>> 31, slot);
    return total;
  };

  /** For a flow that is new, or has just reached the threshold. Answers whether it is an elephant. */
  private place = (slot: number, hashA: number, hashB: number, packets: number): boolean => {
    if (slot === NONE) return this.admit(hashA, hashB, packets);
    this.promote(slot);
    return true;
  };

  private moveToTop = (area: Area, slot: number): void => {
    this.recency.remove(this.words[slot * Field.Stride + Field.Place]);
    this.setPlace(slot, this.recency.append(area, slot));
  };

  private setPlace = (slot: number, place: number): void => {
    this.words[slot * Field.Stride + Field.Place] = place;
  };

  private admit = (hashA: number, hashB: number, packets: number): boolean => {
    const { words, aside, buckets } = this;
    const isElephant = packets >= this.elephantPackets;
    if (isElephant) this.makeRoomForElephant();
    else this.makeRoomForCandidate();
    const slot = this.free.take();
    this.slot = slot;
    const at = slot * Field.Stride;
    words[at + Field.KeyA] = hashA;
    words[at + Field.KeyB] = hashB;
    words[at + Field.Packets] = isElephant ? ELEPHANT : packets;
    aside[slot * Aside.Stride + Aside.Next] = buckets[hashA & this.mask];
    aside[slot * Aside.Stride + Aside.Cycles] = 0;
    buckets[hashA & this.mask] = slot;
    this.setPlace(slot, this.recency.append(isElephant ? Area.Elephants : Area.Landmark, slot));
    return isElephant;
  };

  private promote = (slot: number): void => {
    this.makeRoomForElephant();
    this.candidates--;
    this.words[slot * Field.Stride + Field.Packets] = ELEPHANT;
    this.moveToTop(Area.Elephants, slot);
  };

  private makeRoomForElephant = (): void => {
    if (this.elephants < this.elephantArea) this.elephants++;
    else this.evict(this.recency.oldest(Area.Elephants));
  };

  private makeRoomForCandidate = (): void => {
    if (this.candidates < this.landmark) {
      this.candidates++;
      return;
    }
    let bottom = this.recency.oldest(Area.Landmark);
    for (let spared = 0; spared < MAX_SURVIVORS_PER_PACKET && this.maySurvive(bottom); spared++) {
      this.aside[bottom * Aside.Stride + Aside.Cycles]++;
      this.moveToTop(Area.Landmark, bottom);
      bottom = this.recency.oldest(Area.Landmark);
    }
    this.evict(bottom);
  };

  private maySurvive = (slot: number): boolean => {
    const packets = this.words[slot * Field.Stride + Field.Packets];
    return packets >= this.survivorPackets && this.aside[slot * Aside.Stride + Aside.Cycles] < this.survivals;
  };

  private evict = (slot: number): void => {
    const { words, aside, buckets } = this;
    const bucket = words[slot * Field.Stride + Field.KeyA] & this.mask;
    const next = aside[slot * Aside.Stride + Aside.Next];
    if (buckets[bucket] === slot) buckets[bucket] = next;
    else {
      let link = buckets[bucket] * Aside.Stride + Aside.Next;
      while (aside[link] !== slot) link = aside[link] * Aside.Stride + Aside.Next;
      aside[link] = next;
    }
    words[slot * Field.Stride + Field.Packets] = 0;
    this.recency.remove(words[slot * Field.Stride + Field.Place]);
    this.free.give(slot);
  };
}
