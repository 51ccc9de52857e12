import { copyBytes, i32 } from '../../../base/memory/bytes.js';
import { tableOfBytes } from '../../../base/memory/tables.js';
import { type Message, Role } from '../../../base/net/message.js';
import { LONG_FORM, MAX_ID_BYTES } from '../../dissect/quic/header.js';
import type { Context } from '../context.js';
import { Field, Mark } from '../inspection.js';
import type { Inheritance } from './inheritance.js';
import { ANY_ADDRESS, Hint, type Hints } from './table.js';

// Each side of a flow has room for one QUIC connection ID, the one in the packets that it receives:
//
//   | length | up to 20 bytes | padding, so that a whole word can be read at any byte |
//
// A Mark says whether a handshake chose it. A short header does not give its length, so all 20 bytes are kept.

const SIDE_BYTES = 24;
/** Shorter IDs would match by chance. */
const MIN_ID_BYTES = 4;
/** In seconds. */
const LIFE = 24 * 3600;
/** RFC 9000, section 10.3: nothing shorter can be a valid packet. */
const MIN_PACKET_BYTES = 1 + MAX_ID_BYTES;
const LENGTH_BITS = 5;

/** Follows QUIC connections to a new client port or address. */
export class ConnectionIds {
  private readonly ids: Uint8Array;

  constructor(
    private readonly context: Context,
    private readonly inheritance: Inheritance,
  ) {
    this.ids = tableOfBytes(2 * context.table.capacity * SIDE_BYTES);
  }

  /** A handshake showed that `side` chose `data[at, at + length)`. */
  chosen = (flow: number, side: number, data: Uint8Array, at: number, length: number): void => {
    const { inspections, table } = this.context;
    if (side !== table.clientSide(flow)) inspections.mark(flow, Mark.HandshakeAnswered | Mark.IdIsNews);
    if (length < MIN_ID_BYTES) return;
    this.keep(flow, side, data, at, length);
    inspections.unmark(flow, Mark.IdSeen << side);
    inspections.mark(flow, Mark.IdChosen << side);
  };

  /** A side's first datagram may have a short header. Its fixed bit says nothing, as it may be greased (RFC 9287). */
  seen = (flow: number, { data, start, end, side }: Message): void => {
    const { inspections } = this.context;
    const receiver = side ^ 1;
    if (end - start < MIN_PACKET_BYTES || (data[start] & LONG_FORM) !== 0) return;
    if (inspections.has(flow, Mark.IdChosenEither)) return;
    this.keep(flow, receiver, data, start + 1, MAX_ID_BYTES);
    inspections.mark(flow, Mark.IdSeen << receiver);
  };

  /** Tells all workers the label and name that the flow has now, under the IDs of its handshake. */
  publish = (flow: number): void => {
    const { table, inspections, hints } = this.context;
    if (!inspections.has(flow, Mark.HandshakeAnswered)) return;
    inspections.unmark(flow, Mark.IdIsNews);
    const time = inspections.get(flow, Field.Start);
    const label = this.inheritance.labelLeftBy(flow);
    const name = this.inheritance.nameLeftBy(flow, hints.connectionNames, time);
    for (let side = 0; side < 2; side++) {
      if (!inspections.has(flow, Mark.IdChosen << side)) continue;
      const role = side === table.clientSide(flow) ? Role.Client : Role.Server;
      this.select(flow, side, role, this.ids[(2 * flow + side) * SIDE_BYTES]).put(label, time);
      hints.and(label).put(name, time);
    }
  };

  /** Gives the flow the label, name and roles of the connection that it goes on with, if there is one. */
  follow = (flow: number): boolean => {
    if (!this.context.inspections.has(flow, Mark.IdSeenEither)) return false;
    return (
      this.followSide(flow, 0, Role.Server) ||
      this.followSide(flow, 1, Role.Server) ||
      this.followSide(flow, 0, Role.Client) ||
      this.followSide(flow, 1, Role.Client)
    );
  };

  /** Supposes that `side` has `role`. The longest ID wins, since a shorter one may be its beginning. */
  private followSide = (flow: number, side: number, role: Role): boolean => {
    const { inspections, hints } = this.context;
    if (!inspections.has(flow, Mark.IdSeen << side)) return false;
    const server = role === Role.Server ? side : side ^ 1;
    const start = inspections.get(flow, Field.Start);
    for (let length = MAX_ID_BYTES; length >= MIN_ID_BYTES; length--) {
      if (!hints.mayHave(Hint.ConnectionId, this.detailOf(flow, server, length))) continue;
      const label = this.select(flow, side, role, length).get(start, LIFE);
      if (label === 0) continue;
      this.inheritance.take(flow, label, server ^ 1, hints.connectionNames, hints.and(label).get(start, LIFE));
      return true;
    }
    return false;
  };

  private keep = (flow: number, side: number, data: Uint8Array, at: number, length: number): void => {
    const id = (2 * flow + side) * SIDE_BYTES;
    this.ids[id] = length;
    copyBytes(data, at, at + length, this.ids, id + 1);
  };

  private detailOf = (flow: number, server: number, length: number): number => {
    return (this.context.table.port(flow, server) << LENGTH_BITS) | length;
  };

  /** A server keeps its IDs apart. Two clients may choose the same, so a client's holds only at its own address. */
  private select = (flow: number, side: number, role: Role, length: number): Hints => {
    const { table, hints } = this.context;
    const { words } = table;
    const server = role === Role.Server ? side : side ^ 1;
    const serverAt = table.addressAt(flow, server);
    const detail = this.detailOf(flow, server, length);
    if (role === Role.Server) hints.select(Hint.ConnectionId, words, serverAt, ANY_ADDRESS, 0, detail);
    else hints.select(Hint.ConnectionId, words, serverAt, words, table.addressAt(flow, side), detail);
    const id = (2 * flow + side) * SIDE_BYTES + 1;
    for (let i = 0; i < length; i += 4) hints.and(i32(this.ids, id + i) >> (8 * Math.max(0, i + 4 - length)));
    return hints;
  };
}
