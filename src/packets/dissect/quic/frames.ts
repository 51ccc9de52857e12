import type { AssemblyPool } from '../../../base/memory/assembly.js';
import type { Conversation } from '../conversation.js';
import type { Findings } from '../findings.js';
import { Carrier, Reading } from '../tls/format.js';
import { readHello } from '../tls/hello.js';
import { readGoogleHello } from './google.js';
import { varint, varintBytes } from './header.js';
import type { InitialCipher } from './initial.js';
import { Trait, type Version } from './versions.js';

/** All that an Initial may hold (RFC 9000, section 12.4). Any other type shows that the keys were wrong. */
const enum Frame {
  Padding = 0x00,
  Ping = 0x01,
  Ack = 0x02,
  AckWithEcn = 0x03,
  Crypto = 0x06,
  GoogleCrypto = 0x08,
  ConnectionClose = 0x1c,
}

const ECN_COUNTS = 3;
/** How much is decrypted before another look for the name. */
const STEP_BYTES = 64;

/** Reads the frames of an open Initial, and the hello that its CRYPTO frames add up to. */
export class FrameReader {
  private data: Uint8Array = new Uint8Array(0);
  /** The position in the payload. It passes the payload's length when a field is cut off. */
  private at = 0;
  private isGoogleHello = false;

  constructor(
    private readonly cipher: InitialCipher,
    private readonly pool: AssemblyPool,
  ) {}

  /** Stops as soon as the hello is Complete. Malformed means that the payload is noise. */
  read = (data: Uint8Array, version: Version, conversation: Conversation, findings: Findings): Reading => {
    const { cipher } = this;
    const crypto = version.has(Trait.GoogleFrames) ? Frame.GoogleCrypto : Frame.Crypto;
    this.data = data;
    this.at = 0;
    this.isGoogleHello = version.has(Trait.GoogleHello);
    while (this.skipPadding()) {
      const type = cipher.plain[this.at++];
      if (type === crypto) {
        const reading = this.readCrypto(conversation, findings);
        if (reading !== Reading.Partial) return reading;
      } else if (type === Frame.Ack || type === Frame.AckWithEcn) this.skipAck(type);
      else if (type === Frame.ConnectionClose) this.skipClose();
      else if (type !== Frame.Ping) return Reading.Malformed;
    }
    return this.at > cipher.fullLength ? Reading.Malformed : Reading.Partial;
  };

  /** Answers whether a frame follows. */
  private skipPadding = (): boolean => {
    const { plain, length } = this.cipher;
    let { at } = this;
    while (at < length) {
      const blockEnd = Math.min((at | 15) + 1, length);
      this.cipher.reveal(this.data, blockEnd);
      while (at < blockEnd && plain[at] === Frame.Padding) at++;
      if (at < blockEnd) break;
    }
    this.at = at;
    return at < length;
  };

  private integer = (): number => {
    const { cipher, at } = this;
    cipher.reveal(this.data, at + 8);
    this.at += at < cipher.length ? varintBytes(cipher.plain[at]) : 1;
    return this.at <= cipher.length ? varint(cipher.plain, at) : 0;
  };

  private skipIntegers = (count: number): void => {
    for (let left = count; left > 0 && this.at <= this.cipher.length; left--) this.integer();
  };

  /** Largest acknowledged, delay, range count, first range, then a gap and a length for each range. */
  private skipAck = (type: number): void => {
    this.skipIntegers(2);
    this.skipIntegers(1 + 2 * this.integer() + (type === Frame.AckWithEcn ? ECN_COUNTS : 0));
  };

  /** Error code, frame type, reason. */
  private skipClose = (): void => {
    this.skipIntegers(2);
    const reasonLength = this.integer();
    this.at += reasonLength;
  };

  private readCrypto = (conversation: Conversation, findings: Findings): Reading => {
    const { cipher, pool } = this;
    const offset = this.integer();
    const length = this.integer();
    const start = this.at;
    this.at += length;
    if (this.at > cipher.fullLength || offset >= pool.size) return Reading.Malformed;
    const end = Math.min(this.at, cipher.length);
    if (start >= end) return Reading.Partial;
    if (offset === 0) {
      const reading = this.readInPlace(start, end, findings);
      if (reading !== Reading.Partial) return reading;
    }
    cipher.reveal(this.data, end);
    const buffer = conversation.buffer();
    const before = pool.contiguous(buffer);
    const after = pool.place(buffer, offset, cipher.plain, start, end);
    if (after === before) return Reading.Partial;
    const hello = pool.startOf(buffer);
    const reading = this.readHello(pool.data, hello, hello + after, findings);
    if (reading === Reading.Malformed) pool.clear(buffer);
    return reading;
  };

  /** Most names lie early in the first frame, and need neither a buffer nor the rest decrypted. */
  private readInPlace = (start: number, end: number, findings: Findings): Reading => {
    let reading = Reading.Partial;
    for (let last = start; reading === Reading.Partial && last < end; ) {
      last = findings.detailed ? end : Math.min(last + STEP_BYTES, end);
      this.cipher.reveal(this.data, last);
      reading = this.readHello(this.cipher.plain, start, last, findings);
    }
    return reading;
  };

  private readHello = (data: Uint8Array, start: number, end: number, findings: Findings): Reading => {
    if (this.isGoogleHello) return readGoogleHello(data, start, end, findings);
    return readHello(data, start, end, Carrier.Quic, findings);
  };
}
