import { i32 } from '../../base/memory/bytes.js';
import { Message, Role } from '../../base/net/message.js';
import { Transport } from '../../base/net/transports.js';
import { microsOf } from '../decode/duplicates.js';
import { type Packet, type PacketHead, TcpFlag } from '../decode/packet.js';
import { Progress } from '../dissect/dissector.js';
import { mayContinueHello } from '../dissect/tls/tls.js';
import { DoubtfulSegments, Fate, fateOf, isKeepAlive } from '../flow/doubtful-segments.js';
import { Flag } from '../flow/layout.js';
import { Shown } from '../flow/openings.js';
import type { Context } from './context.js';
import type { ConnectionIds } from './hints/connection-ids.js';
import { Field, Mark } from './inspection.js';
import type { Inspector } from './inspector.js';

// A flow has a budget of 16 messages. Further pieces of a message cost by their size instead, so
// that an opening gets the same label however it was split: 32 KiB of them use the budget up.
const MESSAGE_COST = 2048;
const LEAST_PIECE_COST = 8;
/** The messages of a dialogue before STARTTLS cost by their size too, and at least this. */
const LEAST_DIALOGUE_COST = 32;
export const BUDGET = 16 * MESSAGE_COST;
/** What a server may spend while its client's opening may still be on the way. */
const HEAD_START = BUDGET / 2;

/** The same datagram again within this many microseconds is the mirror's copy. */
const COPY_WINDOW = 1000;

/** Makes messages of a flow's packets for the inspector, and charges them to the flow's budget. */
export class PayloadReader {
  private readonly message: Message = new Message();
  private readonly doubtful: DoubtfulSegments;

  constructor(
    private readonly context: Context,
    private readonly inspector: Inspector,
    private readonly connectionIds: ConnectionIds,
  ) {
    this.doubtful = new DoubtfulSegments(context.table.capacity);
  }

  /** Answers true when the packet brought anything to read. */
  read = (flow: number, side: number, head: PacketHead): boolean => {
    if ((head.tcpFlags & TcpFlag.Syn) !== 0) this.context.openings.anchor(2 * flow + side, head);
    const isTcp = head.transport === Transport.Tcp;
    const packet = head.whole();
    if (packet.payloadStart === packet.payloadEnd && (isTcp || packet.transport === Transport.Udp)) return false;
    if (this.isAheadOfClient(flow, side)) return false;
    this.context.inspections.mark(flow, Mark.Spoke << side);
    this.address(flow, side, packet);
    return isTcp ? this.readOrHold(flow, packet) : this.readDatagram(flow, packet);
  };

  /** One direction of a tap may lag, so a young flow saves some of its budget for the side that has the name. */
  private isAheadOfClient = (flow: number, side: number): boolean => {
    const { inspections, table } = this.context;
    return (
      inspections.get(flow, Field.Spent) >= HEAD_START &&
      !inspections.has(flow, Mark.Spoke << (side ^ 1)) &&
      side !== table.clientSide(flow) &&
      inspections.get(flow, Field.Dissector) !== 0 &&
      !table.has(flow, Flag.Reviewed) &&
      !this.inspector.isWatchedForLife(flow)
    );
  };

  private address = (flow: number, side: number, packet: Packet): void => {
    const { message } = this;
    const { table } = this.context;
    message.transport = packet.transport;
    message.senderPort = packet.sourcePort;
    message.receiverPort = packet.destinationPort;
    message.side = side;
    const role = side === table.clientSide(flow) ? Role.Client : Role.Server;
    message.role = table.has(flow, Flag.RoleProved) ? role : Role.Unknown;
  };

  private readDatagram = (flow: number, packet: Packet): boolean => {
    const { message, inspector } = this;
    const { inspections, openings } = this.context;
    if (this.isCopy(flow, packet)) return false;
    openings.showDatagram(2 * flow + message.side, packet, message);
    const isOpening = inspections.get(flow, Field.Spent) === 0;
    this.charge(flow, MESSAGE_COST, true);
    inspector.match(flow, message, false);
    if (message.ordinal === 0 && !inspector.isWatchedForLife(flow)) this.connectionIds.seen(flow, message);
    inspector.dissect(flow, message, isOpening);
    return true;
  };

