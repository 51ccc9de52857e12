import { ADDRESS_WORDS, Address, type Packet } from '../decode/packet.js';
import { hashTerm, mix, randomSeed } from '../memory/hash.js';
import { Kind } from './layout.js';

const enum Term {
  LastAddressWord = 3,
  Port,
  Kind,
}

/** Works out which flow a packet is of: the same key and hashes for both directions. */
export class FlowHasher {
  /** Set by `hash`. With `packet.hash`, it names the flow where there is no room for its key. */
  secondHash = 0;
  private readonly vlanMask: number;

  constructor(
    separateVlans: boolean,
    private readonly seed: Int32Array = randomSeed(),
  ) {
    this.vlanMask = separateVlans ? 0xfff : 0;
  }

  /** Sets the packet's `kind` and `hash`. */
  hash(packet: Packet): void {
    const { seed } = this;
    const { addresses } = packet;
    let kind = packet.transport | ((packet.vlan & this.vlanMask) << Kind.VlanShift);
    const portFactor = seed[2 * Term.Port];
    let source = Math.imul(portFactor, packet.sourcePort);
    let destination = Math.imul(portFactor, packet.destinationPort);
    // The first three words of a mapped IPv4 address are always the same.
    let word: number = Term.LastAddressWord;
    if (packet.isIpv6) {
      word = 0;
      kind |= Kind.Ipv6;
    }
    for (; word < ADDRESS_WORDS; word++) {
      source = (source + hashTerm(seed, word, addresses[Address.Source + word])) | 0;
      destination = (destination + hashTerm(seed, word, addresses[Address.Destination + word])) | 0;
    }
    const kindTerm = hashTerm(seed, Term.Kind, kind);
    packet.kind = kind;
    packet.hash = (mix((source + kindTerm) | 0) + mix((destination + kindTerm) | 0)) | 0;
    this.secondHash = mix((source + destination) | 0);
  }
}
