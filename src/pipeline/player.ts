import { Packet } from '../decode/packet.js';
import { nap, Ring } from '../memory/ring.js';
import { Card, CardReader } from './card.js';
import { Deal, type DeckMemory, FINISHED_STRIDE, TickWord, Young } from './deck.js';
import type { FlowStages } from './flow-stages.js';

/** Naps double while the ring stays empty, so that a silent pipe costs nothing. */
const SHORTEST_NAP_MS = 0.5;
const LONGEST_NAP_MS = 4;

/** Gives the packets that the dealer sent this worker to its sink. See `deck.ts`. */
export class Player {
  private readonly packet: Packet = new Packet();
  private readonly ring: Ring;
  private readonly cards: CardReader;
  private readonly pages: Uint8Array;
  /** Keeps the compiler from dropping the reads that fetch memory. */
  private touched = 0;
  private napMs = SHORTEST_NAP_MS;

  constructor(
    private readonly deck: DeckMemory,
    private readonly seat: number,
    private readonly sink: FlowStages,
  ) {
    this.ring = new Ring(deck.rings[seat]);
    this.cards = new CardReader(this.ring.words, this.packet);
    this.pages = new Uint8Array(deck.pages);
  }

  /** Acts on one message, or naps if there is none. Answers false after the last. */
  play(): boolean {
    const { ring, sink } = this;
    const message = ring.peek();
    if (message < 0) return this.rest();
    this.napMs = SHORTEST_NAP_MS;
    const at = message >> 2;
    const kind: Deal = ring.words[at];
    if (kind === Deal.Packets) {
      this.fetch(at + Young.Cards, ring.words[at + Young.Count]);
      this.playCards(this.pages, at + Young.End, at + (ring.sizeOf(message) >> 2));
    } else if (kind === Deal.Loose) this.playCards(ring.bytes, at + 1, at + 2);
    else if (kind === Deal.Page) Atomics.add(this.deck.finishedPages, this.seat * FINISHED_STRIDE, 1);
    else if (kind === Deal.End) sink.finish();
    else sink.advance(ring.words[at + TickWord.Tick], ring.words[at + TickWord.Seconds]);
    ring.release(message);
    return kind !== Deal.End;
  }

  private rest(): true {
    nap(this.napMs);
    this.napMs = Math.min(2 * this.napMs, LONGEST_NAP_MS);
    return true;
  }

  private fetch(list: number, count: number): void {
    const { pages, sink } = this;
    const { words } = this.ring;
    let sum = 0;
    for (let i = 0; i < count; i++) sum ^= sink.touch(words[words[list + i] + Card.Hash]);
    for (let i = 0; i < count; i++) {
      const start = words[words[list + i] + Card.PayloadStart];
      const last = words[words[list + i] + Card.PayloadEnd] - 1;
      sum ^= pages[Math.min(start, last)] ^ pages[(start + last) >> 1] ^ pages[last];
    }
    this.touched ^= sum;
  }

  /** The cards that start before `end`, which may lie inside the last. */
  private playCards(data: Uint8Array, first: number, end: number): void {
    const { packet, cards, sink } = this;
    packet.data = data;
    for (let at = first; at < end; ) {
      at = cards.read(at);
      sink.process(packet);
    }
  }
}
