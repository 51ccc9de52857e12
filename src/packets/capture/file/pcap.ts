import { type Batch, Frame, MAX_BATCH_FRAMES, MAX_FRAME_BYTES } from '../batch.js';
import { addFrame, MAX_BLOCK_BYTES, MICROS_PER_SECOND, Parsed, type Parser, type ReadWindow } from './window.js';

// draft-ietf-opsawg-pcap: a file header, then a record header before each frame.

const enum Header {
  MajorVersion = 4,
  SnapLength = 16,
  LinkType = 20,
  Bytes = 24,
}

const enum Entry {
  Seconds = 0,
  Fraction = 4,
  Captured = 8,
  Wire = 12,
  Bytes = 16,
  /** Kuznetzov's modified format adds an interface, a protocol and a packet type. */
  ModifiedBytes = 24,
}

const VARIANTS = new Map([
  [0xa1b2c3d4, { recordBytes: Entry.Bytes, ticksPerMicro: 1 }],
  [0xa1b23c4d, { recordBytes: Entry.Bytes, ticksPerMicro: 1000 }],
  [0xa1b2cd34, { recordBytes: Entry.ModifiedBytes, ticksPerMicro: 1 }],
]);
/** Some writers put the version alone in the other byte order. */
const MAJOR_VERSIONS = [0x0002, 0x0200];
/** The bits above it describe the frame check sequence. */
const LINK_TYPE_MASK = 0xffff;

export function isPcap(view: DataView, at: number): boolean {
  return VARIANTS.has(view.getUint32(at, true)) || VARIANTS.has(view.getUint32(at, false));
}

export class PcapParser implements Parser {
  damage = '';
  private atHeader = true;
  private little = true;
  private recordBytes: number = Entry.Bytes;
  private ticksPerMicro = 1;
  private linkType = 0;
  private maxCaptured = 0;

  parse(window: ReadWindow, batch: Batch): number {
    if (this.atHeader) {
      if (window.available < Header.Bytes) return Header.Bytes;
      if (!this.readHeader(window.view, window.at)) return Parsed.Damaged;
      window.at += Header.Bytes;
    }
    return this.readRecords(window, batch);
  }

  private readHeader(view: DataView, at: number): boolean {
    const little = VARIANTS.has(view.getUint32(at, true));
    const variant = VARIANTS.get(view.getUint32(at, little));
    const version = view.getUint16(at + Header.MajorVersion, little);
    if (!variant || !MAJOR_VERSIONS.includes(version)) {
      this.damage = `pcap version ${version} is unknown`;
      return false;
    }
    const snapLength = view.getUint32(at + Header.SnapLength, little);
    this.atHeader = false;
    this.little = little;
    this.recordBytes = variant.recordBytes;
    this.ticksPerMicro = variant.ticksPerMicro;
    this.linkType = view.getInt32(at + Header.LinkType, little) & LINK_TYPE_MASK;
    // Some writers state a snap length and then exceed it, so a small one is no evidence of damage.
    this.maxCaptured = Math.min(Math.max(snapLength, MAX_FRAME_BYTES), MAX_BLOCK_BYTES - variant.recordBytes) | 0;
    return true;
  }

  private readRecords(window: ReadWindow, batch: Batch): number {
    const { view, end } = window;
    const { little, recordBytes, linkType, maxCaptured } = this;
    while (batch.count < MAX_BATCH_FRAMES) {
      const { at } = window;
      if (end - at < recordBytes) return recordBytes;
      const captured = view.getInt32(at + Entry.Captured, little);
      if (captured < 0 || captured > maxCaptured) return this.refuse(captured);
      // After `cat a.pcap b.pcap`, the second file header looks like an empty record.
      if (captured === 0 && isPcap(view, at)) {
        this.atHeader = true;
        return Header.Bytes;
      }
      if (end - at < recordBytes + captured) return recordBytes + captured;
      const frame = addFrame(batch, at + recordBytes, captured, view.getInt32(at + Entry.Wire, little), linkType);
      this.stamp(view, at, batch.index, frame);
      window.at = at + recordBytes + captured;
    }
    return Parsed.BatchFull;
  }

  private stamp(view: DataView, at: number, index: Int32Array, frame: number): void {
    const fraction = view.getUint32(at + Entry.Fraction, this.little);
    const micros = this.ticksPerMicro === 1 ? fraction : (fraction / this.ticksPerMicro) >>> 0;
    const carried = micros < MICROS_PER_SECOND ? 0 : (micros / MICROS_PER_SECOND) | 0;
    index[frame + Frame.Seconds] = view.getInt32(at + Entry.Seconds, this.little) + carried;
    index[frame + Frame.Micros] = micros - carried * MICROS_PER_SECOND;
  }

  private refuse(captured: number): Parsed {
    this.damage = `a packet claims ${captured >>> 0} bytes, and the limit is ${this.maxCaptured}`;
    return Parsed.Damaged;
  }
}
