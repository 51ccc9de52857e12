import { type AddressRange, addressWords } from './address.js';
import { ADDRESS_WORDS } from './address-words.js';

// Address prefixes flattened to sorted boundaries, for binary search. A row is an address, its words
// biased so that signed comparison orders them, then the value from there up to the next row.

const STRIDE = ADDRESS_WORDS + 1;
const BIAS = 1 << 31;
const END_OF_ADDRESSES = 1n << 128n;

export interface ValuedRange extends AddressRange {
  value: number;
}

/** Prefixes nest or are disjoint. The narrowest wins, and of equal ones the last. Other addresses get 0. */
export function buildRangeMap(prefixes: readonly ValuedRange[]): Int32Array {
  const sorted = [...prefixes].sort((a, b) => Number(a.first - b.first) || Number(b.last - a.last));
  const boundaries = new Map<bigint, number>([[0n, 0]]);
  const open: ValuedRange[] = [];
  const closeBefore = (address: bigint): void => {
    for (let top = open.at(-1); top !== undefined && top.last < address; top = open.at(-1)) {
      open.pop();
      boundaries.set(top.last + 1n, open.at(-1)?.value ?? 0);
    }
  };
  for (const prefix of sorted) {
    closeBefore(prefix.first);
    open.push(prefix);
    boundaries.set(prefix.first, prefix.value);
  }
  closeBefore(END_OF_ADDRESSES);
  boundaries.delete(END_OF_ADDRESSES);
  return Int32Array.from(
    [...boundaries].flatMap(([from, value]) => [...addressWords(from).map((w) => w ^ BIAS), value]),
  );
}

/** The value for the address at `words[at]`. */
export function lookUpRange(map: Int32Array, words: Int32Array, at: number): number {
  const a = words[at] ^ BIAS;
  const b = words[at + 1] ^ BIAS;
  const c = words[at + 2] ^ BIAS;
  const d = words[at + 3] ^ BIAS;
  let low = 0;
  let high = ((map.length / STRIDE) | 0) - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    const row = middle * STRIDE;
    let isAtOrAfter = d >= map[row + 3];
    if (a !== map[row]) isAtOrAfter = a > map[row];
    else if (b !== map[row + 1]) isAtOrAfter = b > map[row + 1];
    else if (c !== map[row + 2]) isAtOrAfter = c > map[row + 2];
    if (isAtOrAfter) low = middle;
    else high = middle - 1;
  }
  return map[low * STRIDE + ADDRESS_WORDS];
}
