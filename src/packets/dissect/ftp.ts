import { ADDRESS_WORDS } from '../../base/net/address-words.js';
import { type Message, Role } from '../../base/net/message.js';
import { Transport } from '../../base/net/transports.js';
import { isUnspecified, MAX_PORT, readAddress, readIpv4 } from './address.js';
import type { Conversation } from './conversation.js';
import { type Dissector, Progress } from './dissector.js';
import type { Findings } from './findings.js';
import { bookmark, takeBookmark } from './scratch.js';
import { Char, decimal, find, isDigit, skipDigits, startsWith } from './text.js';
import type { StartTlsDissector } from './tls/starttls.js';

const COMMAND_BYTES = 'PORT '.length;
const REPLY_BYTES = '227 '.length;
const OPEN_PARENTHESIS = 0x28;
/** A longer line announces nothing, and its end is not waited for. */
const MAX_LINE_BYTES = 512;

/** An FTP control connection, which announces its data connections (RFC 959, RFC 2428) until it turns to TLS. */
export class FtpDissector implements Dissector {
  readonly lifelong = true;
  readonly costly = false;
  private readonly address = new Int32Array(ADDRESS_WORDS);

  constructor(private readonly startTls: StartTlsDissector) {}

  read(message: Message, conversation: Conversation, findings: Findings): Progress {
    const progress = this.startTls.read(message, conversation, findings);
    if (progress !== Progress.Next || this.startTls.hasSwitched(conversation)) return progress;
    const { data, end } = message;
    for (let line = takeBookmark(message, conversation); line < end; ) {
      const lineEnd = find(data, line, end, Char.LineFeed);
      if (lineEnd === end) return end - line > MAX_LINE_BYTES ? Progress.Next : bookmark(message, conversation, line);
      this.readLine(data, line, lineEnd, conversation);
      line = lineEnd + 1;
    }
    return Progress.Next;
  }

  private readLine(data: Uint8Array, at: number, end: number, conversation: Conversation): void {
    let port = -1;
    if (startsWith(data, at, end, 'port ')) port = this.readNumbers(data, at + COMMAND_BYTES, end);
    else if (startsWith(data, at, end, 'eprt ')) port = this.readFields(data, at + COMMAND_BYTES, end);
    else if (startsWith(data, at, end, '227 ')) port = this.readNumbers(data, at + REPLY_BYTES, end);
    else if (startsWith(data, at, end, '229 ')) {
      port = this.readFields(data, find(data, at, end, OPEN_PARENTHESIS) + 1, end);
    }
    if (port <= 0) return;
    conversation.proveRole(isDigit(data[at]) ? Role.Server : Role.Client);
    conversation.announce(Transport.Tcp, isUnspecified(this.address) ? null : this.address, port);
  }

  /** Reads `h1,h2,h3,h4,p1,p2` from the first digit on. Answers the port, or -1. */
  private readNumbers(data: Uint8Array, at: number, end: number): number {
    while (at < end && !isDigit(data[at])) at++;
    at = readIpv4(data, at, end, Char.Comma, this.address);
    let port = 0;
    for (let i = 0; i < 2; i++) {
      const byte = at >= 0 && at < end && data[at] === Char.Comma ? decimal(data, at + 1, end, 255) : -1;
      if (byte < 0) return -1;
      port = (port << 8) | byte;
      at = skipDigits(data, at + 1, end);
    }
    return port;
  }

  /** Reads `|family|address|port|`, where any byte may stand for the bar and the address may be empty. */
  private readFields(data: Uint8Array, at: number, end: number): number {
    if (at >= end) return -1;
    const bar = data[at];
    const host = find(data, at + 1, end, bar) + 1;
    const hostEnd = find(data, host, end, bar);
    if (hostEnd >= end) return -1;
    if (host === hostEnd) this.address.fill(0);
    else if (!readAddress(data, host, hostEnd, this.address)) return -1;
    return decimal(data, hostEnd + 1, end, MAX_PORT);
  }
}
