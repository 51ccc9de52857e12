import type { Message } from '../../base/net/message.js';
import type { Conversation } from './conversation.js';
import type { Findings } from './findings.js';

export const enum Progress {
  /** The message is not of this protocol. */
  Foreign,
  /** What the message begins is unfinished. Show it again when the turn has grown, or show the next datagram. */
  More,
  /** The message is read, and later ones from either side may tell more. */
  Next,
  /** Nothing more can be learnt from this flow. */
  Done,
}

export interface Dissector {
  /** It reads a flow for as long as the flow lives, and not only its opening. */
  readonly lifelong: boolean;
  /** Reading a name takes decryption, which a cache hit is there to save. */
  readonly costly: boolean;
  /** The server is a proxy, so one flow's application says nothing of the next one's. */
  readonly relays?: boolean;
  /** A new handshake in datagrams may take over the flow's 5-tuple. */
  readonly reconnects?: boolean;
  /** Any number of short messages may come before the one with the name. */
  readonly followsDialogue?: boolean;
  /** `findings` is empty on entry, and may be filled whatever the answer. Never throws or allocates. */
  read(message: Message, conversation: Conversation, findings: Findings): Progress;
}

/** A bit for the id of each dissector that passes `test`. Asking one of many classes is slow on the packet path. */
export function dissectorBits(dissectors: readonly Dissector[], test: (dissector: Dissector) => boolean): number {
  return dissectors.reduce((bits, dissector, index) => (test(dissector) ? bits | (2 << index) : bits), 0);
}