  private readOrHold = (flow: number, packet: Packet): boolean => {
    const { doubtful } = this;
    const { inspections, openings } = this.context;
    const { side } = this.message;
    const stream = 2 * flow + side;
    if (isKeepAlive(packet) && openings.isAtFront(stream, packet)) return false;
    const wasRead = inspections.has(flow, Mark.Holding << side) && this.readHeld(flow, packet);
    if (!doubtful.isDoubtful(stream, packet)) return this.readSegment(flow, packet) || wasRead;
    doubtful.hold(stream, packet);
    inspections.mark(flow, Mark.Holding << side);
    return wasRead;
  };

  private readHeld = (flow: number, next: Packet): boolean => {
    const { side } = this.message;
    const held = this.doubtful.heldBy(2 * flow + side);
    const fate = fateOf(held, next);
    if (fate !== Fate.Undecided) this.context.inspections.unmark(flow, Mark.Holding << side);
    return fate === Fate.Data && this.readSegment(flow, held);
  };

  private readSegment = (flow: number, packet: Packet): boolean => {
    const { message, inspector } = this;
    const { inspections, openings } = this.context;
    const stream = 2 * flow + message.side;
    const shown = openings.show(stream, packet, message, inspections.has(flow, Mark.Waiting << message.side));
    if (shown === Shown.Nothing) return false;
    const bytes = packet.payloadEnd - packet.payloadStart;
    if (shown !== Shown.NewTurn) this.charge(flow, Math.max(bytes, LEAST_PIECE_COST), false);
    else this.charge(flow, inspector.isInDialogue(flow) ? Math.max(bytes, LEAST_DIALOGUE_COST) : MESSAGE_COST, true);
    if (shown === Shown.Stray || openings.isJoined(stream)) this.doubtful.noteOvertaker(stream, packet);

    const isAnchored = openings.isAnchored(stream);
    const isMatched = inspector.match(flow, message, shown === Shown.Stray && isAnchored);
    if (shown === Shown.Stray) {
      if (!isMatched || isAnchored || mayContinueHello(message.data, message.start, message.end)) return true;
      openings.restart(stream, packet, message);
    } else if (shown === Shown.GrownTurn && !isAnchored && inspections.get(flow, Field.Protocol) === 0) {
      // Without a SYN the turn may have begun in mid-message, and this segment may start the next.
      openings.showAlone(stream, packet, message);
      if (!inspector.match(flow, message, false) || mayContinueHello(message.data, message.start, message.end))
        return true;
      openings.restart(stream, packet, message);
    }
    const progress = inspector.dissect(flow, message, isAnchored);
    if (progress === Progress.More || this.mayLackStart(flow, stream, progress)) openings.keep(stream, message);
    else openings.finish(stream);
    return true;
  };

  /** Without a SYN, a client's first bytes may be the tail of an opening whose head was overtaken. */
  private mayLackStart = (flow: number, stream: number, progress: Progress): boolean => {
    const { openings, table } = this.context;
    return (
      progress !== Progress.Done &&
      openings.isJoined(stream) &&
      this.message.side === table.clientSide(flow) &&
      !this.inspector.isWatchedForLife(flow)
    );
  };

  private charge = (flow: number, cost: number, isNewMessage: boolean): void => {
    const { inspections } = this.context;
    if (inspections.get(flow, Field.Spent) < BUDGET) inspections.add(flow, Field.Spent, cost);
    if (isNewMessage && inspections.get(flow, Field.LooksLeft) > 0) inspections.add(flow, Field.LooksLeft, -1);
  };

  /** A copy must not count as a second message, whether or not copies are dropped. */
  private isCopy = (flow: number, packet: Packet): boolean => {
    const { inspections } = this.context;
    const { data, payloadStart, payloadEnd } = packet;
    const length = payloadEnd - payloadStart;
    if (length < 4) return false;
    const ends =
      Math.imul(i32(data, payloadStart), 31) ^
      Math.imul(i32(data, payloadStart + ((length - 4) >> 1)), 17) ^
      i32(data, payloadEnd - 4);
    const print = (ends + (packet.ipId << 16) + 2 * length + this.message.side) | 0;
    const micros = microsOf(packet);
    const gap = (micros - inspections.get(flow, Field.LastDatagramMicros)) | 0;
    if (print === inspections.get(flow, Field.LastDatagram) && Math.abs(gap) < COPY_WINDOW) return true;
    inspections.set(flow, Field.LastDatagram, print);
    inspections.set(flow, Field.LastDatagramMicros, micros);
    return false;
  };
}
