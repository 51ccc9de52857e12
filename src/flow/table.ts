import { ADDRESS_WORDS, Address, type Packet } from '../decode/packet.js';
import { powerOfTwoAtLeast } from '../memory/bytes.js';
import { hashTerm, mix, randomSeed } from '../memory/hash.js';
import { FreeSlots, NONE } from '../memory/slot-list.js';
import { Flag, Float, Kind, labelOf, type Method, methodIn, portIn, Word } from './layout.js';

// The index is open-addressed with linear probing, and at most half full. A cell is (hash, flow + 1),
// so a probe reads a flow only when its whole hash matches.

const enum Cell {
  Hash,
  Flow,
  Stride,
}
/** The index starts small, so that a quiet link keeps it in the processor's cache. */
const FIRST_INDEX_CELLS = 1 << 14;

/** A bounded map from either direction of a 5-tuple to a flow number. See `layout.ts` for the fields. */
export class FlowTable {
  readonly words: Int32Array;
  readonly floats: Float64Array;
  /** Set by `find` and `insert`: the side of the flow that sent the packet. */
  side = 0;
  /** Set by `find`: two hashes of the key that are the same in both directions. */
  hash = 0;
  secondHash = 0;
  private readonly index: Int32Array;
  private mask: number;
  private readonly slots: FreeSlots;
  private readonly vlanMask: number;

  constructor(
    readonly capacity: number,
    separateVlans: boolean,
    private readonly seed: Int32Array = randomSeed(),
  ) {
    this.words = new Int32Array(capacity * Word.Stride);
    this.floats = new Float64Array(this.words.buffer);
    const cells = powerOfTwoAtLeast(2 * capacity);
    this.index = new Int32Array(cells * Cell.Stride);
    this.mask = Math.min(cells, FIRST_INDEX_CELLS) - 1;
    this.slots = new FreeSlots(capacity);
    this.vlanMask = separateVlans ? 0xfff : 0;
  }

  get size(): number {
    return this.slots.used;
  }

  /** No flow number from here up is in use. */
  get highWater(): number {
    return this.slots.highWater;
  }

  isLive(flow: number): boolean {
    return this.flags(flow) !== 0;
  }

  /** The packet's flow, or NONE. */
  find(packet: Packet): number {
    const kind = this.kindOf(packet);
    const source = this.endpointSum(packet, Address.Source, packet.sourcePort);
    const destination = this.endpointSum(packet, Address.Destination, packet.destinationPort);
    const kindTerm = hashTerm(this.seed, ADDRESS_WORDS + 1, kind);
    const hash = (mix((source + kindTerm) | 0) + mix((destination + kindTerm) | 0)) | 0;
    this.hash = hash;
    this.secondHash = mix((source + destination) | 0);
    const { index, mask } = this;
    for (let cell = hash & mask; ; cell = (cell + 1) & mask) {
      const flow = index[cell * Cell.Stride + Cell.Flow] - 1;
      if (flow === NONE) return NONE;
      if (index[cell * Cell.Stride + Cell.Hash] === hash && this.matches(flow * Word.Stride, packet, kind)) return flow;
    }
  }

  /** A zeroed flow for the packet that `find` last missed. The table must not be full. */
  insert(packet: Packet): number {
    if (2 * this.size > this.mask) this.widenIndex();
    const flow = this.slots.take();
    const { words } = this;
    const at = flow * Word.Stride;
    for (let i = 0; i < 2 * ADDRESS_WORDS; i++) words[at + Word.Address + i] = packet.addresses[i];
    for (let i = Word.LastTick; i < Word.Stride; i++) words[at + i] = 0;
    words[at + Word.Ports] = (packet.sourcePort << 16) | packet.destinationPort;
    words[at + Word.Kind] = this.kindOf(packet);
    words[at + Word.Hash] = this.hash;
    words[at + Word.Flags] = Flag.Seen;
    this.side = 0;
    this.link(flow, this.hash);
    return flow;
  }

  remove(flow: number): void {
    const { index, mask } = this;
    let hole = this.words[flow * Word.Stride + Word.Hash] & mask;
    while (index[hole * Cell.Stride + Cell.Flow] !== flow + 1) hole = (hole + 1) & mask;
    // Later cells move back into the hole when their home allows, so no tombstones build up.
    for (let cell = (hole + 1) & mask; index[cell * Cell.Stride + Cell.Flow] !== 0; cell = (cell + 1) & mask) {
      const hash = index[cell * Cell.Stride + Cell.Hash];
      if (((cell - hash) & mask) < ((cell - hole) & mask)) continue;
      index[hole * Cell.Stride + Cell.Hash] = hash;
      index[hole * Cell.Stride + Cell.Flow] = index[cell * Cell.Stride + Cell.Flow];
      hole = cell;
    }
    index[hole * Cell.Stride + Cell.Flow] = 0;
    this.words[flow * Word.Stride + Word.Flags] = 0;
    this.slots.give(flow);
  }

