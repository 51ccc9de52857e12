import { i32 } from '../../../base/memory/bytes.js';
import { AES_BLOCK_BYTES, Aes128 } from '../crypto/aes.js';
import { HkdfKey } from '../crypto/hkdf.js';
import { DIGEST_WORDS } from '../crypto/sha256.js';
import { type LongHeader, MAX_ID_BYTES } from './header.js';
import type { Version } from './versions.js';

// Removes the protection of a client's Initial (RFC 9001, section 5). The payload is decrypted only
// as far as it is read, and GCM's tag is not checked: anyone can forge it, since the keys are public.

/** Later bytes of a payload are not read. */
const MAX_PAYLOAD_BYTES = 16384;
const TAG_BYTES = 16;
const SAMPLE_OFFSET = 4;
const RESERVED_BITS = 0x0c;
const NUMBER_LENGTH_BITS = 0x03;
/** GCM spends counter 1 on the tag. */
const FIRST_COUNTER = 2;

export class InitialCipher {
  /** The open packet's payload is `plain[0, length)`, valid as far as `reveal` was asked. */
  readonly plain: Uint8Array = new Uint8Array(MAX_PAYLOAD_BYTES);
  length = 0;
  /** The payload's length as it was sent. */
  fullLength = 0;
  private readonly view = new DataView(this.plain.buffer);
  private revealed = 0;
  private payload = 0;
  private readonly payloadKey = new Aes128();
  private readonly headerKey = new Aes128();
  private readonly iv = new Int32Array(DIGEST_WORDS);
  private readonly secret = new HkdfKey();
  private readonly words = new Int32Array(DIGEST_WORDS);
  private readonly counter = new Int32Array(4);
  /** What the keys were derived from. The Initials of one hello mostly arrive back to back. */
  private version: Version | null = null;
  private readonly id = new Uint8Array(MAX_ID_BYTES);
  private idLength = 0;

  /** Takes the keys that the connection ID `data[at, at + length)` gives. */
  useKeys = (version: Version, data: Uint8Array, at: number, length: number): void => {
    const { id, secret, words } = this;
    let isSame = version === this.version && length === this.idLength;
    for (let i = 0; i < length; i++) {
      if (id[i] !== data[at + i]) isSame = false;
      id[i] = data[at + i];
    }
    if (isSame) return;
    this.version = version;
    this.idLength = length;
    const { recipe } = version;
    recipe.salt.extract(id, 0, length, words);
    secret.set(words);
    secret.expand(recipe.client, words);
    secret.set(words);
    secret.expand(recipe.iv, this.iv);
    secret.expand(recipe.key, words);
    this.payloadKey.setKey(words);
    secret.expand(recipe.headerKey, words);
    this.headerKey.setKey(words);
  };

  /** Unmasks the header. False if too little was captured, or if the keys are plainly wrong. */
  open = (data: Uint8Array, header: LongHeader, capturedEnd: number): boolean => {
    const { counter, iv, words: mask } = this;
    const sample = header.packetNumber + SAMPLE_OFFSET;
    if (sample + AES_BLOCK_BYTES > Math.min(header.end, capturedEnd)) return false;
    for (let i = 0; i < 4; i++) counter[i] = i32(data, sample + 4 * i);
    this.headerKey.encrypt(counter, mask);
    const flags = data[header.start] ^ (mask[0] >>> 24);
    if ((flags & RESERVED_BITS) !== 0) return false;
    const numberBytes = (flags & NUMBER_LENGTH_BITS) + 1;
    const unmasked = i32(data, header.packetNumber) ^ ((mask[0] << 8) | (mask[1] >>> 24));
    counter[0] = iv[0];
    counter[1] = iv[1];
    counter[2] = iv[2] ^ (unmasked >>> (32 - 8 * numberBytes));
    this.payload = header.packetNumber + numberBytes;
    this.fullLength = header.end - TAG_BYTES - this.payload;
    this.length = Math.min(this.fullLength, capturedEnd - this.payload, MAX_PAYLOAD_BYTES);
    this.revealed = 0;
    return true;
  };

  /** Decrypts `plain` up to `end` at least, or else to its `length`. */
  reveal = (data: Uint8Array, end: number): void => {
    const { plain, view, counter, payload, length, words: stream } = this;
    const last = Math.min(end, length);
    let at = this.revealed;
    while (at < last) {
      counter[3] = FIRST_COUNTER + (at >> 4);
      this.payloadKey.encrypt(counter, stream);
      if (at + AES_BLOCK_BYTES > length) {
        for (; at < length; at++) plain[at] = data[payload + at] ^ (stream[(at >> 2) & 3] >> (24 - 8 * (at & 3)));
        break;
      }
      for (let i = 0; i < 4; i++, at += 4) view.setInt32(at, i32(data, payload + at) ^ stream[i]);
    }
    this.revealed = at;
  };
}
