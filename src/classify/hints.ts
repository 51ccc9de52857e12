import { ADDRESS_WORDS } from '../decode/packet.js';
import { pinnedInts, sharedInts } from '../memory/bytes.js';
import { hashWords, randomSeed } from '../memory/hash.js';

// What one flow tells about others, shared by all workers without a lock.
//
// A bucket is one cache line of four entries, and the oldest gives way. An entry is
//
//   | first hash | second hash ^ value ^ time | value | time |
//
// so one that two workers wrote at once matches no key. Times count 4 ms, modulo 2^32.

export const HINT_ENTRIES = 1 << 18;

export const enum Hint {
  /** A client was given a server's address. The value is the application. */
  DnsAnswer,
  /** A data flow was announced. The value is its label. */
  Announcement,
  /** A QUIC server chose a connection ID. The value is the connection's label. */
  ConnectionId,
  Count,
}

const enum Entry {
  Hash,
  Check,
  Value,
  Time,
  Stride,
}
const BUCKET_WORDS = 4 * Entry.Stride;
const KEY_WORDS = 2 * ADDRESS_WORDS + 2;
export const HINT_TIME_PER_SECOND = 250;
/** A hint that is repeated this soon keeps its time, so that it still precedes the flows that it caused. */
const REFRESH_AFTER = 60 * HINT_TIME_PER_SECOND;
/** The address to give where any will do. */
export const ANY_ADDRESS: Int32Array = new Int32Array(ADDRESS_WORDS);

export interface HintMemory {
  entries: Int32Array;
  /** A bit for each kind of hint and low half of a detail that was ever given. */
  given: Int32Array;
  seeds: [Int32Array, Int32Array];
}

export function hintTime(microseconds: number): number {
  return Math.floor(microseconds / (1e6 / HINT_TIME_PER_SECOND)) | 0;
}

function givenWord(hint: Hint, detail: number): number {
  return ((hint << 16) | (detail & 0xffff)) >> 5;
}

export class Hints {
  private readonly entries: Int32Array;
  private readonly given: Int32Array;
  private readonly seeds: [Int32Array, Int32Array];
  private readonly key: Int32Array = pinnedInts(KEY_WORDS);
  private hash = 0;
  private check = 0;

  static allocate(): HintMemory {
    return {
      entries: sharedInts(HINT_ENTRIES * Entry.Stride),
      given: sharedInts(givenWord(Hint.Count, 0)),
      seeds: [randomSeed(), randomSeed()],
    };
  }

  constructor(memory: HintMemory) {
    this.entries = memory.entries;
    this.given = memory.given;
    this.seeds = memory.seeds;
  }

  /** False for most keys with no entry, and far cheaper than `get`, which misses the processor's cache. */
  mayHave(hint: Hint, detail: number): boolean {
    return (this.given[givenWord(hint, detail)] & (1 << (detail & 31))) !== 0;
  }

  /** Chooses the key for `put` or `get`: two addresses, and a port or the like. */
  select(hint: Hint, first: Int32Array, firstAt: number, second: Int32Array, secondAt: number, detail: number): this {
    const { key } = this;
    for (let i = 0; i < ADDRESS_WORDS; i++) {
      key[i] = first[firstAt + i];
      key[ADDRESS_WORDS + i] = second[secondAt + i];
    }
    key[KEY_WORDS - 2] = detail;
    key[KEY_WORDS - 1] = hint;
    this.hash = hashWords(this.seeds[0], key, 0, KEY_WORDS);
    this.check = hashWords(this.seeds[1], key, 0, KEY_WORDS);
    return this;
  }

  /** A value of 0 withdraws the hint. */
  put(value: number, time: number): void {
    const { entries } = this;
    let at = this.find();
    if (at < 0) {
      if (value === 0) return;
      at = this.oldest(time);
    } else if (entries[at + Entry.Value] === value && (time - entries[at + Entry.Time]) >>> 0 < REFRESH_AFTER) return;
    entries[at + Entry.Hash] = this.hash;
    entries[at + Entry.Check] = this.check ^ value ^ time;
    entries[at + Entry.Value] = value;
    entries[at + Entry.Time] = time;
    const hint: Hint = this.key[KEY_WORDS - 1];
    const detail = this.key[KEY_WORDS - 2];
    if (!this.mayHave(hint, detail)) Atomics.or(this.given, givenWord(hint, detail), 1 << (detail & 31));
  }

  /** The value that was given no later than `time` and at most `seconds` before it, or 0. */
  get(time: number, seconds: number): number {
    const at = this.find();
    if (at < 0) return 0;
    const value = this.entries[at + Entry.Value];
    const given = this.entries[at + Entry.Time];
    const isWhole = (this.entries[at + Entry.Check] ^ value ^ given) === this.check;
    return isWhole && (time - given) >>> 0 <= seconds * HINT_TIME_PER_SECOND ? value : 0;
  }

  private bucket(): number {
    return Math.imul(this.hash, BUCKET_WORDS) & (HINT_ENTRIES * Entry.Stride - 1);
  }

  private find(): number {
    const { entries } = this;
    for (let at = this.bucket(), end = at + BUCKET_WORDS; at < end; at += Entry.Stride) {
      const check = entries[at + Entry.Check] ^ entries[at + Entry.Value] ^ entries[at + Entry.Time];
      if (entries[at + Entry.Hash] === this.hash && check === this.check) return at;
    }
    return -1;
  }

  private oldest(now: number): number {
    const { entries } = this;
    let oldest = this.bucket();
    for (let at = oldest, end = at + BUCKET_WORDS; at < end; at += Entry.Stride) {
      if (entries[at + Entry.Value] === 0) return at;
      if (((now - entries[at + Entry.Time]) | 0) > ((now - entries[oldest + Entry.Time]) | 0)) oldest = at;
    }
    return oldest;
  }
}
