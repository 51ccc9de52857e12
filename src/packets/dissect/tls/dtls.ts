import type { AssemblyPool } from '../../../base/memory/assembly.js';
import { u16, u24 } from '../../../base/memory/bytes.js';
import { type Message, Role } from '../../../base/net/message.js';
import type { Conversation } from '../conversation.js';
import { type Dissector, Progress } from '../dissector.js';
import type { Findings } from '../findings.js';
import { Flag, setFlag, unreadable, Word } from '../scratch.js';
import { readCertificate } from './certificate.js';
import { Carrier, ContentType, HandshakeType, Major, Reading } from './format.js';
import { afterClearText, afterHello, isFromServer, proveSender } from './handshake.js';
import { readHelloBody } from './hello.js';

// RFC 6347, sections 4.1 and 4.2.2; RFC 9147, section 4.

const enum Header {
  Type = 0,
  Major = 1,
  Epoch = 3,
  Length = 11,
  Bytes = 13,
}
const enum Fragment {
  Type = 0,
  MessageLength = 1,
  Sequence = 4,
  Offset = 6,
  Length = 9,
  Bytes = 12,
}
/** The first byte of an encrypted DTLS 1.3 record. */
const enum Unified {
  Mask = 0xe0,
  Bits = 0x20,
}

const VERSION_BYTES = 2;
export const RANDOM_BYTES = 32;

/** For each side, the sequence number + 1 of the message in its buffer. */
const ASSEMBLING = Word.Own;

function isRecord(data: Uint8Array, at: number, end: number): boolean {
  if (at + Header.Bytes > end || data[at] < ContentType.ChangeCipherSpec || data[at] > ContentType.Ack) return false;
  return data[at + Header.Major] === Major.Dtls || data[at + Header.Major] === Major.EarlyDtls;
}

/** Where the random stands in a datagram that opens with the start of a client's first hello, or -1. */
export function findFirstRandom(data: Uint8Array, start: number, end: number): number {
  const fragment = start + Header.Bytes;
  const random = fragment + Fragment.Bytes + VERSION_BYTES;
  if (random + RANDOM_BYTES > end || !isRecord(data, start, end) || u16(data, start + Header.Epoch) !== 0) return -1;
  if (data[fragment + Fragment.Type] !== HandshakeType.ClientHello) return -1;
  if (u24(data, fragment + Fragment.Length) < VERSION_BYTES + RANDOM_BYTES) return -1;
  return u16(data, fragment + Fragment.Sequence) === 0 && u24(data, fragment + Fragment.Offset) === 0 ? random : -1;
}

function readBody(
  type: number,
  data: Uint8Array,
  at: number,
  end: number,
  length: number,
  findings: Findings,
): Reading {
  return type === HandshakeType.ClientHello
    ? readHelloBody(data, at, end, length, Carrier.Dtls, findings)
    : readCertificate(data, at, end, length, findings);
}

export class DtlsDissector implements Dissector {
  readonly lifelong = false;
  readonly costly = false;
  readonly reconnects = true;

  constructor(private readonly pool: AssemblyPool) {}

  read(message: Message, conversation: Conversation, findings: Findings): Progress {
    const { data, start, end } = message;
    if (start < end && (data[start] & Unified.Mask) === Unified.Bits) return afterClearText(message, conversation);
    if (!isRecord(data, start, end)) return message.missing > 0 ? Progress.Next : unreadable(conversation);
    setFlag(conversation, Flag.Recognised);
    let progress = Progress.Next;
    for (let at = start; isRecord(data, at, end); ) {
      if (u16(data, at + Header.Epoch) !== 0) return afterClearText(message, conversation);
      const isHandshake = data[at + Header.Type] === ContentType.Handshake;
      let fragment = at + Header.Bytes;
      at = fragment + u16(data, at + Header.Length);
      const recordEnd = Math.min(at, end);
      while (isHandshake && fragment + Fragment.Bytes <= recordEnd) {
        const next = fragment + Fragment.Bytes + u24(data, fragment + Fragment.Length);
        progress = this.readFragment(message, fragment, Math.min(next, recordEnd), conversation, findings);
        if (progress === Progress.Done) return progress;
        fragment = next;
      }
    }
    return progress;
  }

  private readFragment(
    message: Message,
    at: number,
    end: number,
    conversation: Conversation,
    findings: Findings,
  ): Progress {
    const { data } = message;
    const type = data[at + Fragment.Type];
    if (type === HandshakeType.ClientHello) proveSender(message, conversation, Role.Client);
    else if (type === HandshakeType.ServerHello || type === HandshakeType.HelloVerifyRequest) {
      proveSender(message, conversation, Role.Server);
      return Progress.Next;
    } else if (type !== HandshakeType.Certificate || !isFromServer(message, conversation)) return Progress.Next;
    const length = u24(data, at + Fragment.MessageLength);
    const isFirst = u24(data, at + Fragment.Offset) === 0;
    let reading = isFirst ? readBody(type, data, at + Fragment.Bytes, end, length, findings) : Reading.Partial;
    if (reading === Reading.Partial) {
      const buffer = this.assemble(message, at, end, conversation);
      const body = this.pool.startOf(buffer);
      reading = readBody(type, this.pool.data, body, body + this.pool.contiguous(buffer), length, findings);
    }
    if (reading !== Reading.Complete) return reading === Reading.Partial ? Progress.More : Progress.Next;
    if (type === HandshakeType.ClientHello) return afterHello(message, conversation, findings);
    return afterClearText(message, conversation);
  }

  /** Adds a fragment to its side's buffer, which holds one message at a time. */
  private assemble(message: Message, at: number, end: number, conversation: Conversation): number {
    const { data } = message;
    const buffer = conversation.buffer();
    const word = conversation.scratchAt + ASSEMBLING + message.side;
    const sequence = u16(data, at + Fragment.Sequence) + 1;
    if (conversation.scratch[word] !== sequence) this.pool.clear(buffer);
    conversation.scratch[word] = sequence;
    this.pool.place(buffer, u24(data, at + Fragment.Offset), data, at + Fragment.Bytes, end);
    return buffer;
  }
}
