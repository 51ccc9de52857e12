import { u16 } from '../../base/memory/bytes.js';
import { type Message, Role } from '../../base/net/message.js';
import { Transport } from '../../base/net/transports.js';
import type { Conversation } from './conversation.js';
import { type Dissector, Progress } from './dissector.js';
import { type Findings, MAX_NAME_BYTES, NameSource } from './findings.js';
import { bookmark, Flag, setFlag, takeBookmark, unreadable } from './scratch.js';
import { Char, isVisible, toLower } from './text.js';

// RFC 1035, section 4. mDNS and LLMNR have the same layout.

const enum Header {
  Flags = 2,
  Questions = 4,
  Answers = 6,
  Bytes = 12,
}
const enum Bits {
  Response = 0x8000,
  Opcode = 0x7800,
  ResponseCode = 0x000f,
  /** mDNS uses the top bit of a class as a flag. */
  Class = 0x7fff,
}
/** The fields that follow a record's name. A question has the first two. */
const enum Field {
  Type = 0,
  Class = 2,
  QuestionBytes = 4,
  DataLength = 8,
  Data = 10,
}
const enum RecordType {
  A = 1,
  Cname = 5,
  Aaaa = 28,
  Svcb = 64,
  Https = 65,
}
/** An SVCB or HTTPS record (RFC 9460, section 2.2): a priority, a target, and then parameters. */
const enum Service {
  Target = 2,
  ParameterLength = 2,
  ParameterValue = 4,
  Ipv4Hint = 4,
  Ipv6Hint = 6,
}
const enum NameEnd {
  Malformed = -1,
  Cut = -2,
}

const INTERNET_CLASS = 1;
const MAX_OPCODE = 6 << 11;
const MAX_LABEL_BYTES = 63;
const POINTER = 0xc0;
const LENGTH_PREFIX_BYTES = 2;
const MDNS_PORT = 5353;
const MAX_QUESTIONS = 255;
/** Later answers of a message are not read. */
const MAX_ANSWERS = 64;
const MAX_HINTED_ADDRESSES = 16;
const MAX_POINTERS = 16;
const IPV4_BYTES = 4;
const IPV6_BYTES = 16;

const target = new Uint8Array(MAX_NAME_BYTES);

/** Where the name at `at` ends, or a NameEnd. Pointers are never followed, so none can loop. */
function skipName(data: Uint8Array, at: number, end: number): number {
  while (at < end) {
    const length = data[at];
    if (length === 0) return at + 1;
    if (length >= POINTER) return at + 2 <= end ? at + 2 : NameEnd.Cut;
    if (length > MAX_LABEL_BYTES) return NameEnd.Malformed;
    at += 1 + length;
  }
  return NameEnd.Cut;
}

/** Copies the name at `at` of the message `data[start, end)`. Answers its length, or 0 if it is no host name. */
function readName(data: Uint8Array, start: number, end: number, at: number, name: Uint8Array): number {
  let length = 0;
  for (let pointers = 0; at < end; ) {
    const label = data[at++];
    if (label === 0) return length;
    if (label >= POINTER) {
      if (at === end || ++pointers > MAX_POINTERS) return 0;
      at = start + (((label - POINTER) << 8) | data[at]);
      if (at < start + Header.Bytes) return 0;
      continue;
    }
    if (length > 0 && length < MAX_NAME_BYTES) name[length++] = Char.Dot;
    if (label > MAX_LABEL_BYTES || length + label > MAX_NAME_BYTES || at + label > end) return 0;
    for (const last = at + label; at < last; at++) {
      const char = data[at];
      if (!isVisible(char) || char === Char.Dot) return 0;
      name[length++] = toLower(char);
    }
  }
  return 0;
}

function readTarget(data: Uint8Array, start: number, end: number, at: number, conversation: Conversation): void {
  const length = readName(data, start, end, at, target);
  if (length > 0) conversation.aliased(target, length);
}

function readService(data: Uint8Array, start: number, record: number, end: number, conversation: Conversation): void {
  readTarget(data, start, end, record + Service.Target, conversation);
  let at = skipName(data, record + Service.Target, end);
  while (at >= 0 && at + Service.ParameterValue <= end) {
    const key = u16(data, at);
    const value = at + Service.ParameterValue;
    at = value + u16(data, at + Service.ParameterLength);
    if (at > end || (key !== Service.Ipv4Hint && key !== Service.Ipv6Hint)) continue;
    const size = key === Service.Ipv4Hint ? IPV4_BYTES : IPV6_BYTES;
    const last = Math.min(at, value + MAX_HINTED_ADDRESSES * size) - size;
    for (let address = value; address <= last; address += size) conversation.resolved(data, address, size);
  }
}

