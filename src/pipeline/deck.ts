import { READ_BYTES } from '../capture/file/window.js';
import { sharedInts } from '../memory/bytes.js';
import { Ring } from '../memory/ring.js';
import { Pace } from './pace.js';

// How a file's packets pass from the worker that reads and decodes it to those that own its flows.
// The dealer reads into shared pages in turn, and sends each player messages through a ring:
//
//   Packets  | kind | young cards | card | ...     their payloads lie in the pages
//   Loose    | kind | card | payload               a payload from elsewhere, such as fragments
//   Tick     | kind | tick | seconds
//   Page     | kind                                 all of the oldest page has been dealt
//   End      | kind

export const enum Deal {
  Packets,
  Loose,
  Tick,
  Page,
  End,
}

/**
 * The first packets of a flow need an index cell and a payload that are not in the player's processor cache. So the
 * dealer lists their cards, and the player fetches for them all at once, which lets the misses overlap.
 */
export const enum Young {
  Count = 1,
  Cards,
  Max = 254,
  End = Cards + Max,
}

export const enum TickWord {
  Tick = 1,
  Seconds,
  Count,
}

export const PAGES = 24;
export const PAGE_BYTES = READ_BYTES;
/** Each player's count of finished pages has a cache line of its own. */
export const FINISHED_STRIDE = 16;
/** It takes the cards of all the pages, and the longest frame as a loose payload. */
const RING_BYTES = 2 ** 21;

export interface DeckMemory {
  pages: SharedArrayBuffer;
  rings: SharedArrayBuffer[];
  finishedPages: Int32Array;
  pace: Int32Array;
}

export function allocateDeck(players: number): DeckMemory {
  return {
    pages: new SharedArrayBuffer(PAGES * PAGE_BYTES),
    rings: Array.from({ length: players }, () => Ring.allocate(RING_BYTES)),
    finishedPages: sharedInts(players * FINISHED_STRIDE),
    pace: Pace.allocate(players),
  };
}
