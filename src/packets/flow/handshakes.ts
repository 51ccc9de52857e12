import { i32 } from '../../base/memory/bytes.js';
import { tableOfInts } from '../../base/memory/tables.js';
import type { Packet, PacketHead } from '../decode/packet.js';
import { isFirstFlight } from '../dissect/quic/first-flight.js';
import { IDS_OFFSET, LONG_FORM, LongHeader, PacketType, VERSION_OFFSET } from '../dissect/quic/header.js';
import { InitialCipher } from '../dissect/quic/initial.js';
import { findVersion, isNegotiation, type Version } from '../dissect/quic/versions.js';
import { findFirstRandom, RANDOM_BYTES } from '../dissect/tls/dtls.js';
import { ContentType } from '../dissect/tls/format.js';
import { Flag, Float, timeOf } from './layout.js';
import type { FlowTable } from './table.js';

// What QUIC and DTLS handshakes mean for a flow. It does not rest on the flow's label, which a cache hit gives unread
// and a flow that was joined midway may lack. Each method is about the packet that the table last found.

/** Valid under `Flag.HandshakeSeen`. IDs are kept as fingerprints, and 0 is none. */
const enum Field {
  /** The connection IDs that key the client's Initials: at first, and after a Retry or a change of version. */
  FirstKey,
  LaterKey,
  /** The first key of the flow that this one replaced, whose Initials may still arrive. */
  ReplacedKey,
  /** + side. QUIC's latest source connection ID, or the random of DTLS's hello. */
  Source,
  Version = Source + 2,
  Stage,
  Stride = 8,
}

const enum Stage {
  Unanswered,
  /** The server asked for another version, and the client may start over with new IDs. */
  Negotiating,
  Answered,
}

/** In microseconds: how long a client may go on with its first flight, and how far a tap's directions may lag. */
const HANDSHAKE_WINDOW = 5e6;
const REORDER_WINDOW = 1e6;
/** The first bytes of STUN, which sets up other protocols on its own 5-tuple (RFC 9443). */
const LAST_STUN_BYTE = 3;

function fingerprint(data: Uint8Array, at: number, length: number): number {
  let hash = length;
  for (let i = 0; i < length; i++) hash = Math.imul(hash ^ data[at + i], 0x01000193);
  return hash | 1;
}

function mayBeHandshake(packet: PacketHead): boolean {
  const { data, payloadStart, payloadEnd } = packet.withPayload(IDS_OFFSET + 1);
  const first = data[payloadStart];
  return (first >= LONG_FORM || first === ContentType.Handshake) && payloadStart + IDS_OFFSET < payloadEnd;
}

/** Whether the datagram may be QUIC with a short header, or DTLS that is past its handshake. */
function mayBeData(packet: PacketHead): boolean {
  const { data, payloadStart, payloadEnd } = packet.withPayload(1);
  if (payloadStart === payloadEnd) return false;
  const first = data[payloadStart];
  const isClearText = first >= ContentType.ChangeCipherSpec && first <= ContentType.Handshake;
  return first > LAST_STUN_BYTE && first < LONG_FORM && !isClearText;
}

/** Tells a new QUIC or DTLS connection on a known 5-tuple from a handshake that goes on, or was repeated or copied. */
export class Handshakes {
  private readonly fields: Int32Array;
  private readonly header: LongHeader = new LongHeader();
  private readonly cipher: InitialCipher = new InitialCipher();
  /** Passes from a flow that `opensAnew` ends to the one that begins next. */
  private replacedKey = 0;

  constructor(private readonly table: FlowTable) {
    this.fields = tableOfInts(table.capacity * Field.Stride);
  }

  /** For the first datagram of a UDP flow. */
  begin = (flow: number, packet: PacketHead): void => {
    this.table.raise(flow, mayBeData(packet) ? Flag.MayReconnect | Flag.JoinedMidway : Flag.MayReconnect);
    if (mayBeHandshake(packet)) this.follow(flow, packet.whole());
    this.replacedKey = 0;
  };

  /** For each later datagram under `Flag.MayReconnect`. */
  opensAnew = (flow: number, packet: PacketHead): boolean =>
    mayBeHandshake(packet) && this.follow(flow, packet.whole());

  private follow = (flow: number, packet: Packet): boolean => {
    const { data, payloadStart, payloadEnd } = packet;
    if (data[payloadStart] === ContentType.Handshake) return this.followDtls(flow, packet);
    const number = i32(data, payloadStart + VERSION_OFFSET);
    if (isNegotiation(number)) {
      const stage = this.fieldsOf(flow) + Field.Stage;
      if (this.fields[stage] === Stage.Unanswered) this.fields[stage] = Stage.Negotiating;
      return false;
    }
    const version = findVersion(number);
    if (version === null || version.salt === '') return false;
    return this.header.readIds(data, payloadStart, payloadEnd, version) && this.followQuic(flow, packet, version);
  };

