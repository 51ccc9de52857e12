import { copyBytes, u24 } from '../../../base/memory/bytes.js';
import { type Message, Role } from '../../../base/net/message.js';
import type { Conversation } from '../conversation.js';
import { type Dissector, Progress } from '../dissector.js';
import type { Findings } from '../findings.js';
import { bookmark, Flag, hasFlag, setFlag, takeBookmark } from '../scratch.js';
import { mayStartWith } from '../text.js';
import { HeaderBlockReader } from './hpack.js';

export const PREFACE = 'pri * http/2.0\r\n\r\nsm\r\n\r\n';

/** A frame's header (RFC 9113, section 4.1), which starts with the payload's length. */
const enum Frame {
  Type = 3,
  Flags = 4,
  Bytes = 9,
}

const enum FrameType {
  Headers = 1,
  Continuation = 9,
}

const enum FrameFlag {
  EndHeaders = 0x04,
  Padded = 0x08,
  Priority = 0x20,
}

const PRIORITY_BYTES = 5;
/** A header block is read up to this many bytes. */
const MAX_BLOCK_BYTES = 16384;

/** Cleartext HTTP/2 with prior knowledge. The first request names the host. */
export class Http2Dissector implements Dissector {
  readonly lifelong = false;
  readonly costly = false;
  /** The fragments of the header block, joined. */
  private readonly block = new Uint8Array(MAX_BLOCK_BYTES);
  private readonly reader = new HeaderBlockReader();

  read(message: Message, conversation: Conversation, findings: Findings): Progress {
    const { data, end } = message;
    if (message.role === Role.Server) return Progress.More;
    let at = takeBookmark(message, conversation);
    if (mayStartWith(data, at, end, PREFACE)) {
      if (end - at < PREFACE.length) return bookmark(message, conversation, at);
      setFlag(conversation, Flag.Recognised);
      conversation.proveRole(Role.Client);
      at += PREFACE.length;
    } else if (!hasFlag(conversation, Flag.Recognised)) return Progress.Foreign;

    while (at + Frame.Bytes <= end) {
      if (data[at + Frame.Type] === FrameType.Headers) {
        if (this.readHeaders(data, at, end, findings)) return Progress.Done;
        break;
      }
      const next = at + Frame.Bytes + u24(data, at);
      if (next > end) break;
      at = next;
    }
    bookmark(message, conversation, at);
    return at === end ? Progress.Next : Progress.More;
  }

  /** Reads a HEADERS frame and its CONTINUATION frames. Answers false while more bytes may bring the host. */
  private readHeaders(data: Uint8Array, first: number, end: number, findings: Findings): boolean {
    const { block } = this;
    let length = 0;
    let isOver = false;
    for (let at = first; !isOver && at + Frame.Bytes <= end; ) {
      const flags = data[at + Frame.Flags];
      let start = at + Frame.Bytes;
      const next = start + u24(data, at);
      let last = next;
      if (at === first) {
        if ((flags & FrameFlag.Padded) !== 0 && start < end) last -= data[start++];
        if ((flags & FrameFlag.Priority) !== 0) start += PRIORITY_BYTES;
      } else if (data[at + Frame.Type] !== FrameType.Continuation) return true;
      last = Math.max(start, Math.min(last, end, start + block.length - length));
      copyBytes(data, start, last, block, length);
      length += last - start;
      isOver = (flags & FrameFlag.EndHeaders) !== 0 && next <= end;
      at = next;
    }
    return this.reader.readHost(block, length, findings) || isOver;
  }
}
