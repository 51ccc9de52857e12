import { powerOfTwoAtLeast } from '../../base/memory/bytes.js';
import { hashWords, randomSeed } from '../../base/memory/hash.js';
import { ADDRESS_WORDS } from '../../base/net/address-words.js';

/** Numbers addresses from 0 up, in fixed memory, so that a flood of them makes no garbage. */
export class AddressRows {
  size = 0;
  /** The address of each row. */
  readonly addresses: Int32Array;
  /** Open-addressed, and at most half full. A cell is a row + 1. */
  private readonly index: Int32Array;
  private readonly seed: Int32Array = randomSeed();

  constructor(readonly capacity: number) {
    this.addresses = new Int32Array(capacity * ADDRESS_WORDS);
    this.index = new Int32Array(powerOfTwoAtLeast(2 * capacity));
  }

  /** The row of the address at `words[at]`, or -1. */
  find(words: Int32Array, at: number): number {
    return this.index[this.cellOf(words, at)] - 1;
  }

  /** For a new address, when there is room. Answers its row. */
  add(words: Int32Array, at: number): number {
    for (let i = 0; i < ADDRESS_WORDS; i++) this.addresses[this.size * ADDRESS_WORDS + i] = words[at + i];
    this.index[this.cellOf(words, at)] = ++this.size;
    return this.size - 1;
  }

  /** Drops the rows that are not wanted, and closes the gaps. `move` hears of each that stays. */
  keep(isWanted: (row: number) => boolean, move: (from: number, to: number) => void): void {
    const { size } = this;
    this.size = 0;
    this.index.fill(0);
    for (let row = 0; row < size; row++) if (isWanted(row)) move(row, this.add(this.addresses, row * ADDRESS_WORDS));
  }

  /** The address's cell, or the free one that it would take. */
  private cellOf(words: Int32Array, at: number): number {
    const { index, addresses } = this;
    const mask = index.length - 1;
    for (let cell = hashWords(this.seed, words, at, ADDRESS_WORDS) & mask; ; cell = (cell + 1) & mask) {
      if (index[cell] === 0) return cell;
      const start = (index[cell] - 1) * ADDRESS_WORDS;
      let difference = 0;
      for (let i = 0; i < ADDRESS_WORDS; i++) difference |= addresses[start + i] ^ words[at + i];
      if (difference === 0) return cell;
    }
  }
}
