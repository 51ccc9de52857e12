// AES-128 encryption (FIPS 197) on big-endian words, by table look-up. That leaks the key through
// timing, so it is fit only for keys that are public, as those of QUIC Initials are.

export const AES_BLOCK_BYTES = 16;
const KEY_WORDS = 4;
const SCHEDULE_WORDS = 44;
const FIELD_POLYNOMIAL = 0x11b;
const AFFINE_CONSTANT = 0x63;

const SBOX = new Uint8Array(256);
/** SubBytes and MixColumns in one, for a byte in each of the four rows. */
const MIX0 = new Int32Array(256);
const MIX1 = new Int32Array(256);
const MIX2 = new Int32Array(256);
const MIX3 = new Int32Array(256);

function double(element: number): number {
  return (element << 1) ^ (element & 0x80 ? FIELD_POLYNOMIAL : 0);
}

function tabulate(byte: number, inverse: number): void {
  const spread = inverse ^ (inverse << 1) ^ (inverse << 2) ^ (inverse << 3) ^ (inverse << 4);
  const s = (spread ^ (spread >> 8) ^ AFFINE_CONSTANT) & 255;
  const column = (double(s) << 24) | (s << 16) | (s << 8) | (double(s) ^ s);
  SBOX[byte] = s;
  MIX0[byte] = column;
  MIX1[byte] = (column >>> 8) | (column << 24);
  MIX2[byte] = (column >>> 16) | (column << 16);
  MIX3[byte] = (column >>> 24) | (column << 8);
}

/** The powers of 3 run through the whole field, and the inverse of 3^i is 3^(255 - i). */
function buildTables(): void {
  const powers = new Uint8Array(256);
  powers[0] = 1;
  for (let i = 1; i < 256; i++) powers[i] = powers[i - 1] ^ double(powers[i - 1]);
  tabulate(0, 0);
  for (let i = 0; i < 255; i++) tabulate(powers[i], powers[255 - i]);
}

/** SubBytes of one row from each of four columns. */
function substitute(a: number, b: number, c: number, d: number): number {
  return (SBOX[a >>> 24] << 24) | (SBOX[(b >>> 16) & 255] << 16) | (SBOX[(c >>> 8) & 255] << 8) | SBOX[d & 255];
}

export class Aes128 {
  private readonly schedule = new Int32Array(SCHEDULE_WORDS);

  /** Takes the first four words of `key`. */
  setKey(key: Int32Array): void {
    if (SBOX[0] === 0) buildTables();
    const w = this.schedule;
    for (let i = 0; i < KEY_WORDS; i++) w[i] = key[i];
    for (let i = KEY_WORDS, constant = 1; i < SCHEDULE_WORDS; i += KEY_WORDS, constant = double(constant)) {
      const turned = (w[i - 1] << 8) | (w[i - 1] >>> 24);
      w[i] = w[i - 4] ^ substitute(turned, turned, turned, turned) ^ (constant << 24);
      w[i + 1] = w[i - 3] ^ w[i];
      w[i + 2] = w[i - 2] ^ w[i + 1];
      w[i + 3] = w[i - 1] ^ w[i + 2];
    }
  }

  /** Encrypts the four words of `input` into `output`. */
  encrypt(input: Int32Array, output: Int32Array): void {
    const w = this.schedule;
    let a = input[0] ^ w[0];
    let b = input[1] ^ w[1];
    let c = input[2] ^ w[2];
    let d = input[3] ^ w[3];
    const last = SCHEDULE_WORDS - KEY_WORDS;
    for (let i = KEY_WORDS; i < last; i += KEY_WORDS) {
      const p = MIX0[a >>> 24] ^ MIX1[(b >>> 16) & 255] ^ MIX2[(c >>> 8) & 255] ^ MIX3[d & 255] ^ w[i];
      const q = MIX0[b >>> 24] ^ MIX1[(c >>> 16) & 255] ^ MIX2[(d >>> 8) & 255] ^ MIX3[a & 255] ^ w[i + 1];
      const r = MIX0[c >>> 24] ^ MIX1[(d >>> 16) & 255] ^ MIX2[(a >>> 8) & 255] ^ MIX3[b & 255] ^ w[i + 2];
      d = MIX0[d >>> 24] ^ MIX1[(a >>> 16) & 255] ^ MIX2[(b >>> 8) & 255] ^ MIX3[c & 255] ^ w[i + 3];
      a = p;
      b = q;
      c = r;
    }
    output[0] = substitute(a, b, c, d) ^ w[last];
    output[1] = substitute(b, c, d, a) ^ w[last + 1];
    output[2] = substitute(c, d, a, b) ^ w[last + 2];
    output[3] = substitute(d, a, b, c) ^ w[last + 3];
  }
}
