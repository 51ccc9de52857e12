import type { Message } from '../../../base/net/message.js';
import type { Conversation } from '../conversation.js';
import type { Findings } from '../findings.js';
import { Word } from '../scratch.js';

/** What the client sends next. */
export const enum Stage {
  Opening,
  /** A SOCKS 5 log-in, if any, and then the request. */
  Login,
  /** The preamble is over, and what it leads to is not known yet. */
  Inside,
  Tls,
  Http2,
  /** The connection goes on in the clear, and will name nothing. */
  Clear,
}

/** Moves the cursor over one part of a preamble, of which a byte at least is there. False asks for more bytes. */
export type Preamble = (cursor: Cursor, data: Uint8Array, end: number, findings: Findings) => boolean;

// What follows the preamble has a dissector that needs the scratch words, so the cursor shares the Flags word:
//
//   | 16 offset in the turn | 5 low bits of the turn's ordinal | 3 stage | 8 flags |

const enum Shift {
  Stage = 8,
  Turn = Stage + 3,
  Offset = Turn + 5,
}

const enum Mask {
  Flags = 0xff,
  Stage = 7,
  Turn = 31,
}

/** How far the client's stream has been read. */
export class Cursor {
  stage: Stage = Stage.Opening;
  at = 0;
  /** Whether the message is the first that the client sent. */
  isFirstTurn = false;

  load(message: Message, conversation: Conversation): void {
    const word = conversation.scratch[conversation.scratchAt + Word.Flags];
    const isSameTurn = ((word >> Shift.Turn) & Mask.Turn) === (message.ordinal & Mask.Turn);
    this.stage = (word >> Shift.Stage) & Mask.Stage;
    this.at = isSameTurn ? Math.min(message.start + (word >>> Shift.Offset), message.end) : message.start;
    this.isFirstTurn = message.ordinal === 0;
  }

  save(message: Message, conversation: Conversation): void {
    const { scratch } = conversation;
    const word = conversation.scratchAt + Word.Flags;
    scratch[word] =
      (scratch[word] & Mask.Flags) |
      (this.stage << Shift.Stage) |
      ((message.ordinal & Mask.Turn) << Shift.Turn) |
      ((this.at - message.start) << Shift.Offset);
  }

  /** Answers true, as a `Preamble` does that has moved on. */
  move(at: number, stage: Stage): boolean {
    this.at = at;
    this.stage = stage;
    return true;
  }
}
