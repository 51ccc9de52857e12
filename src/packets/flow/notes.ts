import { copyBytes } from '../../base/memory/bytes.js';
import { FreeSlots, NONE } from '../../base/memory/slot-list.js';
import { tableOfBytes } from '../../base/memory/tables.js';
import { Word } from './layout.js';
import type { FlowTable } from './table.js';

// Text that belongs in a flow's record, in a chain of 64-byte cells from `Word.Notes`:
//
//   | next cell + 1 (4 bytes) | note | length | up to 58 bytes |
//
// A longer note is several cells in a row.

export const enum Note {
  Hostname,
  /** The name that DNS gave the server, for a flow that shows none of its own, or only a cover name. */
  DnsName,
  /** One byte. `Hostname` is only a DNS question, and no name of the server. */
  Question,
  Alpn,
  Ja4,
  /** The flow's first bytes, for `read --unknown` alone. */
  Opening,
  Count,
}

const enum Cell {
  Note = 4,
  Length,
  Text,
  Bytes = 64,
  Words = 16,
  Room = Bytes - Text,
}
const CELLS_PER_FLOW = 3;
/** Enough for the longest notes of one flow, however small the table is. */
const SPARE_CELLS = 16;
/** Every index must stay below 2^31. */
const MAX_CELLS = 2 ** 31 / Cell.Bytes - 1;
/** In an export, each piece is its note, its length and its text. */
const PIECE_HEADER_BYTES = 2;

export class Notes {
  private readonly bytes: Uint8Array;
  private readonly words: Int32Array;
  private readonly cells: FreeSlots;

  constructor(private readonly table: FlowTable) {
    this.cells = new FreeSlots(Math.min(table.capacity * CELLS_PER_FLOW + SPARE_CELLS, MAX_CELLS));
    this.bytes = tableOfBytes(this.cells.capacity * Cell.Bytes);
    this.words = new Int32Array(this.bytes.buffer);
  }

  /** Sets the note to `text[start, end)`. Answers false, and changes nothing, when the cells have run out. */
  put = (flow: number, note: Note, text: Uint8Array, start: number, end: number): boolean => {
    const { bytes, cells, table } = this;
    const pieces = Math.ceil((end - start) / Cell.Room) | 0;
    if (cells.used + pieces > cells.capacity) return false;
    this.erase(flow, 1 << note);
    for (let piece = pieces - 1; piece >= 0; piece--) {
      const from = start + piece * Cell.Room;
      const to = Math.min(end, from + Cell.Room);
      const cell = cells.take();
      this.words[cell * Cell.Words] = table.get(flow, Word.Notes);
      bytes[cell * Cell.Bytes + Cell.Note] = note;
      bytes[cell * Cell.Bytes + Cell.Length] = to - from;
      copyBytes(text, from, to, bytes, cell * Cell.Bytes + Cell.Text);
      table.set(flow, Word.Notes, cell + 1);
    }
    return true;
  };

  /** Copies the note to `target`, which must have room, and answers its length. */
  read = (flow: number, note: Note, target: Uint8Array): number => {
    const { bytes } = this;
    let length = 0;
    for (let cell = this.first(flow); cell !== NONE; cell = this.next(cell)) {
      const at = cell * Cell.Bytes;
      if (bytes[at + Cell.Note] !== note) continue;
      copyBytes(bytes, at + Cell.Text, at + Cell.Text + bytes[at + Cell.Length], target, length);
      length += bytes[at + Cell.Length];
    }
    return length;
  };

  remove = (flow: number, note: Note): void => {
    this.erase(flow, 1 << note);
  };

  clear = (flow: number): void => {
    this.erase(flow, -1);
  };

  /** Reads the flow's first cell. */
  touch = (flow: number): number => this.next(Math.max(0, this.first(flow)));

  exportedSize = (flow: number): number => {
    let size = 0;
    for (let cell = this.first(flow); cell !== NONE; cell = this.next(cell)) {
      size += PIECE_HEADER_BYTES + this.bytes[cell * Cell.Bytes + Cell.Length];
    }
    return size;
  };

  exportTo = (flow: number, target: Uint8Array, start: number): void => {
    let at = start;
    for (let cell = this.first(flow); cell !== NONE; cell = this.next(cell)) {
      const from = cell * Cell.Bytes + Cell.Note;
      const size = PIECE_HEADER_BYTES + this.bytes[cell * Cell.Bytes + Cell.Length];
      copyBytes(this.bytes, from, from + size, target, at);
      at += size;
    }
  };

  private first = (flow: number): number => this.table.get(flow, Word.Notes) - 1;

  private next = (cell: number): number => this.words[cell * Cell.Words] - 1;

  /** `notes` has a bit for each note to erase. */
  private erase = (flow: number, notes: number): void => {
    let previous = NONE;
    for (let cell = this.first(flow); cell !== NONE; cell = this.next(cell)) {
      if ((notes & (1 << this.bytes[cell * Cell.Bytes + Cell.Note])) === 0) {
        previous = cell;
        continue;
      }
      if (previous === NONE) this.table.set(flow, Word.Notes, this.next(cell) + 1);
      else this.words[previous * Cell.Words] = this.next(cell) + 1;
      this.cells.give(cell);
    }
  };
}

const NO_NOTES: readonly string[] = Array.from({ length: Note.Count }, () => '');

/** For the main thread: the notes that were exported to `text[start, end)`, by `Note`. One that is absent is empty. */
export function readNotes(text: Buffer, start: number, end: number): string[] {
  const notes = NO_NOTES.slice();
  for (let at = start; at < end; ) {
    const next = at + PIECE_HEADER_BYTES + text[at + 1];
    notes[text[at]] += text.toString('latin1', at + PIECE_HEADER_BYTES, next);
    at = next;
  }
  return notes;
}
