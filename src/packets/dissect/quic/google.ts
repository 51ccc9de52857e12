import { i32, i32le, u16le } from '../../../base/memory/bytes.js';
import { type Findings, NameSource } from '../findings.js';
import { setName } from '../names.js';
import { Reading } from '../tls/format.js';

// Google QUIC's client hello: a table of tags, each with the offset at which its value ends.
//
//   | "CHLO" | count, 16 bits | padding, 16 bits | (tag, end offset) × count | values |

const CHLO = 0x43484c4f;
const SNI = 0x534e4900;
const enum Layout {
  Count = 4,
  Table = 8,
}
const enum Entry {
  End = 4,
  Bytes = 8,
}
const MAX_TAGS = 128;
const MAX_HELLO_BYTES = 0xffff;
/** The headers and frames before a clear-text hello differ with each version, but are never longer than this. */
const MAX_HELLO_OFFSET = 128;

export function readGoogleHello(data: Uint8Array, start: number, end: number, findings: Findings): Reading {
  const table = start + Layout.Table;
  if (table > end) return Reading.Partial;
  const count = u16le(data, start + Layout.Count);
  if (i32(data, start) !== CHLO || count > MAX_TAGS) return Reading.Malformed;
  const values = table + count * Entry.Bytes;
  if (values > end) return Reading.Partial;
  for (let entry = table, from = 0; entry < values; entry += Entry.Bytes) {
    const to = i32le(data, entry + Entry.End);
    if (to < from || to > MAX_HELLO_BYTES) return Reading.Malformed;
    if (i32(data, entry) === SNI) {
      if (values + to > end) return Reading.Partial;
      setName(findings, NameSource.Request, data, values + from, values + to);
      break;
    }
    from = to;
  }
  return Reading.Complete;
}

/** Where the hello starts in a packet of Q049 or earlier, or -1. */
export function findGoogleHello(data: Uint8Array, start: number, end: number): number {
  const last = Math.min(end - Layout.Table, start + MAX_HELLO_OFFSET);
  for (let at = start; at <= last; at++) if (i32(data, at) === CHLO) return at;
  return -1;
}
