import { hashTerm, mix, randomSeed } from '../../base/memory/hash.js';
import { Address, type PacketHead } from '../decode/packet.js';
import { Kind } from './layout.js';

/** Places in the key, after those of the address. */
const enum Term {
  Port = 4,
  Kind,
  Segment,
}

/** Works out which flow a packet is of: the same key and hashes for both directions. */
export class FlowHasher {
  private readonly vlanMask: number;

  constructor(
    separateVlans: boolean,
    private readonly seed: Int32Array = randomSeed(),
  ) {
    this.vlanMask = separateVlans ? 0xfff : 0;
  }

  /** Sets the packet's `kind` and hashes. */
  hash = (packet: PacketHead): void => {
    const { seed } = this;
    const { addresses } = packet;
    const portFactor = seed[2 * Term.Port];
    let kind = packet.transport | ((packet.vlan & this.vlanMask) << Kind.VlanShift);
    let source = Math.imul(portFactor, packet.sourcePort);
    let destination = Math.imul(portFactor, packet.destinationPort);
    source = (source + hashTerm(seed, Address.Last, addresses[Address.Source + Address.Last])) | 0;
    destination = (destination + hashTerm(seed, Address.Last, addresses[Address.Destination + Address.Last])) | 0;
    if (packet.isIpv6) {
      kind |= Kind.Ipv6;
      source = (source + this.prefixTerms(addresses, Address.Source)) | 0;
      destination = (destination + this.prefixTerms(addresses, Address.Destination)) | 0;
    }
    let kindTerm = hashTerm(seed, Term.Kind, kind);
    if (packet.segment !== 0) kindTerm = (kindTerm + hashTerm(seed, Term.Segment, packet.segment)) | 0;
    packet.kind = kind;
    packet.hash = (mix((source + kindTerm) | 0) + mix((destination + kindTerm) | 0)) | 0;
    packet.secondHash = (source + destination) | 0;
  };

  /** An address's first three words, which are the same in every IPv4 one. */
  private prefixTerms = (words: Int32Array, at: number): number => {
    const { seed } = this;
    return (hashTerm(seed, 0, words[at]) + hashTerm(seed, 1, words[at + 1]) + hashTerm(seed, 2, words[at + 2])) | 0;
  };
}
