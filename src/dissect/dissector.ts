import type { Message, Role } from '../decode/message.js';
import type { Findings } from './findings.js';

/** The values of a protocol signature's `dissector` key. A dissector's id is its index here + 1; 0 is none. */
export const DISSECTOR_NAMES = ['tls', 'dtls', 'quic', 'http', 'dns', 'starttls', 'ftp', 'sip', 'tftp'] as const;
export type DissectorName = (typeof DISSECTOR_NAMES)[number];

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

export const SCRATCH_WORDS = 8;

/** The flow that a message belongs to, as a dissector sees it. */
export interface Conversation {
  /** `SCRATCH_WORDS` of the dissector's own from `scratchAt`, zero at its first call. */
  readonly scratch: Int32Array;
  readonly scratchAt: number;
  /**
   * For handshakes that span datagrams: this side's buffer in the pool that the dissector was built
   * with. It is acquired on first use, and is empty again if a flood took it away meanwhile.
   */
  buffer(): number;
  /** The message proves the role of its sender. */
  proveRole(sender: Role): void;
  /** A DNS answer told the receiver that the name in the findings has the address `data[at, at + length)`. */
  resolved(data: Uint8Array, at: number, length: number): void;
  /**
   * A flow to or from this endpoint is announced. `address` is four words as in `Packet.addresses`,
   * or null for the sender's own address.
   */
  announce(transport: number, address: Int32Array | null, port: number): void;
  /** The QUIC server chose the connection ID `data[at, at + length)`. */
  connectionId(data: Uint8Array, at: number, length: number): void;
}

export interface Dissector {
  /** It reads a flow for as long as the flow lives, and not only its opening. */
  readonly lifelong: boolean;
  /** Reading a name takes decryption, which a cache hit is there to save. */
  readonly costly: boolean;
  /** `findings` is empty on entry, and may be filled whatever the answer. Never throws or allocates. */
  read(message: Message, conversation: Conversation, findings: Findings): Progress;
}

/** A bit for the id of each dissector that passes `test`. Asking one of nine classes is slow on the packet path. */
export function dissectorBits(dissectors: readonly Dissector[], test: (dissector: Dissector) => boolean): number {
  return dissectors.reduce((bits, dissector, index) => (test(dissector) ? bits | (2 << index) : bits), 0);
}
