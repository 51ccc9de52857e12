import type { Message } from '../../base/net/message.js';
import { Transport } from '../../base/net/transports.js';
import type { Conversation } from './conversation.js';
import { type Dissector, Progress } from './dissector.js';
import { bookmark, Flag, setFlag, takeBookmark, unreadable } from './scratch.js';
import { SdpReader } from './sdp.js';
import { Char, decimal, find, isLetter, skipBlanks, startsWith, trimEnd } from './text.js';

const VERSION = 'sip/2.0';
const MAX_BODY_BYTES = 1 << 20;

function isStartLine(data: Uint8Array, start: number, end: number): boolean {
  if (end - start <= VERSION.length) return false;
  return startsWith(data, start, end, VERSION) || startsWith(data, end - VERSION.length, end, VERSION);
}

/** `l` is the compact form of Content-Length. */
function isLengthHeader(data: Uint8Array, start: number, end: number): boolean {
  return startsWith(data, start, end, 'content-length') || startsWith(data, start, end, 'l:');
}

/** Skips the empty lines that keep a connection alive. */
function skipLineEnds(data: Uint8Array, at: number, end: number): number {
  while (at < end && (data[at] === Char.Return || data[at] === Char.LineFeed)) at++;
  return at;
}

/** SIP (RFC 3261), for the media that its bodies announce. Either end sends requests, so none proves a role. */
export class SipDissector implements Dissector {
  readonly lifelong = true;
  readonly costly = false;
  private readonly sdp = new SdpReader();
  private bodyLength = 0;

  read(message: Message, conversation: Conversation): Progress {
    const { data, end } = message;
    const isStream = message.transport === Transport.Tcp;
    let at = skipLineEnds(data, takeBookmark(message, conversation), end);
    while (at < end) {
      if (!isLetter(data[at])) return unreadable(conversation);
      const lineEnd = find(data, at, end, Char.LineFeed);
      if (lineEnd === end && isStream) return bookmark(message, conversation, at);
      if (!isStartLine(data, at, trimEnd(data, at, lineEnd))) return unreadable(conversation);
      setFlag(conversation, Flag.Recognised);
      const body = this.skipHeaders(data, lineEnd + 1, end);
      if (!isStream) {
        // A last line that the snap length cut could name the wrong address or port.
        let bodyEnd = end;
        while (message.missing > 0 && bodyEnd > body && data[bodyEnd - 1] !== Char.LineFeed) bodyEnd--;
        this.sdp.read(data, body, bodyEnd, conversation);
        break;
      }
      const bodyEnd = body + this.bodyLength;
      if (bodyEnd > end) return bookmark(message, conversation, at);
      this.sdp.read(data, body, bodyEnd, conversation);
      at = skipLineEnds(data, bodyEnd, end);
    }
    return Progress.Next;
  }

  /** Answers where the body starts, which is past `end` if the headers are unfinished, and notes its length. */
  private skipHeaders(data: Uint8Array, line: number, end: number): number {
    this.bodyLength = 0;
    for (;;) {
      const lineEnd = find(data, line, end, Char.LineFeed);
      if (lineEnd === end || trimEnd(data, line, lineEnd) === line) return lineEnd + 1;
      if (isLengthHeader(data, line, lineEnd)) {
        const value = skipBlanks(data, find(data, line, lineEnd, Char.Colon) + 1, lineEnd);
        this.bodyLength = Math.max(0, decimal(data, value, lineEnd, MAX_BODY_BYTES));
      }
      line = lineEnd + 1;
    }
  }
}
