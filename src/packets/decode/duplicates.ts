import { i32 } from '../../base/memory/bytes.js';
import { mix } from '../../base/memory/hash.js';
import { tableOfInts } from '../../base/memory/tables.js';
import { ADDRESS_WORDS } from '../../base/net/address-words.js';
import { Ethernet } from './link/ethernet.js';
import { LinkType } from './link/types.js';
import type { Packet, PacketHead } from './packet.js';

// Recent packets, in sets of two entries with the newer first. A running hash of what a mirror leaves
// unchanged is the tag, and the sum of its steps picks the set. A full set forgets its older entry:
// crowding can only let a copy through.
//
//   entry: | tag | path | time in microseconds, modulo 2^32 | unused |

const enum Entry {
  Tag,
  Path,
  Time,
  Stride = 4,
}

const SET_BITS = 15;
const SET_WORDS = 2 * Entry.Stride;
/** No sender retransmits this soon. */
const SAME_PATH_MICROS = 1000;
/** A copy from another port or hop may have waited in a queue. */
export const COPY_WINDOW_MICROS = 50_000;
const SAMPLE_BYTES = 16;
const MULTIPLIER = 0x297a2d39;

/** Packet time modulo 2^32, about 71 minutes: good for short differences. */
export function microsOf(packet: PacketHead): number {
  return (Math.imul(packet.seconds, 1_000_000) + packet.micros) | 0;
}

function absorb(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, MULTIPLIER);
  return product ^ (product >>> 15);
}

/** What differs between two sightings of one packet at different places. */
function pathOf(packet: Packet): number {
  const { data, frameStart } = packet;
  let path = absorb(packet.transportStart - frameStart, (packet.vlan << 20) | (packet.hopLimit << 12));
  if (packet.linkType !== LinkType.Ethernet) return path;
  for (let at = 0; at < Ethernet.Type; at += 4) path = absorb(path, i32(data, frameStart + at));
  return path;
}

/** The transport header and the payload's first bytes. A cut sample is left out, as a tag moves the cut. */
function sampleEnd(packet: Packet): number {
  const end = packet.payloadStart + Math.min(packet.payloadLength, SAMPLE_BYTES);
  return end <= packet.payloadEnd ? end : packet.payloadStart;
}

/** Tells the copies that a mirror makes from packets that were really sent twice. */
export class DuplicateDetector {
  private readonly entries = tableOfInts(SET_WORDS << SET_BITS);
  private readonly seed = (Math.random() * 2 ** 30) | 0;

  /** Give it each packet that decoded as `Ok`, once. */
  isCopy(head: PacketHead): boolean {
    const packet = head.withPayload(SAMPLE_BYTES);
    const { data, addresses } = packet;
    const shape = (packet.payloadLength << 8) | packet.transport;
    let tag = absorb(absorb(absorb(this.seed, packet.segment), shape), packet.ipId);
    let set = tag;
    for (let word = packet.isIpv6 ? 0 : ADDRESS_WORDS - 1; word < ADDRESS_WORDS; word++) {
      tag = absorb(absorb(tag, addresses[word]), addresses[ADDRESS_WORDS + word]);
      set = (set + tag) | 0;
    }
    const end = sampleEnd(packet);
    let at = packet.transportStart;
    for (; at + 4 <= end; at += 4) {
      tag = absorb(tag, i32(data, at));
      set = (set + tag) | 0;
    }
    for (; at < end; at++) tag = absorb(tag, data[at]);
    return this.recall((mix((set + tag) | 0) >>> (32 - SET_BITS)) * SET_WORDS, tag, pathOf(packet), microsOf(packet));
  }

  private recall(set: number, tag: number, path: number, now: number): boolean {
    const { entries } = this;
    const older = set + Entry.Stride;
    const known = entries[set + Entry.Tag] === tag ? set : older;
    if (entries[known + Entry.Tag] === tag) {
      const window = entries[known + Entry.Path] === path ? SAME_PATH_MICROS : COPY_WINDOW_MICROS;
      if (Math.abs((now - entries[known + Entry.Time]) | 0) <= window) return true;
    }
    if (known === older) {
      entries[older + Entry.Tag] = entries[set + Entry.Tag];
      entries[older + Entry.Path] = entries[set + Entry.Path];
      entries[older + Entry.Time] = entries[set + Entry.Time];
    }
    entries[set + Entry.Tag] = tag;
    entries[set + Entry.Path] = path;
    entries[set + Entry.Time] = now;
    return false;
  }
}
