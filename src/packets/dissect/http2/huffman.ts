// HPACK's Huffman code (RFC 7541, appendix B) is canonical: codes count upwards, by length and then by
// symbol. So the symbols of each length define it. Those of up to 15 bits cover all that a host can hold.

const SYMBOLS_BY_LENGTH = [
  '',
  '',
  '',
  '',
  '',
  '012aceiost',
  ' %-./3456789=A_bdfghlmnpru',
  ':BCDEFGHIJKLMNOPQRSTUVWYjkqvwxyz',
  '&*,;XZ',
  '',
  '!"()?',
  "'+|",
  '#>',
  '\0$@[]~',
  '^}',
  '<`{',
];
const MAX_PADDING_BITS = 7;

/** Decodes `data[at, end)` into `text`. Answers the length, or -1 if it is malformed, too long or has a rarer symbol. */
export function decodeHuffman(data: Uint8Array, at: number, end: number, text: Uint8Array): number {
  let length = 0;
  let bits = 0;
  let code = 0;
  /** The first code of `bits` bits. */
  let first = 0;
  for (; at < end; at++) {
    for (let shift = 7; shift >= 0; shift--) {
      first = (first + SYMBOLS_BY_LENGTH[bits].length) << 1;
      code = (code << 1) | ((data[at] >> shift) & 1);
      if (++bits === SYMBOLS_BY_LENGTH.length) return -1;
      const symbols = SYMBOLS_BY_LENGTH[bits];
      if (code - first >= symbols.length) continue;
      if (length === text.length) return -1;
      text[length++] = symbols.charCodeAt(code - first);
      bits = code = first = 0;
    }
  }
  return bits <= MAX_PADDING_BITS && code === (1 << bits) - 1 ? length : -1;
}
