// AES-128 encryption (FIPS 197) on big-endian words, by table look-up. That leaks the key through
// timing, so it is fit only for keys that are public, as those of QUIC Initials are.

export const AES_BLOCK_BYTES = 16;
const KEY_WORDS = 4;
const SCHEDULE_WORDS = 44;
const FIELD_POLYNOMIAL = 0x11b;
const AFFINE_CONSTANT = 0x63;

/** Where each table starts. `Mix` is SubBytes and MixColumns in one, for a byte in each of the four rows. */
const enum Table {
  Mix0 = 0,
  Mix1 = 256,
  Mix2 = 512,
  Mix3 = 768,
  Sbox = 1024,
  Words = 1280,
}
/** One array, so that a round keeps one base and one bound in registers. */
const TABLES = new Int32Array(Table.Words);

function double(element: number): number {
  return (element << 1) ^ (element & 0x80 ? FIELD_POLYNOMIAL : 0);
}

function tabulate(byte: number, inverse: number): void {
  const spread = inverse ^ (inverse << 1) ^ (inverse << 2) ^ (inverse << 3) ^ (inverse << 4);
  const s = (spread ^ (spread >> 8) ^ AFFINE_CONSTANT) & 255;
  const column = (double(s) << 24) | (s << 16) | (s << 8) | (double(s) ^ s);
  TABLES[Table.Sbox + byte] = s;
  TABLES[Table.Mix0 + byte] = column;
  TABLES[Table.Mix1 + byte] = (column >>> 8) | (column << 24);
  TABLES[Table.Mix2 + byte] = (column >>> 16) | (column << 16);
  TABLES[Table.Mix3 + byte] = (column >>> 24) | (column << 8);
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
function substitute(t: Int32Array, a: number, b: number, c: number, d: number): number {
  return (
    (t[Table.Sbox + (a >>> 24)] << 24) |
    (t[Table.Sbox + ((b >>> 16) & 255)] << 16) |
    (t[Table.Sbox + ((c >>> 8) & 255)] << 8) |
    t[Table.Sbox + (d & 255)]
  );
}

export class Aes128 {
  private readonly schedule = new Int32Array(SCHEDULE_WORDS);

  /** Takes the first four words of `key`. */
  setKey(key: Int32Array): void {
    if (TABLES[Table.Sbox] === 0) buildTables();
    const w = this.schedule;
    for (let i = 0; i < KEY_WORDS; i++) w[i] = key[i];
    for (let i = KEY_WORDS, constant = 1; i < SCHEDULE_WORDS; i += KEY_WORDS, constant = double(constant)) {
      const turned = (w[i - 1] << 8) | (w[i - 1] >>> 24);
      w[i] = w[i - 4] ^ substitute(TABLES, turned, turned, turned, turned) ^ (constant << 24);
      w[i + 1] = w[i - 3] ^ w[i];
      w[i + 2] = w[i - 2] ^ w[i + 1];
      w[i + 3] = w[i - 1] ^ w[i + 2];
    }
  }

  /** Encrypts the four words of `input` into `output`. */
  encrypt(input: Int32Array, output: Int32Array): void {
    const w = this.schedule;
    const t = TABLES;
    let a = input[0] ^ w[0];
    let b = input[1] ^ w[1];
    let c = input[2] ^ w[2];
    let d = input[3] ^ w[3];
    const last = SCHEDULE_WORDS - KEY_WORDS;
    for (let i = KEY_WORDS; i < last; i += KEY_WORDS) {
      const p =
        t[a >>> 24] ^
        t[Table.Mix1 + ((b >>> 16) & 255)] ^
        t[Table.Mix2 + ((c >>> 8) & 255)] ^
        t[Table.Mix3 + (d & 255)] ^
        w[i];
      const q =
        t[b >>> 24] ^
        t[Table.Mix1 + ((c >>> 16) & 255)] ^
        t[Table.Mix2 + ((d >>> 8) & 255)] ^
        t[Table.Mix3 + (a & 255)] ^
        w[i + 1];
      const r =
        t[c >>> 24] ^
        t[Table.Mix1 + ((d >>> 16) & 255)] ^
        t[Table.Mix2 + ((a >>> 8) & 255)] ^
        t[Table.Mix3 + (b & 255)] ^
        w[i + 2];
      d =
        t[d >>> 24] ^
        t[Table.Mix1 + ((a >>> 16) & 255)] ^
        t[Table.Mix2 + ((b >>> 8) & 255)] ^
        t[Table.Mix3 + (c & 255)] ^
        w[i + 3];
      a = p;
      b = q;
      c = r;
    }
    output[0] = substitute(t, a, b, c, d) ^ w[last];
    output[1] = substitute(t, b, c, d, a) ^ w[last + 1];
    output[2] = substitute(t, c, d, a, b) ^ w[last + 2];
    output[3] = substitute(t, d, a, b, c) ^ w[last + 3];
  }
}
