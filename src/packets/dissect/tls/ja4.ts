import { u16 } from '../../../base/memory/bytes.js';
import { DIGEST_WORDS, sha256 } from '../crypto/sha256.js';
import { Char, isDigit, isLetter } from '../text.js';
import { Carrier, Extension, isGrease } from './format.js';

// The JA4 fingerprint of a ClientHello, as FoxIO specifies it:
//
//   t 13 d 15 16 h2 _ 8daaf6152771 _ e5627efa2ab1
//   carrier, version, SNI or not, cipher and extension counts, ALPN; a hash of the sorted ciphers;
//   a hash of the sorted extensions and then the signature algorithms in their own order

const enum Place {
  Carrier = 0,
  Version = 1,
  Destination = 3,
  CipherCount = 4,
  ExtensionCount = 6,
  Alpn = 8,
  CipherHash = 11,
  ExtensionHash = 24,
}

const HASH_DIGITS = 12;
const MAX_COUNT = 99;
/** A hello with a longer list gets no fingerprint. */
const MAX_LIST = 256;
const ENTRY_BYTES = 'ffff,'.length;

function versionText(version: number): string {
  if (version === 0x0304) return '13';
  if (version === 0x0303) return '12';
  if (version === 0x0302) return '11';
  if (version === 0x0301) return '10';
  if (version === 0x0300) return 's3';
  if (version === 0xfeff) return 'd1';
  if (version === 0xfefd) return 'd2';
  return version === 0xfefc ? 'd3' : '00';
}

function hexDigit(value: number): number {
  const nibble = value & 15;
  return nibble < 10 ? Char.Zero + nibble : Char.LowerA + nibble - 10;
}

function put(text: string, output: Uint8Array, at: number): void {
  for (let i = 0; i < text.length; i++) output[at + i] = text.charCodeAt(i);
}

function putCount(count: number, output: Uint8Array, at: number): void {
  const shown = Math.min(count, MAX_COUNT);
  output[at] = Char.Zero + ((shown / 10) | 0);
  output[at + 1] = Char.Zero + (shown % 10);
}

/** 16-bit values other than GREASE. `count` goes on past `MAX_LIST`, where the values stop. */
class ValueList {
  readonly values = new Uint16Array(MAX_LIST);
  count = 0;

  add(value: number): void {
    if (isGrease(value)) return;
    if (this.count < MAX_LIST) this.values[this.count] = value;
    this.count++;
  }

  load(data: Uint8Array, start: number, end: number): void {
    this.count = 0;
    for (let at = start; at + 2 <= end; at += 2) this.add(u16(data, at));
  }

  sort(): void {
    const { values } = this;
    for (let i = 1; i < this.count; i++) {
      const value = values[i];
      let hole = i;
      for (; hole > 0 && values[hole - 1] > value; hole--) values[hole] = values[hole - 1];
      values[hole] = value;
    }
  }

  /** Writes the values in hexadecimal, with commas between. Answers where the text ends. */
  print(text: Uint8Array, at: number): number {
    for (let i = 0; i < this.count; i++) {
      if (i > 0) text[at++] = Char.Comma;
      for (let shift = 12; shift >= 0; shift -= 4) text[at++] = hexDigit(this.values[i] >> shift);
    }
    return at;
  }
}

export class Ja4 {
  private readonly ciphers = new ValueList();
  private readonly extensions = new ValueList();
  private readonly algorithms = new ValueList();
  private readonly versions = new ValueList();
  private readonly text = new Uint8Array(2 * MAX_LIST * ENTRY_BYTES);
  private readonly digest = new Int32Array(DIGEST_WORDS);
  private legacyVersion = 0;
  /** SNI and ALPN, which are counted but not hashed. */
  private unhashed = 0;
  private hasServerName = false;
  private alpnFirst = 0;
  private alpnLast = 0;

  begin(legacyVersion: number): void {
    this.legacyVersion = legacyVersion;
    this.extensions.count = this.algorithms.count = this.versions.count = this.unhashed = 0;
    this.hasServerName = false;
    this.alpnFirst = this.alpnLast = Char.Zero;
  }

  addExtension(type: number, data: Uint8Array, start: number, end: number): void {
    if (type === Extension.ServerName || type === Extension.Alpn) this.unhashed++;
    else this.extensions.add(type);
    if (type === Extension.ServerName) this.hasServerName = true;
    else if (type === Extension.SignatureAlgorithms) this.algorithms.load(data, start + 2, end);
    else if (type === Extension.SupportedVersions) this.versions.load(data, start + 1, end);
  }

  /** Takes the first and last bytes of the first protocol offered. */
  setAlpn(first: number, last: number): void {
    const isPlain = (isLetter(first) || isDigit(first)) && (isLetter(last) || isDigit(last));
    this.alpnFirst = isPlain ? first : hexDigit(first >> 4);
    this.alpnLast = isPlain ? last : hexDigit(last);
  }

  /** Takes the cipher list `data[start, end)`. Answers whether a fingerprint was written. */
  finish(carrier: Carrier, data: Uint8Array, start: number, end: number, output: Uint8Array): boolean {
    const { ciphers, extensions, algorithms, text } = this;
    ciphers.load(data, start, end);
    if (Math.max(ciphers.count, extensions.count, algorithms.count, this.versions.count) > MAX_LIST) return false;
    output[Place.Carrier] = carrier;
    put(versionText(this.newestVersion(carrier)), output, Place.Version);
    put(this.hasServerName ? 'd' : 'i', output, Place.Destination);
    putCount(ciphers.count, output, Place.CipherCount);
    putCount(extensions.count + this.unhashed, output, Place.ExtensionCount);
    output[Place.Alpn] = this.alpnFirst;
    output[Place.Alpn + 1] = this.alpnLast;
    ciphers.sort();
    this.putHash(ciphers.print(text, 0), output, Place.CipherHash);
    extensions.sort();
    let length = extensions.print(text, 0);
    if (algorithms.count > 0) {
      text[length] = Char.Underscore;
      length = algorithms.print(text, length + 1);
    }
    this.putHash(length, output, Place.ExtensionHash);
    return true;
  }

  /** DTLS versions count downwards. */
  private newestVersion(carrier: Carrier): number {
    const { versions } = this;
    if (versions.count === 0) return this.legacyVersion;
    versions.sort();
    return versions.values[carrier === Carrier.Dtls ? 0 : versions.count - 1];
  }

  /** An empty list is shown as zeros, and not as the hash of nothing. */
  private putHash(length: number, output: Uint8Array, at: number): void {
    const { digest } = this;
    sha256(this.text, 0, length, digest);
    output[at - 1] = Char.Underscore;
    for (let i = 0; i < HASH_DIGITS; i++) {
      output[at + i] = length === 0 ? Char.Zero : hexDigit(digest[i >> 3] >> (28 - 4 * (i & 7)));
    }
  }
}
