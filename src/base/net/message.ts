export const enum Role {
  Unknown,
  Client,
  Server,
}

/**
 * What signatures and dissectors read: one datagram, or the bytes that one side of a TCP connection
 * has sent in order since its turn began. A turn is shown again, longer, each time it grows.
 */
export class Message {
  data: Uint8Array = new Uint8Array(0);
  start = 0;
  end = 0;
  /** Bytes that follow `end` on the wire but were not captured. */
  missing = 0;
  transport = 0;
  senderPort = 0;
  receiverPort = 0;
  /** The sender's role, when a handshake or an earlier match has proved it. */
  role: Role = Role.Unknown;
  /** Which end of the flow sent it: 0 or 1. */
  side = 0;
  /** How many messages this side sent before, as far as was seen. A growing turn keeps its number. */
  ordinal = 0;
}