  get(flow: number, word: Word): number {
    return this.words[flow * Word.Stride + word];
  }

  set(flow: number, word: Word, value: number): void {
    this.words[flow * Word.Stride + word] = value;
  }

  flags(flow: number): number {
    return this.words[flow * Word.Stride + Word.Flags];
  }

  has(flow: number, flag: Flag): boolean {
    return (this.flags(flow) & flag) !== 0;
  }

  raise(flow: number, flags: number): void {
    this.words[flow * Word.Stride + Word.Flags] |= flags;
  }

  lower(flow: number, flags: number): void {
    this.words[flow * Word.Stride + Word.Flags] &= ~flags;
  }

  clientSide(flow: number): number {
    return this.flags(flow) & Flag.ClientSide;
  }

  /** `certainty` is RoleProved, RoleByOrder or 0. */
  setClientSide(flow: number, side: number, certainty: number): void {
    this.lower(flow, Flag.ClientSide | Flag.RoleByOrder);
    this.raise(flow, side | certainty);
  }

  transport(flow: number): number {
    return this.get(flow, Word.Kind) & Kind.TransportMask;
  }

  port(flow: number, side: number): number {
    return portIn(this.get(flow, Word.Ports), side);
  }

  /** Where the side's address stands in `words`. */
  addressAt(flow: number, side: number): number {
    return flow * Word.Stride + Word.Address + ADDRESS_WORDS * side;
  }

  packets(flow: number, side: number): number {
    return this.floats[flow * Float.Stride + Float.Packets + 2 * side];
  }

  method(flow: number): Method {
    return methodIn(this.flags(flow));
  }

  setLabel(flow: number, protocol: number, application: number, method: Method): void {
    this.set(flow, Word.Label, labelOf(protocol, application));
    this.lower(flow, Flag.MethodMask);
    this.raise(flow, method << Flag.MethodShift);
  }

  private kindOf(packet: Packet): number {
    return packet.transport | (packet.isIpv6 ? Kind.Ipv6 : 0) | ((packet.vlan & this.vlanMask) << Kind.VlanShift);
  }

  private endpointSum(packet: Packet, at: Address, port: number): number {
    const { seed } = this;
    const { addresses } = packet;
    const sum = (hashTerm(seed, 3, addresses[at + 3]) + Math.imul(seed[2 * ADDRESS_WORDS], port)) | 0;
    return packet.isIpv6 ? (sum + this.ipv6PrefixSum(addresses, at)) | 0 : sum;
  }

  private ipv6PrefixSum(addresses: Int32Array, at: Address): number {
    let sum = 0;
    for (let i = 0; i < ADDRESS_WORDS - 1; i++) sum = (sum + hashTerm(this.seed, i, addresses[at + i])) | 0;
    return sum;
  }

  private matches(at: number, packet: Packet, kind: number): boolean {
    const { words } = this;
    if (words[at + Word.Kind] !== kind) return false;
    const ports = words[at + Word.Ports];
    const { sourcePort, destinationPort } = packet;
    if (ports === ((sourcePort << 16) | destinationPort) && this.hasAddresses(at, packet, 0)) this.side = 0;
    else if (ports === ((destinationPort << 16) | sourcePort) && this.hasAddresses(at, packet, ADDRESS_WORDS))
      this.side = 1;
    else return false;
    return true;
  }

  /** `swap` is 0 to compare in the flow's order, and ADDRESS_WORDS for the reverse. */
  private hasAddresses(at: number, packet: Packet, swap: number): boolean {
    const { words } = this;
    const { addresses } = packet;
    const source = at + swap;
    const destination = at + (ADDRESS_WORDS ^ swap);
    // The first three words of a mapped IPv4 address are always the same.
    for (let i = packet.isIpv6 ? 0 : ADDRESS_WORDS - 1; i < ADDRESS_WORDS; i++) {
      if (words[source + i] !== addresses[i] || words[destination + i] !== addresses[Address.Destination + i])
        return false;
    }
    return true;
  }

  private link(flow: number, hash: number): void {
    const { index, mask } = this;
    let cell = hash & mask;
    while (index[cell * Cell.Stride + Cell.Flow] !== 0) cell = (cell + 1) & mask;
    index[cell * Cell.Stride + Cell.Hash] = hash;
    index[cell * Cell.Stride + Cell.Flow] = flow + 1;
  }

  /** Doubles the part of the index that is in use. That happens a few times in a worker's life. */
  private widenIndex(): void {
    this.index.fill(0, 0, (this.mask + 1) * Cell.Stride);
    this.mask = 2 * this.mask + 1;
    for (let flow = 0; flow < this.highWater; flow++) {
      if (this.isLive(flow)) this.link(flow, this.get(flow, Word.Hash));
    }
  }
}
