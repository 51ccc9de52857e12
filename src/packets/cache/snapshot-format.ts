// A saved cache. Numbers are big-endian, and sizes are in bytes.
//
//   file   | 8 "flowsift" | 4 version | 4 header length | header, as JSON | entries | 32 SHA-256 of all before |
//   entry  | 16 address | 2 transport | 2 port | 4 label | 4 hits | 4 agreements | 4 conflicts | 4 gap |
//          | 4 countdown | 8 forecast, a double |
//
// An entry's label is an index into the header's `labels`. A change of layout needs a new version,
// and the older ones must still open.
import { createHash } from 'node:crypto';
import * as v from 'valibot';
import { ENDPOINT_WORDS } from './layout.js';
import type { SavedEntry } from './ssip-cache.js';

const MAGIC = 'flowsift';
const VERSION = 1;
const CHECKSUM_BYTES = 32;

const enum Preamble {
  Version = 8,
  HeaderLength = 12,
  Bytes = 16,
}

const enum At {
  Label = 20,
  Hits = 24,
  Agreements = 28,
  Conflicts = 32,
  Gap = 36,
  Countdown = 40,
  Forecast = 44,
  Stride = 52,
}

const headerSchema = v.object({
  /** Unix seconds. */
  saved: v.number(),
  /** The fingerprint of the signatures in force. */
  signatures: v.string(),
  /** A label is listed twice if those signatures have confirmed it for only some of its entries. */
  labels: v.array(
    v.object({ protocol: v.string(), application: v.nullable(v.string()), confirmed: v.optional(v.boolean(), false) }),
  ),
});

export type SnapshotHeader = v.InferOutput<typeof headerSchema>;
export type NamedLabel = Omit<SnapshotHeader['labels'][number], 'confirmed'>;

export class UnusableSnapshot extends Error {
  constructor(
    readonly kind: 'damaged' | 'newer',
    cause: string,
  ) {
    super(cause);
  }
}

export function encodeEntries(entries: readonly SavedEntry[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(entries.length * At.Stride));
  entries.forEach((entry, index) => {
    const at = index * At.Stride;
    for (let word = 0; word < ENDPOINT_WORDS; word++) view.setInt32(at + 4 * word, entry.endpoint[word]);
    view.setInt32(at + At.Label, entry.label);
    view.setInt32(at + At.Hits, entry.hits);
    view.setInt32(at + At.Agreements, entry.agreements);
    view.setInt32(at + At.Conflicts, entry.conflicts);
    view.setInt32(at + At.Gap, entry.gap);
    view.setInt32(at + At.Countdown, entry.countdown);
    view.setFloat64(at + At.Forecast, entry.forecast);
  });
  return new Uint8Array(view.buffer);
}

/** The file, piece by piece. */
export function* encodeSnapshot(header: SnapshotHeader, entries: readonly Uint8Array[]): Iterable<Uint8Array> {
  const json = Buffer.from(JSON.stringify(header));
  const preamble = Buffer.alloc(Preamble.Bytes);
  preamble.write(MAGIC);
  preamble.writeUInt32BE(VERSION, Preamble.Version);
  preamble.writeUInt32BE(json.length, Preamble.HeaderLength);
  const checksum = createHash('sha256');
  for (const piece of [preamble, json, ...entries]) {
    checksum.update(piece);
    yield piece;
  }
  yield checksum.digest();
}

function checkedContent(file: Buffer): Buffer {
  if (file.length < Preamble.Bytes + CHECKSUM_BYTES || file.toString('latin1', 0, MAGIC.length) !== MAGIC) {
    throw new UnusableSnapshot('damaged', 'it is not a whole cache snapshot');
  }
  const version = file.readUInt32BE(Preamble.Version);
  if (version > VERSION) {
    throw new UnusableSnapshot('newer', `its format is version ${version}, and this release reads up to ${VERSION}`);
  }
  const content = file.subarray(0, -CHECKSUM_BYTES);
  if (createHash('sha256').update(content).digest().equals(file.subarray(-CHECKSUM_BYTES))) return content;
  throw new UnusableSnapshot('damaged', 'its checksum is wrong');
}

function parseHeader(json: string): SnapshotHeader {
  try {
    return v.parse(headerSchema, JSON.parse(json));
  } catch {
    throw new UnusableSnapshot('damaged', 'its header is malformed');
  }
}

/** A file's content. The constructor throws `UnusableSnapshot`. */
export class Snapshot {
  readonly header: SnapshotHeader;
  readonly count: number;
  private readonly view: DataView;

  constructor(file: Buffer) {
    const content = checkedContent(file);
    const headerEnd = Preamble.Bytes + content.readUInt32BE(Preamble.HeaderLength);
    this.header = parseHeader(content.toString('utf8', Preamble.Bytes, headerEnd));
    const entries = content.subarray(headerEnd);
    if (entries.length % At.Stride !== 0) throw new UnusableSnapshot('damaged', 'its last entry is cut short');
    this.count = entries.length / At.Stride;
    this.view = new DataView(entries.buffer, entries.byteOffset, entries.length);
  }

  entry(index: number): SavedEntry {
    const { view } = this;
    const at = index * At.Stride;
    const endpoint: number[] = [];
    for (let word = 0; word < ENDPOINT_WORDS; word++) endpoint.push(view.getInt32(at + 4 * word));
    const label = view.getInt32(at + At.Label);
    return {
      endpoint,
      label,
      confirmed: this.header.labels[label]?.confirmed ?? false,
      hits: view.getInt32(at + At.Hits),
      agreements: view.getInt32(at + At.Agreements),
      conflicts: view.getInt32(at + At.Conflicts),
      gap: view.getInt32(at + At.Gap),
      countdown: view.getInt32(at + At.Countdown),
      forecast: view.getFloat64(at + At.Forecast),
    };
  }
}
