import { BLOCK_BYTES, BLOCK_WORDS, block, compress, DIGEST_WORDS, INITIAL_STATE, loadTail } from './sha256.js';

// HKDF with SHA-256 (RFC 5869) for inputs and outputs of one block, which is all that QUIC Initials need.

const INNER_PAD = 0x36363636;
const OUTER_PAD = 0x5c5c5c5c;
const END_MARK = 1 << 31;

function loadInput(data: Uint8Array, start: number, end: number): void {
  loadTail(data, start, end);
  block[BLOCK_WORDS - 1] = 8 * (BLOCK_BYTES + end - start);
}

function hashKey(key: Int32Array, pad: number, state: Int32Array): void {
  for (let i = 0; i < DIGEST_WORDS; i++) {
    block[i] = key[i] ^ pad;
    block[DIGEST_WORDS + i] = pad;
  }
  compress(INITIAL_STATE, state);
}

/** The padded block that HKDF-Expand-Label (RFC 8446, section 7.1) hashes, for an empty context. */
export function labelBlock(label: string, outputBytes: number): Int32Array {
  const text = new TextEncoder().encode(`tls13 ${label}`);
  const info = Uint8Array.of(0, outputBytes, text.length, ...text, 0, 1);
  loadInput(info, 0, info.length);
  return block.slice(0, BLOCK_WORDS);
}

/** An HMAC key, held as the states after its two pad blocks: each use then costs two compressions, not four. */
export class HkdfKey {
  private readonly inner = new Int32Array(DIGEST_WORDS);
  private readonly outer = new Int32Array(DIGEST_WORDS);

  /** `key` is `DIGEST_WORDS` long. A shorter key ends in zeros. */
  set(key: Int32Array): void {
    hashKey(key, INNER_PAD, this.inner);
    hashKey(key, OUTER_PAD, this.outer);
  }

  /** With this key as the salt. The input is 55 bytes at most. */
  extract(data: Uint8Array, start: number, end: number, output: Int32Array): void {
    loadInput(data, start, end);
    this.sign(output);
  }

  /** `label` comes from `labelBlock`. */
  expand(label: Int32Array, output: Int32Array): void {
    for (let i = 0; i < BLOCK_WORDS; i++) block[i] = label[i];
    this.sign(output);
  }

  private sign(output: Int32Array): void {
    compress(this.inner, block);
    block[DIGEST_WORDS] = END_MARK;
    for (let i = DIGEST_WORDS + 1; i < BLOCK_WORDS - 1; i++) block[i] = 0;
    block[BLOCK_WORDS - 1] = 8 * (BLOCK_BYTES + 4 * DIGEST_WORDS);
    compress(this.outer, output);
  }
}
