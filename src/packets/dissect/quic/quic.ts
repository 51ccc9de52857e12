import type { AssemblyPool } from '../../../base/memory/assembly.js';
import { copyBytes, i32 } from '../../../base/memory/bytes.js';
import { type Message, Role } from '../../../base/net/message.js';
import type { Conversation } from '../conversation.js';
import { type Dissector, Progress } from '../dissector.js';
import type { Findings } from '../findings.js';
import { Flag, hasFlag, setFlag, unreadable } from '../scratch.js';
import { Reading } from '../tls/format.js';
import { isFromServer, proveSender } from '../tls/handshake.js';
import { FrameReader } from './frames.js';
import { findGoogleHello, readGoogleHello } from './google.js';
import { IDS_OFFSET, LONG_FORM, LongHeader, MAX_ID_BYTES, PacketType, VERSION_OFFSET } from './header.js';
import { InitialCipher } from './initial.js';
import { findVersion, isNegotiation, Trait, type Version } from './versions.js';

/** The connection ID that keys the client's Initials, even once they are addressed to the server's own. */
const enum Saved {
  /** Its length + 1, or 0. */
  IdLength = 1,
  Id = 2,
}
const ID_WORDS = MAX_ID_BYTES / 4;

const FIXED_BIT = 0x40;
/** The header of Q043 and earlier: flags, an 8-byte connection ID, a version. */
const enum Public {
  HasVersion = 0x01,
  HasId = 0x08,
  Version = 9,
  Bytes = 13,
}
/** Each Initial costs a key derivation, so a datagram's later packets are not read. */
const MAX_COALESCED = 4;

function progressSoFar(conversation: Conversation): Progress {
  if (!hasFlag(conversation, Flag.HelloRead)) return Progress.More;
  return hasFlag(conversation, Flag.ServerIdRead) ? Progress.Done : Progress.Next;
}

/** Up to Q049 the hello is in the clear, and the server chooses no connection ID. */
function readClearText(message: Message, conversation: Conversation, findings: Findings): Progress {
  const { data, end } = message;
  setFlag(conversation, Flag.Recognised);
  const hello = findGoogleHello(data, message.start, end);
  if (hello < 0) return Progress.Next;
  conversation.proveRole(Role.Client);
  return readGoogleHello(data, hello, end, findings) === Reading.Complete ? Progress.Done : Progress.Next;
}

function readShortHeader(message: Message, conversation: Conversation, findings: Findings): Progress {
  const { data, start, end } = message;
  const flags = data[start];
  if (flags & FIXED_BIT) return Progress.Next;
  if (!(flags & Public.HasId) || start + Public.Bytes > end) return unreadable(conversation);
  if (!(flags & Public.HasVersion)) return Progress.Next;
  const version = findVersion(i32(data, start + Public.Version));
  return version?.has(Trait.GoogleHello) ? readClearText(message, conversation, findings) : unreadable(conversation);
}

export class QuicDissector implements Dissector {
  readonly lifelong = false;
  readonly costly = true;
  readonly reconnects = true;
  private readonly header = new LongHeader();
  private readonly cipher = new InitialCipher();
  private readonly frames: FrameReader;
  /** Two views of one connection ID, on its way to or from the scratch words. */
  private readonly idWords = new Int32Array(ID_WORDS);
  private readonly idBytes = new Uint8Array(this.idWords.buffer);

  constructor(pool: AssemblyPool) {
    this.frames = new FrameReader(this.cipher, pool);
  }

  read(message: Message, conversation: Conversation, findings: Findings): Progress {
    const { data, start, end } = message;
    const { header } = this;
    if (conversation.cachedRole !== Role.Unknown) return this.readIdsAlone(message, conversation);
    if (start + IDS_OFFSET > end) return unreadable(conversation);
    if (!(data[start] & LONG_FORM)) return readShortHeader(message, conversation, findings);
    const number = i32(data, start + VERSION_OFFSET);
    const version = findVersion(number);
    if (version === null) return isNegotiation(number) ? Progress.Next : unreadable(conversation);
    if (version.salt === '') {
      return version.has(Trait.GoogleHello) ? readClearText(message, conversation, findings) : Progress.Done;
    }
    if (!header.readIds(data, start, end, version)) return unreadable(conversation);
    setFlag(conversation, Flag.Recognised);
    // A Retry's connection ID lasts only until the server's first Initial.
    if (header.type === PacketType.Retry) proveSender(message, conversation, Role.Server);
    else if (isFromServer(message, conversation)) this.readServerId(message, conversation);
    else {
      this.readClientIds(message, conversation);
      this.readCoalesced(message, version, conversation, findings);
    }
    return progressSoFar(conversation);
  }

