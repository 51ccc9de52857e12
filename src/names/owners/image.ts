// The owner table as one flat, position-independent image. Addresses are in a trie of their 16-bit groups.
//
//   header     see HeaderWord
//   roots      a link for each first group of an IPv4 address, then for each of an IPv6 address
//   links      by row: an owner, 0 for none, or ~row for the node that tells by the next group
//   asns       by owner
//   nameEnds   by owner: where its name ends in `names`
//   starts     by row: the lowest group that it covers. A node's rows rise, and its first starts at 0,
//              so that one holds the number of rows after it instead
//   names      UTF-8

export const GROUP_BITS = 16;
export const GROUP_VALUES = 1 << GROUP_BITS;
export const LAST_GROUP = 7;
export const IPV4_ROOTS = 0;
export const IPV6_ROOTS = GROUP_VALUES;

export const enum HeaderWord {
  Rows,
  /** With owner 0, which is none. */
  Owners,
  NameBytes,
  Ranges,
  Fingerprint,
  Count = Fingerprint + 2,
}

export interface Sections {
  header: Int32Array;
  roots: Int32Array;
  links: Int32Array;
  asns: Int32Array;
  nameEnds: Int32Array;
  starts: Uint16Array;
  names: Uint8Array;
}

export function imageBytes(rows: number, owners: number, nameBytes: number): number {
  return 4 * (HeaderWord.Count + 2 * GROUP_VALUES + rows + 2 * owners) + 2 * rows + nameBytes;
}

/** Views of the image at the start of `memory`. Nothing is copied. */
export function openSections(memory: ArrayBufferLike): Sections {
  const after = ({ byteOffset, byteLength }: ArrayBufferView): number => byteOffset + byteLength;
  const header = new Int32Array(memory, 0, HeaderWord.Count);
  const roots = new Int32Array(memory, after(header), 2 * GROUP_VALUES);
  const links = new Int32Array(memory, after(roots), header[HeaderWord.Rows]);
  const asns = new Int32Array(memory, after(links), header[HeaderWord.Owners]);
  const nameEnds = new Int32Array(memory, after(asns), asns.length);
  const starts = new Uint16Array(memory, after(nameEnds), links.length);
  const names = new Uint8Array(memory, after(starts), header[HeaderWord.NameBytes]);
  return { header, roots, links, asns, nameEnds, starts, names };
}
