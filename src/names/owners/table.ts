import { IPV4_MAPPED } from '../../base/net/address-words.js';
import { GROUP_BITS, IPV4_ROOTS, IPV6_ROOTS, LAST_GROUP, openSections } from './image.js';

/** Prefixes whose addresses stand for an IPv4 host: RFC 3056, RFC 4380 and RFC 6052. */
const SIX_TO_FOUR = 0x2002;
const TEREDO = 0x20010000;
const NAT64 = 0x0064ff9b;

const utf8 = new TextDecoder();

/** Who holds an address. An owner is an index that has a meaning in this image only, and 0 is none. */
export class OwnerTable {
  private readonly roots: Int32Array;
  private readonly links: Int32Array;
  private readonly starts: Uint16Array;
  private readonly asns: Int32Array;
  private readonly nameEnds: Int32Array;
  private readonly names: Uint8Array;

  /** The image is at the start of `memory`. */
  constructor(memory: ArrayBufferLike) {
    const sections = openSections(memory);
    this.roots = sections.roots;
    this.links = sections.links;
    this.starts = sections.starts;
    this.asns = sections.asns;
    this.nameEnds = sections.nameEnds;
    this.names = sections.names;
  }

  /** The address is four words from `words[at]`. */
  find(words: Int32Array, at: number): number {
    const first = words[at];
    if (first === 0 && words[at + 1] === 0 && words[at + 2] === IPV4_MAPPED) return this.findIpv4(words[at + 3]);
    let link = this.roots[IPV6_ROOTS + (first >>> GROUP_BITS)];
    for (let group = 1; link < 0 && group <= LAST_GROUP; group++) {
      const word = words[at + (group >> 1)];
      link = this.follow(~link, group & 1 ? word & 0xffff : word >>> GROUP_BITS);
    }
    return link === 0 ? this.findEmbedded(words, at) : link;
  }

  /** An int32 bit pattern, or 0 for an owner without a number. */
  asnOf(owner: number): number {
    return this.has(owner) ? this.asns[owner] : 0;
  }

  /** Empty for no owner. Not for the packet path. */
  nameOf(owner: number): string {
    return this.has(owner) ? utf8.decode(this.names.slice(this.nameEnds[owner - 1], this.nameEnds[owner])) : '';
  }

  private has(owner: number): boolean {
    return owner > 0 && owner < this.asns.length;
  }

  private findIpv4(address: number): number {
    const link = this.roots[IPV4_ROOTS + (address >>> GROUP_BITS)];
    return link < 0 ? this.follow(~link, address & 0xffff) : link;
  }

  private findEmbedded(words: Int32Array, at: number): number {
    const first = words[at];
    const second = words[at + 1];
    if (first >>> GROUP_BITS === SIX_TO_FOUR) return this.findIpv4((first << GROUP_BITS) | (second >>> GROUP_BITS));
    if (first === TEREDO) return this.findIpv4(~words[at + 3]);
    return first === NAT64 && second === 0 && words[at + 2] === 0 ? this.findIpv4(words[at + 3]) : 0;
  }

  /** The link of the node's last row that starts at or before `group`. */
  private follow(node: number, group: number): number {
    const { starts } = this;
    let low = node;
    let high = node + starts[node];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= group) low = middle;
      else high = middle - 1;
    }
    return this.links[low];
  }
}