  /** A connection that the cache has labelled may still move. */
  private readIdsAlone(message: Message, conversation: Conversation): Progress {
    const { data, start, end } = message;
    if (start + IDS_OFFSET > end || !(data[start] & LONG_FORM)) return Progress.Next;
    const version = findVersion(i32(data, start + VERSION_OFFSET));
    if (version === null || !this.header.readIds(data, start, end, version)) return Progress.Next;
    if (conversation.cachedRole === Role.Client) this.readClientIds(message, conversation);
    else if (this.header.type !== PacketType.Retry) this.readServerId(message, conversation);
    return hasFlag(conversation, Flag.ServerIdRead) ? Progress.Done : Progress.Next;
  }

  private readServerId({ data, side }: Message, conversation: Conversation): void {
    const { source, sourceLength } = this.header;
    if (!hasFlag(conversation, Flag.ServerIdRead)) conversation.connectionId(side, data, source, sourceLength);
    setFlag(conversation, Flag.ServerIdRead);
  }

  /** A client's Handshake packet is addressed to the server's ID, which a one-way mirror shows nowhere else. */
  private readClientIds({ data, side }: Message, conversation: Conversation): void {
    const { type, source, sourceLength, destination, destinationLength } = this.header;
    if (hasFlag(conversation, Flag.ServerIdRead)) return;
    if (type === PacketType.Initial) conversation.connectionId(side, data, source, sourceLength);
    if (type !== PacketType.Handshake || !hasFlag(conversation, Flag.HelloRead)) return;
    conversation.connectionId(side ^ 1, data, destination, destinationLength);
    setFlag(conversation, Flag.ServerIdRead);
  }

  private readCoalesced(message: Message, version: Version, conversation: Conversation, findings: Findings): void {
    const { data, end } = message;
    const { header } = this;
    for (let count = 0; count < MAX_COALESCED && !hasFlag(conversation, Flag.HelloRead); count++) {
      if (!header.readExtent(data, end) || header.end > end + message.missing) return;
      if (header.type === PacketType.Initial) {
        const reading = this.readInitial(message, version, conversation, findings);
        if (reading !== Reading.Malformed) proveSender(message, conversation, Role.Client);
        if (reading === Reading.Complete) setFlag(conversation, Flag.HelloRead);
      }
      if (!header.readIds(data, header.end, end, version) || !(data[header.start] & LONG_FORM)) return;
    }
  }

  /** Tries the saved connection ID, and then the packet's own, which gives the keys at first and after a Retry. */
  private readInitial(message: Message, version: Version, conversation: Conversation, findings: Findings): Reading {
    const { header, cipher, idWords, idBytes } = this;
    const { scratch, scratchAt } = conversation;
    const savedLength = scratch[scratchAt + Saved.IdLength] - 1;
    if (savedLength >= 0) {
      for (let i = 0; i < ID_WORDS; i++) idWords[i] = scratch[scratchAt + Saved.Id + i];
      cipher.useKeys(version, idBytes, 0, savedLength);
      const reading = this.decrypt(message, version, conversation, findings);
      if (reading !== Reading.Malformed) return reading;
    }
    copyBytes(message.data, header.destination, header.destination + header.destinationLength, idBytes, 0);
    cipher.useKeys(version, idBytes, 0, header.destinationLength);
    const reading = this.decrypt(message, version, conversation, findings);
    if (reading === Reading.Partial) {
      scratch[scratchAt + Saved.IdLength] = header.destinationLength + 1;
      for (let i = 0; i < ID_WORDS; i++) scratch[scratchAt + Saved.Id + i] = idWords[i];
    }
    return reading;
  }

  private decrypt(message: Message, version: Version, conversation: Conversation, findings: Findings): Reading {
    if (!this.cipher.open(message.data, this.header, message.end)) return Reading.Malformed;
    return this.frames.read(message.data, version, conversation, findings);
  }
}
