import { copyBytes } from '../../../base/memory/bytes.js';
import { Authority } from '../authority.js';
import { type Findings, NameSource } from '../findings.js';
import { setName } from '../names.js';
import { startsWith } from '../text.js';
import { decodeHuffman } from './huffman.js';

/** The first bits of a field (RFC 7541, section 6), highest first. With none of them, it is a literal. */
const enum Kind {
  Indexed = 0x80,
  IndexedLiteral = 0x40,
  TableSize = 0x20,
}

/** In the static table (appendix A). */
const enum Index {
  NewName = 0,
  Authority = 1,
  Host = 38,
}

const LITERAL_INDEX_MASK = 0x0f;
const HUFFMAN = 0x80;
const CONTINUED = 0x80;
const MAX_INTEGER_SHIFT = 28;
/** A longer name or value is stepped over. */
const MAX_TEXT_BYTES = 512;

/** Finds the host in a connection's first header block, which no earlier block has made a dynamic table for. */
export class HeaderBlockReader {
  private at = 0;
  private readonly text = new Uint8Array(MAX_TEXT_BYTES);
  private readonly authority = new Authority();

  /** Reads as much of a block as `block[0, end)` holds. Pseudo-headers come first, so `:authority` outranks `host`. */
  readHost(block: Uint8Array, end: number, findings: Findings): boolean {
    const { text, authority } = this;
    for (this.at = 0; this.at < end; ) {
      const kind = block[this.at];
      if ((kind & Kind.Indexed) !== 0) this.integer(block, end, Kind.Indexed - 1);
      else if ((kind & (Kind.IndexedLiteral | Kind.TableSize)) === Kind.TableSize)
        this.integer(block, end, Kind.TableSize - 1);
      else {
        const mask = (kind & Kind.IndexedLiteral) === 0 ? LITERAL_INDEX_MASK : Kind.IndexedLiteral - 1;
        const isHost = this.namesHost(block, end, this.integer(block, end, mask));
        const length = this.string(block, end, isHost);
        if (length <= 0) continue;
        authority.read(text, 0, length);
        return setName(findings, NameSource.Request, text, authority.hostStart, authority.hostEnd);
      }
    }
    return false;
  }

  private namesHost(block: Uint8Array, end: number, index: number): boolean {
    if (index !== Index.NewName) return index === Index.Authority || index === Index.Host;
    const length = this.string(block, end, true);
    const name = length === 'host'.length ? 'host' : ':authority';
    return length === name.length && startsWith(this.text, 0, length, name);
  }

  /** Section 5.1. Answers -1, and ends the reading, if it is cut short or has more than 28 bits. */
  private integer(block: Uint8Array, end: number, mask: number): number {
    if (this.at >= end) return -1;
    let value = block[this.at++] & mask;
    if (value < mask) return value;
    for (let shift = 0; shift < MAX_INTEGER_SHIFT && this.at < end; shift += 7) {
      const byte = block[this.at++];
      value += (byte & ~CONTINUED) << shift;
      if ((byte & CONTINUED) === 0) return value;
    }
    this.at = end;
    return -1;
  }

  /** Steps over a string (section 5.2). If it is wanted and whole, puts it in `text` and answers its length; else -1. */
  private string(block: Uint8Array, end: number, isWanted: boolean): number {
    const isCoded = this.at < end && (block[this.at] & HUFFMAN) !== 0;
    const length = this.integer(block, end, HUFFMAN - 1);
    if (length < 0) return -1;
    const start = this.at;
    this.at += length;
    if (!isWanted || this.at > end || length > MAX_TEXT_BYTES) return -1;
    if (isCoded) return decodeHuffman(block, start, this.at, this.text);
    copyBytes(block, start, this.at, this.text, 0);
    return length;
  }
}
