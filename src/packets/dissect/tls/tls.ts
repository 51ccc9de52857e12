import { copyBytes, u16, u24 } from '../../../base/memory/bytes.js';
import { type Message, Role } from '../../../base/net/message.js';
import type { Conversation } from '../conversation.js';
import { type Dissector, Progress } from '../dissector.js';
import type { Findings } from '../findings.js';
import { Flag, setFlag, unreadable } from '../scratch.js';
import { readCertificate } from './certificate.js';
import { Carrier, ContentType, HANDSHAKE_HEADER_BYTES, HandshakeType, Major, Reading } from './format.js';
import { afterClearText, afterHello, isFromServer, proveSender } from './handshake.js';
import { readHello } from './hello.js';

const enum Header {
  Type = 0,
  Major = 1,
  Minor = 2,
  Length = 3,
  Bytes = 5,
}

/** A hello in the format of SSL 2: a 15-bit length, the message type, the version. */
const enum Ssl2 {
  LengthMark = 0x80,
  Type = 2,
  Major = 3,
}

const MAX_MINOR = 4;
const HEARTBEAT = 24;
/** A handshake is read up to this many bytes, in up to this many records. */
const MAX_HANDSHAKE_BYTES = 16384;
const MAX_RECORDS = 512;

/** Whether the bytes at hand, one at least, agree with a record header. */
function mayBeRecord(data: Uint8Array, at: number, end: number): boolean {
  if (data[at] < ContentType.ChangeCipherSpec || data[at] > HEARTBEAT) return false;
  if (at + Header.Major < end && data[at + Header.Major] !== Major.Tls) return false;
  return at + Header.Minor >= end || data[at + Header.Minor] <= MAX_MINOR;
}

/** Whether a message opens with a hello from either side: Complete for yes, Partial for too short to tell. */
export function probeHello(data: Uint8Array, start: number, end: number): Reading {
  if (start === end || data[start] !== ContentType.Handshake || !mayBeRecord(data, start, end))
    return Reading.Malformed;
  if (start + Header.Bytes >= end) return Reading.Partial;
  const type = data[start + Header.Bytes];
  return type === HandshakeType.ClientHello || type === HandshakeType.ServerHello
    ? Reading.Complete
    : Reading.Malformed;
}

/** Whether a segment opens with a handshake record that starts no hello, as the later records of a long hello do. */
export function mayContinueHello(data: Uint8Array, start: number, end: number): boolean {
  if (start === end || data[start] !== ContentType.Handshake || !mayBeRecord(data, start, end)) return false;
  const version = start + Header.Bytes + HANDSHAKE_HEADER_BYTES;
  return version >= end || probeHello(data, start, end) !== Reading.Complete || data[version] !== Major.Tls;
}

function readSsl2Hello(message: Message, conversation: Conversation, findings: Findings): Progress {
  const { data, start, end } = message;
  if (start + Ssl2.Major >= end) return Progress.More;
  const major = data[start + Ssl2.Major];
  const isHello = data[start + Ssl2.Type] === HandshakeType.ClientHello && (major === Major.Tls || major === 0);
  return isHello ? afterHello(message, conversation, findings) : unreadable(conversation);
}

/** Reads the handshake messages in `data[at, end)`. More means that the next record may add to them. */
function readMessages(
  data: Uint8Array,
  at: number,
  end: number,
  message: Message,
  conversation: Conversation,
  findings: Findings,
): Progress {
  while (at + HANDSHAKE_HEADER_BYTES < end) {
    const type = data[at];
    const body = at + HANDSHAKE_HEADER_BYTES;
    const length = u24(data, at + 1);
    if (type === HandshakeType.ClientHello) {
      const reading = readHello(data, at, end, Carrier.Tcp, findings);
      if (reading === Reading.Malformed) return Progress.Next;
      if (reading === Reading.Complete) return afterHello(message, conversation, findings);
      proveSender(message, conversation, Role.Client);
      return Progress.More;
    }
    if (type === HandshakeType.Certificate && isFromServer(message, conversation)) {
      const reading = readCertificate(data, body, end, length, findings);
      return reading === Reading.Partial ? Progress.More : afterClearText(message, conversation);
    }
    if (type !== HandshakeType.ServerHello || length > MAX_HANDSHAKE_BYTES || data[body] !== Major.Tls) {
      return afterClearText(message, conversation);
    }
    proveSender(message, conversation, Role.Server);
    at = body + length;
  }
  return Progress.More;
}

/** TLS over TCP, from SSL 3 to TLS 1.3. */
export class TlsDissector implements Dissector {
  readonly lifelong = false;
  readonly costly = false;
  /** The contents of consecutive handshake records, without their headers. */
  private readonly joined = new Uint8Array(MAX_HANDSHAKE_BYTES);

  read(message: Message, conversation: Conversation, findings: Findings): Progress {
    const { data, start, end } = message;
    if (start === end) return Progress.More;
    if (data[start] === Ssl2.LengthMark) return readSsl2Hello(message, conversation, findings);
    if (!mayBeRecord(data, start, end)) return unreadable(conversation);
    const body = start + Header.Bytes;
    if (body > end) return Progress.More;
    setFlag(conversation, Flag.Recognised);
    // A warning alert may come before the ServerHello.
    if (data[start] === ContentType.Alert) return Progress.Next;
    if (data[start] !== ContentType.Handshake) return afterClearText(message, conversation);
    // The first record nearly always decides, and is read in place.
    const recordEnd = body + u16(data, start + Header.Length);
    const progress = readMessages(data, body, Math.min(recordEnd, end), message, conversation, findings);
    if (progress !== Progress.More || recordEnd >= end) return progress;
    return this.readJoined(message, conversation, findings);
  }

  private readJoined(message: Message, conversation: Conversation, findings: Findings): Progress {
    const { data, end } = message;
    const { joined } = this;
    let length = 0;
    let at = message.start;
    let mayGrow = true;
    for (let records = 0; at < end; records++) {
      mayGrow = data[at] === ContentType.Handshake && records < MAX_RECORDS && length < joined.length;
      const body = at + Header.Bytes;
      if (!mayGrow || body > end) break;
      at = body + u16(data, at + Header.Length);
      const last = Math.min(at, end, body + joined.length - length);
      copyBytes(data, body, last, joined, length);
      length += last - body;
    }
    const progress = readMessages(joined, 0, length, message, conversation, findings);
    return progress === Progress.More && !mayGrow ? afterClearText(message, conversation) : progress;
  }
}