/** Every record is taken to answer the question, at whichever link of a chain it stands. */
function readAnswers(data: Uint8Array, start: number, end: number, at: number, conversation: Conversation): void {
  const count = Math.min(u16(data, start + Header.Answers), MAX_ANSWERS);
  if (count > 0) conversation.answered();
  for (let left = count; left > 0; left--) {
    const fields = skipName(data, at, end);
    if (fields < 0 || fields + Field.Data > end) return;
    const type = u16(data, fields + Field.Type);
    const length = u16(data, fields + Field.DataLength);
    const record = fields + Field.Data;
    at = record + length;
    if (at > end) return;
    if ((u16(data, fields + Field.Class) & Bits.Class) !== INTERNET_CLASS) continue;
    if ((type === RecordType.A && length === IPV4_BYTES) || (type === RecordType.Aaaa && length === IPV6_BYTES)) {
      conversation.resolved(data, record, length);
    } else if (type === RecordType.Cname) readTarget(data, start, at, record, conversation);
    else if (type === RecordType.Svcb || type === RecordType.Https) readService(data, start, record, at, conversation);
  }
}

export class DnsDissector implements Dissector {
  readonly lifelong = true;
  readonly costly = false;

  read(message: Message, conversation: Conversation, findings: Findings): Progress {
    if (message.transport === Transport.Tcp) return this.readStream(message, conversation, findings);
    const progress = this.readOne(message, message.start, message.end, true, conversation, findings);
    if (progress === Progress.Next || (progress === Progress.More && message.missing > 0)) return Progress.Next;
    return unreadable(conversation);
  }

  private readStream(message: Message, conversation: Conversation, findings: Findings): Progress {
    const { data, end } = message;
    let at = takeBookmark(message, conversation);
    while (at + LENGTH_PREFIX_BYTES <= end) {
      const body = at + LENGTH_PREFIX_BYTES;
      const next = body + u16(data, at);
      if (next - body < Header.Bytes) return unreadable(conversation);
      const whole = next <= end;
      const isFinal = whole || message.missing > 0;
      const progress = this.readOne(message, body, Math.min(next, end), isFinal, conversation, findings);
      if (progress === Progress.Foreign || (whole && progress === Progress.More)) return unreadable(conversation);
      if (!whole) break;
      at = next;
    }
    return at === end ? Progress.Next : bookmark(message, conversation, at);
  }

  /** More means that the bytes end within the question. Answers wait for `isFinal`, so that each is told once. */
  private readOne(
    message: Message,
    start: number,
    end: number,
    isFinal: boolean,
    conversation: Conversation,
    findings: Findings,
  ): Progress {
    const { data } = message;
    if (start + Header.Bytes > end) return Progress.More;
    const flags = u16(data, start + Header.Flags);
    const questions = u16(data, start + Header.Questions);
    if ((flags & Bits.Opcode) > MAX_OPCODE || questions > MAX_QUESTIONS) return Progress.Foreign;
    let at = start + Header.Bytes;
    if (questions > 0) {
      at = skipName(data, at, end);
      if (at < 0) return at === NameEnd.Cut ? Progress.More : Progress.Foreign;
      findings.clear();
      findings.nameLength = readName(data, start, at, start + Header.Bytes, findings.name);
      if (findings.nameLength > 0) findings.nameSource = NameSource.Question;
    }
    setFlag(conversation, Flag.Recognised);
    // mDNS peers ask and answer on one flow, so neither is its server.
    if (message.senderPort !== MDNS_PORT || message.receiverPort !== MDNS_PORT) {
      conversation.proveRole(flags & Bits.Response ? Role.Server : Role.Client);
    }
    const succeeded = (flags & (Bits.Response | Bits.Opcode | Bits.ResponseCode)) === Bits.Response;
    if (isFinal && succeeded && questions === 1 && findings.nameLength > 0) {
      readAnswers(data, start, end, at + Field.QuestionBytes, conversation);
    }
    return Progress.Next;
  }
}
