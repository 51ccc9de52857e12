import type { Message } from '../../base/net/message.js';
import type { Conversation } from './conversation.js';
import { Progress } from './dissector.js';

// What dissectors remember about a flow, in its scratch words:
//
//   | Flags | Turn of side 0, side 1 | Offset of side 0, side 1 | three words of the dissector's Own |
//
// A dissector that sets no bookmark may use every word after Flags.

export const enum Word {
  Flags = 0,
  Turn = 1,
  Offset = 3,
  Own = 5,
}

/** In the low byte of the Flags word. The rest of it holds a preamble's `Cursor`. */
export const enum Flag {
  /** Some message of the flow was of this protocol. */
  Recognised = 1,
  HelloRead = 2,
  /** Shifted left by a side: that side is the server. */
  Server = 4,
  ServerIdRead = 16,
}

export function hasFlag(conversation: Conversation, flag: number): boolean {
  return (conversation.scratch[conversation.scratchAt + Word.Flags] & flag) !== 0;
}

export function setFlag(conversation: Conversation, flag: number): void {
  conversation.scratch[conversation.scratchAt + Word.Flags] |= flag;
}

/** The answer to bytes that make no sense. In a flow already recognised they are a body, or follow a loss. */
export function unreadable(conversation: Conversation): Progress {
  return hasFlag(conversation, Flag.Recognised) ? Progress.Next : Progress.Foreign;
}

/** Answers More, and notes that this turn need not be read again before `at`. */
export function bookmark(message: Message, conversation: Conversation, at: number): Progress {
  const words = conversation.scratchAt + message.side;
  conversation.scratch[words + Word.Turn] = message.ordinal;
  conversation.scratch[words + Word.Offset] = at - message.start;
  return Progress.More;
}

/** Where to go on reading: at this turn's bookmark, which is used up, or else at its start. */
export function takeBookmark(message: Message, conversation: Conversation): number {
  const { scratch } = conversation;
  const words = conversation.scratchAt + message.side;
  const at = message.start + scratch[words + Word.Offset];
  scratch[words + Word.Offset] = 0;
  return scratch[words + Word.Turn] === message.ordinal && at <= message.end ? at : message.start;
}
