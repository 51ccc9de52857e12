// Where IPv6 addresses of the transition mechanisms hold an IPv4 address.

export interface Embedding {
  /** Which of the sixteen bytes are the four of the IPv4 address. */
  bytes: number[];
  /** Teredo inverts them. */
  mask: number;
}

const place = (bytes: number[], mask = 0): Embedding => ({ bytes, mask });

const NOWHERE: readonly Embedding[] = [];
const AT_END = place([12, 13, 14, 15]);
const SIX_TO_FOUR = place([2, 3, 4, 5]);
const TEREDO = [place([4, 5, 6, 7]), place(AT_END.bytes, -1)];
/** RFC 6052, section 2.2, by the length of the prefix: 48, 56 and 64. Byte 8 is left out, and what follows is zero. */
const NAT64 = [place([6, 7, 9, 10]), place([7, 9, 10, 11]), place([9, 10, 11, 12])];

export function readEmbedded(words: Int32Array, at: number, { bytes, mask }: Embedding): number {
  return bytes.reduce((ipv4, i) => (ipv4 << 8) | ((words[at + (i >> 2)] >>> (24 - 8 * (i & 3))) & 0xff), 0) ^ mask;
}

export function writeEmbedded(address: Int32Array, { bytes, mask }: Embedding, ipv4: number): void {
  for (const [n, i] of bytes.entries()) {
    const shift = 24 - 8 * (i & 3);
    address[i >> 2] = (address[i >> 2] & ~(0xff << shift)) | ((((ipv4 ^ mask) >>> (24 - 8 * n)) & 0xff) << shift);
  }
}

/** The places in the address at `words[at]` that may hold one. */
export function embeddedIpv4(words: Int32Array, at: number): readonly Embedding[] {
  const first = words[at];
  // RFC 3056. Windows repeats the address at the end.
  if (first >>> 16 === 0x2002) return [SIX_TO_FOUR, AT_END];
  // RFC 4380: the server's address, and the client's.
  if (first === 0x20010000) return TEREDO;
  // RFC 6052's well-known prefix, and RFC 8215's for local use, which may be cut to any of four lengths.
  if (first === 0x0064ff9b)
    return words[at + 1] >>> 16 === 1 && words[at + 3] << 8 === 0 ? [...NAT64, AT_END] : [AT_END];
  // ISATAP (RFC 5214), with its u and g bits either way, and the IPv4-compatible addresses of RFC 4291.
  const isIsatap = (words[at + 2] & ~0x03000000) === 0x5efe;
  return isIsatap || (first | words[at + 1] | words[at + 2]) === 0 ? [AT_END] : NOWHERE;
}
