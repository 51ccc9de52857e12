import { ownerOf, type Packet } from '../decode/packet.js';
import { copyBytes } from '../memory/bytes.js';
import { nap, Ring } from '../memory/ring.js';
import { Card, writeCard } from './card.js';
import { Deal, type DeckMemory, FINISHED_STRIDE, PAGE_BYTES, PAGES, TickWord, Young } from './deck.js';
import type { PacketSink } from './sink.js';

const HAND_CARDS = 512;
/** Short against the time that the players take over all the pages, but long enough for Linux to lend the core out. */
const WAIT_MS = 2;

const HAND_WORDS = Young.End + HAND_CARDS * Card.MaxWords;
/** Most labels are settled by this packet of a flow. */
const LAST_YOUNG_RANK = 8;

function isYoung({ rank, payloadStart, payloadEnd }: Packet): boolean {
  return rank > 0 && rank <= (payloadStart < payloadEnd ? LAST_YOUNG_RANK : 1);
}

/** The cards that are gathered for one player, in a message that stays reserved until it is sent. */
class Hand {
  /** In words. All three are 0 while no message is open. */
  private start = 0;
  private next = 0;
  private end = 0;
  private young = 0;

  constructor(readonly ring: Ring) {}

  /** Waits for room, and answers the word at which the message starts. The caller commits it. */
  open(kind: Deal, bytes: number): number {
    let at = this.ring.reserve(bytes);
    for (; at < 0; at = this.ring.reserve(bytes)) nap(WAIT_MS);
    this.ring.words[at >> 2] = kind;
    return at >> 2;
  }

  add(packet: Packet, shift: number): void {
    if (this.next + Card.MaxWords > this.end) this.begin();
    const { words } = this.ring;
    if (isYoung(packet) && this.young < Young.Max) words[this.start + Young.Cards + this.young++] = this.next;
    this.next = writeCard(packet, shift, words, this.next);
  }

  send(): void {
    if (this.start === 0) return;
    this.ring.words[this.start + Young.Count] = this.young;
    this.ring.shorten(4 * this.start, 4 * (this.next - this.start));
    this.ring.commit();
    this.start = this.next = this.end = this.young = 0;
  }

  private begin(): void {
    this.send();
    this.start = this.open(Deal.Packets, 4 * HAND_WORDS);
    this.next = this.start + Young.End;
    this.end = this.start + HAND_WORDS;
  }
}

/** Deals decoded packets out to the workers that own their flows. See `deck.ts`. */
export class Dealer implements PacketSink {
  private readonly hands: Hand[];
  private readonly pages: Uint8Array[];
  private pagesTaken = 0;
  private page: Uint8Array = new Uint8Array(0);
  private pageOffset = 0;

  constructor(private readonly deck: DeckMemory) {
    this.hands = deck.rings.map((memory) => new Hand(new Ring(memory)));
    this.pages = Array.from({ length: PAGES }, (_, page) => new Uint8Array(deck.pages, page * PAGE_BYTES, PAGE_BYTES));
  }

  /** The next page to read into, once every player has finished with what it held. */
  nextPage(): Uint8Array {
    const { finishedPages } = this.deck;
    if (this.pagesTaken > 0) this.tellAll(Deal.Page);
    for (let at = 0; at < finishedPages.length; at += FINISHED_STRIDE) {
      while (((this.pagesTaken - Atomics.load(finishedPages, at)) | 0) >= PAGES) nap(WAIT_MS);
    }
    this.page = this.pages[this.pagesTaken++ % PAGES];
    this.pageOffset = this.page.byteOffset;
    return this.page;
  }

  process(packet: Packet): void {
    const { hands } = this;
    const hand = hands[hands.length === 1 ? 0 : ownerOf(packet, hands.length)];
    if (packet.data === this.page) hand.add(packet, this.pageOffset);
    else dealLoose(hand, packet);
  }

  advance(tick: number, seconds: number): void {
    for (const hand of this.hands) {
      hand.send();
      const { ring } = hand;
      const at = hand.open(Deal.Tick, 4 * TickWord.Count);
      ring.words[at + TickWord.Tick] = tick;
      ring.words[at + TickWord.Seconds] = seconds;
      ring.commit();
    }
  }

  flush(): void {
    for (const hand of this.hands) hand.send();
  }

  finish(): void {
    this.tellAll(Deal.End);
  }

  private tellAll(kind: Deal): void {
    for (const hand of this.hands) {
      hand.send();
      hand.open(kind, 4);
      hand.ring.commit();
    }
  }
}

function dealLoose(hand: Hand, packet: Packet): void {
  const { ring } = hand;
  const { payloadStart, payloadEnd } = packet;
  hand.send();
  const at = hand.open(Deal.Loose, 4 * (1 + Card.MaxWords) + payloadEnd - payloadStart);
  const payloadAt = 4 * (at + 1 + Card.MaxWords);
  writeCard(packet, payloadAt - payloadStart, ring.words, at + 1);
  copyBytes(packet.data, payloadStart, payloadEnd, ring.bytes, payloadAt);
  ring.commit();
}
