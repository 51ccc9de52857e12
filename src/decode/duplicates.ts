import { i32 } from '../memory/bytes.js';
import { mix } from '../memory/hash.js';
import { Ethernet } from './link/ethernet.js';
import { LinkType } from './link/types.js';
import { ADDRESS_WORDS, type Packet } from './packet.js';

// Recent packets, in sets of two entries with the newer first. One hash of what a mirror leaves
// unchanged picks the set and a second is the tag, so 47 bits must agree. A full set forgets its
// older entry: crowding can only let a copy through.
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
const SAMPLE_BYTES = 32;
const SET_MULTIPLIER = 0x2c1b3c6d;
const TAG_MULTIPLIER = 0x297a2d39;

/** Packet time modulo 2^32, about 71 minutes: good for short differences. */
export function microsOf(packet: Packet): number {
  return (Math.imul(packet.seconds, 1_000_000) + packet.micros) | 0;
}

function absorb(hash: number, word: number, multiplier: number): number {
  const product = Math.imul(hash ^ word, multiplier);
  return product ^ (product >>> 15);
}

/** What differs between two sightings of one packet at different places. */
function pathOf(packet: Packet): number {
  const { data, frameStart } = packet;
  let path = absorb(packet.transportStart - frameStart, (packet.vlan << 20) | (packet.hopLimit << 12), TAG_MULTIPLIER);
  if (packet.linkType !== LinkType.Ethernet) return path;
  for (let at = 0; at < Ethernet.Type; at += 4) path = absorb(path, i32(data, frameStart + at), TAG_MULTIPLIER);
  return path;
}

/** The transport header and the payload's first bytes. A cut sample is left out, as a tag moves the cut. */
function sampleEnd(packet: Packet): number {
  const end = packet.payloadStart + Math.min(packet.payloadLength, SAMPLE_BYTES);
  return end <= packet.payloadEnd ? end : packet.payloadStart;
}

/** Tells the copies that a mirror makes from packets that were really sent twice. */
export class DuplicateDetector {
  private readonly entries = new Int32Array(SET_WORDS << SET_BITS);
  private readonly seed = (Math.random() * 2 ** 30) | 0;

  /** Give it each packet that decoded as `Ok`, once. */
  isCopy(packet: Packet): boolean {
    const { data, addresses } = packet;
    const shape = (packet.payloadLength << 8) | packet.transport;
    let set = absorb(absorb(this.seed, shape, SET_MULTIPLIER), packet.ipId, SET_MULTIPLIER);
    let tag = absorb(absorb(this.seed, shape, TAG_MULTIPLIER), packet.ipId, TAG_MULTIPLIER);
    for (let word = 0; word < 2 * ADDRESS_WORDS; word++) {
      set = absorb(set, addresses[word], SET_MULTIPLIER);
      tag = absorb(tag, addresses[word], TAG_MULTIPLIER);
    }
    const end = sampleEnd(packet);
    for (let at = packet.transportStart; at < end; ) {
      const whole = at + 4 <= end;
      const word = whole ? i32(data, at) : data[at];
      set = absorb(set, word, SET_MULTIPLIER);
      tag = absorb(tag, word, TAG_MULTIPLIER);
      at += whole ? 4 : 1;
    }
    return this.recall((mix(set) >>> (32 - SET_BITS)) * SET_WORDS, tag, pathOf(packet), microsOf(packet));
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
