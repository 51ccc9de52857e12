// Where IPv6 addresses of the transition mechanisms hold an IPv4 address.

export interface Embedding {
  /** Which of the sixteen bytes are the four of the IPv4 address. */
  bytes: number[];
  /** Teredo inverts them. */
  mask: number;
}

const place = (bytes: number[], mask = 0): Embedding => ({ bytes, mask });

const NAT64_WORD = 0x0064ff9b;
const NOWHERE: readonly Embedding[] = [];
const AT_END = place([12, 13, 14, 15]);
const SIX_TO_FOUR = place([2, 3, 4, 5]);
const TEREDO = [place([4, 5, 6, 7]), place(AT_END.bytes, -1)];
/** RFC 6052, section 2.2, by the length of the prefix: 48, 56 and 64. Byte 8 is left out. */
const NAT64 = [place([6, 7, 9, 10]), place([7, 9, 10, 11]), place([9, 10, 11, 12])];

function byteOf(words: Int32Array, at: number, i: number): number {
  return (words[at + (i >> 2)] >>> (24 - 8 * (i & 3))) & 0xff;
}

export function readEmbedded(words: Int32Array, at: number, { bytes, mask }: Embedding): number {
  return bytes.reduce((ipv4, i) => (ipv4 << 8) | byteOf(words, at, i), 0) ^ mask;
}

export function writeEmbedded(address: Int32Array, { bytes, mask }: Embedding, ipv4: number): void {
  for (const [n, i] of bytes.entries()) {
    const shift = 24 - 8 * (i & 3);
    address[i >> 2] = (address[i >> 2] & ~(0xff << shift)) | ((((ipv4 ^ mask) >>> (24 - 8 * n)) & 0xff) << shift);
  }
}

/**
 * An address does not say how long its prefix is, and the places overlap, so reading them all would find campus
 * addresses in outside ones. This takes the first that only zeros follow, and that is not in 0.0.0.0/8.
 */
function localNat64Place(words: Int32Array, at: number): Embedding {
  let last = 15;
  while (byteOf(words, at, last) === 0) last--;
  return NAT64.find(({ bytes }) => bytes[3] >= last && byteOf(words, at, bytes[0]) !== 0) ?? AT_END;
}

/** The places in the address at `words[at]` that hold one. */
export function embeddedIpv4(words: Int32Array, at: number): readonly Embedding[] {
  const first = words[at];
  // RFC 5214, with its u and g bits either way.
  const isIsatap = (words[at + 2] & ~0x03000000) === 0x5efe;
  // RFC 3056. Windows repeats the address at the end, where other hosts have bits that only look like one.
  if (first >>> 16 === 0x2002)
    return isIsatap || words[at + 3] === readEmbedded(words, at, SIX_TO_FOUR) ? [SIX_TO_FOUR, AT_END] : [SIX_TO_FOUR];
  // RFC 4380: the server's address, and the client's.
  if (first === 0x20010000) return TEREDO;
  // RFC 8215's prefix for local use.
  if (first === NAT64_WORD && words[at + 1] >>> 16 === 1) return [localNat64Place(words, at)];
  // RFC 6052's well-known prefix, and the IPv4-compatible addresses of RFC 4291, which `::` and `::1` are not.
  const isAfterPrefix = (first === NAT64_WORD || first === 0) && (words[at + 1] | words[at + 2]) === 0;
  return isIsatap || (isAfterPrefix && byteOf(words, at, AT_END.bytes[0]) !== 0) ? [AT_END] : NOWHERE;
}
