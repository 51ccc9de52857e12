import { ADDRESS_WORDS, Packet } from '../decode/packet.js';
import { Kind } from '../flow/layout.js';
import { nap, Ring } from '../memory/ring.js';
import { Card, Deal, type DeckMemory, ELEPHANT_BIT, FINISHED_STRIDE, TickWord } from './deck.js';
import type { PacketSink } from './sink.js';

/** Naps double while the ring stays empty, so that a silent pipe costs nothing. */
const SHORTEST_NAP_MS = 0.1;
const LONGEST_NAP_MS = 4;

/** Gives the packets that the dealer sent this worker to its sink. See `deck.ts`. */
export class Player {
  private readonly packet: Packet = new Packet();
  private readonly ring: Ring;
  private readonly pages: Uint8Array;

  constructor(
    private readonly deck: DeckMemory,
    private readonly seat: number,
    private readonly sink: PacketSink,
  ) {
    this.ring = new Ring(deck.rings[seat]);
    this.pages = new Uint8Array(deck.pages);
  }

  /** Waits for one message and acts on it. Answers false after the last. */
  play(): boolean {
    const { ring, sink } = this;
    const message = this.nextMessage();
    const at = message >> 2;
    const kind: Deal = ring.words[at];
    if (kind === Deal.Packets) this.playCards(this.pages, at + 1, at + (ring.sizeOf(message) >> 2));
    else if (kind === Deal.Loose) this.playCards(ring.bytes, at + 1, at + 1 + Card.Stride);
    else if (kind === Deal.Page) Atomics.add(this.deck.finishedPages, this.seat * FINISHED_STRIDE, 1);
    else if (kind === Deal.End) sink.finish();
    else sink.advance(ring.words[at + TickWord.Tick], ring.words[at + TickWord.Seconds]);
    ring.release(message);
    return kind !== Deal.End;
  }

  private nextMessage(): number {
    let message = this.ring.peek();
    for (let pause = SHORTEST_NAP_MS; message < 0; pause = Math.min(2 * pause, LONGEST_NAP_MS)) {
      nap(pause);
      message = this.ring.peek();
    }
    return message;
  }

  private playCards(data: Uint8Array, first: number, end: number): void {
    const { packet, sink } = this;
    const { words } = this.ring;
    const { addresses } = packet;
    packet.data = data;
    for (let at = first; at < end; at += Card.Stride) {
      for (let i = 0; i < 2 * ADDRESS_WORDS; i++) addresses[i] = words[at + Card.Addresses + i];
      const ports = words[at + Card.Ports];
      const kind = words[at + Card.Kind];
      const flags = words[at + Card.Flags];
      packet.sourcePort = ports >>> 16;
      packet.destinationPort = ports & 0xffff;
      packet.transport = kind & Kind.TransportMask;
      packet.kind = kind;
      packet.hash = words[at + Card.Hash];
      packet.isElephant = (flags & ELEPHANT_BIT) !== 0;
      packet.tcpFlags = flags & 0xff;
      packet.ipId = flags >>> 16;
      packet.sequence = words[at + Card.Sequence];
      packet.acknowledgement = words[at + Card.Acknowledgement];
      packet.payloadStart = words[at + Card.PayloadStart];
      packet.payloadEnd = words[at + Card.PayloadEnd];
      packet.payloadLength = words[at + Card.PayloadLength];
      packet.seconds = words[at + Card.Seconds];
      packet.micros = words[at + Card.Micros];
      packet.frames = words[at + Card.Frames];
      packet.wireBytes = words[at + Card.WireBytes];
      sink.process(packet);
    }
  }
}
