import { i32 } from '../../../base/memory/bytes.js';

// SHA-256 (FIPS 180-4) on big-endian words. For inputs this short, a call into node:crypto costs
// more than the hash does, and allocates.

export const DIGEST_WORDS = 8;
export const BLOCK_WORDS = 16;
export const BLOCK_BYTES = 64;
const ROUNDS = 64;
const LENGTH_BYTES = 8;
const END_MARK = 0x80;

const PRIMES: number[] = [];
for (let n = 2; PRIMES.length < ROUNDS; n++) {
  let divisor = 2;
  while (divisor * divisor <= n && n % divisor !== 0) divisor++;
  if (divisor * divisor > n) PRIMES.push(n);
}

function fraction(root: number): number {
  return ((root % 1) * 2 ** 32) | 0;
}

const ROUND_CONSTANTS = new Int32Array(PRIMES.map((prime) => fraction(Math.cbrt(prime))));
export const INITIAL_STATE = new Int32Array(PRIMES.slice(0, DIGEST_WORDS).map((prime) => fraction(Math.sqrt(prime))));

/** The input of `compress` is the first `BLOCK_WORDS` of this. The rest is its message schedule. */
export const block = new Int32Array(ROUNDS);

/** Hashes `block` onto the state `from`, and leaves the new state in `to`, which may be the same array. */
export function compress(from: Int32Array, to: Int32Array): void {
  const w = block;
  const k = ROUND_CONSTANTS;
  let a = from[0];
  let b = from[1];
  let c = from[2];
  let d = from[3];
  let e = from[4];
  let f = from[5];
  let g = from[6];
  let h = from[7];
  // Rotations are spelt out, because V8 would run out of inlining budget on a helper.
  for (let i = 0; i < ROUNDS; i++) {
    if (i >= BLOCK_WORDS) {
      const x = w[i - 15];
      const y = w[i - 2];
      const s0 = ((x >>> 7) | (x << 25)) ^ ((x >>> 18) | (x << 14)) ^ (x >>> 3);
      const s1 = ((y >>> 17) | (y << 15)) ^ ((y >>> 19) | (y << 13)) ^ (y >>> 10);
      w[i] = (w[i - 16] + s0 + w[i - 7] + s1) | 0;
    }
    const sum1 = ((e >>> 6) | (e << 26)) ^ ((e >>> 11) | (e << 21)) ^ ((e >>> 25) | (e << 7));
    const sum0 = ((a >>> 2) | (a << 30)) ^ ((a >>> 13) | (a << 19)) ^ ((a >>> 22) | (a << 10));
    const first = (h + k[i] + w[i] + (g ^ (e & (f ^ g))) + sum1) | 0;
    const second = (sum0 + ((a & b) | (c & (a | b)))) | 0;
    h = g;
    g = f;
    f = e;
    e = (d + first) | 0;
    d = c;
    c = b;
    b = a;
    a = (first + second) | 0;
  }
  to[0] = from[0] + a;
  to[1] = from[1] + b;
  to[2] = from[2] + c;
  to[3] = from[3] + d;
  to[4] = from[4] + e;
  to[5] = from[5] + f;
  to[6] = from[6] + g;
  to[7] = from[7] + h;
}

/** Fills `block` with fewer than `BLOCK_BYTES` last bytes, the end mark and zeros. */
export function loadTail(data: Uint8Array, start: number, end: number): void {
  const length = end - start;
  for (let i = 0; i < BLOCK_WORDS; i++) block[i] = 0;
  for (let i = 0; i < length; i++) block[i >> 2] |= data[start + i] << (24 - 8 * (i & 3));
  block[length >> 2] |= END_MARK << (24 - 8 * (length & 3));
}

export function sha256(data: Uint8Array, start: number, end: number, digest: Int32Array): void {
  for (let i = 0; i < DIGEST_WORDS; i++) digest[i] = INITIAL_STATE[i];
  let at = start;
  for (; at + BLOCK_BYTES <= end; at += BLOCK_BYTES) {
    for (let i = 0; i < BLOCK_WORDS; i++) block[i] = i32(data, at + 4 * i);
    compress(digest, digest);
  }
  loadTail(data, at, end);
  if (end - at >= BLOCK_BYTES - LENGTH_BYTES) {
    compress(digest, digest);
    for (let i = 0; i < BLOCK_WORDS; i++) block[i] = 0;
  }
  block[BLOCK_WORDS - 1] = 8 * (end - start);
  compress(digest, digest);
}
