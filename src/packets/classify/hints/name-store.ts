import { pinnedInts } from '../../../base/memory/bytes.js';
import { hashTerm, mix, randomSeed } from '../../../base/memory/hash.js';

// Host names by their hash, which is the number that a hint holds. Workers share a store without a lock:
// a reader hashes its copy again, so a name that is half written or has been replaced reads as none.
//
//   index  | number | time of last use |  in buckets of four, of which the least recently used gives way
//   text   | length | up to 127 bytes |   for each entry of the index

const enum Index {
  Number,
  Time,
  Stride,
}
const WAYS = 4;
const TEXT_WORDS = 32;
/** A longer name keeps its last labels, which are what give its site and application. */
const MAX_BYTES = 4 * TEXT_WORDS - 1;
const DOT = 0x2e;
/** Where a name starts in `NameStore.text`. */
export const NAME_START = 1;

export interface NameMemory {
  index: Int32Array;
  texts: Int32Array;
  seed: Int32Array;
}

export class NameStore {
  private readonly words: Int32Array = pinnedInts(TEXT_WORDS);
  /** The name that was last loaded is `text[NAME_START, end)`. */
  readonly text: Uint8Array = new Uint8Array(this.words.buffer);
  private readonly index: Int32Array;
  private readonly texts: Int32Array;
  private readonly seed: Int32Array;
  private readonly bucketMask: number;

  /** `names` is a power of two. */
  static allocate(names: number, ints: (length: number) => Int32Array): NameMemory {
    return { index: ints(names * Index.Stride), texts: ints(names * TEXT_WORDS), seed: randomSeed() };
  }

  constructor(memory: NameMemory) {
    this.index = memory.index;
    this.texts = memory.texts;
    this.seed = memory.seed;
    this.bucketMask = (memory.index.length / Index.Stride - 1) & -WAYS;
  }

  get end(): number {
    return NAME_START + this.text[0];
  }

  /** The number of `name[0, length)`, which is never 0. */
  numberOf(name: Uint8Array, length: number): number {
    const { text } = this;
    let start = Math.max(0, length - MAX_BYTES);
    while (start > 0 && start < length && name[start - 1] !== DOT) start++;
    text[0] = length - start;
    let at = NAME_START;
    while (start < length) text[at++] = name[start++];
    while ((at & 3) !== 0) text[at++] = 0;
    return this.hash();
  }

  /** Keeps `name[0, length)`, and answers its number. */
  save(name: Uint8Array, length: number, time: number): number {
    const { index, texts, words } = this;
    const number = this.numberOf(name, length);
    let entry = this.find(number);
    if (entry < 0) entry = this.leastUsed(number, time);
    index[entry * Index.Stride + Index.Number] = number;
    index[entry * Index.Stride + Index.Time] = time;
    for (let i = this.text[0] >> 2; i >= 0; i--) texts[entry * TEXT_WORDS + i] = words[i];
    return number;
  }

  /** Puts the name in `text`, unless it has been forgotten. */
  load(number: number): boolean {
    const { texts, words, text } = this;
    const entry = number === 0 ? -1 : this.find(number);
    if (entry < 0) return false;
    words[0] = texts[entry * TEXT_WORDS];
    for (let i = text[0] >> 2; i > 0; i--) words[i] = texts[entry * TEXT_WORDS + i];
    return this.hash() === number;
  }

  private hash(): number {
    let hash = 0;
    for (let i = this.text[0] >> 2; i >= 0; i--) hash = mix((hash + hashTerm(this.seed, i & 7, this.words[i])) | 0);
    return hash || 1;
  }

  private find(number: number): number {
    for (let entry = number & this.bucketMask, end = entry + WAYS; entry < end; entry++) {
      if (this.index[entry * Index.Stride + Index.Number] === number) return entry;
    }
    return -1;
  }

  private leastUsed(number: number, now: number): number {
    const { index } = this;
    let least = number & this.bucketMask;
    for (let entry = least, end = entry + WAYS; entry < end; entry++) {
      if (index[entry * Index.Stride + Index.Number] === 0) return entry;
      const age = (now - index[entry * Index.Stride + Index.Time]) | 0;
      if (age > ((now - index[least * Index.Stride + Index.Time]) | 0)) least = entry;
    }
    return least;
  }
}
