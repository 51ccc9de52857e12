import { copyBytes, u16 } from '../../../base/memory/bytes.js';
import { type Message, Role } from '../../../base/net/message.js';
import type { Conversation } from '../conversation.js';
import { type Dissector, Progress } from '../dissector.js';
import { Excerpt } from '../excerpt.js';
import type { Findings } from '../findings.js';
import { ContentType } from './format.js';
import type { TlsDissector } from './tls.js';

const enum Header {
  Length = 2,
  Bytes = 8,
}

const enum PacketType {
  Response = 0x04,
  Prelogin = 0x12,
}

/** A hello is read up to this many bytes. */
const MAX_HELLO_BYTES = 16384;

/**
 * SQL Server's TLS handshake, which PRELOGIN packets carry (MS-TDS, section 2.2.6.5). Only the client's
 * hello is read: most servers' certificates are made at start-up, and name no host.
 */
export class TdsDissector implements Dissector {
  readonly lifelong = false;
  readonly costly = false;
  /** The contents of the packets from the hello's first on, without their headers. */
  private readonly joined = new Uint8Array(MAX_HELLO_BYTES);
  private readonly hello = new Excerpt();

  constructor(private readonly tls: TlsDissector) {}

  read(message: Message, conversation: Conversation, findings: Findings): Progress {
    const { data, start, end } = message;
    const { joined } = this;
    if (start === end || message.role === Role.Server || data[start] === PacketType.Response) return Progress.More;
    let length = 0;
    let at = start;
    while (at < end && data[at] === PacketType.Prelogin) {
      const body = at + Header.Bytes;
      if (body >= end) break;
      const next = at + u16(data, at + Header.Length);
      if (next < body) return Progress.Done;
      if (length > 0 || data[body] === ContentType.Handshake) {
        const last = Math.min(next, end, body + joined.length - length);
        copyBytes(data, body, last, joined, length);
        length += last - body;
      }
      at = next;
    }
    if (length > 0) {
      const progress = this.tls.read(this.hello.of(message, joined, 0, length), conversation, findings);
      return progress === Progress.More ? progress : Progress.Done;
    }
    if (at === end) return Progress.Next;
    return at > end || data[at] === PacketType.Prelogin ? Progress.More : Progress.Done;
  }
}
