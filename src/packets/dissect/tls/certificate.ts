import { u16, u24 } from '../../../base/memory/bytes.js';
import { type Findings, NameSource } from '../findings.js';
import { setName } from '../names.js';
import { Char, isDigit, isLetter, startsWith } from '../text.js';
import { Reading } from './format.js';

// The name in the first certificate of a Certificate message (RFC 5246, section 7.4.2; RFC 5280, section 4.1).

const enum Tag {
  Oid = 0x06,
  OctetString = 0x04,
  Sequence = 0x30,
  DnsName = 0x82,
  Version = 0xa0,
  Extensions = 0xa3,
}
const enum Oid {
  CommonName = 0x550403,
  SubjectAltName = 0x551d11,
}
const OID_BYTES = 3;

/** The 24-bit lengths of the list and of its first certificate. */
const LEAF_OFFSET = 6;
/** Serial number, signature algorithm, issuer and validity come before the subject. */
const SUBJECT_INDEX = 4;
const LONG_LENGTH = 0x80;
const WILDCARD = '*.';

/** The DER element that was opened last. */
class Element {
  tag = 0;
  body = 0;
  /** May lie past the bytes at hand. */
  end = 0;

  /** Reads the header at `at`, if it is whole before `limit` and gives a length below 64 KiB. */
  open(data: Uint8Array, at: number, limit: number): boolean {
    if (at + 2 > limit) return false;
    const first = data[at + 1];
    const width = first < LONG_LENGTH ? 0 : first - LONG_LENGTH;
    this.tag = data[at];
    this.body = at + 2 + width;
    if (width > 2 || this.body > limit) return false;
    this.end = this.body + (width === 0 ? first : width === 1 ? data[at + 2] : u16(data, at + 2));
    return true;
  }

  openWhole(data: Uint8Array, at: number, limit: number): boolean {
    return this.open(data, at, limit) && this.end <= limit;
  }
}

const element = new Element();

/** Opens the identifier that starts the sequence at `at`, and tells whether it is `oid`. */
function isKeyedBy(data: Uint8Array, at: number, end: number, oid: Oid): boolean {
  if (!element.open(data, at, end) || !element.openWhole(data, element.body, end)) return false;
  return element.tag === Tag.Oid && element.end - element.body === OID_BYTES && u24(data, element.body) === oid;
}

/** Takes the open element if it is a host name: a common name is as often a product, a person or an address. */
function takeHostName(data: Uint8Array, findings: Findings): boolean {
  const { body, end } = element;
  const start = startsWith(data, body, end, WILDCARD) ? body + WILDCARD.length : body;
  let lastLabel = start;
  for (let at = start; at < end; at++) {
    const char = data[at];
    if (char === Char.Dot) {
      if (at === lastLabel) return false;
      if (at + 1 < end) lastLabel = at + 1;
    } else if (!isLetter(char) && !isDigit(char) && char !== Char.Hyphen && char !== Char.Underscore) return false;
  }
  return lastLabel > start && isLetter(data[lastLabel]) && setName(findings, NameSource.Certificate, data, start, end);
}

function readSubject(data: Uint8Array, at: number, end: number, findings: Findings): boolean {
  while (element.openWhole(data, at, end)) {
    at = element.end;
    const isCommonName = isKeyedBy(data, element.body, at, Oid.CommonName);
    if (isCommonName && element.openWhole(data, element.end, at) && takeHostName(data, findings)) return true;
  }
  return false;
}

/** Reads what follows the extension's identifier: a critical flag perhaps, then the wrapped list of names. */
function readAltNames(data: Uint8Array, start: number, end: number, findings: Findings): boolean {
  if (!element.open(data, start, end)) return false;
  if (element.tag !== Tag.OctetString && !element.open(data, element.end, end)) return false;
  if (!element.open(data, element.body, end)) return false;
  for (let at = element.body; element.openWhole(data, at, end); at = element.end) {
    if (element.tag === Tag.DnsName && takeHostName(data, findings)) return true;
  }
  return false;
}

function readExtensions(data: Uint8Array, start: number, end: number, findings: Findings): boolean {
  if (!element.open(data, start, end)) return false;
  for (let at = element.body; element.open(data, at, end); ) {
    const next = element.end;
    const limit = Math.min(next, end);
    if (isKeyedBy(data, at, limit, Oid.SubjectAltName)) return readAltNames(data, element.end, limit, findings);
    at = next;
  }
  return false;
}

function readLeaf(data: Uint8Array, start: number, end: number, findings: Findings): boolean {
  if (!element.open(data, start, end) || data[start] !== Tag.Sequence) return false;
  if (!element.open(data, element.body, end)) return false;
  for (let at = element.body, index = 0; element.open(data, at, end); ) {
    const { tag, body } = element;
    at = element.end;
    if (tag === Tag.Extensions) return readExtensions(data, body, Math.min(at, end), findings);
    if (tag === Tag.Version) continue;
    if (index++ === SUBJECT_INDEX && readSubject(data, body, Math.min(at, end), findings)) return true;
  }
  return false;
}

/** Reads the body of a Certificate message of `length` bytes, of which those before `available` have arrived. */
export function readCertificate(
  data: Uint8Array,
  start: number,
  available: number,
  length: number,
  findings: Findings,
): Reading {
  const leaf = start + LEAF_OFFSET;
  if (length < LEAF_OFFSET) return Reading.Malformed;
  if (leaf > available) return Reading.Partial;
  const leafEnd = leaf + u24(data, leaf - 3);
  if (u24(data, start) !== length - 3 || leafEnd > start + length) return Reading.Malformed;
  const named = readLeaf(data, leaf, Math.min(leafEnd, available), findings);
  return named || leafEnd <= available ? Reading.Complete : Reading.Partial;
}
