import { closeSync, openSync, writeFileSync } from 'node:fs';
import { type Bytes, be16, be32, concat, le16, le32, zeros } from './bytes.js';
import { MICROS_PER_SECOND, type TimedFrame } from './conversation.js';

/** tcpdump's default. */
const SNAP_LENGTH = 262144;

export interface CaptureOptions {
  /** A LINKTYPE_ value; Ethernet by default. */
  linkType?: number;
  bigEndian?: boolean;
  nanoseconds?: boolean;
}

const ETHERNET = 1;
const PCAP_MAGIC = { micros: 0xa1b2c3d4, nanos: 0xa1b23c4d };
const BLOCK = { section: 0x0a0d0d0a, interface: 1, packet: 6 };
const BYTE_ORDER_MAGIC = 0x1a2b3c4d;
const UNKNOWN_SECTION_LENGTH = new Uint8Array(8).fill(0xff);
const RESOLUTION_OPTION = 9;
const NANOSECOND_DIGITS = 9;
const WRITE_BYTES = 1 << 20;

type Encoder = (value: number) => number[];

function encoders(bigEndian = false): [Encoder, Encoder] {
  return bigEndian ? [be16, be32] : [le16, le32];
}

function* pcapParts(frames: Iterable<TimedFrame>, options: CaptureOptions): Generator<Uint8Array> {
  const { linkType = ETHERNET, bigEndian, nanoseconds } = options;
  const [short, word] = encoders(bigEndian);
  const magic = nanoseconds ? PCAP_MAGIC.nanos : PCAP_MAGIC.micros;
  yield concat(word(magic), short(2), short(4), zeros(8), word(SNAP_LENGTH), word(linkType));
  for (const { time, data, wireLength = data.length } of frames) {
    const fraction = (time % MICROS_PER_SECOND) * (nanoseconds ? 1000 : 1);
    yield concat(word(Math.floor(time / MICROS_PER_SECOND)), word(fraction), word(data.length), word(wireLength));
    yield data;
  }
}

function join(parts: Uint8Array[]): Uint8Array {
  return new Uint8Array(Buffer.concat(parts));
}

export function toPcap(frames: Iterable<TimedFrame>, options: CaptureOptions = {}): Uint8Array {
  return join([...pcapParts(frames, options)]);
}

/** One pcapng block around `body`, which is padded to 4 bytes. */
export function pcapngBlock(type: number, body: Bytes, bigEndian = false): Uint8Array {
  const [, word] = encoders(bigEndian);
  const padding = zeros(-body.length & 3);
  const length = word(12 + body.length + padding.length);
  return concat(word(type), length, body, padding, length);
}

/** One section with one interface. Sections may be concatenated. */
export function toPcapng(frames: Iterable<TimedFrame>, options: CaptureOptions = {}): Uint8Array {
  const { linkType = ETHERNET, bigEndian, nanoseconds } = options;
  const [short, word] = encoders(bigEndian);
  const block = (type: number, ...body: Bytes[]): Uint8Array => pcapngBlock(type, concat(...body), bigEndian);
  const resolution = concat(short(RESOLUTION_OPTION), short(1), [NANOSECOND_DIGITS, 0, 0, 0], word(0));
  const blocks = [
    block(BLOCK.section, word(BYTE_ORDER_MAGIC), short(1), short(0), UNKNOWN_SECTION_LENGTH),
    block(BLOCK.interface, short(linkType), short(0), word(0), nanoseconds ? resolution : []),
  ];
  for (const { time, data, wireLength = data.length } of frames) {
    const ticks = BigInt(time) * (nanoseconds ? 1000n : 1n);
    const stamp = concat(word(Number(ticks >> 32n)), word(Number(ticks & 0xffffffffn)));
    blocks.push(block(BLOCK.packet, word(0), stamp, word(data.length), word(wireLength), data));
  }
  return join(blocks);
}

/** Streams the frames to disk, so that the file may be larger than memory. */
export function writePcap(path: string, frames: Iterable<TimedFrame>, options: CaptureOptions = {}): void {
  const file = openSync(path, 'w');
  const pending = new Uint8Array(WRITE_BYTES);
  let used = 0;
  try {
    for (const part of pcapParts(frames, options)) {
      if (used + part.length > pending.length) {
        writeFileSync(file, pending.subarray(0, used));
        writeFileSync(file, part);
        used = 0;
      } else {
        pending.set(part, used);
        used += part.length;
      }
    }
    writeFileSync(file, pending.subarray(0, used));
  } finally {
    closeSync(file);
  }
}
