// Seeded hashing for tables whose keys strangers choose.
//
// Each 16-bit half of the key has its own secret multiplier, so two keys collide with probability
// 2^-17 at most, however they were picked. A seeded Murmur or xxHash would not do: both have
// collisions that hold for every seed.

const MAX_KEY_WORDS = 12;

/** Secret multipliers. Threads that share a table share its seed. */
export function randomSeed(random: () => number = Math.random): Int32Array {
  return Int32Array.from({ length: 2 * MAX_KEY_WORDS }, () => (random() * 2 ** 32) | 1);
}

/** The term for `word` at `position` of a key. Terms add up, modulo 2^32. */
export function hashTerm(seed: Int32Array, position: number, word: number): number {
  return (Math.imul(seed[2 * position], word & 0xffff) + Math.imul(seed[2 * position + 1], word >>> 16)) | 0;
}

/** Spreads a sum of terms over all 32 bits, one to one. */
export function mix(sum: number): number {
  const first = Math.imul(sum ^ (sum >>> 16), 0x7feb352d);
  const second = Math.imul(first ^ (first >>> 15), 0x846ca68b);
  return second ^ (second >>> 16);
}

export function hashWords(seed: Int32Array, words: Int32Array, at: number, count: number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum = (sum + hashTerm(seed, i, words[at + i])) | 0;
  return mix(sum);
}
