import type { Check, Pattern, Range } from '../../names/signatures/language/definition.js';

// Checks and bytes in words, for `explain`.

const SHOWN_ALTERNATIVES = 3;
const SHOWN_BYTES = 24;
export const WHOLE_BYTE = 0xff;
export const CASE_BIT = 0x20;

function isText(bytes: Iterable<number>): boolean {
  return [...bytes].every((byte) => (byte >= 0x20 && byte < 0x7f) || byte === 0x0a || byte === 0x0d);
}

export function hexOf(byte: number): string {
  return byte.toString(16).padStart(2, '0');
}

/** Quoted text where the bytes are text, and hex otherwise. */
export function describeBytes(bytes: Uint8Array): string {
  const shown = bytes.subarray(0, SHOWN_BYTES);
  const words =
    shown.length > 1 && isText(shown) ? JSON.stringify(String.fromCharCode(...shown)) : [...shown].map(hexOf).join(' ');
  return bytes.length > SHOWN_BYTES ? `${words} …` : words;
}

function describePattern({ values, masks }: Pattern): string {
  if (values.length > 1 && isText(values) && masks.every((mask) => (mask | CASE_BIT) === WHOLE_BYTE))
    return describeBytes(Uint8Array.from(values));
  const digit = (value: number, mask: number): string => (mask === 0xf ? value.toString(16) : '?');
  return values.map((value, i) => digit(value >> 4, masks[i] >> 4) + digit(value & 0xf, masks[i] & 0xf)).join(' ');
}

export function describeRanges(ranges: readonly Range[]): string {
  return some(ranges.map(([first, last]) => (first === last ? String(first) : `${first}-${last}`)));
}

function some(items: readonly string[]): string {
  return [...items.slice(0, SHOWN_ALTERNATIVES), ...(items.length > SHOWN_ALTERNATIVES ? ['…'] : [])].join(' or ');
}

function describeTest(check: Check): string {
  switch (check.kind) {
    case 'bytes':
      return some(check.patterns.map(describePattern)) + (check.depth > 0 ? ` within ${check.depth} bytes` : '');
    case 'number':
      return `a ${check.field.type} of ${describeRanges(check.field.allowed)}`;
    case 'length':
      return `a ${check.field.type} that gives the length`;
    case 'jump':
      return `a field with a ${check.field.type} length`;
    case 'labels':
      return 'a DNS name';
    case 'size':
      return `a size of ${describeRanges(check.allowed)}`;
    case 'chars':
      return 'characters of a class';
    case 'any':
      return `one of ${check.alternatives.length} alternatives`;
  }
}

export function describeCheck(check: Check): string {
  return (check.negated ? 'not ' : '') + describeTest(check);
}