  /** A hello that is repeated, with a cookie or without, keeps its random (RFC 6347, section 4.2.1). */
  private followDtls = (flow: number, packet: Packet): boolean => {
    const start = findFirstRandom(packet.data, packet.payloadStart, packet.payloadEnd);
    if (start < 0) return false;
    const random = fingerprint(packet.data, start, RANDOM_BYTES);
    const at = this.fieldsOf(flow) + Field.Source + this.table.side;
    const known = this.fields[at];
    this.fields[at] = random;
    return known === 0 ? this.followsData(flow, packet) : known !== random;
  };

  private followQuic = (flow: number, packet: Packet, version: Version): boolean => {
    const { fields, header } = this;
    const at = this.fieldsOf(flow);
    const source = fingerprint(packet.data, header.source, header.sourceLength);
    if (header.type === PacketType.Initial) {
      if (this.followInitial(flow, packet, version, source)) return true;
    } else if (header.type === PacketType.Retry) fields[at + Field.LaterKey] = source;
    else if (header.type === PacketType.Handshake) fields[at + Field.Stage] = Stage.Answered;
    fields[at + Field.Source + this.table.side] = source;
    return false;
  };

  /** Only an Initial to an ID that the flow has not shown is decrypted, so an ordinary handshake has none. */
  private followInitial = (flow: number, packet: Packet, version: Version, source: number): boolean => {
    const { fields, header, table } = this;
    const at = flow * Field.Stride;
    const key = fingerprint(packet.data, header.destination, header.destinationLength);
    for (let field = Field.FirstKey; field <= Field.ReplacedKey; field++) if (fields[at + field] === key) return false;
    const isFirstPacket = !table.has(flow, Flag.Continued) && table.packets(flow, 0) === 0;
    const isToPeer = key === fields[at + Field.Source + (table.side ^ 1)];
    if (isToPeer || !(isFirstPacket || isFirstFlight(packet, header, version, this.cipher))) {
      fields[at + Field.Stage] = Stage.Answered;
      return false;
    }
    const firstKey = fields[at + Field.FirstKey];
    if (!isFirstPacket && !this.isSameAttempt(flow, packet, version, source)) {
      this.replacedKey = firstKey;
      return true;
    }
    fields[at + (firstKey === 0 ? Field.FirstKey : Field.LaterKey)] = key;
    fields[at + Field.Version] = version.first;
    fields[at + Field.Stage] = Stage.Unanswered;
    return false;
  };

  /** Whether a first flight under a new ID belongs to the handshake that the flow began with. */
  private isSameAttempt = (flow: number, packet: Packet, version: Version, source: number): boolean => {
    const { fields, table } = this;
    const at = flow * Field.Stride;
    if (this.ageAt(flow, packet) > HANDSHAKE_WINDOW) return false;
    const stage: Stage = fields[at + Field.Stage];
    if (stage === Stage.Negotiating) return true;
    if (fields[at + Field.FirstKey] === 0) return !this.followsData(flow, packet);
    const isSameSource = source === fields[at + Field.Source + table.side];
    // The flow began with the server's Initial, which had overtaken this one.
    if (table.side === 1 && source === fields[at + Field.FirstKey] && fields[at + Field.LaterKey] === 0) return true;
    if (stage === Stage.Answered || table.has(flow, Flag.Seen << (table.side ^ 1))) return false;
    // A one-way mirror hides a Retry or a version negotiation, and shows only what the client makes of it.
    return version.first !== fields[at + Field.Version] || (isSameSource && this.header.hasToken(packet.data));
  };

  /** Whether a hello comes after the data of an earlier connection, and was not just overtaken by its own. */
  private followsData = (flow: number, packet: Packet): boolean => {
    const { table } = this;
    if (!table.has(flow, Flag.JoinedMidway)) return false;
    return this.ageAt(flow, packet) > (table.has(flow, Flag.Seen << table.side) ? 0 : REORDER_WINDOW);
  };

  private ageAt = (flow: number, packet: Packet): number => {
    if (this.table.has(flow, Flag.Continued)) return Number.POSITIVE_INFINITY;
    return timeOf(packet) - this.table.floats[flow * Float.Stride + Float.FirstTime];
  };

  private fieldsOf = (flow: number): number => {
    const at = flow * Field.Stride;
    if (this.table.has(flow, Flag.HandshakeSeen)) return at;
    this.table.raise(flow, Flag.HandshakeSeen);
    for (let field = 0; field < Field.Stride; field++) this.fields[at + field] = 0;
    this.fields[at + Field.ReplacedKey] = this.replacedKey;
    return at;
  };
}
